"""Worker processes, and the one function through which a local pool and a cluster alike hand them a batch."""

import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import NamedTuple
from uuid import uuid4

from rsp_bench.base.processes import end_family
from rsp_bench.experiment.workers.worker import Done

Answer = Done | str  # a text says how the batch's worker died

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Pool(NamedTuple):
    submit: Callable[[bytes], Future[Answer]]  # takes a pickled Batch
    size: Callable[[], int]
    is_remote: bool = False


class _Worker:
    def __init__(self) -> None:
        self.owner = ""
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", "from rsp_bench.experiment.workers.worker import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if sys.__stderr__ else subprocess.DEVNULL,  # if ours was closed, a file may have its number
            env=_ONE_THREAD | os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            start_new_session=True,  # Ctrl-C is for the coordinator alone
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # the same, on Windows
        )

    def ask(self, batch: bytes) -> Answer:
        process = self._process
        assert process.stdin and process.stdout
        try:
            pickle.dump(batch, process.stdin)
            process.stdin.flush()
            while isinstance(message := pickle.load(process.stdout), logging.LogRecord):
                logging.getLogger("rsp_bench").handle(message)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                process.wait(1)
            self.kill()
            status = process.returncode
            if status < 0:
                return f"was killed by signal {-status} ({signal.strsignal(-status)})"
            return f"exited with {status}"
        return message

    def kill(self) -> None:
        end_family(self._process.pid)
        self._process.kill()
        self._process.wait()
        for pipe in (self._process.stdin, self._process.stdout):
            if pipe:
                with suppress(OSError):
                    pipe.close()


_lock = threading.Lock()
_idle: list[_Worker] = []
_busy: list[_Worker] = []
_dismissed: set[str] = set()


def run_batch(owner: str, batch: bytes) -> Answer:
    """Do a batch in a process of its own, so that a crash takes nothing else with it."""
    with _lock:
        if owner in _dismissed:
            return Done([], 0.0)
        worker = _idle.pop() if _idle else _Worker()
        worker.owner = owner
        _busy.append(worker)
    answer = worker.ask(batch)
    with _lock:
        _busy.remove(worker)
        if not isinstance(answer, str) and owner not in _dismissed:
            _idle.append(worker)
    return answer


def dismiss(owner: str) -> None:
    """End an experiment's workers, whatever they are doing."""
    with _lock:
        _dismissed.add(owner)
        leaving = [worker for worker in _idle + _busy if worker.owner == owner]
        _idle[:] = [worker for worker in _idle if worker.owner != owner]
    for worker in leaving:
        worker.kill()


@contextmanager
def local_pool(jobs: int) -> Iterator[Pool]:
    owner = uuid4().hex
    with ThreadPoolExecutor(jobs) as threads:
        try:
            yield Pool(lambda batch: threads.submit(run_batch, owner, batch), lambda: jobs)
        finally:
            dismiss(owner)
