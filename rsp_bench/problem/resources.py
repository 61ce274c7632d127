"""The equipment that a plan ties up."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from rsp_bench.problem.equipment import Resources, in_words
from rsp_bench.problem.instance import Floats, Instance, Ints
from rsp_bench.problem.schedule import Visit

RESOURCE_NAMES = tuple(map(in_words, Resources._fields))


class Excess(NamedTuple):
    pool: str
    size: int
    used: int
    time: float
    ships: list[int]  # alongside then


def crews(instance: Instance) -> list[Resources]:
    """The crew of each speed. The list is empty unless all of them are known."""
    speeds = instance.terminal.offered_speeds() if instance.terminal else ()
    known = [speed.crew for speed in speeds if speed.crew]
    return known if len(known) == len(speeds) else []


def shared_pools(instance: Instance) -> dict[str, int]:
    return instance.terminal.shared_pools() if instance.terminal else {}


def use_over_time(instance: Instance, visits: Sequence[Visit], slack: float) -> tuple[Floats, Ints]:
    """The times at which the use changes, and [time, resource] the use from then on.

    A crew that finishes within the slack after some moment is free for a ship that starts at that moment.
    """
    working = [visit for visit in visits if visit.finish - slack > visit.start]
    needs = np.array(crews(instance))[[visit.speed for visit in working]]
    times, at = np.unique([v.start for v in working] + [v.finish - slack for v in working], return_inverse=True)
    changes = np.zeros((len(times), len(Resources._fields)), needs.dtype)
    np.add.at(changes, at, np.concatenate([needs, -needs]))
    return times, changes.cumsum(axis=0)


def excesses(instance: Instance, visits: Sequence[Visit], slack: float) -> Iterator[Excess]:
    """Each moment at which a ship's start takes the use of a shared pool beyond its size."""
    if not instance.pools:
        return
    times, use = use_over_time(instance, visits, slack)
    for name, size in shared_pools(instance).items():
        used = use[:, Resources._fields.index(name)]
        for at in np.flatnonzero((used > size) & (np.diff(used, prepend=0) > 0)):
            alongside = [visit.ship for visit in visits if visit.start <= times[at] < visit.finish - slack]
            yield Excess(name, size, int(used[at]), float(times[at]), alongside)
