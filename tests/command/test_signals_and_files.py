"""Tests what signals, kills and rival runs do to the command and its files.

Usage: test_signals_and_files.py BOXWOOD [MPIRUN BOXWOOD-MPI], with the mocks named as in CMakeLists.txt.
"""

import contextlib
import json
import os
import pathlib
import pty
import resource
import select
import signal
import subprocess
import time
import unittest
from subprocess import DEVNULL, PIPE

from test_long_runs import BOXWOOD, DISC, MPI, Runs, kill_session, mpirun

PATIENCE = 120  # seconds that only a failing test waits
# Refuting this takes hours, and yields no region on the way.
ENDLESS = "Variables x in [0,1e3]; y in [0,1e3]; Constraints sin(x*y)^2+cos(x*y)^2>=1.000001; end"
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGUSR1, signal.SIGUSR2, signal.SIGXCPU)
# Its result is larger than a pipe holds, so a run whose output nobody reads gets stuck.
LARGE = ("--method", "dmbc", "--eps", 0.03)


def mock(traits):
    return os.environ | {"LD_PRELOAD": os.environ["MOCK_SYSTEM"], "MOCK": traits}


def has_in_mask(run, mask, number):
    lines = pathlib.Path(f"/proc/{run.pid}/status").read_text().splitlines()
    return any(line.startswith(mask) and int(line.split()[1], 16) >> (number - 1) & 1 for line in lines)


class Background(Runs):
    def setUp(self):
        super().setUp()
        self.out, self.table = self.folder / "out.json", self.folder / "out.csv"

    @contextlib.contextmanager
    def running(self, words, ignored=(), **how):
        def prepare():
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            for number in (*STOP_SIGNALS, signal.SIGQUIT):
                signal.signal(number, signal.SIG_IGN if number in ignored else signal.SIG_DFL)
        how = {"stdin": PIPE, "stdout": PIPE, "stderr": PIPE} | how
        # No thread runs beside the tests, so `prepare` is safe.
        with subprocess.Popen(words, start_new_session=True, preexec_fn=prepare, **how) as run:  # noqa: PLW1509
            try:
                yield run
            finally:
                kill_session(run.pid)

    @contextlib.contextmanager
    def searching(self, *options, **how):
        """An endless run whose search has begun."""
        self.saved.unlink(missing_ok=True)
        words = self.words(ENDLESS, "--eps", 1e-12, "--checkpoint", self.saved, "--checkpoint-every", 0.01, *options)
        with self.running(words, **how) as run:
            self.wait_for(self.saved.exists)
            yield run

    @contextlib.contextmanager
    def stuck_in_writing(self, *options, **how):
        with self.running(self.words(DISC, *LARGE, "--json", "-", "--csv", self.table, *options), **how) as run:
            self.assertTrue(select.select([run.stdout], [], [], PATIENCE)[0])
            yield run

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.002)

    def files(self):
        return set(self.folder.iterdir()) - {self.model}

    def assert_interrupted(self, run):
        self.assertEqual(run.wait(PATIENCE), 3)
        self.assertEqual(json.loads(self.out.read_text())["status"], "interrupted")
        self.out.unlink()

    def check_lock(self):
        with self.searching() as first:
            refusal = self.solve(ENDLESS, "--checkpoint", self.saved, "--json", self.out, "--node-limit", 1, status=2)
            self.assertIn("is in use by another run", refusal.stderr)
            self.assertFalse(self.out.exists())
            self.assertIsNone(first.poll())
        self.assertIn("going on", self.solve(ENDLESS, "--checkpoint", self.saved, "--node-limit", 1, status=3).stderr)
        self.assertEqual(self.files(), {self.saved})


