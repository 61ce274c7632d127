"""A schedule, and the times that follow from it (Eqs. 24 and 28). Shares no code with the kernels."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, listing
from rsp_bench.problem.berth import Closure
from rsp_bench.problem.buffer import padded, reserved_hours
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Floats, Instance, Ints, Pools

HAIR = 1e-9  # hours or units of length; an overlap of no more than this is rounding noise


@dataclass(frozen=True, eq=False)
class Schedule:
    """The order in which ships are served, and each ship's berth and speed. All count from 0.

    On a quay it also has each ship's start and position. Cranes that it does not number are numbered for it.
    """

    order: Ints
    berth: Ints  # by ship, not by place in the order
    speed: Ints
    start: Floats | None = None
    position: Floats | None = None
    first_crane: Ints | None = None


class Visit(NamedTuple):
    """A ship's stay at a berth. Ships, berths and speeds count from 0."""

    ship: int
    berth: int
    speed: int
    start: float
    finish: float

    @property
    def position(self) -> float:
        """The ship's position along its quay, and 0 at a berth."""
        return 0.0

    @property
    def first_crane(self) -> int | None:
        """The lowest of its block of cranes, if that is known."""
        return None

    def at(self, position: float, first_crane: int | None = None) -> "Visit":
        visit = _OnAQuay(*self)
        visit.place = position, first_crane
        return visit


class _OnAQuay(Visit):
    """A visit with a place on a quay. The place is no field, since programs unpack a visit into five values."""

    place: tuple[float, int | None] = (0.0, None)

    @property
    def position(self) -> float:
        return self.place[0]

    @property
    def first_crane(self) -> int | None:
        return self.place[1]

    def _replace(self, **changes: Any) -> Self:
        visit = super()._replace(**changes)
        visit.place = self.place
        return visit

    def __repr__(self) -> str:
        return f"{Visit(*self)!r}.at{self.place}"


def timetable(instance: Instance, schedule: Schedule) -> list[Visit]:
    """The visits in order of their start. Unless the schedule has starts, each ship starts as early as it can."""
    if instance.buffer and schedule.start is None:
        return with_later_finishes(timetable(padded(instance), schedule), -reserved_hours(instance))
    order = valid_orders(instance, [schedule.order])[0]
    berth = valid_berths(instance, [schedule.berth])[0]
    speed = valid_speeds(instance, [schedule.speed])[0]
    hours = instance.duration[np.arange(instance.ships), berth, speed]
    stays = list(zip(order.tolist(), *(column[order].tolist() for column in (berth, speed, hours)), strict=True))
    if schedule.start is None and not instance.geometry:
        return sorted(_served_in_turn(instance, stays), key=lambda visit: visit.start)
    start = valid_numbers(instance, "start", [schedule.start])[0].tolist()
    visits = [Visit(ship, at, pace, start[ship], start[ship] + hours) for ship, at, pace, hours in stays]
    if instance.geometry:
        position = valid_numbers(instance, "position", [schedule.position])[0].tolist()
        numbered = schedule.first_crane is not None
        first = valid_cranes(instance, [schedule.first_crane])[0].tolist() if numbered else [None] * instance.ships
        visits = [visit.at(position[visit.ship], first[visit.ship]) for visit in visits]
    return sorted(visits, key=lambda visit: visit.start)


def with_later_finishes(visits: Iterable[Visit], hours: Floats) -> list[Visit]:
    """The visits, each with its finish later by its [s, b, h] hours, as in an instance padded with its buffer."""
    return [visit._replace(finish=visit.finish + hours_of(hours, *visit[:3])) for visit in visits]


def hours_of(hours: Floats, ship: int, berth: int, speed: int) -> float:
    """One entry of the [s, b, h] hours. An unknown berth or speed, as a file may name, counts as the nearest."""
    _, berths, speeds = hours.shape
    return hours.item(ship, min(max(berth, 0), berths - 1), min(max(speed, 0), speeds - 1))


def _served_in_turn(instance: Instance, stays: list[tuple[int, int, int, float]]) -> Iterator[Visit]:
    """The visits when each ship in turn starts as early as it can.

    Facts stay as they are, whatever the schedule says of them, and the others work round them.
    """
    facts = fact_visits(instance)
    earliest = instance.earliest.tolist()
    free_at = instance.opens.tolist()
    blocks = [*instance.closures, *(Closure(each.berth, each.start, each.finish) for each in facts.values())]
    lanes: list[list[Visit]] = [[] for _ in free_at]  # one for each berth, and then one for each fact
    lanes += [[each] for each in facts.values()]
    for ship, berth, speed, hours in stays:
        if ship in facts:
            yield facts[ship]
            continue
        mine = [block for block in blocks if block.berth == berth]
        start = first_start(instance.pools, lanes, mine, speed, max(earliest[ship], free_at[berth]), hours)  # Eq. 24
        free_at[berth] = start + hours  # Eq. 28
        lanes[berth].append(Visit(ship, berth, speed, start, free_at[berth]))
        yield lanes[berth][-1]


