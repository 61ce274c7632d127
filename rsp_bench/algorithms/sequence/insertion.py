"""The cheapest place for one more ship at each berth, where no pool joins the berths.

A place is priced from the times that the berth's ships have without it, and only as far as it delays them.
"""

from typing import Any, NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.core.scoring import choice_of
from rsp_bench.algorithms.sequence.data import SequenceData, allowed, pack, scored_stay
from rsp_bench.algorithms.sequence.reservations import is_fact
from rsp_bench.problem.instance import Floats, Ints

_TURN = np.dtype([("free", "f8"), ("score", "f8"), ("node", "u4"), ("index", "u4")], align=True)


class Queues(NamedTuple):
    turns: Any  # [b, turn] each ship's node, its index in the order, its score, and when the berth is free for it
    length: Ints  # [b]


def new_queues(data: SequenceData) -> Queues:
    ships, berths, _ = data.duration.shape
    return Queues(np.zeros((berths, ships + 1), _TURN), np.zeros(berths, np.int64))


@step
def _node(data: SequenceData, ship: Any, berth: Any, speeds: Any) -> Any:
    return pack(ship, berth, data.fastest[ship, berth] if speeds is None else choice_of(speeds, ship))


@step
def _line_up(data: SequenceData, queues: Queues, order: Any, berths: Any, speeds: Any) -> float:
    """Fill each berth's queue, and return the score of the order. Each queue ends in a turn that is still to be had."""
    total = 0.0
    for each in range(len(queues.length)):
        queues.length[each] = 0
        queues.turns[each, 0]["free"] = data.opens[each]
    for index in range(len(order)):
        ship: Any = np.uint32(order[index])
        berth: Any = np.uint32(berths[ship])
        node, length = _node(data, ship, berth, speeds), np.uint32(queues.length[berth])
        turn = queues.turns[berth, length]
        finish, score = scored_stay(data, node, turn["free"])
        total += score
        if not is_fact(data.reservations, ship):
            turn["node"], turn["index"], turn["score"] = node, index, score
            queues.turns[berth, length + np.uint32(1)]["free"] = finish
            queues.length[berth] += 1
    return total


@step
def _cheapest_turn(data: SequenceData, turns: Any, length: int, ship: int, node: int) -> tuple[int, float]:
    """The node's cheapest turn at a berth, and what it adds to the score.

    No ship is cheaper for starting later, so most turns need no pricing.
    """
    first = 0
    while first < length and turns[first + 1]["free"] <= data.arrival[ship]:  # going before them would gain it nothing
        first += 1
    best, least = first, np.inf
    for turn in range(first, length + 1):
        free, added = scored_stay(data, node, turns[turn]["free"])
        if added >= least:
            break
        for later in range(turn, length):
            behind = turns[np.uint32(later)]
            if free <= behind["free"] or added >= least:
                break
            free, score = scored_stay(data, behind["node"], free)
            added += score - behind["score"]
        if added < least:
            best, least = turn, added
    return best, least


@step
def insertions_apart(space: Any, order: Any, ship: int, berths: Any, speeds: Any, places: Ints, costs: Floats) -> int:
    """Fill in the ship's cheapest place at each berth, and its cost. Returns how many places there are."""
    data, queues, priced = space.data, space.queues, 0
    total = _line_up(data, queues, order, berths, speeds)
    for berth in range(len(places)):
        if allowed(data, ship, berth):
            length = 0 if is_fact(data.reservations, ship) else queues.length[berth]
            turn, added = _cheapest_turn(data, queues.turns[berth], length, ship, _node(data, ship, berth, speeds))
            places[berth] = queues.turns[berth, turn]["index"] if turn < length else len(order)
            costs[berth] = total + added
            priced += length + 1
    return priced
