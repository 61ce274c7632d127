"""The bound of `network.py` on a short list of its arcs, where it can be raised in milliseconds."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, out_of_time
from rsp_bench.algorithms.sequence.exact.network import Network, arc_costs
from rsp_bench.problem.instance import Floats, Ints

_STEPS_A_SHIP = 3
_STEPS = (120, 1000)
_FRESHNESS = 0.1  # the weight of the newest subgradient in the direction of a step
_FADING = 0.97  # of a path's weight in the shares, with each later step


class Stays(NamedTuple):
    """Arcs by class of berths, then by start."""

    ship: NDArray[np.uint32]
    cost: Floats
    following: NDArray[np.uint32]  # the first arc of its class that starts once it has ended; else their number
    first: Ints  # [c + 1] where each class begins
    berths: Ints  # [c]

    @classmethod
    def of(cls, network: Network, option: Ints, start: Ints) -> Self:
        berth_class = network.berth_class[option]
        first = np.searchsorted(berth_class, np.arange(len(network.berths) + 1))
        leaves = berth_class * (network.horizon + 1) + start
        following = np.searchsorted(leaves, leaves + network.duration[option])
        following[following >= first[berth_class + 1]] = len(option)
        cost = arc_costs(network, option, start)
        return cls(network.ship[option].astype(np.uint32), cost, following.astype(np.uint32), first, network.berths)


class Ascent(NamedTuple):
    prizes: Floats  # [s]
    best_prizes: Floats
    direction: Floats
    onward: Floats  # [arc + 1] the shortest path through this arc and the later ones of its class
    share: Floats  # [arc] how much the recent paths have used it


def ascend(
    stays: Stays, prizes: Floats, cutoff: float, target: float, stride: float, ledger: Ledger
) -> tuple[float, Floats, Floats]:
    """The highest bound found, its prizes, and each arc's share. It ends once the bound passes the cutoff."""
    arcs = len(stays.ship)
    ascent = Ascent(prizes.copy(), prizes.copy(), np.zeros(len(prizes)), np.zeros(arcs + 1), np.zeros(arcs))
    steps = int(np.clip(_STEPS_A_SHIP * len(prizes), *_STEPS))
    bound = _ascend(stays, ascent, cutoff, target, steps, stride, ledger)
    return bound, ascent.best_prizes, ascent.share


def bounds_through(stays: Stays, prizes: Floats) -> Floats:
    """[arc] the bound for the plans that use that arc."""
    arcs = len(stays.ship)
    bounds = np.zeros(arcs)
    _through(stays, prizes, np.zeros(arcs + 1), np.zeros(arcs + 1), bounds)
    return bounds


@step
def _bound(stays: Stays, prizes: Floats, onward: Floats) -> float:
    bound = 0.0
    for prize in prizes:
        bound += prize
    for berth_class in range(len(stays.berths)):
        least = 0.0
        for arc in range(stays.first[berth_class + 1] - 1, stays.first[berth_class] - 1, -1):
            at = np.uint32(arc)  # an unsigned index is not tested for being negative
            length = stays.cost[at] - prizes[stays.ship[at]] + onward[stays.following[at]]
            least = length if length < least else least
            onward[at] = least
        bound += stays.berths[berth_class] * least
    return bound


@step
def _follow_the_paths(stays: Stays, ascent: Ascent, weight: float) -> None:
    """Turns the direction towards the ships that the shortest paths leave unserved, and adds to the shares."""
    onward = ascent.onward
    for ship in range(len(ascent.direction)):
        ascent.direction[ship] += _FRESHNESS * (1 - ascent.direction[ship])
    for berth_class in range(len(stays.berths)):
        arc, end = stays.first[berth_class], stays.first[berth_class + 1]
        while arc < end and onward[arc] < 0:
            while arc + 1 < end and onward[np.uint32(arc + 1)] == onward[np.uint32(arc)]:
                arc += 1
            ascent.direction[stays.ship[arc]] -= _FRESHNESS * stays.berths[berth_class]
            ascent.share[arc] += weight * stays.berths[berth_class]
            arc = np.int64(stays.following[arc])


@kernel
def _ascend(
    stays: Stays, ascent: Ascent, cutoff: float, target: float, steps: int, stride: float, ledger: Ledger
) -> float:
    """Polyak steps along an average of the subgradients. The stride shrinks whenever they stall."""
    prizes, direction = ascent.prizes, ascent.direction
    highest, stalled, weight = -np.inf, 0, 1.0
    for _ in range(steps):
        bound = _bound(stays, prizes, ascent.onward)
        weight /= _FADING
        _follow_the_paths(stays, ascent, weight)
        stalled += 1
        if bound > highest:
            if bound > highest + 1e-4 * (target - bound):
                stalled = 0
            highest = bound
            for ship in range(len(prizes)):
                ascent.best_prizes[ship] = prizes[ship]
        if highest > cutoff or out_of_time(ledger):
            break
        if stalled >= steps // 4:
            stride *= 0.6
            stalled = 0
        length = 0.0
        for slope in direction:
            length += slope * slope
        size = stride * _FRESHNESS * (target - bound) / max(length, _FRESHNESS / 2)
        for ship in range(len(prizes)):
            prizes[ship] += size * direction[ship]
    return highest


@kernel
def _through(stays: Stays, prizes: Floats, onward: Floats, so_far: Floats, bounds: Floats) -> None:
    bound = _bound(stays, prizes, onward)
    for berth_class in range(len(stays.berths)):
        first, before = stays.first[berth_class], 0.0
        for arc in range(first, stays.first[berth_class + 1]):
            before = min(before, so_far[arc])
            length = before + stays.cost[arc] - prizes[stays.ship[arc]]
            following = stays.following[arc]
            so_far[following] = min(so_far[following], length)
            bounds[arc] = bound + length + onward[following] - onward[first]
