"""Reading and writing whole files: size limits, clear errors, atomic replacement, CSV that is safe to open."""

import csv
import glob
import io
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, printable, suggest

_MOST_LINKS = 40


class FileError(InputError):
    """A mistake whose message names its file already."""


class LineError(InputError):
    """A mistake on a line of the file being read."""

    def __init__(self, line: int, problem: str) -> None:
        super().__init__(line, problem)

    def __str__(self) -> str:
        return "line {}: {}".format(*self.args)


@contextmanager
def within(path: Path) -> Iterator[None]:
    """Put the file's name before the mistakes found in it."""
    try:
        yield
    except FileError:
        raise
    except InputError as error:
        raise FileError(f"{printable(str(path))}{',' if isinstance(error, LineError) else ':'} {error}") from None


def read_bytes(path: Path) -> bytes:
    with within(path):
        try:
            with path.open("rb") as file:
                data = file.read(limits.FILE_BYTES + 1)
        except FileNotFoundError:
            raise InputError(f"no such file. {_likely_file(path)}") from None
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read it: {getattr(error, 'strerror', error)}") from None
        if len(data) > limits.FILE_BYTES:
            raise InputError(f"the file is larger than the limit of {limits.FILE_BYTES // 10**6} MB")
        if not data.strip():
            raise InputError("the file is empty")
        return data


def _likely_file(path: Path) -> str:
    with suppress(OSError):
        if (hint := suggest(path.name, [each.name for each in path.parent.iterdir()])).startswith("Did"):
            return hint
    return "Check the path."


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise FileError(f"{printable(str(path))}: cannot write it: {error.strerror}") from None


def write_file(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, so that it is always whole: the old one or the new one."""
    data = content.encode() if isinstance(content, str) else content
    with writing(path):
        if (stream := descriptor(path)) is not None:  # write on from where the shell left it, as after >>
            with open(stream, "wb", closefd=False) as file:
                file.write(data)
            return
        old = None
        with suppress(FileNotFoundError):
            old = path.stat()
        if old and not stat.S_ISREG(old.st_mode):  # a pipe or a device must not be replaced
            path.write_bytes(data)
        else:
            refuse_if_read_only(path)
            _replace(path.resolve(), data, old)


def refuse_if_read_only(path: Path) -> None:
    """Raise if the file is read-only. Nothing else would: a rename ignores the file's mode, and so does root."""
    with suppress(OSError):
        if not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
            raise FileError(f"{printable(str(path))} is read-only. Write to another file, or allow writing to it.")


def descriptor(path: Path) -> int | None:
    """The number of the open stream that a path such as /dev/stdout stands for."""
    with suppress(OSError):  # readlink() raises at the end of a chain of links
        for _ in range(_MOST_LINKS):
            if path.name.isdecimal() and path.parent.samefile("/dev/fd"):
                return int(path.name)
            path = path.parent / path.readlink()
    return None


def _replace(target: Path, data: bytes, old: os.stat_result | None) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    stem = f".{target.name[:50]}"
    _remove_dead_drafts(target.parent, stem)
    draft = target.with_name(f"{stem}.{os.getpid()}.part")
    try:
        draft.touch(0o600 if old else 0o666)  # nobody reads it who may not read the old one
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if old and os.name == "posix":
            for owner in (-1, old.st_uid):  # only root may give a file away
                with suppress(OSError):
                    os.chown(draft, owner, old.st_gid)
            with suppress(OSError):  # some file systems have no modes
                draft.chmod(stat.S_IMODE(old.st_mode))
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _remove_dead_drafts(folder: Path, stem: str) -> None:
    """Remove the drafts left behind by processes that were killed while they wrote."""
    for draft in folder.glob(f"{glob.escape(stem)}.*.part"):
        import psutil  # seldom needed

        writer = draft.name.removeprefix(f"{stem}.").removesuffix(".part")
        with suppress(OSError, OverflowError):
            if writer.isdecimal() and not psutil.pid_exists(int(writer)):
                draft.unlink()


def refuse_to_replace(path: Path, content: str, advice: str) -> None:
    """Raise if the path is a file with other content, or one that cannot be read."""
    with suppress(OSError):
        if (
            not path.is_file()
            or descriptor(path) is not None
            or (path.stat().st_size == len(content.encode()) and path.read_bytes() == content.encode())
        ):
            return
    raise FileError(f"{printable(str(path))} exists and differs, or cannot be read. {advice}")


def inert(text: str) -> str:
    """A user's text as a cell that no spreadsheet takes for a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """The rows as CSV. Users' text must have passed through inert()."""
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def is_file(path: Path) -> bool:
    """Like Path.is_file(), but False where that raises: for too long a name, or in a folder that may not be read."""
    return os.path.isfile(path)  # noqa: PTH113
