"""The use of the shared pools over time, as a path is served: a step function that grows by a stay at a time."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.engine.jit import step
from rsp_bench.problem.instance import Floats, Ints, Pools
from rsp_bench.problem.schedule import MOMENT


class Roster(NamedTuple):
    size: Floats  # [r]
    crew: Floats  # [h, r]
    spans: Ints  # one value: how many there are
    begins: Floats  # [span] ascending; the last span has no end, and nothing in use
    used: Floats  # [span, r]


def new_roster(pools: Pools, ships: int) -> Roster:
    most = 2 * ships + 1
    return Roster(pools.size, pools.crew, np.ones(1, np.int64), np.zeros(most), np.zeros((most, len(pools.size))))


@step
def clear(roster: Roster | None) -> None:
    """Here and below, numba compiles the case of None apart, so that an instance without pools pays nothing."""
    if roster is not None:
        roster.spans[0], roster.begins[0] = 1, 0.0
        for pool in range(len(roster.size)):
            roster.used[0, pool] = 0.0


@step
def _span_at(roster: Roster, time: float) -> int:
    span = roster.spans[0] - 1
    while roster.begins[span] > time:
        span -= 1
    return span


@step
def crew_free(roster: Roster | None, speed: int, ready: float, hours: float) -> float:
    """The earliest start from `ready` on at which the speed's crew is free for the whole stay."""
    if roster is None:
        return ready
    start = ready
    for span in range(_span_at(roster, ready), roster.spans[0] - 1 if hours > MOMENT else 0):
        if roster.begins[span] >= start + hours - MOMENT and roster.begins[span] > start:
            break
        crowded = False
        for pool in range(len(roster.size)):
            crowded |= roster.used[span, pool] + roster.crew[speed, pool] > roster.size[pool]
        ends = roster.begins[span + 1]
        start = ends if crowded and ends - max(roster.begins[span], start) > MOMENT else start
    return start


@step
def _split(roster: Roster, time: float) -> int:
    """Let a span begin at that time, and return it."""
    at = _span_at(roster, time)
    if roster.begins[at] == time:
        return at
    for span in range(roster.spans[0], at, -1):
        roster.begins[span] = roster.begins[span - 1]
        for pool in range(len(roster.size)):
            roster.used[span, pool] = roster.used[span - 1, pool]
    roster.spans[0] += 1
    roster.begins[at + 1] = time
    return at + 1


@step
def book(roster: Roster | None, speed: int, start: float, finish: float) -> None:
    if roster is None:
        return
    if finish - start > MOMENT:
        for span in range(_split(roster, start), _split(roster, finish)):
            for pool in range(len(roster.size)):
                roster.used[span, pool] += roster.crew[speed, pool]
