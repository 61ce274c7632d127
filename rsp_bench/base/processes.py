"""Ending a process together with all that it has started, also if this one is killed first.

Run as a script, it is the guardian that does so. It therefore imports nothing of ours.
"""

import atexit
import os
import signal
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from itertools import count
from typing import IO

import psutil

MARK = "RSP_BENCH_RUN"  # in a program's environment. Its children have it too, even if they leave its group
_numbers = count()


def new_mark() -> str:
    return f"{os.getpid()}-{next(_numbers)}-"


def family(leader: int | None, mark: str, among: Iterable[int]) -> list[psutil.Process]:
    """The living processes `among` these that are in the leader's group or have the mark, and their descendants."""
    members: dict[int, psutil.Process] = {}
    others: dict[int, list[psutil.Process]] = {}  # by parent
    for pid in among:
        with suppress(psutil.Error, OSError):
            process = psutil.Process(pid)
            if process.status() == psutil.STATUS_ZOMBIE:
                continue
            others.setdefault(process.ppid(), []).append(process)
            group = os.getpgid(pid) if hasattr(os, "getpgid") else pid
            if leader in (pid, group) or process.environ().get(MARK, "").startswith(mark):
                members[pid] = process
    waiting = list(members)
    while waiting:
        children = others.pop(waiting.pop(), [])
        members |= {child.pid: child for child in children}
        waiting += [child.pid for child in children]
    return list(members.values())


def signal_all(leader: int | None, members: Iterable[psutil.Process], kill: bool) -> None:
    """Ask the members and the leader's group to stop, or kill them.

    The group goes last, since it may be our own, and since it holds the processes that were born meanwhile.
    """
    for process in members:
        with suppress(psutil.Error, OSError):
            in_the_group = hasattr(os, "killpg") and os.getpgid(process.pid) == leader
            if not in_the_group and process.pid != os.getpid():
                process.send_signal(getattr(signal, "SIGKILL", signal.SIGTERM) if kill else signal.SIGTERM)
    if leader and hasattr(os, "killpg"):
        with suppress(OSError):
            os.killpg(leader, signal.SIGKILL if kill else signal.SIGTERM)


def end_family(pid: int) -> None:
    """Kill a process that leads a group of its own, with all the programs that it has started. It may be this one."""
    signal_all(pid, family(pid, f"{pid}-", psutil.pids()), kill=True)


@cache
def _guardian(owner: int) -> IO[bytes]:
    """The pipe to the guardian, a process that outlives this one. The pipe closes however this process ends."""
    silent = subprocess.DEVNULL
    line = [sys.executable, "-P", __file__, str(owner)]
    process = subprocess.Popen(
        line, bufsize=0, stdin=subprocess.PIPE, stdout=silent, stderr=silent, start_new_session=True
    )
    atexit.register(_dismiss, process, owner)
    assert process.stdin
    return process.stdin


def _dismiss(guardian: subprocess.Popen[bytes], owner: int) -> None:
    if os.getpid() == owner:  # and not a fork of it
        guardian.kill()
        guardian.wait()


@contextmanager
def guarded(leader: int) -> Iterator[None]:
    """Have the guardian kill the leader and its family if this process dies within the block."""
    _tell_the_guardian(leader)
    try:
        yield
    finally:
        _tell_the_guardian(leader)


def start_guardian() -> None:
    _guardian(os.getpid())


def _tell_the_guardian(leader: int) -> None:
    with suppress(OSError):
        _guardian(os.getpid()).write(b"%d\n" % leader)


def _guard(owner: str) -> None:
    leaders: set[int] = set()
    for line in sys.stdin:  # a leader's pid comes when it starts, and again when it has ended
        leaders ^= {int(line)}
    for leader in [*leaders, None]:  # None finds, by its mark, a program that was started but not yet reported
        signal_all(leader, family(leader, f"{owner}-", psutil.pids()), kill=True)


if __name__ == "__main__":
    _guard(sys.argv[1])
