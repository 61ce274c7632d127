"""How kernels are compiled and cached, and a clock that leaves that time out.

A `kernel` is called from Python. A `step` is inlined into the kernels that use it, and is plain Python elsewhere.
Neither may allocate: that lets numba drop its reference counting, which would cost more than the search itself.
"""

import logging
import os
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.caching import FunctionCache
from numba.extending import register_jitable
from platformdirs import user_cache_path

from rsp_bench.algorithms.engine.source import code_digest

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def step(function: Function) -> Function:
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def kernel(function: Function) -> Function:
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    if root := _cache_root():
        compiled._cache = _Cache(function, root)
    return cast(Function, compiled)


class _Cache(FunctionCache):
    """What cache=True would set up, with two changes."""

    def __init__(self, function: Callable[..., Any], root: Path) -> None:
        # numba notices an edit only in the kernel's own file, so the folder is named after all the code it calls.
        usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(root / code_digest(function.__module__)[:16])
        try:
            super().__init__(function)
        finally:
            numba.config.CACHE_DIR = usual

    def load_overload(self, signature: Any, context: Any) -> Any:
        # numba would first import its whole compiler, for most of a second. Code that never allocates needs none of it.
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)


@cache
def _cache_root() -> Path | None:
    """A writable folder outside the package; without one, every process compiles for itself."""
    root = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("rsp-bench"))
    with suppress(OSError):
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
        return root
    return None


class _Clock(event.Listener):
    """Seconds that stand still while numba compiles or loads a kernel."""

    def __init__(self) -> None:
        self._depth = 0
        self._state: tuple[float, float | None] = (0.0, None)  # seconds left out, and the start of the current pause

    def __call__(self) -> float:
        left_out, paused_at = self._state
        return (paused_at or time.perf_counter()) - left_out

    def on_start(self, _: object) -> None:
        self._depth += 1
        if self._depth == 1:
            self._state = (self._state[0], time.perf_counter())

    def on_end(self, _: object) -> None:
        self._depth -= 1
        if self._depth == 0:
            self._state = (time.perf_counter() - self(), None)


class _Announcer(event.Listener):
    def on_start(self, compiling: Any) -> None:
        if compiling.data["dispatcher"].py_func.__module__.startswith("rsp_bench."):
            _announce()

    def on_end(self, _: object) -> None:
        pass


@cache
def _announce() -> None:
    logging.getLogger("rsp_bench").info("Compiling the search kernels. This happens once and takes up to a minute.")


clock = _Clock()
event.register("numba:compiler_lock", clock)
event.register("numba:compile", _Announcer())
