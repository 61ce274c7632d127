"""One layer of the search over orders: each label starts one more ship, and the dominated ones are dropped.

A *label* stands for the ships that have started, their cost, and the length of the quay that they still take.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, out_of_time
from rsp_bench.algorithms.placement.data import PlacementData, Records, least_for_place, time_cost
from rsp_bench.algorithms.placement.proof.moments import Moments, first_moment, moment_after
from rsp_bench.problem.instance import Floats, Ints
from rsp_bench.problem.schedule import HAIR

_MOST_ALONGSIDE = 10  # beyond that a label forgets the ship that leaves first, which only lowers the bound

# `ship` has just started, and costs `stay`. No other starts before `now`. Those `alongside` come by falling finish.
LABEL = np.dtype(
    [(name, "i4") for name in ("parent", "ship", "speed", "count")]
    + [(name, "f8") for name in ("start", "stay", "cost", "now")]
    + [("alongside", "i4", _MOST_ALONGSIDE + 1), ("finish", "f8", _MOST_ALONGSIDE + 1)],
    align=True,
)

Started = NDArray[np.bool_]  # [label, s]


class Outlook(NamedTuple):
    """The knapsack bound's prices, as tables for bounding what is still to come. Moment k is the first that counts."""

    moments: Moments
    width: Ints  # [s]
    paid: Floats  # [s, k] the ship's prices before that moment
    least: Floats  # [k, s] the least that it pays, with its prices
    earned: Floats  # [k, units] by the dearest set of ships that fits so many
    to_earn: Floats  # [k] by the quay, from then on


def new_outlook(data: PlacementData, moments: Moments, prices: Floats) -> Outlook:
    ships = len(data.ships)
    count = moments.room.shape[1]
    width = moments.width[:, 0].clip(0)
    price = np.zeros((ships, count))
    earned = np.zeros((count, moments.length[0] + 1))
    for ship, (first, many, offset) in enumerate(moments.spans.tolist()):
        price[ship, first : first + many] = prices[offset : offset + many]
        with_it = earned[:, : earned.shape[1] - width[ship]] + price[ship, :, None]
        earned[:, width[ship] :] = np.maximum(earned[:, width[ship] :], with_it)
    paid = np.pad(price.cumsum(axis=1), ((0, 0), (1, 0)))
    to_earn = np.append(earned[::-1, -1].cumsum()[::-1], 0)
    outlook = Outlook(moments, width, paid, np.full((count + 1, ships), np.inf), earned, to_earn)
    _fill_least(data, outlook)
    outlook.least[:] = np.minimum.accumulate(outlook.least[::-1])[::-1]
    return outlook


@kernel
def _fill_least(data: PlacementData, outlook: Outlook) -> None:
    """For each moment, fill in what each ship pays at its first start that misses all the earlier moments."""
    moments = outlook.moments
    for moment, ship, speed in np.ndindex(len(outlook.least), len(data.ships), data.modes.shape[2]):
        mode, fit = data.modes[ship, 0, speed], data.fits[ship, 0]
        start = max(fit["earliest"], moments.origin + (moment - 1) * moments.step)
        if mode["worthwhile"] and start <= mode["latest"]:
            priced = _stay(data, ship, speed, start) + _prices(outlook, ship, start, start + mode["hours"])
            outlook.least[moment, ship] = np.minimum(outlook.least[moment, ship], priced)


@step
def _stay(data: PlacementData, ship: int, speed: int, start: float) -> float:
    mode = data.modes[ship, 0, speed]
    return mode["cost"] + least_for_place(data.fits[ship, 0]) + time_cost(data.ships[ship], start, mode["hours"])


@step
def _first(outlook: Outlook, start: float) -> int:
    return min(first_moment(outlook.moments, start), len(outlook.earned))


@step
def _after(outlook: Outlook, finish: float) -> int:
    return min(moment_after(outlook.moments, finish), len(outlook.earned))


@step
def _prices(outlook: Outlook, ship: int, start: float, finish: float) -> float:
    return max(0.0, outlook.paid[ship, _after(outlook, finish)] - outlook.paid[ship, _first(outlook, start)])


@kernel
def extend(
    data: PlacementData,
    outlook: Outlook,
    labels: Records,
    started: Started,
    ceiling: float,
    children: Records,
    ledger: Ledger,
) -> int:
    """Fill in the children that may lead to a plan below the ceiling.

    Returns how many; -1 if they do not fit, or the time is up.
    """
    count = 0
    for parent, label in enumerate(labels):
        for ship in range(len(data.ships)):
            if started[parent, ship]:
                continue
            for speed, mode in enumerate(data.modes[ship, 0]):
                if count == len(children) or out_of_time(ledger):
                    return -1
                start = max(label["now"], data.fits[ship, 0]["earliest"])
                start = _first_room(outlook, label, ship, start) if mode["hours"] > HAIR else start
                if mode["worthwhile"] and start <= mode["latest"]:
                    child = children[count]
                    child["parent"], child["ship"], child["speed"], child["start"] = parent, ship, speed, start
                    count += _is_promising(data, outlook, label, started[parent], child, ceiling)
    return count


