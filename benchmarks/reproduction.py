"""The whole reproduction beside that of the last release, compiling included, and then Table 3 once it is compiled.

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
    """A command that runs only when it is its turn."""

    def __init__(self, code: Path, folder: Path, arguments: list[str]) -> None:
        env = os.environ | {"PYTHONPATH": str(code), "NUMBA_CACHE_DIR": str(folder / "cache")}
        quiet = subprocess.DEVNULL
        self.process = subprocess.Popen(
            [sys.executable, "-m", "rsp_bench", *arguments], cwd=folder, env=env, stdout=quiet, stderr=quiet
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


def _by_turns(old: Path, new: Path, command: str, target: float) -> str:
    then, now = jobs = _Job(old, old, command.split()), _Job(ROOT, new, command.split())
    while unfinished := [job for job in jobs if job.process.returncode is None]:
        for job in unfinished:
            job.take_turn()
    times = f"the release takes {then.seconds:.0f} s and this code {now.seconds:.0f} s"
    return f"{command}: {times}, which is {now.seconds / then.seconds:.2f} of its time (target: {target})"


def _differing(folder: Path) -> list[str]:
    """The committed tables and pages that the reproduction in this folder does not repeat."""
    written = (path for pattern in ("*.md", "*/table.csv", "*/gaps.csv") for path in folder.glob(f"results/{pattern}"))
    names = [path.relative_to(folder) for path in written]
    return [str(name) for name in names if (folder / name).read_bytes() != (ROOT / name).read_bytes()]


def measure() -> Iterator[str]:
    with TemporaryDirectory() as old, TemporaryDirectory() as new:
        if not unpack_release(old):
            yield "skipped: it needs the repository's history"
            return
        yield _by_turns(Path(old), Path(new), "reproduce", target=0.9)
        yield f"files that differ from the committed ones: {', '.join(_differing(Path(new))) or 'none'}"
        yield _by_turns(Path(old), Path(new), "run small --output again", target=0.45)
