"""When two costs count as equal."""

import numpy as np

from rsp_bench.problem.check import COST_TOLERANCE
from rsp_bench.problem.instance import Floats

_TOLERANCE = 10 * COST_TOLERANCE


def at_most(costs: Floats | float, other: float) -> np.ndarray:
    return np.asarray(costs <= other * (1 + _TOLERANCE) + _TOLERANCE)


def without_noise(costs: Floats) -> Floats:
    """The same costs, with those that differ only by rounding made equal."""
    order = np.argsort(costs)
    ascending, result = costs[order].astype(float), np.empty(len(costs))
    distinct = np.concatenate([[True], ascending[1:] > ascending[:-1] * (1 + _TOLERANCE) + _TOLERANCE])
    result[order] = ascending[distinct][distinct.cumsum() - 1]
    return result
