"""The gap between the best schedule and the best bound, and the subgradient ascent that narrows it."""

import math
from collections.abc import Callable
from typing import Any, Generic

import numpy as np

from rsp_bench.algorithms.core.ledger import out_of_time
from rsp_bench.algorithms.core.run import AnyRun
from rsp_bench.problem.check import COST_TOLERANCE
from rsp_bench.problem.costs import total_cost
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.schedule import timetable

_DEFLECTION = 0.9
_SHORTEST_STRIDE = 1e-4


class Proof(Generic[AnyRun]):
    """Keeps a run's lower bound."""

    def __init__(self, run: AnyRun, grain: float) -> None:
        """`grain` is a cost of which the optimum is a multiple; 0 if none is known."""
        self.run = run
        self.grain = grain
        run.lower_bound = 0.0

    @property
    def best(self) -> float:
        """The best cost known; the ceiling while no feasible schedule is."""
        return min(float(self.run.ledger.best[0]), self.run.ceiling)

    @property
    def feasible(self) -> bool:
        return self.best < self.run.ceiling

    @property
    def cutoff(self) -> float:
        """The cost above which a bound rules out any better schedule than the best known."""
        noise = COST_TOLERANCE * self.best + 1e-12
        if not self.grain:
            return self.best - noise
        next_cheaper = (math.ceil((self.best - noise) / self.grain) - 1) * self.grain
        return min(self.best - noise, next_cheaper + 100 * noise)

    @property
    def complete(self) -> bool:
        return self.run.lower_bound is not None and self.run.lower_bound >= self.best

    @property
    def proven(self) -> float:
        """The lower bound so far; infinite once it is proven that no schedule is feasible."""
        return math.inf if self.complete and not self.feasible else self.run.lower_bound or 0.0

    @property
    def goes_on(self) -> bool:
        return not self.complete and not out_of_time(self.run.ledger)

    def bound(self, value: float) -> None:
        """Note that no schedule which is better than the best known costs less than this."""
        if value > self.cutoff:
            value = self.best
        else:
            value -= COST_TOLERANCE * self.best  # a bound near 0 has the rounding errors of its larger terms
            value = float(np.ceil(value / self.grain)) * self.grain if self.grain else value
        self.run.lower_bound = max(self.run.lower_bound or 0.0, float(min(value, self.best)))

    def found(self, plan: Any) -> None:
        self.run.offer(plan)
        self.look_again()

    def look_again(self) -> None:
        """Hold the bound against the best schedule again, since a better one may have come within its reach."""
        self.bound(self.run.lower_bound or 0.0)

    def incumbent(self) -> tuple[float, float]:
        """The last finish of the best schedule, and a cost to aim a bound at, even if that schedule is late."""
        instance = self.run.instance
        visits = timetable(instance, self.run.best_so_far()[0])
        return max(visit.finish for visit in visits), min(self.best, 1.2 * total_cost(instance, visits))

    def ascend(
        self,
        relax: Callable[[Floats], tuple[float, Floats]],
        prices: Floats,
        floor: float,
        patience: int,
        stride: float,
    ) -> Floats:
        """The best prices found for a relaxation, which returns a valid bound and its subgradient for any of them.

        Polyak steps along an average of the subgradients; the stride halves after `patience` steps without gain.
        """
        _, target = self.incumbent()
        best_prices = prices
        highest = -np.inf
        stalled = 0
        direction = np.zeros_like(prices)
        for _ in range(100 * patience):
            value, slope = relax(prices)
            if out_of_time(self.run.ledger):  # the relaxation may have been cut short
                break
            stalled += 1
            if value > highest:
                if value > highest + 1e-5 * (target - value):
                    stalled = 0
                best_prices, highest = prices, value
                self.bound(value)
            if stalled >= patience:
                stride = stride / 2
                stalled = 0
            direction = _DEFLECTION * direction + (1 - _DEFLECTION) * slope
            direction[(prices <= floor) & (direction < 0)] = 0
            length = np.square(direction).sum()
            if self.complete or stride < _SHORTEST_STRIDE or value >= target or length < 1e-12:
                break
            prices = np.maximum(prices + stride * (1 - _DEFLECTION) * (target - value) / length * direction, floor)
        return best_prices