class Signals(Background):
    def test_each_request_to_stop_gives_a_result(self):
        for number in STOP_SIGNALS:
            with self.subTest(number.name), self.searching("--json", self.out) as run:
                run.send_signal(number)
                self.assert_interrupted(run)
                self.assertEqual(self.files(), {self.saved})

    def test_nohup_is_respected_and_sigquit_is_left_alone(self):
        with self.searching(ignored=[signal.SIGHUP]) as run:
            self.assertTrue(has_in_mask(run, "SigIgn", signal.SIGHUP))
            run.send_signal(signal.SIGQUIT)
            self.assertEqual(run.wait(PATIENCE), -signal.SIGQUIT)

    def test_a_terminal_that_hangs_up_costs_no_result(self):
        screen, terminal = pty.openpty()
        with self.searching("--json", self.out, stdout=terminal, stderr=terminal) as run:
            os.close(terminal)
            os.close(screen)
            run.send_signal(signal.SIGHUP)
            self.assert_interrupted(run)

    def test_a_closed_pipe_costs_no_file(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for options, status in ((["--all"], 0), (["--csv", "-"], 1)):
            self.out.unlink(missing_ok=True)
            with self.running(self.words(DISC, *LARGE, "--json", self.out, *options), stdout=writer, stderr=writer) as run:
                self.assertEqual(run.wait(PATIENCE), status)
            self.assertEqual(json.loads(self.out.read_text())["status"], "complete")
        with self.running(self.words(DISC, "--method", "dmbc", "--eps", 1e-9, "--json", "-"), stdout=writer) as run:
            self.assertEqual(run.wait(PATIENCE), 1)

    def test_no_file_takes_the_place_of_a_closed_stream(self):
        self.solve(DISC, "--eps", 1, "--order", "mdfs", "--threads", 2, "--json", self.out, preexec_fn=lambda: os.close(2))
        self.assertEqual(json.loads(self.out.read_text())["status"], "complete")

    def test_a_limit_on_the_size_of_files_is_an_error(self):
        run = self.solve(DISC, *LARGE, "--json", self.out, status=1,
                         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (999, 999)))
        self.assertIn("File too large", run.stderr)

    def test_a_second_ctrl_c_ends_it_at_once_and_leaves_nothing(self):
        self.table.write_text("former")
        with self.stuck_in_writing("--checkpoint", self.saved, env=mock("named-drafts")) as run:
            self.assertEqual(len(self.files()), 4)  # with a draft and a lock
            self.wait_for(lambda: run.send_signal(signal.SIGINT) or run.poll() is not None)
            self.assertEqual(run.returncode, -signal.SIGINT)
        self.assertEqual((self.files(), self.table.read_text()), ({self.table, self.saved}, "former"))

    def test_a_second_ctrl_c_removes_the_draft_of_a_checkpoint(self):
        with self.running(self.words(DISC, "--eps", 1, "--checkpoint", self.saved), env=mock("stuck-rename")) as run:
            self.wait_for(lambda: any(self.folder.glob("*draft*")))
            self.wait_for(lambda: run.send_signal(signal.SIGINT) or run.poll() is not None)
        self.assertEqual(self.files(), set())

    def test_other_signals_may_be_repeated(self):
        with self.stuck_in_writing("--checkpoint", self.saved) as run:
            for number in (*STOP_SIGNALS, *STOP_SIGNALS[1:]):
                run.send_signal(number)
                time.sleep(0.05)
            self.assertEqual(json.load(run.stdout)["status"], "complete")
            self.assertEqual(run.wait(PATIENCE), 0)

    def test_a_signal_ends_reading_and_plotting(self):
        for words in (["solve", "-", "--json"], ["plot", "-", "-o"]):
            for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
                with self.running([BOXWOOD, *words, self.out]) as run:
                    self.wait_for(lambda run=run: has_in_mask(run, "SigIgn", signal.SIGXFSZ))
                    run.send_signal(number)
                    self.assertEqual(run.wait(PATIENCE), -number)
        self.assertEqual(self.files(), set())

    def test_a_signal_during_set_up_leaves_no_lock_or_draft(self):
        os.mkfifo(self.table)  # opening it waits for a reader
        words = self.words(DISC, "--json", self.out, "--csv", self.table, "--checkpoint", self.saved)
        with self.running(words, env=mock("named-drafts")) as run:
            self.wait_for(lambda: len(self.files()) == 3)
            run.terminate()
            self.assertEqual(run.wait(PATIENCE), -signal.SIGTERM)
            self.assertIn(b"before the search began", run.stderr.read())
        self.assertEqual(self.files(), {self.table})

    def test_the_time_limit_ends_reading(self):
        with self.running([BOXWOOD, "solve", "-", "-t", "0.1", "--json", self.out]) as run:
            self.assertEqual(run.wait(PATIENCE), 1)
            self.assertIn(b"--time-limit passed", run.stderr.read())
        self.assertEqual(self.files(), set())

    def test_the_time_limit_spares_the_loading_of_a_saved_search(self):
        saved = self.solve(DISC, "--node-limit", 3, "--json", "-", status=3).stdout
        with self.running(self.words(DISC, "--resume", "-", "-t", 0), stdout=DEVNULL) as run:
            time.sleep(1.5)
            run.communicate(saved.encode(), PATIENCE)
            self.assertEqual(run.returncode, 3)


