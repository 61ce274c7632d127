"""Ships that are worked slowly only because their time alongside is free."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rsp_bench.planning.summary import state_in_words
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.schedule import Visit

_TIMES_FASTER = 2  # a speed is far faster if it is at least so many times as fast,
_HOURS_SAVED = 6  # and saves at least so many hours
_DEARER = 1 + 1e-9  # the paper's slowest and fastest speeds cost the same, but for rounding


class SlowWork(NamedTuple):
    visit: Visit
    could_take: float  # hours


def slow_work(instance: Instance, visits: Sequence[Visit]) -> Iterator[SlowWork]:
    """The visits for which a dearer speed is far faster, while its cranes and its crew stand idle."""
    if instance.speeds == 1:
        return
    needs, sizes = _equipment(instance)
    times, use = _use_over_time(visits, needs)
    for visit in visits:
        if state_in_words(instance, visit.ship):
            continue
        hours = instance.duration[visit.ship, visit.berth]
        cost = instance.handling_cost[visit.ship, visit.berth]
        far_faster = hours <= min(hours[visit.speed] / _TIMES_FASTER, hours[visit.speed] - _HOURS_SAVED)
        for speed in sorted(np.flatnonzero(far_faster & (cost > _DEARER * cost[visit.speed])), key=hours.__getitem__):
            first, last = times.searchsorted([visit.start, visit.start + hours[speed]])
            more = needs[visit.berth, speed] - needs[visit.berth, visit.speed]
            if (use[first : max(last, first + 1)].max(axis=0) + more <= sizes).all():
                yield SlowWork(visit, float(hours[speed]))
                break


def _equipment(instance: Instance) -> tuple[Floats, Floats]:
    """[b, h, r] what a ship takes of each shared pool and each quay's rail, and [r] how much there is."""
    needs: list[ArrayLike] = [np.zeros((instance.berths, instance.speeds, 0))]
    sizes: list[ArrayLike] = [np.zeros(0)]
    if pools := instance.pools:
        needs.append(np.broadcast_to(pools.crew, (instance.berths, *pools.crew.shape)))
        sizes.append(pools.size)
    if quay := instance.geometry:
        needs.append(np.diag(quay.cranes > 0)[:, None, :] * quay.gang[:, None])
        sizes.append(quay.cranes)
    return np.concatenate(needs, axis=2), np.concatenate(sizes)


def _use_over_time(visits: Sequence[Visit], needs: Floats) -> tuple[Floats, Floats]:
    """The times at which the use changes, and [time, r] the use from then on."""
    taken = needs[[visit.berth for visit in visits], [visit.speed for visit in visits]]
    ends = [visit.start for visit in visits] + [max(visit.start, visit.finish - TIME_TOLERANCE) for visit in visits]
    times, at = np.unique(ends, return_inverse=True)
    changes = np.zeros((len(times), needs.shape[2]))
    np.add.at(changes, at, np.concatenate([taken, -taken]))
    return times, changes.cumsum(axis=0)
