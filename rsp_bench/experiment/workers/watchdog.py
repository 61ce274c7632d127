"""Ends a user's function that goes on long after its time limit, so that it cannot hold up an experiment."""

import faulthandler
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache

from rsp_bench.algorithms.own.function import Overdue, run_in_main_thread

_TICK = 0.25  # seconds
_LONGEST = 1e6  # seconds that a timer can be set to


class _Watchdog:
    """Raises Overdue in a function that is late. If that cannot reach it, as in a compiled loop, the worker exits."""

    def __init__(self) -> None:
        self._patience: float | None = None
        self._lock = threading.Lock()
        if hasattr(signal, "pthread_kill"):  # a signal also ends a sleep
            signal.signal(signal.SIGUSR2, self._interrupt)
        threading.Thread(target=self._watch, daemon=True).start()

    @contextmanager
    def watching(self, patience: float) -> Iterator[None]:
        self._patience = patience
        self._put_off_the_exit()
        try:
            yield
        finally:
            with self._lock:
                self._patience = None
                faulthandler.cancel_dump_traceback_later()

    def _is_overdue(self) -> bool:
        run = run_in_main_thread()
        patience = self._patience
        return bool(run and patience and run.elapsed() > patience)

    def _watch(self) -> None:
        while True:
            time.sleep(_TICK)
            if not self._is_overdue():
                self._put_off_the_exit()
            elif hasattr(signal, "pthread_kill"):
                signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGUSR2)

    def _interrupt(self, *_: object) -> None:
        if self._is_overdue():
            raise Overdue

    def _put_off_the_exit(self) -> None:
        """Restart the timer that ends the worker. It is faulthandler's, which runs without Python's global lock."""
        with self._lock:
            if self._patience:
                faulthandler.dump_traceback_later(min(self._patience + 4 * _TICK, _LONGEST), exit=True)


_the_watchdog = cache(_Watchdog)


def watching(patience: float | None) -> AbstractContextManager[None]:
    """A context in which a function in the main thread is ended after `patience` seconds, if that is given."""
    return _the_watchdog().watching(patience) if patience else nullcontext()
