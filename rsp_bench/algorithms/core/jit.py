"""How kernels are compiled, and a clock that leaves that time out.

A `kernel` is called from Python. A `step` is inlined into the kernels that use it, and is plain Python elsewhere.
Neither may allocate: that lets numba drop its reference counting, which would cost more than the search itself.
"""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import register_jitable

from rsp_bench.base.cache import cache_root

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_without_cache: list[Callable[..., Any]] = []


def step(function: Function) -> Function:
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def kernel(function: Function) -> Function:
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    if root := cache_root():
        try:
            from rsp_bench.algorithms.core.kernel_cache import KernelCache

            compiled._cache = KernelCache(function, root)
        except (OSError, RuntimeError):  # numba finds no folder to write to
            pass
        except (ImportError, AttributeError, NameError, TypeError):  # it has changed its private parts
            _without_cache.append(function)
    return cast(Function, compiled)


def without_dispatch(function: Callable[..., Any], *arguments: Any) -> Callable[..., Any]:
    """The kernel's version for arguments of these types. It does not look at the types again, so they must hold."""
    return cast(Any, function).compile(tuple(map(numba.typeof, arguments)))


class _Clock(event.Listener):
    """Seconds that stand still while numba compiles or loads a kernel."""

    def __init__(self) -> None:
        self._depth = 0
        self._lock = threading.RLock()
        self._state: tuple[float, float | None] = (0.0, None)  # seconds left out, and the start of the current pause

    def __call__(self) -> float:
        left_out, paused_at = self._state
        return (paused_at or time.perf_counter()) - left_out

    def on_start(self, _: object) -> None:
        with self._lock:
            self._depth += 1
            if self._depth == 1:
                self._state = (self._state[0], time.perf_counter())

    def on_end(self, _: object) -> None:
        with self._lock:
            self._depth -= 1
            if self._depth == 0:
                self._state = (time.perf_counter() - self(), None)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stop the clock for other work that a process does once, and that would else be charged to its first run."""
        self.on_start(None)
        try:
            yield
        finally:
            self.on_end(None)


class _Announcer(event.Listener):
    def on_start(self, compiling: Any) -> None:
        if str(compiling.data["dispatcher"].py_func.__module__).startswith("rsp_bench."):
            _announce()

    def on_end(self, _: object) -> None:
        pass


@cache
def _announce() -> None:
    log = logging.getLogger("rsp_bench")
    if _without_cache:
        log.warning(
            f"our cache of compiled kernels does not work with numba {numba.__version__}, so every command compiles "
            "them again, which takes up to a minute. Upgrade rsp-bench, or install an earlier numba."
        )
    else:
        log.info("Compiling code that this command needs. That takes up to a minute, and is kept for next time.")


clock = _Clock()
event.register("numba:compiler_lock", clock)
event.register("numba:compile", _Announcer())
