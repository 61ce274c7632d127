"""A file's times and positions are rounded. A start within the slack of the earliest possible one means that one."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from rsp_bench.formats.plans.rows import PlanRow
from rsp_bench.problem.alongside import Hulls, closures_at, gang, holds_up
from rsp_bench.problem.berth import Closure
from rsp_bench.problem.buffer import padded, reserved_hours
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import HAIR, Visit, fact_visits, first_start, hours_of, with_later_finishes


def unrounded(instance: Instance, calls: Sequence[tuple[int, PlanRow]], slack: float) -> list[Visit]:
    """The rows' visits with the rounding undone. Without times, the ships are served in the order of the rows."""
    if not instance.buffer:
        return _unrounded(instance, calls, slack)
    hours = reserved_hours(instance)
    longer = []
    for ship, row in calls:
        finish = None if row.finish is None else row.finish + hours_of(hours, ship, row.berth, row.speed)
        longer.append((ship, row._replace(finish=finish)))
    return with_later_finishes(_unrounded(padded(instance), longer, slack), -hours)


def _unrounded(instance: Instance, calls: Sequence[tuple[int, PlanRow]], slack: float) -> list[Visit]:
    timed = all(row.start is not None for _, row in calls)

    def turn(call: tuple[int, PlanRow]) -> tuple[float, ...]:
        """The key to sort by start. Of equal rounded starts, a stay of no time is first, and then the most urgent."""
        ship, row = call
        hours = _hours(instance, ship, row)
        return row.start or 0.0, min(hours, 2 * slack), instance.deadline[ship] - hours

    facts = fact_visits(instance)
    visits = []
    present = defaultdict[int, list[Visit]](list)  # by berth
    for ship, row in sorted(calls, key=turn) if timed else calls:
        visit = Visit(ship, row.berth, row.speed, 0.0, 0.0)
        hours = _hours(instance, ship, row)
        if instance.geometry:
            visit = visit.at(row.position, row.first_crane)
        start = float(instance.earliest[ship])
        if _offered(instance, ship, row) and not (instance.commitments and instance.commitments.timed[ship]):
            start = max(start, float(instance.opens[row.berth]))
            if row.start is not None:
                start = max(start, row.start - 2 * slack)
            start = _earliest(instance, visit, present, facts, start, hours, row.start, slack)
        start = start if row.start is None or abs(start - row.start) <= slack else row.start
        finish = start + hours if row.finish is None or abs(row.finish - start - hours) <= slack else row.finish
        visits.append(visit._replace(start=start, finish=finish))
        if _offered(instance, ship, row) and ship not in facts:
            staying = [each for each in present[row.berth] if not timed or each.finish > start - 4 * slack]
            present[row.berth] = [*staying, visits[-1]]
    return _abutting(instance, visits) if instance.geometry else visits


def _abutting(instance: Instance, visits: list[Visit]) -> list[Visit]:
    """The visits with their positions unrounded: ships that overlap by no more than the rounding are made to touch."""
    geometry = instance.geometry
    assert geometry
    placed = [each for each in visits if 0 <= each.berth < instance.berths and 0 <= each.speed < instance.speeds]
    hulls = Hulls(instance, placed, TIME_TOLERANCE)
    pairs = []
    position = hulls.position.copy()
    width = np.array([geometry.length[each.ship] + geometry.clearance[each.berth] for each in hulls.visits])
    for at, met, _ in hulls.meetings():
        pairs += [(other, at) for other in met[abs(position[met] + width[met] - position[at]) < POSITION_TOLERANCE]]
        pairs += [(at, other) for other in met[abs(position[at] + width[at] - position[met]) < POSITION_TOLERANCE]]
    pairs.sort(key=lambda pair: position[pair[0]])
    for lower, upper in pairs:
        if position[lower] + width[lower] > position[upper] + HAIR:
            position[upper] = position[lower] + width[lower]
    for at, visit in enumerate(hulls.visits):
        last = geometry.quay_length[visit.berth] - geometry.length[visit.ship]
        if HAIR < position[at] - last < POSITION_TOLERANCE:
            position[at] = last
    for lower, upper in reversed(pairs):
        if position[lower] + width[lower] > position[upper] + HAIR:
            position[lower] = position[upper] - width[lower]
    exact = {id(visit): float(position[at]) for at, visit in enumerate(hulls.visits)}
    return [visit.at(exact.get(id(visit), visit.position), visit.first_crane) for visit in visits]


def _offered(instance: Instance, ship: int, row: PlanRow) -> bool:
    """Whether the row's berth and speed exist, and the ship may use them."""
    known = 0 <= row.berth < instance.berths and 0 <= row.speed < instance.speeds
    return known and instance.duration[ship, row.berth, row.speed] < float("inf")


def _hours(instance: Instance, ship: int, row: PlanRow) -> float:
    return float(instance.duration[ship, row.berth, row.speed]) if _offered(instance, ship, row) else 0.0


def _earliest(
    instance: Instance,
    visit: Visit,
    present: dict[int, list[Visit]],
    facts: dict[int, Visit],
    ready: float,
    hours: float,
    stated: float | None,
    slack: float,
) -> float:
    """The visit's earliest start from `ready` on.

    It comes after the ships that have its place or its cranes, and keeps clear of the closures and the facts.
    """

    def in_the_way(other: Visit) -> bool:
        unnumbered = (
            gang(instance, visit) and other.berth == visit.berth and None in (visit.first_crane, other.first_crane)
        )
        may_wait_for_it = unnumbered and stated is not None and abs(other.finish - stated) <= slack
        return bool(may_wait_for_it) or holds_up(instance, visit, other)

    ready = max([ready, *(each.finish for each in present[visit.berth] if in_the_way(each))])
    blocks = [Closure(each.berth, each.start, each.finish) for each in facts.values() if in_the_way(each)]
    stays = (*facts.values(), *(each for lane in present.values() for each in lane)) if instance.pools else ()
    lanes = [sorted(stays, key=lambda each: each.finish)]
    return first_start(instance.pools, lanes, blocks + closures_at(instance, visit), visit.speed, ready, hours)
