"""The command line: in the test's own process, which is quick, or in a fresh one, as a user runs it."""

import io
import os
import pickle
import signal
import sqlite3
import subprocess
import sys
import time
from concurrent.futures import Future
from contextlib import chdir, closing, contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path

import psutil
import pytest

from rsp_bench.cli.app import execute
from rsp_bench.cli.output import console
from rsp_bench.experiment import runner
from rsp_bench.experiment.workers.pool import Pool
from rsp_bench.experiment.workers.worker import do_batch

PATIENCE = 300  # seconds; a guard against hanging, with room for compiling

posix_only = pytest.mark.skipif(os.name != "posix", reason="it needs signals, process groups or resource limits")


def command_line(line, *more):
    return [sys.executable, "-m", "rsp_bench", *line.split(), *map(str, more)]


def rsp(line, *more, expect=0, cwd=".", columns=80):
    """Run `rsp-bench LINE MORE...` in this process, and see that it ends as expected."""
    arguments = [*line.split(), *map(str, more)]
    stdout, stderr = io.StringIO(), io.StringIO()
    with chdir(cwd), redirect_stdout(stdout), redirect_stderr(stderr), pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "argv", ["rsp-bench", *arguments])
        patch.setenv("COLUMNS", str(columns))
        patch.setattr(console.out, "size", (columns, 25))
        patch.setattr(console.log, "handlers", [])
        patch.setattr(console.log, "propagate", False)
        patch.setattr(runner, "local_pool", _pool_without_workers)
        level = console.log.level
        console.show_notices()
        with pytest.raises(SystemExit) as ending:
            execute()
        console.log.setLevel(level)
    assert (ending.value.code or 0) == expect, stderr.getvalue()
    return subprocess.CompletedProcess(arguments, expect, stdout.getvalue(), stderr.getvalue())


def done_at_once(batch):
    """A pool's `submit` that does the batch in this process."""
    answer = Future()
    answer.set_result(do_batch(pickle.loads(batch)))
    return answer


@contextmanager
def _pool_without_workers(jobs):
    yield Pool(done_at_once, lambda: jobs)


def spawned(line, *more, expect=0, env=None, **options):
    """The same in a fresh process with real workers, for what only a process has: its streams, limits and imports."""
    options = {"capture_output": True, "encoding": "utf-8", "timeout": PATIENCE} | options
    done = subprocess.run(command_line(line, *more), env=os.environ | {"COLUMNS": "80"} | (env or {}), **options)
    assert done.returncode == expect, done.stderr
    return done


def refusal(line, *more, run=rsp, **options):
    """The one message for bad input."""
    done = run(line, *more, expect=2, **options)
    assert done.stdout == ""
    assert sum(line.startswith("Error: ") for line in done.stderr.splitlines()) == 1
    assert "Traceback" not in done.stderr
    return done.stderr.partition("Error: ")[2].strip()


def _hear_ctrl_c():
    """A shell's background job ignores Ctrl-C, and would pass that on to the processes under test."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@contextmanager
def started(arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"} | options
    options |= {"start_new_session": True, "preexec_fn": _hear_ctrl_c} if os.name == "posix" else {}
    with subprocess.Popen(arguments, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def limited(what, size):
    """A preexec_fn that sets one of the `resource` module's limits."""
    resource = pytest.importorskip("resource")
    return lambda: resource.setrlimit(getattr(resource, what), (size, size))


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return found


def descendants(process):
    return psutil.Process(process.pid).children(recursive=True)


def all_gone(processes):
    def gone(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(map(gone, processes))


def stored_runs(folder):
    """Each run with its time, which would differ if it were computed again."""
    if not (path := Path(folder, "store.sqlite")).exists():
        return set()
    with closing(sqlite3.connect(path, timeout=PATIENCE)) as store:
        if not store.execute("SELECT name FROM sqlite_master").fetchall():
            return set()
        return set(store.execute("SELECT key, seed, seconds FROM runs"))


def tables(folder):
    return [Path(folder, name).read_bytes() for name in ("table.csv", "gaps.csv")]