def placed_visits(instance: Instance, placements: Placements, ships: Iterable[int]) -> dict[int, Visit]:
    visits = {}
    for ship in map(int, ships):
        berth, speed, start, position, first_crane = placements[ship].item()
        visit = Visit(ship, berth, speed, start, start + float(instance.duration[ship, berth, speed]))
        visits[ship] = visit.at(position, None if first_crane < 0 else first_crane) if instance.geometry else visit
    return visits


def fact_visits(instance: Instance) -> dict[int, Visit]:
    """The visits of the calls that are fixed in every respect, by ship."""
    commitments = instance.commitments
    return placed_visits(instance, commitments.fixed, np.flatnonzero(instance.facts)) if commitments else {}


def first_start(
    pools: Pools | None,
    lanes: Sequence[Sequence[Visit]],
    blocks: Sequence[Closure],
    speed: int,
    ready: float,
    hours: float,
) -> float:
    """The earliest start from `ready` on at which the stay meets none of the blocks, and has its crew."""
    while True:
        start = _first_start_with_crew(pools, lanes, speed, ready, hours) if pools else ready
        met = [each.finish for each in blocks if min(each.finish - start, start + hours - each.start) > HAIR]
        if not met:
            return start
        ready = max(met)


def _first_start_with_crew(
    pools: Pools, lanes: Iterable[Sequence[Visit]], speed: int, ready: float, hours: float
) -> float:
    """The earliest start from `ready` on at which the berths' visits leave a speed's crew free for the whole stay."""
    later = (visit for lane in lanes for visit in takewhile(lambda visit: visit.finish > ready, reversed(lane)))
    rivals = [visit for visit in later if visit.finish - visit.start > HAIR]
    spare = pools.size - pools.crew[speed]

    def crowded(time: float) -> bool:
        at_work = (pools.crew[each.speed] for each in rivals if each.start <= time < each.finish - HAIR)
        return bool((sum(at_work) > spare).any())

    if hours <= HAIR:
        return ready
    for start in sorted({ready, *(each.finish for each in rivals)}):  # use falls only when a ship leaves
        rises = (each.start for each in rivals if start < each.start < start + hours - HAIR)
        if not (crowded(start) or any(map(crowded, rises))):
            break
    return start


def valid_orders(instance: Instance, orders: ArrayLike) -> Ints:
    """The rows as integers, if each names every ship once. Its two siblings do the same for berths and speeds."""
    rows = _indices("order", orders, instance.ships, instance.ships)
    wrong = (np.sort(rows, axis=1) != np.arange(instance.ships)).any(axis=1)
    if wrong.any():
        counts = np.bincount(rows[wrong.argmax()], minlength=instance.ships)
        repeated = listing(np.flatnonzero(counts > 1))
        missing = listing(np.flatnonzero(counts == 0))
        raise InputError(f"invalid schedule: order repeats ship {repeated} and leaves out ship {missing}")
    return rows


def valid_berths(instance: Instance, berths: ArrayLike) -> Ints:
    rows = _indices("berth", berths, instance.ships, instance.berths)
    barred = ~instance.usable[np.arange(instance.ships), rows]
    if barred.any():
        row, ship = np.argwhere(barred)[0]
        raise InputError(f"invalid schedule: ship {ship} may not use berth {rows[row, ship]}; see instance.usable")
    return rows


def valid_speeds(instance: Instance, speeds: ArrayLike) -> Ints:
    return _indices("speed", speeds, instance.ships, instance.speeds)


def valid_cranes(instance: Instance, first_cranes: Any) -> Ints:
    return _indices("first_crane", first_cranes, instance.ships, limits.CRANES)


def valid_numbers(instance: Instance, what: str, values: Any) -> Floats:
    rows = np.asarray(values)
    if rows.ndim != 2 or rows.shape[1] != instance.ships or rows.dtype.kind not in "iuf" or not np.isfinite(rows).all():
        raise InputError(f"invalid schedule: {what} needs a number for each of {instance.ships} ships")
    return rows.astype(np.float64, order="C")


def _indices(what: str, values: ArrayLike, ships: int, choices: int) -> Ints:
    rows = np.asarray(values)
    if rows.ndim != 2 or rows.shape[1] != ships:
        raise InputError(f"invalid schedule: {what} needs one entry for each of {ships} ships, not {rows.shape[1:]}")
    if rows.dtype.kind not in "iu":
        raise InputError(f"invalid schedule: {what} must hold integers, not {rows.dtype}")
    outside = (rows < 0) | (rows >= choices)
    if outside.any():
        raise InputError(f"invalid schedule: {what} holds {rows[outside][0]}, outside 0 to {choices - 1}")
    return rows.astype(np.int64, order="C")
