"""A cost as CP-SAT's objective, in coefficients that the solver can be trusted with."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from rsp_bench.algorithms.placement.proof.lattice import LARGEST_COEFFICIENT, lattice_of
from rsp_bench.problem.instance import Floats

_FINEST, _LARGEST_TOTAL = 1e9, 1e15  # steps in a unit of cost, and in the dearest plan


class Objective:
    """Minimises `constant + rates · variables`, and rules out the plans above a cutoff. No variable is below 0.

    A rate that takes too many steps is split into two digits. The objective has the high ones, and so only gives a
    bound. The cutoff is exact, since it also has what the low digits carry.
    """

    def __init__(
        self, cp: Any, constant: float, rates: Floats, variables: Sequence[Any], cutoff: float, sizes: Any
    ) -> None:
        """`sizes` are those of the numbers whose differences the rates are."""
        largest = max(float(rates @ np.array([max(each.proto.domain) for each in variables], float)), 1.0)
        self._constant = constant
        self._money = lattice_of(rates, min(_FINEST, _LARGEST_TOTAL / max(largest, rates.max(initial=0))), sizes)
        steps = np.array([self._money(rate) for rate in rates], np.int64)
        self._base = int(steps.max(initial=0)) // LARGEST_COEFFICIENT + 1
        high, low = (cp_model.LinearExpr.weighted_sum(variables, each.tolist()) for each in divmod(steps, self._base))
        most_high, most_low = divmod(math.floor(min(cutoff - constant, largest) * self._money.steps + 1e-9), self._base)
        carry = 0
        if self._base > 1:
            carry = cp.new_int_var(0, max(most_high, 0), "")
            cp.add(low <= most_low + self._base * carry)
        cp.add(high + carry <= most_high)
        cp.minimize(high)

    def cost(self, value: float) -> float:
        """The least that a plan with this value of the objective can cost."""
        return self._constant + value * self._base / self._money.steps

    @property
    def exact(self) -> bool:
        return self._money.exact and self._base == 1
