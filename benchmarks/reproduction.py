"""The whole reproduction beside that of the last release, compiling included.

The two have the machine by turns, a second at a time, so that its changes of speed fall on both.
"""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from benchmarks.tools import ROOT, unpack_release

TURN = 1  # seconds


class _Job:
    """A reproduction that runs only when it is its turn."""

    def __init__(self, code: Path, folder: Path) -> None:
        env = os.environ | {"PYTHONPATH": str(code), "NUMBA_CACHE_DIR": str(folder / "cache")}
        quiet = subprocess.DEVNULL
        self.process = subprocess.Popen(
            [sys.executable, "-m", "rsp_bench", "reproduce"], cwd=folder, env=env, stdout=quiet, stderr=quiet
        )
        self.seconds = 0.0
        self._tell("suspend")

    def take_turn(self) -> None:
        began = time.perf_counter()
        self._tell("resume")
        try:
            if self.process.wait(TURN):
                raise RuntimeError(f"{self.process.args!r} failed")
        except subprocess.TimeoutExpired:
            self._tell("suspend")
        self.seconds += time.perf_counter() - began

    def _tell(self, action: str) -> None:
        process = psutil.Process(self.process.pid)
        for each in (process, *process.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                getattr(each, action)()


def measure() -> Iterator[str]:
    with TemporaryDirectory() as old, TemporaryDirectory() as new:
        if not unpack_release(old):
            yield "skipped: it needs the repository's history"
            return
        then, now = jobs = _Job(Path(old), Path(old)), _Job(ROOT, Path(new))
        while unfinished := [job for job in jobs if job.process.returncode is None]:
            for job in unfinished:
                job.take_turn()
    yield f"the release takes {then.seconds:.0f} s and this code {now.seconds:.0f} s"
    yield f"that is {now.seconds / then.seconds:.2f} times as long (target: 1.1)"
