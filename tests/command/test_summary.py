"""Tests what the command's summary tells a person. Usage: test_summary.py BOXWOOD"""

import json
import math
import pathlib
import re
import subprocess
import sys
import tempfile
import unittest

BOXWOOD = pathlib.Path(sys.argv.pop(1)).resolve()
# These have roots however far out, so that no remainder can be refuted.
LINE = "Variables x; Constraints sin(pi*x^2/2)=0; end"
PLANE = "Variables x; y; Constraints sin(x)=0; sin(y)=0; end"
DISC = "Variables x in [-2,2]; y in [-2,2]; Constraints x^2+y^2<=1; end"


def region(kind, reason, *box):
    return {"kind": kind, "box": box} | ({"reason": reason} if reason else {})


class Summary(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def solve(self, text, *options):
        words = [BOXWOOD, "solve", "-", "--threads", "1", *map(str, options)]
        run = subprocess.run(words, input=text, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertIn(run.returncode, (0, 3), run.stderr)
        return run.stdout

    def of_regions(self, text, regions, *options):
        """The summary of a saved search that has these regions."""
        saved = json.loads(self.solve(text, "--node-limit", 0, "--json", "-"))
        (self.folder / "saved.json").write_text(json.dumps(saved | {"regions": regions}))
        return self.solve(text, "--resume", "saved.json", "--node-limit", 0, *options)

    def test_a_root_is_the_shortest_number_that_is_right(self):
        for equation, root in (("x^2=2", "= 1.4142135623731"), ("10*x=1", "= 0.1"), ("x^3=8", "= 2"),
                               ("x=1e-10", "= 1e-10"), ("x=3e25", "= 3e25"), ("exp(x)=1+0.1-0.1", "= 0"),
                               ("x=9007199254740991", "= 9007199254740991"), ("x=[-1e-300,1e-300]", "= 0"),
                               ("(x*1e170)*(x*1e170)=4", "= 2e-170"), ("x=[1.99999999,2.00000001]", "= 2.0000000"),
                               ("x=[2.9999999e-9,3.0000001e-9]", "= 3.000000e-9"), ("x=[1.5,2.5]", "in [1.5, 2.5]"),
                               ("x=[-1e-20,1e-20]", "in [-1.000001e-20, 1.000001e-20]")):
            summary = self.solve(f"Variables x in [-1,1e30]; Constraints {equation}; end")
            self.assertIn(f"\n  x {root}\n", summary)

    def test_roots_come_before_any_number_of_other_regions(self):
        others = [region("undecided", "singular", [-k - 0.01, -k]) for k in range(10, 3000)]
        summary = self.of_regions(LINE, [*others, region("unique", None, [1.414213562373095, 1.4142135623730951])])
        self.assertLess(summary.index("x = 1.4142135623731\n"), summary.index("undecided"))
        self.assertLess(summary.count("\n"), 70)

    def test_many_roots_make_a_table_of_the_nearest(self):
        model = "Variables x in [-200,200]; y in [0,2]; Constraints sin(x)=0; y=1; end"
        def table(summary):
            return [float(x) for x in re.findall(r"^ +(\S+) +1$", summary, re.MULTILINE)]
        summary = self.solve(model)
        self.assertEqual([round(x / math.pi, 9) for x in table(summary)], list(range(-25, 25)))
        self.assertIn("and 77 more", summary)
        self.assertEqual(table(self.solve(model, "--order", "dmdfs")), table(summary))
        everything = self.solve(model, "--all")
        self.assertEqual((len(table(everything)), everything.count("x in [")), (127, 127))

    def test_a_long_root_is_wrapped(self):
        model = "Variables v[120] in [0,999]; Constraints for i=1:120; v(i)=i; end; end"
        summary = self.solve(model)
        self.assertEqual(re.findall(r"v\((\d+)\) = \1,", summary), [str(i) for i in range(1, 101)])
        self.assertIn("and 20 more variables", summary)
        self.assertLessEqual(max(len(line) for line in summary.splitlines() if "v(" in line), 100)
        self.assertIn("v(120) = 120\n", self.solve(model, "--all"))

    def test_a_remainder_is_one_line(self):
        root = region("unique", None, [1.414213562373095, 1.4142135623730951])
        far = [region("undecided", "remainder", [134217728, "inf"]), region("undecided", "remainder", ["-inf", -1e9])]
        summary = self.of_regions(LINE, [root, *far])
        self.assertIn("\nNo other root has |x| below 1.3e8.\n", summary)
        self.assertIn("bounds round the range of interest", summary)
        self.assertNotIn("x in", summary)
        self.assertEqual(self.of_regions(LINE, [root, *far], "--all").count("x in"), 3)
        self.assertIn("\nNo root has |x| below 1.3e8.\n", self.of_regions(LINE, far))

        summary = self.of_regions(LINE, [root, *far, region("pending", None, [-2, -1]),
                                         region("pending", None, [9, 1e8])])
        self.assertIn("\nNo root outside the other regions has |x| below 1.3e8.\n", summary)
        self.assertIn("\n2 pending: ", summary)

        strip = region("undecided", "remainder", [-5, 5], [9999, "inf"])
        self.assertIn("\nNo root has all |x_i| below 9900.\n", self.of_regions(PLANE, [strip]))
        paving = self.of_regions("Variables x; y; Constraints x<=y; end", [strip, region("inner", None, [0, 1], [1, 2])])
        self.assertIn("\nNo solution outside the other regions has all |x_i| below 9900.\n", paving)

    def test_the_line_on_a_remainder_agrees_with_the_result(self):
        summary = self.solve("Variables x; Constraints sin(x)=0.5; end", "--json", "out.json")
        regions = json.loads((self.folder / "out.json").read_text())["regions"]
        nearest = min(abs(float(x)) for r in regions if r["kind"] != "unique" for x in r["box"][0])
        reach = float(re.search(r"No other root has \|x\| below (\S+)\.\n", summary)[1])
        self.assertTrue(0.9 * nearest < reach <= nearest, summary)

    def test_a_curve_of_roots_is_told_by_its_hull(self):
        curve = [region("undecided", "dependent", [k, k + 1], [-k - 1, -k]) for k in range(3, 9)]
        summary = self.of_regions(PLANE, curve, "--json", "out.json")
        for part in ("seem dependent", "within\n  x in [3, 9]\n  y in [-9, -3]\n", "drop the redundant equation",
                     "boxwood plot out.json"):
            self.assertIn(part, summary)
        self.assertEqual(summary.count("x in"), 1)
        self.assertNotIn("--eps", summary)

    def test_a_hint_fits_its_case(self):
        def model(variables, constraints):
            return f"Variables {variables}; Constraints {constraints}; end"
        circle = DISC.replace("<=", "=")
        for text, options, helpful, useless in (
                (DISC, "", "A smaller --eps thins", "--method"),
                (DISC, "--rel-eps 0.1", "A smaller --rel-eps thins", "--eps"),
                (DISC, "--node-limit 200", "a higher --node-limit", "smaller"),
                (DISC, "--node-limit 9 --json out.json", "--resume out.json", "--checkpoint"),
                (DISC, "--result-limit 9 --checkpoint c.json", "again with a higher --result-limit", "--resume"),
                (circle, "--method uca6 --eps 0.1", "--method auto", "smaller"),
                (circle, "--method roots --eps 0.1", "Add equations", "smaller"),
                (model("x in [0,3]", "(x-1)*(x-1.0001)=0"), "--eps 0.01", "Leave out --eps", "factor"),
                (model("x in [0,3]", "x^2-0.2*x+0.01=0"), "", "repeated factor", "--eps"),
                (model("x in [0,3]", "(x-1)^2=[-0.01,0.01]"), "", "Narrow those constants", "--eps"),
                (model("x in [0,3]", "x^2=2; x^2<=2"), "", "Loosen that inequality", "--eps"),
                (model("x in [0,3]; g in 0.1", "x^2=g; 10*g=1"), "", "tolerance", "--eps"),
                (model("x in [0,ceil(0.1*10)]", "x=1.5"), "", "A bound of x is only roughly known", "Widen"),
                (model("x in [0,9]; y in [0,1]", "x^2=2; exp(y)=exp(0.1*10)"), "", "Widen the domain of y", "--eps"),
                (model("x in [0,1]; y in [0,1]", "x^2=2; y=x"), "", "widen the bounds", "max-ncsp"),
                (model("x; y", "x^2=-2; y=x"), "", "there is no solution", "bounds")):
            with self.subTest(text=text, options=options):
                summary = self.solve(text, *options.split())
                self.assertIn(helpful, summary)
                self.assertNotIn(useless, summary)

    def test_the_heading_counts_what_is_no_unknown(self):
        model = "Variables n in [1,3]; g in [9.81,9.81]; x in [0,9]; Constraints integer(n); x^2=n*g; end"
        self.assertIn("3 variables (1 discrete, 1 fixed), 1 equation, 0 inequalities, 1 integer constraint", self.solve(model))
        self.assertIn("3 variables (1 fixed)", self.solve(model, "--method", "max-ncsp", "--eps", 1))
        self.assertIn("precision 0.001 relative or 1e-5 absolute\n", self.solve(model, "--rel-eps", 1e-3, "--eps", 1e-5))
        self.assertIn("precision 0.5\n", self.solve(model, "--eps", 0.5))


if __name__ == "__main__":
    unittest.main()
