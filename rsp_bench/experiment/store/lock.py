"""One run at a time in a folder."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import BaseFileLock, FileLock, SoftFileLock, Timeout

from rsp_bench.base.files import FileError


@contextmanager
def claim(folder: Path) -> Iterator[None]:
    """Lock the folder against other runs, and create it if need be.

    The system lifts the lock when a process dies. Where it has no locks, a file stands in, and outlives a kill.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock = _acquired(folder)
    except Timeout as error:
        raise FileError(
            f"{folder}: another rsp-bench run is using this folder. Wait, or use another --output. "
            f"If that run was killed, on a file system without locks, delete {error.lock_file}"
        ) from None
    except OSError as error:
        raise FileError(f"{folder}: cannot write here ({error.strerror}). Use another --output.") from None
    try:
        yield
    finally:
        lock.release()


def _acquired(folder: Path) -> BaseFileLock:
    lock: BaseFileLock = FileLock(folder / ".lock", timeout=0)
    try:
        lock.acquire()
    except (NotImplementedError, OSError) as error:  # a newer filelock falls back by itself, but only for ENOSYS
        if isinstance(error, OSError) and error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP):
            raise
        lock = SoftFileLock(folder / ".in-use", timeout=0)
        lock.acquire()
    return lock
