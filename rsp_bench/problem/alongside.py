"""Ships that lie at one berth or quay together: which collide, and which cranes each can have."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rsp_bench.problem.berth import Closure
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit


def meet(one: Visit, other: Visit | Closure, slack: float) -> bool:
    """Whether they are at the same berth or quay at the same time."""
    return one.berth == other.berth and min(one.finish - other.start, other.finish - one.start) > slack


def meetings(visits: Sequence[Visit], slack: float) -> Iterator[tuple[Visit, Visit]]:
    """Each pair that meets, with the earlier one first."""
    present = defaultdict[int, list[Visit]](list)
    for visit in sorted(visits, key=lambda visit: (visit.start, visit.finish)):
        here = present[visit.berth] = [each for each in present[visit.berth] if each.finish - visit.start > slack]
        yield from ((each, visit) for each in here if meet(each, visit, slack))
        here.append(visit)


def far_end(instance: Instance, visit: Visit) -> float:
    return visit.position + (float(instance.geometry.length[visit.ship]) if instance.geometry else 0.0)


def gap(instance: Instance, one: Visit, other: Visit) -> float:
    """The free quay between two ships; below 0 if their hulls overlap."""
    return max(other.position - far_end(instance, one), one.position - far_end(instance, other))


def too_close(instance: Instance, one: Visit, other: Visit) -> bool:
    """To lie there at the same time."""
    if one.berth != other.berth or not instance.geometry:
        return one.berth == other.berth
    return gap(instance, one, other) < instance.geometry.clearance[one.berth] - POSITION_TOLERANCE


def closures_at(instance: Instance, visit: Visit) -> list[Closure]:
    """Those of the visit's place, at whatever time."""
    return [
        each
        for each in instance.closures
        if each.berth == visit.berth
        and min(each.high - visit.position, far_end(instance, visit) - each.low) > POSITION_TOLERANCE
    ]


def gang(instance: Instance, visit: Visit) -> int:
    return instance.geometry.gang_at(visit.berth, visit.speed) if instance.geometry else 0


def holds_up(instance: Instance, one: Visit, other: Visit) -> bool:
    """Whether the two cannot be there together, for their places or for the cranes that they are known to have."""
    if too_close(instance, one, other):
        return True
    lower, upper = sorted((one, other), key=lambda each: each.position)
    if one.berth != other.berth or lower.first_crane is None or upper.first_crane is None:
        return False
    return lower.first_crane + gang(instance, lower) > upper.first_crane and gang(instance, lower) > 0


def side_by_side(instance: Instance, visits: Sequence[Visit], slack: float) -> Iterator[tuple[Visit, Visit]]:
    """Each pair that shares a rail of cranes, with the ship at the lower position first."""
    for one, other in meetings([visit for visit in visits if gang(instance, visit)], slack):
        if not too_close(instance, one, other):
            yield (one, other) if one.position < other.position else (other, one)


def chains(instance: Instance, visits: Sequence[Visit], slack: float) -> dict[int, tuple[int, Visit | None]]:
    """By ship, the lowest first crane that its neighbours leave it, and the neighbour that decides this."""
    below = defaultdict[int, list[Visit]](list)
    for lower, upper in side_by_side(instance, visits, slack):
        below[upper.ship].append(lower)
    lowest: dict[int, tuple[int, Visit | None]] = {}
    for visit in sorted(visits, key=lambda visit: visit.position):
        ends = ((lowest[each.ship][0] + gang(instance, each), each) for each in below[visit.ship])
        lowest[visit.ship] = max(ends, key=lambda end: end[0], default=(0, None))
    return lowest
