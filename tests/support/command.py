"""The command line, run as a user runs it: in a process of its own."""

import os
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path

import psutil
import pytest

PATIENCE = 300  # seconds; a guard against hanging, with room for compiling

posix_only = pytest.mark.skipif(os.name != "posix", reason="it needs signals, process groups or resource limits")


def command_line(line, *more):
    return [sys.executable, "-m", "rsp_bench", *line.split(), *map(str, more)]


def rsp(line, *more, expect=0, env=None, **options):
    """Run `rsp-bench LINE MORE...`, and see that it ends as expected."""
    options = {"capture_output": True, "encoding": "utf-8", "timeout": PATIENCE} | options
    done = subprocess.run(command_line(line, *more), env=os.environ | {"COLUMNS": "80"} | (env or {}), **options)
    assert done.returncode == expect, done.stderr
    return done


def refusal(line, *more, **options):
    """The one message for bad input."""
    done = rsp(line, *more, expect=2, **options)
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
