"""The ships that an ant has yet to serve, and how strongly each attracts it (Eq. 32)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.sequence.data import Indices
from rsp_bench.problem.instance import Floats

EARLIER = 0
LATER = 1


class Waiting(NamedTuple):
    """The waiting ships, as a linked list in order of arrival. The index past the last ship ends it on both sides."""

    desire: Floats  # [i, j] η(i, j) ** β; 0 for the end of the list
    outward: Floats  # [i, j] the desire for j and for all ships beyond it, as seen from i
    neighbour: Indices  # [side, s] the nearest waiting ship; still true of the ship served last
    everyone: Indices  # [side, s] `neighbour` before any ship is served
    unserved: NDArray[np.bool_]  # [s]


def new_waiting(arrival: Floats, beta: float, min_gap: float) -> Waiting:
    ships = len(arrival)
    desire, outward = np.zeros((2, ships, ships + 1))
    everyone = (np.arange(ships + 1) + np.array([[-1], [1]])) % (ships + 1)
    waiting = Waiting(desire, outward, everyone.astype(np.uint32), everyone.astype(np.uint32), np.ones(ships, np.bool_))
    weigh(waiting, arrival, beta, min_gap)
    return waiting


def weigh(waiting: Waiting, arrival: Floats, beta: float, min_gap: float) -> None:
    """Fill in `desire` and `outward` for this beta and least gap."""
    _distances(arrival, float(min_gap), waiting.desire)
    # np.power rounds otherwise on processors with AVX-512, and one bit can send an ant another way.
    np.float_power(waiting.desire, -beta, out=waiting.desire)
    _sum_outward(waiting.desire, waiting.outward)


@kernel
def _distances(arrival: Floats, min_gap: float, distance: Floats) -> None:
    """Fill in 1 / η of Eq. 32: the gap between two arrivals, doubled unless the second ship is the earlier."""
    for ship, time in enumerate(arrival):
        for other in range(len(arrival)):
            distance[ship, other] = max(abs(time - arrival[other]), min_gap) * (1 if time > arrival[other] else 2)
        distance[ship, -1] = 1


@kernel
def _sum_outward(desire: Floats, outward: Floats) -> None:
    """Fill in `outward`. The sums begin at the far ends, so that the large terms do not swallow the small ones."""
    for ship in range(len(desire)):
        desire[ship, -1] = earlier = later = 0.0
        for other in range(ship):
            outward[ship, other] = earlier = earlier + desire[ship, other]
        for other in range(len(desire) - 1, ship, -1):
            outward[ship, other] = later = later + desire[ship, other]


@step
def refill(waiting: Waiting) -> None:
    for ship in range(len(waiting.unserved)):
        waiting.unserved[ship] = True
        waiting.neighbour[EARLIER, ship] = waiting.everyone[EARLIER, ship]
        waiting.neighbour[LATER, ship] = waiting.everyone[LATER, ship]


@step
def remove(waiting: Waiting, ship: int) -> None:
    earlier, later = waiting.neighbour[EARLIER, ship], waiting.neighbour[LATER, ship]
    waiting.neighbour[LATER, earlier], waiting.neighbour[EARLIER, later] = later, earlier
    waiting.unserved[ship] = False


@step
def most_desired(waiting: Waiting, ship: int) -> int:
    """The waiting ship of highest η from the one served last; of equals, the first to arrive."""
    desire, end = waiting.desire[ship], len(waiting.unserved)
    earlier, later = waiting.neighbour[EARLIER, ship], waiting.neighbour[LATER, ship]
    while (earlier != end) & (desire[waiting.neighbour[EARLIER, earlier]] >= desire[earlier]):
        earlier = waiting.neighbour[EARLIER, earlier]
    return earlier if desire[earlier] >= desire[later] else later


@step
def reach(waiting: Waiting, ship: int) -> tuple[float, float]:
    """On each side, the desire for the nearest waiting ship and all beyond it, served or not."""
    outward = waiting.outward[ship]
    return outward[waiting.neighbour[EARLIER, ship]], outward[waiting.neighbour[LATER, ship]]


@step
def spun_ship(waiting: Waiting, ship: int, spin: float) -> int:
    """The ship on which a spin over the whole reach lands, or -1 if that one is served."""
    outward = waiting.outward[ship]
    earlier, _ = reach(waiting, ship)
    side = int(spin >= earlier)
    spin -= side * earlier
    landed = waiting.neighbour[side, ship]
    if spin >= outward[landed]:  # by rounding only
        return -1
    while spin < outward[waiting.neighbour[side, landed]]:
        landed = waiting.neighbour[side, landed]
    return landed if spin >= outward[waiting.everyone[side, landed]] else -1
