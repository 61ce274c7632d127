"""The use of the shared pools over time, as a path is served: a step function that grows by a stay at a time."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import step
from rsp_bench.problem.instance import Floats, Ints, Pools
from rsp_bench.problem.schedule import HAIR


class PoolUse(NamedTuple):
    size: Floats  # [r]
    crew: Floats  # [h, r]
    spans: Ints  # one value: how many there are
    begins: Floats  # [span] ascending; the last span has no end, and nothing in use
    used: Floats  # [span, r]


def new_pool_use(pools: Pools, ships: int) -> PoolUse:
    most = 2 * ships + 1
    return PoolUse(pools.size, pools.crew, np.ones(1, np.int64), np.zeros(most), np.zeros((most, len(pools.size))))


@step
def clear(pool_use: PoolUse | None) -> None:
    """Empty the pools.

    Here and below, numba compiles the case of None apart, so that an instance without pools pays nothing.
    """
    if pool_use is not None:
        pool_use.spans[0], pool_use.begins[0] = 1, 0.0
        for pool in range(len(pool_use.size)):
            pool_use.used[0, pool] = 0.0


@step
def _span_at(pool_use: PoolUse, time: float) -> int:
    span = pool_use.spans[0] - 1
    while pool_use.begins[span] > time:
        span -= 1
    return span


@step
def crew_free(pool_use: PoolUse | None, speed: int, ready: float, hours: float) -> float:
    """The earliest start from `ready` on at which the speed's crew is free for the whole stay."""
    if pool_use is None:
        return ready
    start = ready
    for span in range(_span_at(pool_use, ready), pool_use.spans[0] - 1 if hours > HAIR else 0):
        if pool_use.begins[span] >= start + hours - HAIR and pool_use.begins[span] > start:
            break
        crowded = False
        for pool in range(len(pool_use.size)):
            crowded |= pool_use.used[span, pool] + pool_use.crew[speed, pool] > pool_use.size[pool]
        ends = pool_use.begins[span + 1]
        start = ends if crowded and ends - max(pool_use.begins[span], start) > HAIR else start
    return start


@step
def _split(pool_use: PoolUse, time: float) -> int:
    """Let a span begin at that time, and return it."""
    at = _span_at(pool_use, time)
    if pool_use.begins[at] == time:
        return at
    for span in range(pool_use.spans[0], at, -1):
        pool_use.begins[span] = pool_use.begins[span - 1]
        for pool in range(len(pool_use.size)):
            pool_use.used[span, pool] = pool_use.used[span - 1, pool]
    pool_use.spans[0] += 1
    pool_use.begins[at + 1] = time
    return at + 1


@step
def book(pool_use: PoolUse | None, speed: int, start: float, finish: float) -> None:
    if pool_use is None:
        return
    if finish - start > HAIR:
        for span in range(_split(pool_use, start), _split(pool_use, finish)):
            for pool in range(len(pool_use.size)):
                pool_use.used[span, pool] += pool_use.crew[speed, pool]
