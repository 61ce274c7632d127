"""The reports of several experiments, written side by side. Drawing figures would else leave all cores but one idle."""

import multiprocessing
import signal
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from rsp_bench.cli.output.experiment import write_files
from rsp_bench.experiment.store.lock import claim


def write_reports(folders: Sequence[Path], jobs: int) -> Iterator[Path]:
    """Write each folder's files, and yield the folders as they are done."""
    with ExitStack() as stack:
        for folder in folders:
            stack.enter_context(claim(folder))
        processes = multiprocessing.get_context("spawn").Pool(min(jobs, len(folders)), _ignore_ctrl_c)
        yield from stack.enter_context(processes).imap(_write_report, folders)


def _ignore_ctrl_c() -> None:
    """Leave Ctrl-C to the command, which ends these processes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _write_report(folder: Path) -> Path:
    write_files(folder, report=True)
    return folder
