"""Whole numbers for CP-SAT: a unit that divides all the values, or else a fine one to which they are rounded down."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from rsp_bench.problem.instance import Floats

# CP-SAT's presolve multiplies coefficients, and has given false proofs with those of 4e9 and more.
LARGEST_COEFFICIENT = 2**29

_NOISE = 1e-13  # relative
_FUZZ = 1e-3  # of a step; keeps a value on the lattice from being rounded down for its noise


class Lattice(NamedTuple):
    steps: float  # in one hour, unit of length or unit of cost
    exact: bool

    def __call__(self, value: Any) -> int:
        return math.floor(value * self.steps + _FUZZ * self.exact)

    @property
    def error(self) -> float:
        """The most that rounding takes off a value."""
        return 0.0 if self.exact else 1 / self.steps


def lattice_of(values: Floats, finest: float, sizes: Any = 0.0) -> Lattice:
    """The coarsest lattice that holds all the values, or else an inexact one. It has at most `finest` steps in a unit.

    A value that is a difference has the noise of a number of its size, which `sizes` gives.
    """
    noises = _NOISE * np.maximum(np.abs(values), sizes)[np.isfinite(values)]
    values = np.abs(values[np.isfinite(values)])
    denominator = 1
    for value, noise in set(zip(values.tolist(), noises.tolist(), strict=True)):
        if abs(value * denominator - round(value * denominator)) > noise * denominator:
            fraction = Fraction(value).limit_denominator(10**7 if value < 1 else 10**5)
            denominator = math.lcm(denominator, fraction.denominator)
            if abs(fraction - value) > noise or denominator > finest:
                return Lattice(finest, False)
    steps = denominator / (math.gcd(*(round(value * denominator) for value in values.tolist())) or 1)
    return Lattice(steps, True) if steps <= finest and noises.max(initial=0) * steps < _FUZZ else Lattice(finest, False)
