"""Compiled kernels on disk. Whatever is wrong with an entry or the disk, the kernel is just compiled again."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from operator import attrgetter
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

from rsp_bench.algorithms.core.source import code_digest


class KernelCache(FunctionCache):
    """A kernel's cache, in place of the one that cache=True would set up. It builds on numba's private methods."""

    def __init__(self, function: Callable[..., Any], root: Path) -> None:
        # numba notices an edit only in the kernel's own file, so the folder is named after all the code it calls.
        usual = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(root / code_digest(function.__module__)[:16])
        try:
            super().__init__(function)
        finally:
            numba.config.CACHE_DIR = usual
        # Fail now, and not in the middle of a search, if numba has renamed any of what is used below.
        attrgetter("_load_overload", "_save_overload", "_cache_file", "flush")(self)
        self._cache_file = self._files("")

    def load_overload(self, signature: Any, context: Any) -> Any:
        self._use_files_of(signature, context.codegen())
        with suppress(Exception):  # a cut-off pickle can raise nearly anything
            # load_overload() would import the whole compiler, for most of a second. Our kernels need none of it.
            return self._load_overload(signature, context)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        self._use_files_of(signature, compiled.codegen)
        with suppress(OSError):
            try:
                self._save_overload(signature, compiled)
            except Exception:
                self.flush()  # the index may be the cause
                self._save_overload(signature, compiled)

    def _use_files_of(self, signature: Any, codegen: Any) -> None:
        """Switch to an index of its own for this signature, processor and version of numba.

        numba numbers the entries of one index, so two processes or processors could else write to the same file.
        """
        kind = hashlib.sha256(repr((signature, codegen.magic_tuple(), numba.__version__)).encode()).hexdigest()[:12]
        self._cache_file = self._files(kind)

    def _files(self, kind: str) -> Any:
        stamp = self._impl.locator.get_source_stamp()
        return IndexDataCacheFile(self._cache_path, f"{self._impl.filename_base}.{kind}", stamp)
