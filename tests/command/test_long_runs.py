"""Tests threads, resuming and the cluster from outside. Usage: test_long_runs.py BOXWOOD [MPIRUN BOXWOOD-MPI]"""

import contextlib
import csv
import io
import json
import math
import os
import pathlib
import random
import resource
import signal
import subprocess
import sys
import tempfile
import time
import unittest

BOXWOOD, *MPI = sys.argv[1:]
del sys.argv[1:]
SAVED = pathlib.Path(__file__).parent / "format1"
SANITIZED = "BOXWOOD_SANITIZED" in os.environ
SIDE = 6 if SANITIZED else 60
# The roots are the points (iπ, jπ), and those with a zero lie on cuts.
GRID = (f"Variables x in [-{SIDE}.2*pi,{SIDE}.2*pi]; y in [-{SIDE}.2*pi,{SIDE}.2*pi];"
        "Constraints sin(x)+sin(y)/4=0; sin(y)-sin(x)/4=0; end")
DISC = "Variables x in [-2,2]; y in [-2,2]; Constraints x^2+y^2<=1; end"
DISCS = "Variables x in [-9,9]; y in [-9,9]; Constraints for i=0:8; (x-i/2)^2+y^2<=1.1; end; end"


def volume(result, *kinds):
    return math.fsum(math.prod(b - a for a, b in r["box"]) for r in result["regions"] if not kinds or r["kind"] in kinds)


def kill_session(leader):
    """MPI gives each rank a process group of its own. Starting pkill would take as long as a search."""
    for process in pathlib.Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(ProcessLookupError):
            if os.getsid(int(process.name)) == leader:
                os.kill(int(process.name), signal.SIGKILL)


def mpirun():
    """Three ranks of Open MPI on this machine, over shared memory."""
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return [MPI[0], "-n", "3", "--oversubscribe", *as_root, "--mca", "pml", "ob1", "--mca", "btl", "self,vader",
            "--mca", "btl_vader_single_copy_mechanism", "none", "--mca", "oob_tcp_if_include", "lo"]


class Runs(unittest.TestCase):
    command = (BOXWOOD,)

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)
        self.model, self.saved = self.folder / "model.bch", self.folder / "saved.json"

    def words(self, text, *options):
        self.model.write_text(text)
        return [*self.command, "solve", self.model, *map(str, options)]

    def solve(self, text, *options, status=0, **how):
        run = subprocess.run(self.words(text, *options), capture_output=True, text=True, timeout=300, check=False, **how)
        self.assertEqual(run.returncode, status, run.stderr)
        return run

    def result(self, text, *options, **how):
        return json.loads(self.solve(text, "--json", "-", *options, **how).stdout)

    def assert_grid(self, result):
        found = [tuple(round(side[0] / math.pi) for side in r["box"]) for r in result["regions"]]
        self.assertEqual(found, [(i, j) for i in range(-SIDE, SIDE + 1) for j in range(-SIDE, SIDE + 1)])
        self.assertEqual({r["kind"] for r in result["regions"]}, {"unique"})

    def kill_and_resume(self, kills, *options):
        """Kills runs a random moment after their first checkpoint, until so many have died in mid-search."""
        chance, died = random.Random(1), 0
        stamp = lambda: self.saved.stat().st_mtime_ns if self.saved.exists() else 0
        options = ["--split", "largest", "--checkpoint", self.saved, "--checkpoint-every", 0.005, *options]
        for attempt in range(100):
            before = stamp()
            with subprocess.Popen(self.words(GRID, "-q", *options), start_new_session=True, stderr=subprocess.DEVNULL) as run:
                while run.poll() is None and stamp() == before:
                    time.sleep(0.001)
                time.sleep(chance.uniform(0, 0.03 / (1 + attempt - died)))
                kill_session(run.pid)
            result = json.loads(self.saved.read_text())
            if result["status"] == "complete":  # the kill came too late
                self.assert_grid(result)
                self.saved.unlink()
                continue
            self.assertEqual(result["status"], "interrupted")
            died += 1
            if died == kills:
                return self.assert_grid(self.result(GRID, *options))
        self.fail(f"only {died} kills came in time")


