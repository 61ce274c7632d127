"""The hours for which a ship's place, cranes and crew stay reserved after it has finished.

The searches and the rules know nothing of them: they are given the same instance with longer stays.
"""

from dataclasses import replace

import numpy as np

from rsp_bench.problem.commitments import open_to
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.lateness import Lateness

_TOLERANCE = 1e-7  # hours


def reserved_hours(instance: Instance) -> Floats:
    """[s] the buffer; but where two starts are fixed, the first ship's ends when the second needs what it has."""
    hours = np.full(instance.ships, instance.buffer, float)
    if not (instance.buffer and (commitments := instance.commitments)):
        return hours
    ships, geometry = np.flatnonzero(commitments.timed), instance.geometry
    fixed = commitments.fixed[ships]
    allowed, stays = open_to(fixed, instance.duration[ships]), instance.duration[ships]
    soonest = fixed["start"] + np.where(allowed, stays, np.inf).min(axis=(1, 2))
    latest = fixed["start"] + np.where(allowed, stays, 0).max(axis=(1, 2))
    share_equipment = bool(instance.pools or (geometry and geometry.cranes.any()))
    for at, it in enumerate(fixed):
        apart = (fixed["berth"] != it["berth"]) & (fixed["berth"] >= 0) & (it["berth"] >= 0)
        if geometry:
            ends = fixed["position"] + geometry.length[ships] + geometry.clearance[it["berth"]]
            apart |= (ends <= it["position"]) | (ends[at] <= fixed["position"])
        rivals = (share_equipment | ~apart) & (fixed["start"] >= soonest[at] - _TOLERANCE)
        rivals[at] = False
        hours[ships[at]] = np.clip(fixed["start"][rivals].min(initial=np.inf) - latest[at], 0, instance.buffer)
    return hours


def padded(instance: Instance) -> Instance:
    """With each stay longer by its buffer. Deadlines, closings and promises still apply to the true finish."""
    if not instance.buffer:
        return instance
    hours, (promised, rate) = reserved_hours(instance), instance.lateness
    cut_short = hours < instance.buffer
    longer = replace(
        instance,
        duration=instance.duration + hours[:, None, None],
        deadline=np.where(cut_short, np.minimum(instance.deadline, instance.closes.max()), instance.deadline) + hours,
        closes=instance.closes + instance.buffer,
        buffer=0.0,
    )
    return longer.with_lateness(Lateness(promised + hours, rate))
