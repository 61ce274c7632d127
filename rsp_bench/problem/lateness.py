"""The finishes that ships were promised, and what it costs to pass them."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from rsp_bench.problem.call import Call
from rsp_bench.problem.terminal import Terminal


class Lateness(NamedTuple):
    promised: NDArray[np.float64]  # [s] the latest finish that costs nothing; infinite without a promise
    rate: NDArray[np.float64]  # [s] the cost of an hour after that

    @classmethod
    def of(cls, calls: Sequence[Call], terminal: Terminal) -> Self:
        promised = np.array([np.inf if call.promised is None else call.promised for call in calls])
        return cls(promised, np.full(len(calls), terminal.hourly(terminal.late_cost)))

    @classmethod
    def none(cls, ships: int) -> Self:
        return cls(np.full(ships, np.inf), np.zeros(ships))

    @property
    def counts(self) -> bool:
        """Whether any ship has a promise."""
        return bool(np.isfinite(self.promised).any())

    def only(self, ships: NDArray[np.int64]) -> Self:
        return type(self)(self.promised[ships], self.rate[ships])

    def shifted(self, hours: float | NDArray[np.float64]) -> Self:
        return self._replace(promised=self.promised + hours)
