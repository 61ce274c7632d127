"""What the costs of a case are measured against. It is settled before a report leaves out any algorithm."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, Self

import numpy as np

from rsp_bench.formats.best_known import Known
from rsp_bench.problem.instance import Floats
from rsp_bench.report.stats.ties import at_most, without_dust

Kind = Literal["optimum", "bound", "best found", "best-known value", "optimum in hindsight", "bound in hindsight"]


class Yardstick(NamedTuple):
    cost: float
    kind: Kind
    by_scenario: Floats | None = None  # with delays; `cost` is their mean


class Landmarks(NamedTuple):
    best_found: Yardstick  # by any run
    proven: Yardstick | None = None  # the optimum, or else a bound
    known: Known | None = None

    @classmethod
    def of(cls, costs: Floats, bounds: Floats, known: Known | None, optimum: float | None) -> Self:
        """A case's landmarks, from all its runs, of which one at least is feasible, and the optimum if we ship one."""
        best = float(np.nanmin(costs))
        bounds = bounds[np.isfinite(bounds)]
        proven = None
        if optimum is not None:
            proven = Yardstick(optimum, "optimum")
        elif len(bounds):
            bound = float(bounds.max())
            proven = Yardstick(best, "optimum") if at_most(best, bound) else Yardstick(bound, "bound")
        return cls(Yardstick(best, "best found"), proven, known)

    @classmethod
    def with_delays(cls, costs: Sequence[Floats], hindsight: tuple[Floats, Floats] | None) -> Self:
        """The landmarks of a case with delays.

        `costs` has the runs of each algorithm with a cost in every scenario.
        `hindsight` has each scenario's best cost and its bound.
        """
        best = np.min(costs, axis=0) if costs else None
        best_found = Yardstick(math.nan if best is None else float(best.mean()), "best found", best)
        if not hindsight:
            return cls(best_found)
        kind: Kind = "optimum in hindsight" if at_most(*hindsight).all() else "bound in hindsight"
        return cls(best_found, Yardstick(hindsight[1].mean(), kind, hindsight[1]))

    @property
    def yardstick(self) -> Yardstick:
        """The yardstick of the tables' gaps: the optimum, or else a bound, or else the best found."""
        return self.proven or self.best_found

    @property
    def optimum(self) -> float | None:
        return self.proven.cost if self.proven and self.proven.kind == "optimum" else None

    @property
    def lowest_reached(self) -> Yardstick:
        """The yardstick of curves: the optimum, or else the best found. Above a weak bound they would all look flat."""
        return self.best_found if self.optimum is None else self.yardstick

    @property
    def to_beat(self) -> Yardstick:
        """What a paper's table measures to: the optimum, or else the best-known value, or else the best found."""
        if self.proven and self.proven.kind != "bound":
            return self.proven
        return Yardstick(self.known.best, "best-known value") if self.known else self.best_found

    @property
    def lowest_known(self) -> float:
        """The lowest cost that anyone has reached, here or in the literature."""
        return min(self.best_found.cost, self.known.best + self.known.rounding if self.known else math.inf)

    def is_optimal(self, costs: Floats | float) -> np.ndarray:
        return at_most(costs, -math.inf if self.optimum is None else self.optimum)


def of_one_kind(cases: dict[str, Landmarks]) -> dict[str, Yardstick]:
    """Each case's yardstick of the best kind that all of them have. A mean over unlike kinds would mean nothing."""
    proven = {case: each.proven for case, each in cases.items() if each.proven}
    known = {case: Yardstick(each.known.best, "best-known value") for case, each in cases.items() if each.known}
    kinds = {each.kind for each in proven.values()} if len(proven) == len(cases) else set()
    if len(known) == len(cases) and kinds != {"optimum"}:
        return known
    if kinds == {"optimum in hindsight", "bound in hindsight"}:
        return {case: each._replace(kind="bound in hindsight") for case, each in proven.items()}
    has_a_bound_of_0 = any(each.kind == "bound" and not each.cost for each in proven.values())  # all look alike then
    if len(kinds) == 1 and not has_a_bound_of_0:
        return proven
    return {case: each.best_found for case, each in cases.items()}


def kinds_of(yardsticks: Iterable[Yardstick]) -> str:
    return in_words({each.kind for each in yardsticks})


def in_words(kinds: set[str]) -> str:
    """Kinds of yardstick as words that complete "above the", such as "optimum or bound"."""
    return " or ".join(sorted(kinds, reverse=True)) or "optimum"


def excess(costs: Floats | float, over: float) -> np.ndarray:
    """The percent by which costs are above another. Anything is infinitely far above 0."""
    ours = without_dust(costs)
    base = without_dust(over)
    with np.errstate(divide="ignore", invalid="ignore"):
        percent = 100 * (ours - base) / base
    differs_by_rounding = at_most(ours, float(base)) & (percent >= -1e-7)
    return np.where(differs_by_rounding | (ours == base), 0.0, percent)  # where both are 0, the percent is NaN
