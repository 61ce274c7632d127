"""The whole reproduction beside that of release 1.0.0, compiling included.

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
THEN = [*(f"run configs/{name}.yaml" for name in ("small", "large", "parameters", "readings")), "verdict results"]


class _Job:
    """Commands of rsp-bench that run only when it is their turn."""

    def __init__(self, commands: list[str], code: Path, folder: Path) -> None:
        script = " && ".join(f'"$0" -m rsp_bench {each}' for each in commands)
        env = os.environ | {"PYTHONPATH": str(code), "NUMBA_CACHE_DIR": str(folder / "cache")}
        quiet = subprocess.DEVNULL
        self.shell = subprocess.Popen(
            ["sh", "-c", script, sys.executable], cwd=folder, env=env, stdout=quiet, stderr=quiet
        )
        self.seconds = 0.0
        self._tell("suspend")

    def take_turn(self) -> None:
        began = time.perf_counter()
        self._tell("resume")
        try:
            if self.shell.wait(TURN):
                raise RuntimeError(f"{self.shell.args!r} failed")
        except subprocess.TimeoutExpired:
            self._tell("suspend")
        self.seconds += time.perf_counter() - began

    def _tell(self, action: str) -> None:
        shell = psutil.Process(self.shell.pid)
        for process in (shell, *shell.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                getattr(process, action)()


def measure() -> Iterator[str]:
    with TemporaryDirectory() as old, TemporaryDirectory() as new:
        if not unpack_release(old):
            yield "skipped: it needs the repository's history"
            return
        then, now = jobs = _Job(THEN, Path(old), Path(old)), _Job(["reproduce"], ROOT, Path(new))
        while unfinished := [job for job in jobs if job.shell.returncode is None]:
            for job in unfinished:
                job.take_turn()
    yield f"the release takes {then.seconds:.0f} s and this code {now.seconds:.0f} s"
    yield f"that is {now.seconds / then.seconds:.2f} times as long (target: 1.5)"
