"""Two runs are good in different busy spells, so one layout takes over the parts that the other does better."""

from typing import Any

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.placement.crews import in_use
from rsp_bench.algorithms.placement.data import PlacementData, Records
from rsp_bench.algorithms.placement.search.layout import bit, first_of, is_below, link_all, meet
from rsp_bench.problem.instance import Ints


def spliced(data: PlacementData, one: Records, other: Records) -> Records:
    """A mix of two layouts that is no dearer than either. If no mix is cheaper than `one`, it is `one`."""
    best, donor = (other, one) if score_of(other) < score_of(one) * (1 - 1e-12) else (one, other)
    best = best.copy()
    _splice(data, best, donor, best.copy(), np.zeros((2, len(best)), np.int64))
    return best


def score_of(nodes: Records) -> float:
    return float(nodes["stay_score"].sum() + nodes["place_cost"].sum())


@kernel
def _splice(data: PlacementData, best: Records, donor: Records, trial: Records, displaces: Ints) -> None:
    """Move into `best` each part of the donor that makes it cheaper.

    A ship that takes the donor's place displaces others, which must then take theirs too.
    """
    movable, gained = len(data.ships), True
    while gained:
        gained = False
        _find_displaced(best, donor, movable, displaces)
        for widely, seed in np.ndindex(2, movable):
            part, waiting, gain = bit(seed), bit(seed), 0.0
            while waiting:
                ship = first_of(waiting)
                waiting = (waiting & (waiting - 1)) | (displaces[widely, ship] & ~part)
                part |= displaces[widely, ship]
                gain += _score(best[ship]) - _score(donor[ship])
            if gain > 1e-6:
                for node in range(len(best)):
                    trial[node] = donor[node] if part & bit(node) else best[node]
                gained = _feasible(data, trial)
                if gained:
                    for node in range(len(best)):
                        best[node] = trial[node]
                    break
    link_all(best)


@step
def _score(node: Any) -> float:
    return node["stay_score"] + node["place_cost"]


@step
def _find_displaced(best: Records, donor: Records, movable: int, displaces: Ints) -> None:
    """Fill in the ships that each one would displace by taking the donor's place.

    Row 0 has the ships in its way; row 1 also those that differ and may compete for its cranes or crew.
    """
    for ship in range(movable):
        it, in_the_way, rivals = donor[ship], 0, 0
        for node in range(movable):
            other = best[node]
            if meet(it, other):
                apart = it["berth"] != other["berth"] or is_below(it, other) or is_below(other, it)
                differs = other["start"] != donor[node]["start"] or other["speed"] != donor[node]["speed"]
                in_the_way, rivals = in_the_way | (0 if apart else bit(node)), rivals | (bit(node) if differs else 0)
        displaces[0, ship], displaces[1, ship] = in_the_way, in_the_way | rivals


@step
def _feasible(data: PlacementData, nodes: Records) -> bool:
    """Whether the cranes and the pools suffice, given that no ships collide."""
    link_all(nodes)
    for node in range(len(nodes)):
        it = nodes[node]
        if it["low_crane"] > it["high_crane"]:
            return False
        for pool in range(len(data.pool)):
            if in_use(data, nodes, range(len(nodes)), pool, it["start"]) > data.pool[pool]:
                return False
    return True
