"""What an algorithm is, what it is handed, and what comes back."""

import math
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from multiprocessing.pool import ThreadPool
from typing import Annotated, Any, Self, TypeVar

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.jit import clock
from rsp_bench.algorithms.core.ledger import UNLIMITED, new_ledger
from rsp_bench.algorithms.core.random_numbers import new_stream
from rsp_bench.algorithms.sequence.data import SequenceData, sequence_data, unpack
from rsp_bench.problem import limits
from rsp_bench.problem.instance import Instance, Ints
from rsp_bench.problem.schedule import Schedule
from rsp_bench.problem.settings import Count, Settings

Item = TypeVar("Item")

_TICK = 0.005  # seconds between updates of a kernel's clock


class Budget(Settings):
    """The first limit reached ends a run. With neither, it has the paper's budget."""

    evaluations: Annotated[Count, Field(le=limits.EVALUATIONS)] | None = None
    time_limit: Annotated[float, Field(gt=0)] | None = None

    def or_the_papers(self, instance: Instance) -> "Budget":
        return self if self.evaluations or self.time_limit else Budget(evaluations=paper_evaluations(instance))


def between(low: float, high: float, log: bool = False) -> dict[str, float]:
    """A range of a space. Whole-number ends make it one of whole numbers."""
    return {"from": low, "to": high, "log": log}


def paper_evaluations(instance: Instance) -> int:
    return 1000 * instance.ships * instance.berths


class Run:
    """One algorithm at work on one instance, whose ships are numbered in order of arrival."""

    def __init__(self, instance: Instance, budget: Budget, seed: int, cores: int = 1) -> None:
        self._began = clock()
        self.instance, self.seed, self.cores = instance, seed, cores
        self.stream = new_stream(seed)
        self.ledger = new_ledger(instance.ships, budget.evaluations or UNLIMITED, budget.time_limit or math.inf)
        self.lower_bound: float | None = None

    @cached_property
    def data(self) -> SequenceData:
        return sequence_data(self.instance)

    @property
    def ceiling(self) -> float:
        """A score at or above it is that of an infeasible schedule."""
        return self.data.ceiling

    def best_so_far(self) -> tuple[Schedule, float]:
        """With its score. A search that was interrupted may not have stopped yet."""
        path, score = self.ledger.path.astype(np.int64), float(self.ledger.best[0])
        order, berths, speeds = unpack(path)
        return Schedule(order, berths[order.argsort()], speeds[order.argsort()]), score

    def elapsed(self) -> float:
        return clock() - self._began

    def part(self, ships: Ints | None = None, seed: int = 0) -> Self:
        """A run of its own on some of the ships, or all. It keeps this one's clock, and so stops with it."""
        instance = self.instance if ships is None else self.instance.only(ships)
        part = type(self)(instance, Budget(), self.seed + seed)
        part._began, part.ledger = self._began, part.ledger._replace(now=self.ledger.now)
        part.ledger.deadline[0] = self.ledger.deadline[0]
        return part

    def side_by_side(self, work: Callable[[Item], object], items: Iterable[Item]) -> None:
        """On as many cores as the run may use. Kernels hold no GIL, so threads will do."""
        if self.cores == 1:
            for item in items:
                work(item)
            return
        with ThreadPool(self.cores) as threads:  # unlike an executor's, its threads do not hold up an exit
            threads.map(work, items, chunksize=1)

    @contextmanager
    def stage(self, time_share: float, evaluations: int = UNLIMITED) -> Iterator[None]:
        """Narrow the budget to a share of the time left, and to so many more evaluations."""
        ledger = self.ledger
        allowed, deadline, now = ledger.allowed[0], ledger.deadline[0], self.elapsed()
        ledger.allowed[0] = min(int(allowed), int(ledger.used[0]) + evaluations)
        ledger.deadline[0] = min(deadline, now + time_share * (deadline - now))
        yield
        ledger.allowed[0], ledger.deadline[0] = allowed, deadline

    def supervise(self, search: Callable[[], None]) -> None:
        """Search in a second thread, while this one keeps the kernels' clock and listens for Ctrl-C."""
        failures: list[BaseException] = []
        finished = threading.Event()

        def work() -> None:
            try:
                search()
            except BaseException as failure:
                failures.append(failure)
            finished.set()

        threading.Thread(target=work, daemon=True).start()
        try:
            while not finished.wait(_TICK if self.ledger.deadline[0] < math.inf else 0.2):
                self.ledger.now[0] = self.elapsed()
        except BaseException:
            self.ledger.now[0] = math.inf
            finished.wait(0.5)
            raise
        if failures:
            raise failures[0]


@dataclass(frozen=True)
class Algorithm:
    """`search(run, parameters)` leaves its best path in the run's ledger."""

    name: str
    label: str
    summary: str
    search: Callable[[Run, Any], None]
    parameters: type[Settings] = Settings
    deterministic: bool = False  # an experiment runs it once
    time_limit: float | None = None  # a default in place of the paper's budget
    supervised: bool = True  # False for a search that watches the clock itself
    space: Mapping[str, Any] = field(default_factory=dict)  # what `tune` tries, as a config would write it
    on_quay: str | None = None  # the search in quay/methods.py that stands in for it; None if it cannot plan a quay
    forms: Mapping[str, "Algorithm"] = field(default_factory=dict)  # what the parameter `form` may choose instead

    def in_form(self, parameters: Mapping[str, Any]) -> "Algorithm":
        return self.forms.get(str(parameters.get("form")), self)

    def budget(self, instance: Instance, asked: Budget) -> Budget:
        """The limits that a run has, defaults filled in."""
        if self.time_limit:
            return Budget(evaluations=asked.evaluations, time_limit=asked.time_limit or self.time_limit)
        return asked.or_the_papers(instance)
