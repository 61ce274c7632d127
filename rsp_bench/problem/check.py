"""The check that every plan passes before it is shown or stored."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rsp_bench.problem.equipment import Resources, in_words
from rsp_bench.problem.errors import listing
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import crews, excesses, shared_pools, use_over_time
from rsp_bench.problem.schedule import Visit, handling_cost, waiting_cost

TIME_TOLERANCE = 1e-7  # hours; keeps 0.1 + 0.2 within a deadline of 0.3
COST_TOLERANCE = 1e-10  # relative; costs this close are equal


@dataclass(frozen=True)
class Check:
    """What a plan breaks. Only a plan that breaks nothing has costs."""

    violations: tuple[str, ...]
    waiting_cost: float | None = None
    handling_cost: float | None = None

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def cost(self) -> float | None:
        if self.waiting_cost is None or self.handling_cost is None:
            return None
        return self.waiting_cost + self.handling_cost  # Eq. 21


def check_visits(instance: Instance, visits: Sequence[Visit], slack: float = TIME_TOLERANCE) -> Check:
    """Score a plan with its times as given. `slack` is how far off, in hours, a time may be."""
    violations = (
        *_miscounted(instance, visits),
        *(f"{instance.describe(visit.ship)} {fault}" for visit in visits for fault in _faults(instance, visit, slack)),
        *_overlaps(instance, visits, slack),
        *_shortages(instance, visits, slack),
    )
    if violations:
        return Check(violations)
    waiting = math.fsum(waiting_cost(instance, visit) for visit in visits)
    return Check((), waiting, math.fsum(handling_cost(instance, visit) for visit in visits))


def _miscounted(instance: Instance, visits: Sequence[Visit]) -> Iterator[str]:
    served = Counter(visit.ship for visit in visits)
    for ship in range(instance.ships):  # Eq. 22
        if served[ship] != 1:
            yield f"{instance.describe(ship)} is " + (f"served {served[ship]} times" if served[ship] else "missing")


def _faults(instance: Instance, visit: Visit, slack: float) -> Iterator[str]:
    ship, berth, speed, start, finish = visit
    if start + slack < instance.arrival[ship]:  # Eq. 23
        yield f"starts {instance.arrival[ship] - start:.4g} h before its arrival"
    if finish > instance.deadline[ship] + slack:
        yield f"finishes {finish - instance.deadline[ship]:.4g} h after its deadline"
    if not 0 <= berth < instance.berths:
        yield f"is at berth {berth + 1}, but the berths are 1 to {instance.berths}"
    elif not 0 <= speed < len(instance.numbered_speeds):
        yield f"has speed {speed + 1}, but the speeds are 1 to {len(instance.numbered_speeds)}"
    elif lacking := instance.numbered_speeds[speed][1]:
        yield f"has speed {instance.speed_number(speed)}, which needs {lacking}"
    elif not instance.usable[ship, berth]:
        yield f"may not use berth {instance.berth_name(berth)}"
    else:
        if start + slack < instance.opens[berth]:
            yield f"starts {instance.opens[berth] - start:.4g} h before berth {instance.berth_name(berth)} opens"
        if finish > instance.closes[berth] + slack:
            yield f"finishes {finish - instance.closes[berth]:.4g} h after berth {instance.berth_name(berth)} closes"
        if abs(finish - start - (needed := instance.duration[ship, berth, speed])) > slack:
            yield f"stays {finish - start:.6g} h, but takes {needed:.6g} h at speed {instance.speed_number(speed)}"


def _overlaps(instance: Instance, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    last_to_leave: dict[int, Visit] = {}
    for visit in sorted(visits, key=lambda visit: (visit.start, visit.finish)):
        ahead = last_to_leave.get(visit.berth)
        if ahead and min(ahead.finish - visit.start, visit.finish - ahead.start) > slack:
            ships = f"{instance.describe(visit.ship)} overlaps {instance.describe(ahead.ship)}"
            berth = instance.berth_name(visit.berth)
            yield f"{ships} at berth {berth} by {min(ahead.finish, visit.finish) - visit.start:.4g} h"
        if not ahead or visit.finish > ahead.finish:
            last_to_leave[visit.berth] = visit


def _shortages(instance: Instance, visits: Sequence[Visit], slack: float) -> Iterator[str]:
    for each in excesses(instance, [visit for visit in visits if 0 <= visit.speed < instance.speeds], slack):
        ships = listing(map(instance.describe, each.ships))
        use = f"{each.used} {in_words(each.pool)} are in use, of {each.size}"
        yield f"at {instance.describe_time(each.time)}, {use}: {ships}"


def peak_use(instance: Instance, visits: Sequence[Visit]) -> Resources | None:
    if not crews(instance):
        return None
    return Resources(*use_over_time(instance, visits, TIME_TOLERANCE)[1].max(axis=0, initial=0).tolist())


def passed_counts(instance: Instance, visits: Sequence[Visit]) -> list[str]:
    """A warning for each count of equipment that the plan passes, and that is no limit since it is not shared."""
    if not (instance.terminal and (peak := peak_use(instance, visits))):
        return []
    return [
        f"at its peak the plan uses {used} {in_words(name)}, and the terminal has {count}. "
        f"--shared {name}={count} keeps to that."
        for name, count in instance.terminal.counts().items()
        if (used := getattr(peak, name)) > count and name not in shared_pools(instance)
    ]
