"""Tests what the command does in its own way on Windows. Usage: test_windows.py WINE BOXWOOD.EXE"""

import json
import pathlib
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from fractions import Fraction

BOXWOOD = [sys.argv.pop(1), sys.argv.pop(1)]
ROOTS = "Variables x in [-2,2]; y in [-2,2]; Constraints x^2=2; y=sqrt(x+2); end"
DISC = "Variables x in [-2,2]; y in [-2,2]; Constraints x^2+y^2<=1; end"
# Refuting this takes hours, and yields no region on the way.
ENDLESS = "Variables x in [0,1e3]; y in [0,1e3]; Constraints sin(x*y)^2+cos(x*y)^2>=1.000001; end"


class Windows(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def start(self, *words):
        pipe = subprocess.PIPE
        process = subprocess.Popen([*BOXWOOD, *words], cwd=self.folder, stdin=pipe, stdout=pipe, stderr=pipe)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status=0, given=b""):
        out, errors = process.communicate(given, timeout=120)
        self.assertEqual(process.returncode, status, errors)
        return out, errors

    def solve(self, text, *options, status=0):
        return self.finish(self.start("solve", "-", *options), status, text.encode())

    def start_endless(self):
        (self.folder / "m.bch").write_text(ENDLESS)
        process = self.start("solve", "m.bch", "--checkpoint", "c.json", "--checkpoint-every", "0.1", "--json", "r.json")
        deadline = time.monotonic() + 60
        while "c.json" not in self.names():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.05)
        return process

    def names(self):
        return {path.name for path in self.folder.iterdir()}

    def saved(self, name):
        return json.loads((self.folder / name).read_bytes())

    def test_roots_are_proved_and_enclosed(self):
        regions = json.loads(self.solve(ROOTS, "--json", "-", "--threads", "2")[0])["regions"]
        self.assertEqual([region["kind"] for region in regions], ["unique"] * 2)
        for region in regions:
            low, high = sorted(Fraction(bound) ** 2 for bound in region["box"][0])
            self.assertTrue(low < 2 < high)

    def test_a_paving_encloses_the_area_and_is_drawn(self):
        self.solve(DISC, "--json", "r.json", "--threads", "2")
        areas = [(r["kind"], (x[1] - x[0]) * (y[1] - y[0])) for r in self.saved("r.json")["regions"] for x, y in [r["box"]]]
        self.assertTrue(3 < sum(a for kind, a in areas if kind == "inner") < 3.14159 < sum(a for _, a in areas) < 3.3)
        self.assertIn(b"</svg>", self.finish(self.start("plot", "r.json", "-o", "-"))[0])

    def test_standard_streams_pass_bytes_unchanged(self):
        table = self.finish(self.start("solve", "-", "--csv", "-"), given=f"//\x1a\n{ROOTS}".encode("utf-16"))[0]
        self.assertEqual((table.count(b"\r\n"), table.count(b"\r")), (3, 3))

    def test_files_of_any_name_are_replaced(self):
        (self.folder / "模型.bch").write_text(ROOTS)
        (self.folder / "résultat π.json").write_text("former")
        self.finish(self.start("solve", "模型.bch", "--json", "résultat π.json"))
        self.assertEqual(self.saved("résultat π.json")["status"], "complete")
        self.assertEqual(self.names(), {"模型.bch", "résultat π.json"})
        self.assertIn(b"cannot write", self.solve(ROOTS, "--json", "no/r.json", status=2)[1])

    def test_ctrl_c_leaves_a_result(self):
        process = self.start_endless()
        self.assertIn(b"in use", self.solve(ENDLESS, "--checkpoint", "c.json", status=2)[1])
        process.send_signal(signal.SIGINT)
        self.finish(process, 3)
        self.assertEqual(self.saved("r.json")["status"], "interrupted")
        self.assertEqual(self.names(), {"m.bch", "c.json", "r.json"})

    def test_a_killed_search_goes_on_and_clears_up(self):
        process = self.start_endless()
        process.kill()
        self.finish(process, -signal.SIGKILL)
        nodes = self.saved("c.json")["stats"]["nodes"]
        self.solve(ENDLESS, "--checkpoint", "c.json", "--json", "r.json", "--time-limit", "0.3", status=3)
        self.assertGreater(self.saved("r.json")["stats"]["nodes"], nodes)
        self.assertEqual(self.names(), {"m.bch", "c.json", "r.json"})

    def test_the_time_limit_ends_a_read_that_hangs(self):
        process = self.start("solve", "-", "--time-limit", "0.1")
        process.wait(timeout=60)
        self.assertIn(b"--time-limit passed", self.finish(process, 1)[1])


if __name__ == "__main__":
    unittest.main()
