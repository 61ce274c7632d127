"""The optimum of a few calls with whole hours and lengths, by trying every place, speed and hour.

It takes the calls and the rules as plain numbers, so it shares neither the reading nor the padding with the package.
"""

import math
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

HORIZON = 60


@dataclass
class Call:
    arrival: int
    hours: list[int]  # at each speed
    length: int
    waiting_cost: int
    deadline: float = math.inf
    max_wait: float = math.inf
    berth: int | None = None  # what is fixed
    position: int | None = None
    start: int | None = None


class Port(NamedTuple):
    berths: int  # or quays
    length: int  # of each; 1 for a berth, as its ships are
    clearance: int
    cranes: float
    workers: float
    speeds: list[tuple[int, int, int]]  # the cost of an hour, cranes and workers
    closed: tuple[int, int] | None  # the first berth or quay
    buffer: int
    stay_cost: int
    late_cost: int | None


class Stay(NamedTuple):
    berth: int
    low: int
    high: int
    speed: int
    start: int
    free: int  # when its buffer ends


def choices(port, call):
    """Each stay that the call could have if it were alone, with its cost."""
    places = product(range(port.berths), range(port.length - call.length + 1))
    for (berth, low), (speed, hours), start in product(places, enumerate(call.hours), range(call.arrival, HORIZON)):
        finish = start + hours
        agrees = call.berth in (None, berth) and call.position in (None, low) and call.start in (None, start)
        closed = port.closed and berth == 0 and start < port.closed[1] and port.closed[0] < finish + port.buffer
        if agrees and not closed and finish <= call.deadline:
            late = max(0, finish - call.arrival - call.max_wait - min(call.hours))
            cost = call.waiting_cost * (start - call.arrival) + (port.speeds[speed][0] + port.stay_cost) * hours
            cost += late * (port.late_cost or 10 * call.waiting_cost)
            yield cost, Stay(berth, low, low + call.length, speed, start, finish + port.buffer)


def possible(port, stays):
    last_crane = {}
    for at, stay in enumerate(stays := sorted(stays, key=lambda each: each.low)):
        met = [
            other
            for other, each in enumerate(stays[:at])
            if each.berth == stay.berth and each.start < stay.free and stay.start < each.free
        ]
        last_crane[at] = max((last_crane[other] for other in met), default=0) + port.speeds[stay.speed][1]
        workers = sum(port.speeds[each.speed][2] for each in stays if each.start <= stay.start < each.free)
        if any(stays[other].high + port.clearance > stay.low for other in met):
            return False
        if last_crane[at] > port.cranes or workers > port.workers:
            return False
    return True


def optimum_below(port, calls, ceiling):
    """The least cost, if it is below the ceiling; else the ceiling."""
    options, best = [sorted(choices(port, call)) for call in calls], ceiling
    if not all(options):
        return ceiling
    options.sort(key=len)

    def go_on(stays, cost):
        nonlocal best
        if len(stays) == len(calls):
            best = cost
            return
        rest = sum(each[0][0] for each in options[len(stays) + 1 :])
        for price, stay in options[len(stays)]:
            if cost + price + rest >= best:
                break
            if possible(port, [*stays, stay]):
                go_on([*stays, stay], cost + price)

    go_on([], 0)
    return best
