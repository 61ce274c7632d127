"""One algorithm at work on one instance: its clock, its budget and its best plan. Each engine has a subclass."""

import math
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from multiprocessing.pool import ThreadPool
from typing import Any, Self, TypeVar

import numpy as np

from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.core.jit import clock
from rsp_bench.algorithms.core.ledger import UNLIMITED, new_ledger
from rsp_bench.problem.check import highest_equal
from rsp_bench.problem.instance import Floats, Instance, Ints
from rsp_bench.problem.schedule import Schedule

Item = TypeVar("Item")
AnyRun = TypeVar("AnyRun", bound="Run")

_TICK, _SLOW_TICK = 0.005, 0.05  # seconds between updates of a kernel's clock, with a time limit and without


class Run(ABC):
    """One search on an instance whose ships are numbered in order of arrival.

    A *plan* is a schedule in the engine's own form.
    """

    def __init__(self, instance: Instance, budget: Budget, seed: int, cores: int = 1) -> None:
        self.began = clock()
        self.instance = instance
        self.seed = seed
        self.cores = cores
        self.ledger = new_ledger(instance.ships, budget.evaluations or UNLIMITED, budget.time_limit or math.inf)
        self.lower_bound: float | None = None
        self.start: Schedule | None = None  # for `anneal`, in place of its own
        self.turn = threading.RLock()  # the threads of a user's function spend the budget one at a time
        self.told_to_stop = False  # whether a user's compiled code has been told that the budget is spent
        self.given = instance  # as the caller has it, with the ships in the order of their rows
        self.processor_seconds: float | None = None  # of a user's program
        self.optimum: float | None = None  # the cost at which the run ends

    @property
    @abstractmethod
    def ceiling(self) -> float:
        """A score above that of every feasible plan. A plan that reaches it is infeasible."""

    @abstractmethod
    def plan_of(self, schedule: Schedule) -> Any:
        """The schedule as a plan. If the schedule is feasible, the plan costs no more."""

    @abstractmethod
    def offer(self, plan: Any) -> float:
        """Keep the plan if it is the best so far. Returns its score."""

    @abstractmethod
    def best_so_far(self) -> tuple[Schedule, float]:
        """The best schedule so far, and its score. A search that was interrupted may still be changing them."""

    @property
    def evaluations_left(self) -> int:
        allowed = int(self.ledger.allowed[0])
        return UNLIMITED if allowed == UNLIMITED else allowed - int(self.ledger.used[0])

    def stop_at(self, optimum: float | None) -> None:
        """Let the run end once it has this cost, which no plan can beat."""
        self.optimum = optimum
        self.ledger.enough[0] = -math.inf if optimum is None else highest_equal(optimum)

    def elapsed(self) -> float:
        return clock() - self.began

    def tick(self) -> None:
        """Tell the kernels the time."""
        self.ledger.now[0] = self.elapsed()

    def trace(self) -> Floats:
        """The improvements among feasible plans, as rows of evaluations, cost and seconds."""
        rows = self.ledger.trace[self.ledger.trace[:, 1] < self.ceiling]
        rows[:, 2] = np.maximum.accumulate(rows[:, 2]).clip(max=self.elapsed())
        return rows

    def beside(self, engine: type[AnyRun], instance: Instance, seed: int = 0) -> AnyRun:
        """A separate run on another instance. It shares this one's clock, and so stops with it."""
        run = engine(instance, Budget(), self.seed + seed)
        run.began = self.began
        run.ledger = run.ledger._replace(now=self.ledger.now)
        run.ledger.deadline[0] = self.ledger.deadline[0]
        return run

    def part(self, ships: Ints | None = None, seed: int = 0) -> Self:
        """A separate run on some of the ships, or on all. It shares this one's clock."""
        return self.beside(type(self), self.instance if ships is None else self.instance.only(ships), seed)

    def side_by_side(self, work: Callable[[Item], object], items: Iterable[Item]) -> None:
        """Do the work for each item, on as many cores as the run may use. Kernels hold no GIL, so threads will do."""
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
        allowed = ledger.allowed[0]
        deadline = ledger.deadline[0]
        now = self.elapsed()
        ledger.allowed[0] = min(int(allowed), int(ledger.used[0]) + evaluations)
        ledger.deadline[0] = min(deadline, now + time_share * (deadline - now))
        yield
        ledger.allowed[0] = allowed
        ledger.deadline[0] = deadline

    def supervise(self, search: Callable[[], Item]) -> Item:
        """Search in a second thread, while this one keeps the kernels' clock and listens for Ctrl-C."""
        results: list[Item] = []
        failures: list[BaseException] = []
        finished = threading.Event()
        pace = [(self.ledger.used.item(), self.ledger.now.item())]  # evaluations and seconds, now and then

        def work() -> None:
            try:
                results.append(search())
            except BaseException as failure:
                failures.append(failure)
            finished.set()

        threading.Thread(target=work, daemon=True).start()
        try:
            while not finished.wait(_TICK if self.ledger.deadline[0] < math.inf else _SLOW_TICK):
                self.tick()
                if (used := self.ledger.used.item()) > 1.02 * pace[-1][0]:
                    pace.append((used, self.ledger.now.item()))
        except BaseException:
            self.ledger.now[0] = math.inf
            finished.wait(0.5)
            raise
        if failures:
            raise failures[0]
        self._date_improvements(pace)
        return results[0]

    def _date_improvements(self, pace: list[tuple[int, float]]) -> None:
        """Refine the seconds in the trace, where a kernel gives each improvement the time of the last tick.

        Between two ticks, the seconds follow from the evaluations.
        """
        used, seconds = np.array([*pace, (self.ledger.used[0] + 0.5, self.elapsed())]).T
        evaluations, _, stamps = self.ledger.trace.T
        new = (seconds[0] <= stamps) & (stamps < math.inf)
        stamps[new] = np.interp(evaluations[new], used, seconds).clip(stamps[new], stamps[new] + _SLOW_TICK)
