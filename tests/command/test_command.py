"""Tests the boxwood command from outside. Usage: test_command.py BOXWOOD"""

import json
import os
import pathlib
import pty
import resource
import signal
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from xml.etree import ElementTree

BOXWOOD = sys.argv.pop(1)
TWO_ROOTS = "Variables x in [-2,2]; y in [-2,2]; Constraints x^2+y^2=1; y=x; end"
DISC = "Variables x in [-2,2]; y in [-2,2]; Constraints x^2+y^2<=1; end"
# Refuting this takes hours, and yields no region on the way.
ENDLESS = "Variables x in [0,1e3]; y in [0,1e3]; Constraints sin(x*y)^2+cos(x*y)^2>=1.000001; end"


class Command(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)
        self.model = self.folder / "model.bch"

    def solve(self, text, *options, status=0):
        self.model.write_text(text)
        run = subprocess.run([BOXWOOD, "solve", self.model, *options], capture_output=True, text=True, check=False)
        self.assertEqual(run.returncode, status, run.stderr)
        return run

    def result(self, text, *options, status=0):
        return json.loads(self.solve(text, "--json", "-", *options, status=status).stdout)

    def test_summary(self):
        summary = self.solve(TWO_ROOTS).stdout
        for part in ("Method roots (chosen automatically)", "x = 0.7071067811865", "2 unique", "Complete"):
            self.assertIn(part, summary)
        self.assertIn("there is no solution", self.solve("Variables x; Constraints x^2=-1; end").stdout)

    def test_json_bounds_are_exact(self):
        result = self.result("Variables x; y; Constraints x=0.1; y>=0; end", "--node-limit", "1", status=3)
        self.assertEqual((result["format"], result["status"], result["variables"]), (1, "node-limit", ["x", "y"]))
        x, y = max((region["box"] for region in result["regions"]), key=lambda box: box[1][0])
        self.assertTrue(Fraction(x[0]) < Fraction(1, 10) < Fraction(x[1]))
        self.assertLess(x[1] - x[0], 5e-17)
        self.assertEqual(y[1], "inf")

    def test_every_policy_finds_the_roots(self):
        for option, names in {"--contractor": "auto hc4 bc3 bc4 newton newton,hc4 shave linear", "--order": "dfs bfs mdfs dmdfs",
                              "--gaps": "off alg rlg asg rsg",
                              "--split": "auto round-robin largest columns max-smear smear-sum nonlinear-smear"}.items():
            for name in names.split():
                kinds = [region["kind"] for region in self.result(TWO_ROOTS, option, name)["regions"]]
                self.assertEqual(kinds, ["unique"] * 2, name)

    def test_a_curve_is_proved_under_every_policy(self):
        circle = DISC.replace("<=", "=")
        self.assertIn("Method parallelepiped (chosen automatically)", self.solve(circle).stdout)
        for options in ("--order bfs", "--order mdfs", "--order dmdfs", "--contractor hc4,parametric", "--gaps alg"):
            regions = self.result(circle, "--eps", "0.1", *options.split())["regions"]
            self.assertEqual({(r["kind"], r["interior"]) for r in regions}, {("manifold", True)}, options)
            self.assertGreater(len(regions), 50)
        self.assertLess(len(self.result(circle, "--first-proof")["regions"]), 30)

    def test_variables_are_chosen_by_name(self):
        model = "Variables M[2][2] in [0,1]; t in [0,1]; Constraints t>=0; end"
        def regions(*options):
            return self.result(model, "--method", "dmbc", "--eps", "0.5", *options)["regions"]
        self.assertEqual(len(regions("--never-split", "M")), 2)
        self.assertEqual(len(regions("--never-split", "M(1,2),t")), 8)
        first, second = regions("--order", "mdfs", "--distance", "max", "--scale-distance", "--distance-over", "t")[:2]
        self.assertNotEqual(first["box"][4], second["box"][4])
        self.assertIn("no variable 'z'", self.solve(model, "--distance-over", "t,z", status=2).stderr)

    def test_uncertain_bounds_prove_nothing(self):
        for domain, kind in (("[0,ceil(0.1*10)]", "undecided"), ("[0,0.2*10]", "unique"), ("2*[0,1]", "unique")):
            [region] = self.result(f"Variables x in {domain}; Constraints x=1.5; end")["regions"]
            self.assertEqual(region["kind"], kind, domain)

    def test_max_ncsp_names_what_must_go(self):
        model = "Variables x in [0,9];\nConstraints\nx<=2;\nx<=3;\nx>=5;\nend"
        self.assertIn("--method max-ncsp", self.solve(model).stdout)
        summary = self.solve(model, "--method", "max-ncsp").stdout
        self.assertIn("satisfy 2 of 3 constraints", summary)
        self.assertIn("#2 (line 5)", summary)
        for options, best, held in (("--algorithm split-eval", 2, [0, 1]), ("--algorithm midpoint", 2, [0, 1]),
                                    ("--algorithm local-search --seed 7 --order best-first", 2, [0, 1]),
                                    ("--weight 2=5", 5, [2]), ("--require 2 --order bfs", 1, [2])):
            result = self.result(model, "--method", "max-ncsp", *options.split())
            self.assertEqual(result["satisfied"], {"lower": best, "upper": best})
            self.assertEqual({tuple(r["satisfies"]) for r in result["regions"] if r["kind"] == "inner"}, {tuple(held)})
        self.assertIn("tolerance", self.solve(TWO_ROOTS, "--method", "max-ncsp", "--eps", "0.5").stdout)
        for options in ("--weight 1=0", "--weight 3=1", "--weight 1", "--require x", "--gaps alg"):
            self.solve(model, "--method", "max-ncsp", *options.split(), status=2)
        self.assertIn("needs --method max-ncsp", self.solve(model, "--require", "0", status=2).stderr)

    def test_an_unbounded_rest_is_pointed_out(self):
        half_plane = "Variables x; y; Constraints x<=y; end"
        self.assertIn("undecided (remainder)", self.solve(half_plane).stdout)
        self.assertIn("bound the variables", self.solve(half_plane, "--method", "max-ncsp", "--node-limit", "1", status=3).stdout)
        self.assertNotIn("bound the variables", self.solve(ENDLESS, "--node-limit", "9", status=3).stdout)

    def test_the_last_option_wins(self):
        result = self.result(TWO_ROOTS, "--eps", "1", "--method", "roots", "--method", "dmbc", "--eps", "0.5")
        self.assertEqual((result["method"], result["precision"]), ("dmbc", 0.5))

    def test_limits(self):
        for option, value in (("--time-limit", "0.05"), ("--node-limit", "9"), ("--memory-limit", "0.1")):
            result = self.result(ENDLESS, "--eps", "1e-12", "--order", "bfs", option, value, status=3)
            self.assertEqual(result["status"], option[2:])
            self.assertEqual({region["kind"] for region in result["regions"]}, {"pending"})

    def test_a_bad_model_is_located(self):
        run = self.solve("Variables x;\nConstraints x + z = 1; end", status=2)
        self.assertTrue(run.stderr.startswith(f"{self.model}:2:17: "), run.stderr)
        self.assertEqual(run.stderr.splitlines()[2].index("^"), run.stderr.splitlines()[1].index("z"))

    def test_bad_options_are_named(self):
        for option, value in (("--eps", "0"), ("--eps", "nan"), ("--eps", "0,1"), ("--node-limit", "-1"),
                              ("--method", "magic"), ("--contractor", "hc4,magic"), ("--time-limit", "inf")):
            run = self.solve(TWO_ROOTS, option, value, status=2)
            self.assertIn(option, run.stderr)
            self.assertEqual(run.stdout, "")

    def test_no_file_is_lost(self):
        self.assertIn("overwrite the model", self.solve(TWO_ROOTS, "--json", self.model, status=2).stderr)
        self.assertIn("cannot write", self.solve(ENDLESS, "--json", self.folder / "no/out.json", status=2).stderr)
        out = self.folder / "out.json"
        self.solve(TWO_ROOTS, "--json", out)
        self.solve("not a model", "--json", out, status=2)
        self.assertEqual(len(json.loads(out.read_text())["regions"]), 2)
        self.assertEqual(sorted(os.listdir(self.folder)), ["model.bch", "out.json"])

    def test_regions_are_not_kept(self):
        out = self.folder / "out.json"
        options = ("--method", "dmbc", "--eps", "0.02", "--memory-limit", "0.2")
        summary = self.solve(DISC, *options, "--json", out).stdout
        regions = json.loads(out.read_text())["regions"]
        self.assertGreater(len(regions), 5000)
        self.assertEqual(regions, self.result(DISC, *options)["regions"])
        lower, upper = json.loads(self.solve(DISC).stdout.split("volume lies in ")[1].splitlines()[0])
        self.assertTrue(3 < lower < 3.14159 < upper < 3.3)
        self.assertIn("Complete", summary)
        self.assertIn("memory-limit", self.solve(DISC, *options, "--all", status=3).stdout)

    def test_a_failed_stream_keeps_the_former_file(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))
        out = self.folder / "out.json"
        out.write_text("former")
        self.solve(DISC, "--json", out, "--never-split", "z", status=2)
        words = [BOXWOOD, "solve", self.model, "--method", "dmbc", "--eps", "1e-9", "--json", out]
        run = subprocess.run(words, capture_output=True, text=True, preexec_fn=limit_files, timeout=60, check=False)
        self.assertEqual(run.returncode, 1)
        self.assertIn("File too large", run.stderr)
        self.assertIn("Stopped early", run.stdout)
        self.assertEqual(out.read_text(), "former")
        self.assertEqual(sorted(os.listdir(self.folder)), ["model.bch", "out.json"])

    def plot(self, *words, status=0, text=None):
        run = subprocess.run([BOXWOOD, "plot", *words], input=text, capture_output=True, text=True, check=False)
        self.assertEqual(run.returncode, status, run.stderr)
        return run

    def test_plot(self):
        model = "Variables M[2][2] in [0,1]; Constraints M(1,1)+M(1,2)<=1; end"
        result, picture = self.folder / "out.json", self.folder / "out.svg"
        self.solve(model, "--eps", "0.3", "--json", result)
        def words(svg):
            return {text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")}
        self.plot(result, "-o", picture)
        self.assertLessEqual({"M(1,1)", "M(1,2)", "0.2", "Projected from 4 variables."}, words(picture.read_text()))
        svg = self.plot("-", "--axes", "M(2,1),M(1,2)", "--view", "-30,30,0,1", "-o", "-", text=result.read_text()).stdout
        self.assertLessEqual({"M(2,1)", "M(1,2)", "-20"}, words(svg))

    def test_plot_refuses_bad_input(self):
        result, picture = self.folder / "out.json", self.folder / "out.svg"
        self.solve(TWO_ROOTS, "--json", result)
        for cause, *options in (("no variable 'z'", "--axes", "x,z"), ("same variable", "--axes", "x,x"),
                                ("one or two", "--axes", "x,y,x"), ("two bounds", "--view", "0,1,2"),
                                ("above its upper", "--view", "1,0,0,1"), ("100 to 4000", "--size", "5"),
                                ("overwrite the result", "-o", result)):
            self.assertIn(cause, self.plot(result, "-o", picture, *options, status=2).stderr)
        self.assertIn("cannot open", self.plot(self.folder / "none.json", "-o", picture, status=2).stderr)
        self.assertIn("cannot read", self.plot(self.folder, "-o", picture, status=2).stderr)
        self.assertIn(f"{self.model}:1:1: ", self.plot(self.model, "-o", picture, status=2).stderr)
        self.assertIn("cut off", self.plot("-", "-o", picture, status=2, text=result.read_text()[:-9]).stderr)
        self.assertEqual(sorted(os.listdir(self.folder)), ["model.bch", "out.json"])

    def test_standard_input(self):
        run = subprocess.run([BOXWOOD, "solve", "-"], input=TWO_ROOTS, capture_output=True, text=True, check=True)
        self.assertIn("2 unique", run.stdout)

    def test_progress_and_interrupt(self):
        self.model.write_text(ENDLESS)
        screen, terminal = pty.openpty()
        words = [BOXWOOD, "solve", self.model, "--eps", "1e-12", "--time-limit", "60", "--json", "-"]
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=terminal) as run:
            os.close(terminal)
            self.assertIn(b"nodes", os.read(screen, 1000))
            run.send_signal(signal.SIGINT)
            result = json.load(run.stdout)
        os.close(screen)
        self.assertEqual((run.returncode, result["status"]), (3, "interrupted"))
        self.assertEqual({region["kind"] for region in result["regions"]}, {"pending"})


if __name__ == "__main__":
    unittest.main()
