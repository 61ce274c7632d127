"""A file's times are rounded. Those within the slack of the earliest possible time are taken to mean it."""

from collections import defaultdict
from collections.abc import Sequence

from rsp_bench.formats.plans.rows import PlanRow
from rsp_bench.problem.alongside import closures_at, gang, holds_up
from rsp_bench.problem.berth import Closure
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, fact_visits, first_start


def unrounded(instance: Instance, calls: Sequence[tuple[int, PlanRow]], slack: float) -> list[Visit]:
    """Without times, the ships are served in the order of the rows."""
    timed = all(row.start is not None for _, row in calls)

    def turn(call: tuple[int, PlanRow]) -> tuple[float, ...]:
        """Of starts that are rounded to the same, a stay of no time is first, and then the most urgent."""
        (ship, row), hours = call, _hours(instance, *call)
        return row.start or 0.0, min(hours, 2 * slack), instance.deadline[ship] - hours

    facts, visits = fact_visits(instance), []
    present = defaultdict[int, list[Visit]](list)  # by berth
    for ship, row in sorted(calls, key=turn) if timed else calls:
        visit, hours = Visit(ship, row.berth, row.speed, 0.0, 0.0), _hours(instance, ship, row)
        visit = visit.at(row.position, row.first_crane) if instance.geometry else visit
        start = float(instance.earliest[ship])
        if _offered(instance, ship, row) and not (instance.commitments and instance.commitments.timed[ship]):
            start = max(start, float(instance.opens[row.berth]), start if row.start is None else row.start - 2 * slack)
            start = _earliest(instance, visit, present, facts, start, hours, row.start, slack)
        start = start if row.start is None or abs(start - row.start) <= slack else row.start
        finish = start + hours if row.finish is None or abs(row.finish - start - hours) <= slack else row.finish
        visits.append(visit._replace(start=start, finish=finish))
        if _offered(instance, ship, row) and ship not in facts:
            staying = [each for each in present[row.berth] if not timed or each.finish > start - 4 * slack]
            present[row.berth] = [*staying, visits[-1]]
    return visits


def _offered(instance: Instance, ship: int, row: PlanRow) -> bool:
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
    """Behind the ships that have its place or its cranes, and round the closures and the facts."""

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