class LongRuns(Runs):
    def test_threads_give_the_same_file(self):
        one, three = (self.result(DISC, "--eps", 2e-3 if SANITIZED else 1e-4, "--threads", n) for n in (1, 3))
        self.assertEqual(one["regions"], three["regions"])
        self.assertIn("one thread", self.solve(DISC, "--eps", 1, "--order", "dmdfs", "--threads", 2).stderr)

    def test_no_root_is_lost_or_doubled_by_kills(self):
        for threads in (1, 2):
            self.saved.unlink(missing_ok=True)
            self.kill_and_resume(6, "--threads", threads)

    def test_a_stopped_result_goes_on_with_its_method_and_precision(self):
        self.solve(DISCS, "--method", "max-ncsp", "--eps", 0.05, "--node-limit", 20, "--json", self.saved, status=3)
        result = self.result(DISCS, "--resume", self.saved)
        self.assertEqual((result["precision"], result["satisfied"]), (0.05, {"lower": 5, "upper": 5}))

    def test_a_wrong_file_is_refused_and_kept(self):
        self.solve(DISC, "--node-limit", 9, "--json", self.saved, status=3)
        whole = self.saved.read_text()
        for model, text, cause in ((DISC.replace("<=1", "<=1.5"), whole, "another model"),
                                   (DISC, whole[:-30], "saved.json:"),
                                   (DISC, whole.replace('"format": 1', '"format": 2'), "format 2")):
            self.saved.write_text(text)
            for flag in ("--resume", "--checkpoint"):
                self.assertIn(cause, self.solve(model, flag, self.saved, status=2).stderr)
            self.assertEqual(self.saved.read_text(), text)

    def test_a_full_disk_costs_neither_the_checkpoint_nor_the_search(self):
        def small_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (8000, 8000))
        self.solve(GRID, "--node-limit", 3, "--json", self.saved, status=3)
        run = self.solve(GRID, "--checkpoint", self.saved, "--checkpoint-every", 0.01, status=1, preexec_fn=small_disk)
        self.assertIn("cannot write", run.stderr)
        self.assertIn("Complete", run.stdout)
        self.assertEqual(sorted(self.folder.iterdir()), [self.model, self.saved])
        self.assert_grid(self.result(GRID, "--resume", self.saved))

    @unittest.skipIf(SANITIZED, "the sanitiser reserves terabytes")
    def test_a_search_stops_before_memory_runs_out(self):
        def small_memory():
            resource.setrlimit(resource.RLIMIT_DATA, (100_000_000, 100_000_000))
        for options in (["--bfs"], ["--checkpoint", self.saved], ["--method", "max-ncsp"]):
            for threads in (1, 2):
                self.saved.unlink(missing_ok=True)
                run = self.solve(DISC, "--eps", 1e-9, "--threads", threads, *options, status=3, preexec_fn=small_memory)
                self.assertIn("memory-limit", run.stdout)

    def test_saved_files_of_format_1_open_whole_and_go_on(self):
        files = sorted(SAVED.glob("*.json"))
        self.assertEqual(len(files), 4)
        for file in files:
            saved, model = json.loads(file.read_text()), file.with_suffix(".bch").read_text()
            settled = lambda result: sorted(json.dumps(r, sort_keys=True) for r in result["regions"] if r["kind"] != "pending")
            self.assertTrue(0 < len(settled(saved)) < len(saved["regions"]), file)
            self.assertEqual(settled(self.result(model, "--resume", file, "--node-limit", 0, status=3)), settled(saved))
            self.assertEqual(self.result(model, "--resume", file)["status"], "complete")

    def test_results_of_0_1_resume_with_variables_that_it_took_for_unknowns(self):
        for name, options, point in (("fixed", (), (0.5, 0.6**0.5, 0.85)), ("whole", (), (0.5, 1.75**0.5, 2)),
                                     ("whole-max-ncsp", ("--method", "max-ncsp"), (1.5,))):
            file = SAVED / "unknowns" / f"{name}.json"
            result = self.result(file.with_suffix(".bch").read_text(), "--resume", file, *options)
            self.assertEqual(result["status"], "complete")
            holders = [r for r in result["regions"] if all(a <= x <= b for x, (a, b) in zip(point, r["box"]))]
            self.assertTrue({"manifold", "inner"} & {r["kind"] for r in holders}, name)

    def test_csv_and_the_flags_of_ibexsolve(self):
        table = list(csv.reader(io.StringIO(self.solve(DISC, "-e", 0.5, "-t", 99, "--bfs", "--csv", "-").stdout)))
        boxes = [r["box"] for r in self.result(DISC, "--eps-min=0.5", "--timeout=99", "--order", "bfs")["regions"]]
        self.assertEqual([[float(cell) for cell in row[2:]] for row in table[1:]], [x + y for x, y in boxes])
        self.assertEqual(self.solve(DISC, "-e", 0.5, "-q").stdout, "")
        self.assertEqual(self.solve(DISC, "-e", 0.5, "-s").stdout.count("x in"), len(boxes))
        self.assertIn("of its own", self.solve(DISC, "--csv", "-", "--json", "-", status=2).stderr)


@unittest.skipUnless(MPI, "MPI is not installed")
class Cluster(Runs):
    def setUp(self):
        super().setUp()
        self.command = [*mpirun(), MPI[1]]

    def test_ranks_agree_with_one_process(self):
        self.assert_grid(self.result(GRID, "--split", "largest", "--threads", 2))
        paving = self.result(DISC, "--eps", 1e-3)
        self.assertTrue(math.pi - 0.01 < volume(paving, "inner") < math.pi < volume(paving) < math.pi + 0.01)
        self.assertEqual(self.result(DISCS, "--method", "max-ncsp", "--eps", 0.01)["satisfied"], {"lower": 5, "upper": 5})

    def test_a_limit_leaves_a_valid_result(self):
        result = self.result(DISC, "--eps", 1e-9, "--node-limit", 500, status=3)
        self.assertEqual(result["status"], "node-limit")
        self.assertTrue(volume(result, "inner") < math.pi < volume(result))

    def test_a_lost_job_goes_on_from_its_checkpoint(self):
        self.kill_and_resume(2)

    def test_bad_input_ends_every_rank(self):
        self.assertIn("model.bch:1:", self.solve("Variables x; Constraints y=1; end", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
