"""What a user's function finds around it: its modules in spawned processes, a cache for numba, and untimed imports."""

import builtins
import hashlib
import importlib
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numba

from rsp_bench.algorithms.core.jit import clock
from rsp_bench.base.cache import cache_root
from rsp_bench.base.files import FileError, is_file, write_file

Sources = tuple[tuple[str, str, bytes], ...]  # module, path, content


@contextmanager
def importable_by_children(sources: Sources) -> Iterator[None]:
    """Put a copy of the user's modules on sys.path, for the processes that the function spawns.

    We serve the modules from memory, and a spawned process starts afresh, but with its parent's sys.path.
    """
    folder = str(_copy_of(sources))
    sys.path.insert(0, folder)
    try:
        yield
    finally:
        with suppress(ValueError):
            sys.path.remove(folder)


@contextmanager
def own_numba_cache(digest: str) -> Iterator[None]:
    """Give this version of a user's code its own folder for numba's cache.

    With cache=True, numba notices an edit only in a function's own file.
    """
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(_plugins() / f"numba-{digest[:16]}")
    try:
        yield
    finally:
        numba.config.CACHE_DIR = usual


@contextmanager
def imports_not_timed() -> Iterator[None]:
    """Pause the clock during imports. One inside the function would slow down a worker's first run alone."""
    usual = builtins.__import__, importlib.import_module
    builtins.__import__, importlib.import_module = map(_not_timed, usual)
    try:
        yield
    finally:
        builtins.__import__, importlib.import_module = usual


def _not_timed(load: Any) -> Any:
    def loading(*arguments: Any, **options: Any) -> Any:
        with clock.paused():
            return load(*arguments, **options)

    return loading


def _plugins() -> Path:
    return (cache_root() or Path(_scratch().name)) / "plugins"


@cache
def _scratch() -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix="rsp-bench-")


def _copy_of(sources: Sources) -> Path:
    """A folder with a file for each module, which runs its source as it was hashed, under its own file's name."""
    place = hashlib.sha256(repr(sources).encode()).hexdigest()[:16]
    folder = _plugins() / place
    for module, path, source in sources:
        parts = module.split(".")
        if path.endswith("__init__.py"):
            parts.append("__init__")
        file = folder.joinpath(*parts).with_suffix(".py")
        if not is_file(file):
            with suppress(FileError):  # most algorithms spawn nothing, and must run on a full disk too
                write_file(file, f"__file__ = {path!r}\nexec(compile({source!r}, __file__, 'exec'))\n")
    return folder
