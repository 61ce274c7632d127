"""When two costs count as equal."""

from collections.abc import Mapping, Sequence

import numpy as np

from rsp_bench.problem.check import COST_TOLERANCE
from rsp_bench.problem.instance import Floats

_TOLERANCE = 10 * COST_TOLERANCE
_DUST = 1e-6  # the cost of a wait that is only the rounding of its times


def without_dust(costs: Floats | float) -> Floats:
    """The same costs, with 0 for those that are 0 but for rounding."""
    return np.where(np.abs(costs) < _DUST, 0.0, costs)


def at_most(costs: Floats | float, other: Floats | float) -> np.ndarray:
    return np.asarray(costs <= other * (1 + _TOLERANCE) + _TOLERANCE)


def cheapest(costs: Mapping[str, float]) -> list[str]:
    """The labels that share the lowest cost."""
    least = min(costs.values(), default=0)
    return [label for label, cost in costs.items() if at_most(cost, least)]


def cheaper_and_dearer(pairs: Sequence[tuple[float, float]]) -> tuple[int, int]:
    """In how many pairs the first cost is the lower, and in how many the higher."""
    return sum(not at_most(other, one) for one, other in pairs), sum(not at_most(one, other) for one, other in pairs)


def without_noise(costs: Floats) -> Floats:
    """The same costs, with those that differ only by rounding made equal."""
    order = np.argsort(costs)
    ascending = costs[order].astype(float)
    result = np.empty(len(costs))
    distinct = np.concatenate([[True], ascending[1:] > ascending[:-1] * (1 + _TOLERANCE) + _TOLERANCE])
    result[order] = ascending[distinct][distinct.cumsum() - 1]
    return result
