"""Reading and writing whole files: size limits, clear errors, atomic replacement, CSV that is safe to open."""

import csv
import io
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError, printable, suggest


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


def write_file(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, so that it is always whole: the old one or the new one."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            path.write_bytes(data)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{target.name[:100]}.{os.getpid()}.part")
        try:
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(f"{printable(str(path))}: cannot write it: {error.strerror}") from None


def refuse_to_replace(path: Path, content: str, advice: str) -> None:
    """Unless the file is missing, or has this content already."""
    with suppress(OSError):
        if not path.is_file() or (
            path.stat().st_size == len(content.encode()) and path.read_bytes() == content.encode()
        ):
            return
    raise FileError(f"{printable(str(path))} exists and differs, or cannot be read. {advice}")


def inert(text: str) -> str:
    """A user's text as a cell that no spreadsheet takes for a formula."""
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Users' text must have passed through inert()."""
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def is_file(path: Path) -> bool:
    """Path.is_file() raises for a name that is too long, or in a folder that may not be read."""
    return os.path.isfile(path)  # noqa: PTH113