@step
def _first_room(outlook: Outlook, label: Any, ship: int, start: float) -> float:
    taken = outlook.width[ship]
    for at in range(label["count"]):
        taken += outlook.width[label["alongside"][at]]
        if taken > outlook.moments.length[0]:
            return max(start, label["finish"][at])
    return start


@step
def _is_promising(
    data: PlacementData, outlook: Outlook, label: Any, started: Started, child: Any, ceiling: float
) -> bool:
    """Whether the child's bound is within the ceiling. It fills in the rest of the child.

    The bound is worked out in steps, since most children fail at the first.
    """
    ship, start = child["ship"], child["start"]
    finish, moment = start + data.modes[ship, 0, child["speed"]]["hours"], _first(outlook, start)
    child["stay"] = _stay(data, ship, child["speed"], start)
    child["cost"] = label["cost"] + child["stay"]
    least = outlook.least[moment]
    bound = child["cost"] + _prices(outlook, ship, start, finish) - outlook.to_earn[moment]
    for other in range(len(started)):
        bound += 0.0 if started[other] | (other == ship) else least[other]
    for at in range(label["count"]):
        bound += _prices(outlook, label["alongside"][at], start, label["finish"][at])
    if bound > ceiling:
        return False
    next_arrival = np.inf
    for other in range(len(started)):
        if not started[other] and other != ship:
            next_arrival = min(next_arrival, data.fits[other, 0]["earliest"])
    child["now"] = max(start, next_arrival) if next_arrival < np.inf else start
    _bring_alongside(label, child, finish)
    return child["count"] == _MOST_ALONGSIDE or bound + _forgone(outlook, child) <= ceiling  # it may have forgotten one


@step
def _bring_alongside(label: Any, child: Any, finish: float) -> None:
    count, gone = 0, child["now"] + HAIR
    while count < label["count"] and label["finish"][count] > gone:
        child["alongside"][count], child["finish"][count] = label["alongside"][count], label["finish"][count]
        count += 1
    at = count
    while at and child["finish"][at - 1] < finish:
        child["alongside"][at], child["finish"][at] = child["alongside"][at - 1], child["finish"][at - 1]
        at -= 1
    child["alongside"][at], child["finish"][at] = child["ship"], finish
    child["count"] = min(count + (finish > gone), _MOST_ALONGSIDE)


@step
def _forgone(outlook: Outlook, label: Any) -> float:
    """How much less the quay must earn than it could, with the label's ships alongside."""
    first, left, forgone = _first(outlook, label["now"]), outlook.moments.length[0], 0.0
    for at in range(label["count"]):
        left -= outlook.width[label["alongside"][at]]
        begin = _after(outlook, label["finish"][at + 1]) if at + 1 < label["count"] else first
        for moment in range(max(begin, first), _after(outlook, label["finish"][at])):
            lost = outlook.earned[moment, -1] - outlook.earned[moment, left]
            for ship in label["alongside"][: at + 1]:
                lost -= outlook.paid[ship, moment + 1] - outlook.paid[ship, moment]
            forgone += max(lost, 0.0)
    return forgone


@kernel
def merge(width: Ints, children: Records, groups: Ints, order: Ints, kept: Ints, heirs: Ints, ledger: Ledger) -> int:
    """Keep the children that no other dominates, and return how many; -1 if the time is up.

    A group has started the same ships, and the order is by group and cost. A child's heir is its place among the
    kept ones, or that of the one which dominates it.
    """
    count = first = 0
    for turn, child in enumerate(order):
        if out_of_time(ledger):
            return -1
        first = first if turn and groups[child] == groups[order[turn - 1]] else count
        heir = count - 1
        while heir >= first and not _dominates(width, children[kept[heir]], children[child]):
            heir -= 1
        if heir < first:
            kept[count], heir, count = child, count, count + 1
        heirs[child] = heir
    return count


@step
def _dominates(width: Ints, one: Any, other: Any) -> bool:
    """Whether `one` takes no more of the quay than `other` at any time after the other's `now`."""
    if one["now"] > other["now"]:
        return False
    spare = beside = 0
    for at in range(one["count"]):
        finish = one["finish"][at]
        if finish <= other["now"] + HAIR:
            break
        while beside < other["count"] and other["finish"][beside] >= finish:
            spare, beside = spare + width[other["alongside"][beside]], beside + 1
        spare -= width[one["alongside"][at]]
        if spare < 0:
            return False
    return True
