"""What an instance on continuous quays has beyond one at berths."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from rsp_bench.problem.call import Call
from rsp_bench.problem.lateness import Lateness
from rsp_bench.problem.terminal import Terminal

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

POSITION_TOLERANCE = 2e-6  # units of length; a plan's file has six decimals


class Geometry(NamedTuple):
    """Arrays over quays b, speeds h and ships s. NaN means "no preference"."""

    quay_length: Floats  # [b]
    clearance: Floats  # [b]
    cranes: Ints  # [b] on the rail; 0 where cranes are no limit
    gang: Ints  # [h] the cranes that a speed takes
    length: Floats  # [s]
    preferred: Floats  # [s] position
    position_rate: Floats  # [s, b] cost of a unit of length from there
    promised: Floats  # [s] these two are the instance's Lateness. Stores and programs look for a quay's here
    late_rate: Floats

    @classmethod
    def of(cls, calls: Sequence[Call], terminal: Terminal, lateness: Lateness, listed_stays: bool) -> Self:
        """The geometry of these calls on the terminal's quays. Listed stays have no crews, and so ignore the cranes."""
        quay_length = np.array([quay.length for quay in terminal.quays])
        position_rate = (
            terminal.waiting_cost / quay_length if terminal.position_cost is None else terminal.position_cost
        )
        gangs = [speed.crew.quay_cranes if speed.crew else 0 for speed in terminal.offered_speeds()]
        return cls(
            quay_length=quay_length,
            clearance=np.array([quay.clearance for quay in terminal.quays], float),
            cranes=np.array([0 if listed_stays else quay.cranes or 0 for quay in terminal.quays]),
            gang=np.array([0] if listed_stays else gangs),
            length=np.array([call.length for call in calls], float),
            preferred=np.array([call.position for call in calls], float),
            position_rate=np.full((len(calls), len(quay_length)), position_rate, float),
            promised=lateness.promised,
            late_rate=lateness.rate,
        )

    def only(self, ships: Ints) -> Self:
        by_ship = ("length", "preferred", "position_rate", "promised", "late_rate")
        return self._replace(**{name: getattr(self, name)[ships] for name in by_ship})

    def shifted(self, hours: float) -> Self:
        return self._replace(promised=self.promised + hours)

    def gang_at(self, quay: int, speed: int) -> int:
        """The cranes that a speed takes from that quay's rail."""
        return int(self.gang[speed]) if self.cranes[quay] else 0