class Files(Background):
    def has_written_draft(self):
        with contextlib.suppress(FileNotFoundError):  # an empty one tries the folder, and goes
            return any(draft.stat().st_size > 0 for draft in self.folder.glob("*draft*"))

    def test_a_kill_leaves_no_draft_where_files_can_be_unnamed(self):
        try:
            os.close(os.open(self.folder, os.O_TMPFILE | os.O_WRONLY))
        except OSError:
            self.skipTest("this file system has no unnamed files")
        with self.stuck_in_writing():
            pass
        self.assertEqual(self.files(), set())

    def test_the_next_run_removes_the_draft_of_a_killed_one_but_not_of_a_live_one(self):
        self.solve(DISC, "--eps", 1, "--json", self.saved)
        solve = self.words(DISC, "--eps", 1)
        for words in ([*solve, "--json"], [*solve, "--csv"], [BOXWOOD, "plot", self.saved, "-o"]):
            for traits in ("", "named-drafts"):
                self.out.unlink(missing_ok=True)
                with self.running([*words, self.out], env=mock(f"stuck-rename {traits}")):
                    self.wait_for(self.has_written_draft)
                    [draft] = self.files() - {self.saved}
                    subprocess.run([*words, self.out], env=mock(traits), stdout=DEVNULL, check=True)
                self.assertEqual(self.files(), {self.saved, self.out, draft})
                subprocess.run([*words, self.out], env=mock(traits), stdout=DEVNULL, check=True)
                self.assertEqual(self.files(), {self.saved, self.out})

    def test_a_checkpoint_is_locked_until_its_run_dies(self):
        self.check_lock()

    def test_of_runs_that_start_together_one_gets_the_checkpoint(self):
        words = self.words(ENDLESS, "--eps", 1e-12, "--threads", 1, "--checkpoint", self.saved)
        for _ in range(3):  # all but the first time, there is a stale lock
            with contextlib.ExitStack() as stack:
                runs = [stack.enter_context(self.running(words)) for _ in range(5)]
                self.wait_for(lambda runs=runs: sum(run.poll() == 2 for run in runs) >= 4)
                self.assertEqual([run.poll() for run in runs].count(None), 1)

    def test_checkpoints_work_without_locks(self):
        run = self.solve(DISC, "--eps", 1, "--checkpoint", self.saved, env=mock("no-locks named-drafts"))
        self.assertIn("cannot lock", run.stderr)
        self.assertEqual(self.files(), {self.saved})

    def test_output_does_not_depend_on_the_floating_point_mode(self):
        model = "Variables x in [0,1e-310]; Constraints x>=0; end"
        def output(traits):
            summary = self.solve(model, "--eps", 0.1, "--csv", self.table, env=mock(traits)).stdout
            return summary.split("Complete")[0], self.table.read_text()
        summary, table = output("float-mode")
        self.assertEqual((summary, table), output(""))
        self.assertRegex(summary, r"volume lies in .*e-310")


@unittest.skipUnless(MPI, "MPI is not installed")
class Cluster(Background):
    def setUp(self):
        super().setUp()
        self.command = [*mpirun(), MPI[1]]

    def user_prints(self, case):
        words = [*mpirun(), os.environ["CLUSTER_USER"], case]
        return sorted(subprocess.run(words, capture_output=True, text=True, timeout=PATIENCE, check=True).stdout.splitlines())

    def test_a_checkpoint_is_locked_until_its_job_dies(self):
        self.check_lock()

    def test_a_signal_that_mpirun_forwards_gives_a_result(self):
        with self.searching("--json", self.out) as run:
            run.send_signal(signal.SIGUSR1)
            self.assert_interrupted(run)

    def test_the_coordinator_stops_a_worker_within_a_node(self):
        self.assertEqual(self.user_prints("long-node"), ["interrupted", "worked", "worked"])

    def test_the_command_falls_back_on_one_thread(self):
        self.command = [*mpirun(), "-x", f"LD_PRELOAD={os.environ['MOCK_MPI']}", MPI[1]]
        run = self.solve(DISC, "--eps", 0.1, "--threads", 2)
        self.assertEqual(run.stderr.count("MPI_THREAD_SINGLE"), 1)
        self.assertIn("Complete", run.stdout)

    def test_the_library_refuses_what_mpi_does_not_allow(self):
        for case, cause in (("other-thread", "only the thread"), ("no-mpi", "needs MPI")):
            self.assertEqual([cause in line for line in self.user_prints(case)], [True] * 3)
        self.assertRegex(self.user_prints("single")[0], "threads: 1$")


if __name__ == "__main__":
    unittest.main()
