"""A schedule, and the times and costs that follow from it (Eqs. 21 to 29). Shares no code with the kernels."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rsp_bench.problem.errors import InputError, listing
from rsp_bench.problem.instance import Instance, Ints, Pools

MOMENT = 1e-9  # hours; stays that overlap by no more than this do not compete for equipment


@dataclass(frozen=True, eq=False)
class Schedule:
    """The order in which ships are served, and each ship's berth and speed. All count from 0."""

    order: Ints
    berth: Ints  # by ship, not by place in the order
    speed: Ints


class Visit(NamedTuple):
    """A ship's stay at a berth. Ships, berths and speeds count from 0."""

    ship: int
    berth: int
    speed: int
    start: float
    finish: float


def timetable(instance: Instance, schedule: Schedule) -> list[Visit]:
    """Every ship starts as early as its berth and the shared pools allow. Visits come in order of their start."""
    order = valid_orders(instance, [schedule.order])[0]
    berth = valid_berths(instance, [schedule.berth])[0][order]
    speed = valid_speeds(instance, [schedule.speed])[0][order]
    stays = (order, berth, speed, instance.arrival[order], instance.duration[order, berth, speed])
    lanes: list[list[Visit]] = [[] for _ in range(instance.berths)]
    free_at, visits = instance.opens.tolist(), []
    for ship, at, pace, arrival, hours in zip(*(column.tolist() for column in stays), strict=True):
        start = max(arrival, free_at[at])  # Eq. 24
        if instance.pools:
            start = first_start_with_crew(instance.pools, lanes, pace, start, hours)
        free_at[at] = start + hours  # Eq. 28
        visits.append(Visit(ship, at, pace, start, free_at[at]))
        lanes[at].append(visits[-1])
    return sorted(visits, key=lambda visit: visit.start)


def first_start_with_crew(
    pools: Pools, lanes: Iterable[Sequence[Visit]], speed: int, ready: float, hours: float
) -> float:
    """The earliest start from `ready` on at which the berths' visits leave a speed's crew free for the whole stay."""
    later = (visit for lane in lanes for visit in takewhile(lambda visit: visit.finish > ready, reversed(lane)))
    rivals = [visit for visit in later if visit.finish - visit.start > MOMENT]
    spare = pools.size - pools.crew[speed]

    def crowded(time: float) -> bool:
        at_work = (pools.crew[each.speed] for each in rivals if each.start <= time < each.finish - MOMENT)
        return bool((sum(at_work) > spare).any())

    if hours <= MOMENT:
        return ready
    for start in sorted({ready, *(each.finish for each in rivals)}):  # use falls only when a ship leaves
        rises = (each.start for each in rivals if start < each.start < start + hours - MOMENT)
        if not (crowded(start) or any(map(crowded, rises))):
            break
    return start


def waiting_cost(instance: Instance, visit: Visit) -> float:
    return float(instance.wait_rate[visit.ship] * (visit.start - instance.arrival[visit.ship]))  # Eqs. 25, 26


def handling_cost(instance: Instance, visit: Visit) -> float:
    return float(instance.handling_cost[visit.ship, visit.berth, visit.speed])  # Eq. 29


def valid_orders(instance: Instance, orders: ArrayLike) -> Ints:
    """The rows as integers, if each names every ship once. Its two siblings do the same for berths and speeds."""
    rows = _indices("order", orders, instance.ships, instance.ships)
    if (wrong := (np.sort(rows, axis=1) != np.arange(instance.ships)).any(axis=1)).any():
        counts = np.bincount(rows[wrong.argmax()], minlength=instance.ships)
        repeated, missing = listing(np.flatnonzero(counts > 1)), listing(np.flatnonzero(counts == 0))
        raise InputError(f"invalid schedule: order repeats ship {repeated} and leaves out ship {missing}")
    return rows


def valid_berths(instance: Instance, berths: ArrayLike) -> Ints:
    rows = _indices("berth", berths, instance.ships, instance.berths)
    if (barred := ~instance.usable[np.arange(instance.ships), rows]).any():
        row, ship = np.argwhere(barred)[0]
        raise InputError(f"invalid schedule: ship {ship} may not use berth {rows[row, ship]}; see instance.usable")
    return rows


def valid_speeds(instance: Instance, speeds: ArrayLike) -> Ints:
    return _indices("speed", speeds, instance.ships, instance.speeds)


def _indices(what: str, values: ArrayLike, ships: int, choices: int) -> Ints:
    rows = np.asarray(values)
    if rows.ndim != 2 or rows.shape[1] != ships:
        raise InputError(f"invalid schedule: {what} needs one entry for each of {ships} ships, not {rows.shape[1:]}")
    if rows.dtype.kind not in "iu":
        raise InputError(f"invalid schedule: {what} must hold integers, not {rows.dtype}")
    if (outside := (rows < 0) | (rows >= choices)).any():
        raise InputError(f"invalid schedule: {what} holds {rows[outside][0]}, outside 0 to {choices - 1}")
    return rows.astype(np.int64, order="C")
