"""The process that does the runs. Batches come in on standard input, and answers go out on standard output."""

import faulthandler
import json
import logging
import os
import pickle
import queue
import sys
import threading
import time
from typing import Any, BinaryIO, NamedTuple

from rsp_bench.algorithms.core.jit import clock
from rsp_bench.algorithms.own.function import users_traceback
from rsp_bench.base.processes import end_family
from rsp_bench.experiment.method import Method
from rsp_bench.experiment.store.record import Failure, Record, pack_schedule, pack_trace
from rsp_bench.experiment.workers.watchdog import watching
from rsp_bench.problem.instance import Instance

_LONGEST_BATCH = 0.5  # seconds; then the finished runs go to the store, and the rest are handed out again


class Batch(NamedTuple):
    instance: Instance
    method: Method
    seeds: list[int]


class Done(NamedTuple):
    outcomes: list[Record | Failure]  # of a batch's first runs
    seconds: float  # without compiling


def _run(batch: Batch, seed: int) -> Record | Failure:
    try:
        with watching(batch.method.patience):
            result = batch.method.solve(batch.instance, seed)
    except BaseException as error:  # a user's algorithm may call sys.exit()
        return Failure(seed, users_traceback(error))
    return Record(
        seed=seed,
        cost=result.cost,
        lower_bound=result.lower_bound,
        evaluations=result.evaluations,
        seconds=result.seconds,
        schedule=pack_schedule(result.schedule),
        trace=pack_trace(result.trace),
        trace_seconds=pack_trace(result.trace_seconds),
        processor_seconds=result.processor_seconds,
        costs_by_kind=json.dumps(result.costs_by_kind),
        stopped=batch.method.stops_at(result.cost) or None,
    )


def do_batch(batch: Batch) -> Done:
    outcomes = []
    began = clock()
    hand_in_at = time.monotonic() + _LONGEST_BATCH
    for seed in batch.seeds:
        outcomes.append(_run(batch, seed))
        if time.monotonic() > hand_in_at:
            break
    return Done(outcomes, clock() - began)


class _Outbox(logging.Handler):
    """The pipe to the coordinator, which carries answers and log records alike."""

    def __init__(self, pipe: BinaryIO) -> None:
        super().__init__()
        self._pipe = pipe

    def emit(self, message: Any) -> None:
        pickle.dump(message, self._pipe)
        self._pipe.flush()


def _listen(pipe: BinaryIO, inbox: "queue.Queue[bytes]") -> None:
    """Put incoming batches in the inbox, and exit when the pipe closes, as it does however the coordinator dies."""
    try:
        while True:
            inbox.put(pickle.load(pipe))
    finally:
        end_family(os.getpid())
        os._exit(0)


def serve() -> None:
    incoming = os.fdopen(os.dup(0), "rb")
    outbox = _Outbox(os.fdopen(os.dup(1), "wb"))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # what an algorithm prints must not get among the answers
    sys.stdout = sys.stderr
    faulthandler.enable()
    logger = logging.getLogger("rsp_bench")
    logger.setLevel(logging.INFO)
    logger.addHandler(outbox)
    inbox: queue.Queue[bytes] = queue.Queue()
    threading.Thread(target=_listen, args=(incoming, inbox), daemon=True).start()
    while True:
        outbox.emit(do_batch(pickle.loads(inbox.get())))
