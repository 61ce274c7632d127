"""What a user's algorithm spends its budget through. Each engine has a subclass."""

import logging
import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from rsp_bench.algorithms.core.algorithm import Algorithm, Budget, Result, paper_evaluations
from rsp_bench.algorithms.core.compiled import CompiledEvaluator
from rsp_bench.algorithms.core.ledger import UNLIMITED, BudgetSpent, spent, trace
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.core.scoring import score_rows
from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.settings import Settings
from rsp_bench.problem.instance import Floats, Instance, Ints
from rsp_bench.problem.schedule import Schedule

if TYPE_CHECKING:
    from rsp_bench.algorithms.sequence.ants.colony import Colony

Choice = ArrayLike | None

_INT64 = np.dtype(np.int64)


class Evaluator(ABC):
    """Scores schedules, counts them, keeps the best, and ends the run at the budget.

    `order` lists the ships in the order of service; `berth` and `speed` are indexed by ship. All count from 0.
    Without berths each ship takes the one that frees first, and without speeds the fastest.
    A schedule that finishes too late scores above every feasible one, and the more the later it is.
    """

    def __init__(self, run: Run, built_in: Callable[[str], Algorithm], solve: Callable[..., Result]) -> None:
        """The registry and solve() stand above the engines, and so are handed in."""
        self._run = run
        self._built_in = built_in
        self._solve = solve
        self._warned = False
        self._compiled: CompiledEvaluator | None = None

    def __call__(
        self,
        order: ArrayLike,
        berth: Choice = None,
        speed: Choice = None,
        position: Choice = None,
        first_crane: Choice = None,
    ) -> float:
        """The cost of one schedule. `position` and `first_crane` are for a quay."""
        order = np.asarray(order)
        plain = berth is None and speed is None and position is None and first_crane is None
        if plain and order.dtype is _INT64 and order.ndim == 1:
            with self._run.turn:
                if (score := self.compiled.of_order(order)) >= 0:
                    return score
        rows = (None if each is None else np.asarray(each)[None] for each in (berth, speed, position, first_crane))
        return float(self.batch(order[None], *rows)[0])

    @abstractmethod
    def batch(
        self,
        orders: ArrayLike,
        berths: Choice = None,
        speeds: Choice = None,
        positions: Choice = None,
        first_cranes: Choice = None,
    ) -> Floats:
        """Score a population, one schedule a row. Each row counts as one evaluation."""

    def partial(self, order: ArrayLike, berth: Choice = None, speed: Choice = None) -> float:
        """The cost of serving only the ships in `order`. It is one evaluation, and never the best plan.

        `berth` and `speed` still have an entry for every ship.
        """
        return self.compiled.partial(order, berth, speed)

    def insertions(self, order: ArrayLike, ship: int, berth: ArrayLike, speed: Choice = None) -> tuple[Ints, Floats]:
        """For each berth, the cheapest place for a ship that `order` lacks, and what `partial` would then give.

        A place is the index in `order` before which the ship goes. The cost is infinite at a berth that it may not
        use. Each place that can give another plan is one evaluation.
        """
        return self.compiled.insertions(order, ship, berth, speed)

    @property
    def compiled(self) -> CompiledEvaluator:
        """The evaluator for a numba function, which calls its `cost`, `partial`, `insertions` and `spent`."""
        if self._compiled is None:
            with self._run.turn:  # threads must not each make their own
                self._compiled = self._compiled or self._compile()
        return self._compiled

    @abstractmethod
    def colony(self, name: str = "pacs", **parameters: Any) -> "Colony":
        """The ants of `pacs` or `acs`, which keep their pheromone from one `colony.run(generations)` to the next."""

    def run(self, name: str, evaluations: int | None = None, **parameters: Any) -> Schedule:
        """Let a built-in search spend so many evaluations of this budget, or all. Returns its best schedule.

        `anneal` takes `start=schedule`.
        """
        algorithm = self._built_in(name).in_form(parameters)
        start = None if "start" in algorithm.parameters.model_fields else parameters.pop("start", None)
        if start is not None and not (algorithm.name == "anneal" and isinstance(start, Schedule)):
            raise InputError(f"start is a Schedule, and only anneal takes one, but {name} is given {quote(start)}")
        budget = Budget.parse({"evaluations": evaluations})
        seed = self._run.seed + self.evaluations
        settings = algorithm.parameters.parse(parameters)
        return self.solve_within(self._run.instance, algorithm, settings, budget, seed, start).schedule

    def charge(self, evaluations: int) -> None:
        """Count evaluations that were made elsewhere. If the budget does not cover them, the run ends."""
        if not (hasattr(evaluations, "__index__") and evaluations >= 0):
            raise InputError(f"charge() takes a whole number of evaluations from 0 up, but found {quote(evaluations)}")
        with self._run.turn:
            self._stop_if_spent()
            covered = min(operator.index(evaluations), self._run.evaluations_left)
            self._run.ledger.used[0] += covered
        if covered < evaluations:
            raise BudgetSpent

    @property
    def evaluations(self) -> int:
        """The number of evaluations used so far."""
        return self._run.ledger.used.item()

    @property
    def budget(self) -> int | None:
        """The number of evaluations allowed; None under a time limit alone."""
        allowed = self._run.ledger.allowed.item()
        return None if allowed == UNLIMITED else allowed

    @property
    def seconds_left(self) -> float | None:
        """The seconds until the time limit; None if there is none."""
        deadline = self._run.ledger.deadline.item()
        return None if deadline == math.inf else max(0.0, deadline - self._run.elapsed())

    @property
    def best(self) -> float:
        """The lowest score so far."""
        return self._run.ledger.best.item()

    @property
    def best_schedule(self) -> Schedule | None:
        """The schedule with the lowest score so far; None until one has been scored."""
        with self._run.turn:
            return self._run.best_so_far()[0] if self.best < math.inf else None

    def solve_within(
        self,
        instance: Instance,
        algorithm: Algorithm,
        parameters: Settings,
        asked: Budget,
        seed: int,
        start: Schedule | None = None,
    ) -> Result:
        """A run inside this one, on any instance: what `run()` does, and what `rsp_bench.solve()` becomes here."""
        run = self._run
        with run.turn:
            self._stop_if_spent()
            same = instance is run.instance or replace(instance).digest == run.instance.digest  # as its arrays are now
            budget = self._narrowed(asked, keep_one=not same and self.best == math.inf)
            if algorithm.name == "exact" and not algorithm.own and self.budget:
                algorithm, parameters, budget = self._without_proof(instance, budget)
            optimum = run.optimum if same and not algorithm.deterministic else None
            began = run.elapsed()
            try:
                result = self._solve(instance, algorithm, parameters, budget, seed, start=start, optimum=optimum)
            except KeyboardInterrupt as interrupt:
                if so_far := getattr(interrupt, "result", None):
                    self._book(so_far, began, same)
                raise KeyboardInterrupt from None  # without that result, which is not this run's
            self._book(result, began, same)
        return result

    @abstractmethod
    def _compile(self) -> CompiledEvaluator: ...

    def _score_rows(self, orders: Ints, berths: Ints | None = None, speeds: Ints | None = None) -> Floats:
        scores = np.zeros(len(orders))
        with self._run.turn:
            if not score_rows(self.compiled, orders, berths, speeds, scores):
                raise BudgetSpent
        return scores

    def _stop_if_spent(self) -> None:
        self._run.tick()
        if spent(self._run.ledger):
            raise BudgetSpent

    def _narrowed(self, asked: Budget, keep_one: bool) -> Budget:
        """The budget asked for, cut to what this run has left. `keep_one` saves an evaluation to hand in a schedule."""
        evaluations = asked.evaluations
        seconds = asked.time_limit
        if self.budget:
            evaluations = min(evaluations or UNLIMITED, self._run.evaluations_left - keep_one)
            if not evaluations:
                raise InputError(
                    "the budget's last evaluation is needed for a schedule: call evaluate() before solve()"
                )
        if (left := self.seconds_left) is not None:
            seconds = max(min(seconds or math.inf, left), 1e-9)
        return Budget(evaluations=evaluations, time_limit=seconds)

    def _without_proof(self, instance: Instance, budget: Budget) -> tuple[Algorithm, Settings, Budget]:
        """`anneal` with its parameters and budget, to run in place of `exact`. The first call warns of that."""
        if not self._warned:
            logging.getLogger("rsp_bench").warning(
                "a proof makes no evaluations, so within a budget of evaluations exact only anneals. "
                "Give the run a time limit alone to let it prove."
            )
        anneal = self._built_in("anneal")
        self._warned = True
        evaluations = min(budget.evaluations or UNLIMITED, paper_evaluations(instance))
        return anneal, anneal.parameters.parse({}), Budget(evaluations=evaluations, time_limit=budget.time_limit)

    def _book(self, result: Result, began: float, same: bool) -> None:
        """Charge an inner run's evaluations. If it had the `same` instance, take over its improvements and plan."""
        run = self._run
        before = self.evaluations
        rows = np.column_stack([before + result.trace[:, 0], result.trace[:, 1], began + result.trace_seconds])
        better = rows[rows[:, 1] < self.best] if same else rows[:0]
        for evaluations, score, seconds in better[:-1].tolist():
            trace(run.ledger, evaluations, score, seconds)
        if same:  # it enters the trace where it was found, and not where its search ended
            found_at = better[-1] if len(better) else (before + result.evaluations, 0, run.elapsed())
            run.ledger.used[0], _, run.ledger.now[0] = found_at
            run.offer(run.plan_of(result.schedule))
        run.ledger.used[0] = before + result.evaluations
        run.tick()


def rows_alike(orders: int, choices: Mapping[str, Any]) -> None:
    """Raise InputError unless each choice that is given has a row for every order."""
    for name, rows in choices.items():
        if rows is not None and len(rows) != orders:
            raise InputError(f"invalid population: {orders} orders, but {len(rows)} rows of {name}")
