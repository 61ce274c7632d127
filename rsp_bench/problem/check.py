"""The check that every plan passes before it is shown or stored."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from rsp_bench.base.errors import listing
from rsp_bench.problem.alongside import closures_at, meetings
from rsp_bench.problem.buffer import padded, reserved_hours
from rsp_bench.problem.costs import costs_by_kind
from rsp_bench.problem.equipment import in_words
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.quay_rules import quay_violations
from rsp_bench.problem.resources import excesses
from rsp_bench.problem.schedule import Visit, with_later_finishes

TIME_TOLERANCE = 1e-7  # hours; keeps 0.1 + 0.2 within a deadline of 0.3
COST_TOLERANCE = 1e-10  # relative; costs this close are equal

_MOST_VIOLATIONS = 50_000  # on a quay, every pair of ships could collide


@dataclass(frozen=True)
class Check:
    """What a plan breaks. Only a plan that breaks nothing has costs."""

    violations: tuple[str, ...]
    waiting_cost: float | None = None
    handling_cost: float | None = None
    position_cost: float = 0.0
    late_cost: float = 0.0
    move_cost: float = 0.0

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def cost(self) -> float | None:
        if self.waiting_cost is None or self.handling_cost is None:
            return None
        return self.waiting_cost + self.handling_cost + self.position_cost + self.late_cost + self.move_cost  # Eq. 21


def highest_equal(cost: float) -> float:
    """The highest cost that differs from this one only by rounding."""
    return cost + COST_TOLERANCE * max(cost, 1.0)


def check_visits(instance: Instance, visits: Sequence[Visit], slack: float = TIME_TOLERANCE) -> Check:
    """Score a plan with its times as given. `slack` is how far off, in hours, a time may be."""
    violations = (*_miscounted(instance, visits), *islice(broken_rules(instance, visits, slack), _MOST_VIOLATIONS))
    if not violations:
        violations = tuple(islice(_within_buffers(instance, visits, slack), _MOST_VIOLATIONS))
    if violations:
        return Check(violations)
    return Check((), **costs_by_kind(instance, visits))


def broken_rules(instance: Instance, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    """A message for each rule that these visits break, buffers aside. They need not be the whole plan."""
    for visit in visits:
        for fault in _faults(instance, visit, slack):
            yield f"{instance.describe(visit.ship)} {fault}"
    if instance.geometry:
        yield from quay_violations(instance, instance.geometry, visits, slack)
    else:
        yield from _overlaps(instance, visits, slack)
    yield from _shortages(instance, visits, slack)


def _within_buffers(instance: Instance, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    if instance.buffer:
        for violation in broken_rules(padded(instance), with_later_finishes(visits, reserved_hours(instance)), slack):
            yield f"with the buffer of {instance.buffer:g} h after each stay, {violation}"


def _miscounted(instance: Instance, visits: Sequence[Visit]) -> Iterator[str]:
    served = Counter(visit.ship for visit in visits)
    for ship in range(instance.ships):  # Eq. 22
        if served[ship] != 1:
            yield f"{instance.describe(ship)} is " + (f"served {served[ship]} times" if served[ship] else "missing")


def _faults(instance: Instance, visit: Visit, slack: float) -> Iterator[str]:
    ship, berth, speed, start, finish = visit
    if start + slack < instance.arrival[ship]:  # Eq. 23
        yield f"starts {instance.arrival[ship] - start:.4g} h before its arrival"
    if finish > instance.deadline[ship] + slack and not instance.facts[ship]:
        yield f"finishes {finish - instance.deadline[ship]:.4g} h after its deadline"
    if not 0 <= berth < instance.berths:
        yield f"is at {instance.kind} {berth + 1}, but the {instance.kind}s are 1 to {instance.berths}"
    elif not 0 <= speed < len(instance.numbered_speeds):
        yield f"has speed {speed + 1}, but the speeds are 1 to {len(instance.numbered_speeds)}"
    elif lacking := instance.numbered_speeds[speed][1]:
        yield f"has speed {instance.speed_number(speed)}, which needs {lacking}"
    elif not instance.usable[ship, berth]:
        yield f"may not use {instance.describe_berth(berth)}"
    elif instance.geometry and instance.duration[ship, berth, speed] == math.inf:
        gang = instance.geometry.gang[speed]
        cranes = instance.geometry.cranes[berth]
        yield f"has {gang} cranes, " + (f"and its quay only {cranes}" if gang > cranes else "which it cannot take")
    else:
        if not instance.facts[ship]:
            yield from closed_to(instance, visit, slack)
        needed = instance.duration[ship, berth, speed]
        if abs(finish - start - needed) > slack:
            yield f"stays {finish - start:.6g} h, but takes {needed:.6g} h at speed {instance.speed_number(speed)}"
        yield from _broken_commitments(instance, visit, slack)


def closed_to(instance: Instance, visit: Visit, slack: float) -> Iterator[str]:
    """A message for each opening, closing or closure of its place that the visit does not keep to."""
    _, berth, _, start, finish = visit
    if start + slack < instance.opens[berth]:
        yield f"starts {instance.opens[berth] - start:.4g} h before {instance.describe_berth(berth)} opens"
    if finish > instance.closes[berth] + slack:
        yield f"finishes {finish - instance.closes[berth]:.4g} h after {instance.describe_berth(berth)} closes"
    for closure in closures_at(instance, visit):
        if closure.finish - start > slack and finish - closure.start > slack:
            part = f" between {closure.low:g} and {closure.high:g}" if closure.high < math.inf else ""
            period = f"from {instance.describe_time(closure.start)} until {instance.describe_time(closure.finish)}"
            yield f"lies at {instance.describe_berth(berth)}, which is closed{part} {period}"


def _broken_commitments(instance: Instance, visit: Visit, slack: float) -> Iterator[str]:
    if not instance.commitments:
        return
    berth, speed, start, position, _ = instance.commitments.fixed[visit.ship].item()
    # A start or position that is not fixed is NaN, which fails each comparison and so breaks nothing.
    if abs(visit.start - start) > slack:
        yield f"starts at {instance.describe_time(visit.start)}, but is fixed at {instance.describe_time(start)}"
    elif instance.arrival[visit.ship] <= visit.start + slack < instance.earliest[visit.ship]:
        yield f"starts {instance.earliest[visit.ship] - visit.start:.4g} h before now, and has not started"
    if berth not in (-1, visit.berth):
        yield f"is at {instance.describe_berth(visit.berth)}, but is fixed at {instance.describe_berth(berth)}"
    if abs(visit.position - position) > POSITION_TOLERANCE:
        yield f"lies at position {visit.position:g}, but is fixed at {position:g}"
    if speed not in (-1, visit.speed):
        yield f"has speed {instance.speed_number(visit.speed)}, but is fixed at speed {instance.speed_number(speed)}"


def _overlaps(instance: Instance, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    """A message for each ship that overlaps earlier ones at its berth, naming the one that it overlaps longest."""
    worst: dict[Visit, Visit] = {}
    for ahead, visit in meetings(visits, slack):
        if not (instance.facts[ahead.ship] and instance.facts[visit.ship]):
            worst[visit] = max(worst.get(visit, ahead), ahead, key=lambda each: each.finish)
    for visit, ahead in worst.items():
        ships = f"{instance.describe(visit.ship)} overlaps {instance.describe(ahead.ship)}"
        berth = instance.berth_name(visit.berth)
        yield f"{ships} at berth {berth} by {min(ahead.finish, visit.finish) - visit.start:.4g} h"


def _shortages(instance: Instance, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    for each in excesses(instance, [visit for visit in visits if 0 <= visit.speed < instance.speeds], slack):
        ships = listing(map(instance.describe, each.ships))
        use = f"{each.used} {in_words(each.pool)} are in use, of {each.size}"
        yield f"at {instance.describe_time(each.time)}, {use}: {ships}"
