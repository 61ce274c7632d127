"""The files that a user's algorithm depends on, by their content. A run is done again when one has changed."""

import glob
import hashlib
import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Self

from rsp_bench.base.errors import InputError, listing, quote
from rsp_bench.base.files import is_file


@dataclass(frozen=True)
class Files:
    digests: tuple[tuple[Path, str], ...] = ()

    @classmethod
    def matching(cls, patterns: Iterable[str], folder: Path) -> Self:
        """The files that the patterns match. A folder stands for all the files in it."""
        return cls().adding(path for pattern in patterns for path in _matches(pattern, folder.absolute()))

    def adding(self, paths: Iterable[Path]) -> Self:
        """These files and the further ones. A file that is here already keeps its digest."""
        digests = dict(self.digests)
        digests |= {path: _digest(path) for path in paths if path not in digests}
        return replace(self, digests=tuple(digests.items()))

    @property
    def contents(self) -> list[tuple[str, str]]:
        """Each file's name and digest. The folders are left out, so that a study can be moved."""
        return [(path.name, digest) for path, digest in self.digests]

    def differing(self) -> list[Path]:
        """The files that are missing on this machine, or whose content is no longer the one that was hashed."""
        return [path for path, digest in self.digests if _digest(path) != digest]

    @contextmanager
    def watched(self) -> Iterator[None]:
        """Warn on leaving the context if any of the files has changed."""
        try:
            yield
        finally:
            if changed := self.differing():
                logging.getLogger("rsp_bench").warning(
                    f"{listing(path.name for path in changed)} changed during the runs, so they may not all have had "
                    "the same code. Run them again with --fresh. A file that a program writes is better not named in "
                    "its command."
                )


def _matches(pattern: str, folder: Path) -> list[Path]:
    if "\0" in pattern or is_file(folder / pattern):
        paths = [folder / pattern]
    else:
        paths = []
        for name in sorted(glob.glob(pattern, root_dir=folder, recursive=True)):  # noqa: PTH207
            paths += [folder / name, *sorted((folder / name).rglob("*"))]
    found = [path for path in paths if is_file(path) and "__pycache__" not in path.parts]
    if not found:
        raise InputError(f"sources: no file matches {quote(pattern)}. Paths start from the config's folder, {folder}.")
    return found


def _digest(path: Path) -> str:
    """A hash of the file's content, or an empty text if it cannot be read."""
    try:
        status = path.stat()
        return _read_digest(path, status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    except OSError:
        return ""


@lru_cache(maxsize=20_000)
def _read_digest(path: Path, *_: int) -> str:
    """A hash of the file's content. The other arguments only key the cache, so that a changed file is read again."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
