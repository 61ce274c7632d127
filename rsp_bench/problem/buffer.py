"""The hours for which a ship's place, cranes and crew stay reserved after it has finished.

The searches and the rules know nothing of them: they are given the same instance with longer stays.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rsp_bench.base import limits
from rsp_bench.problem.berth import Closure
from rsp_bench.problem.commitments import State, open_to
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Floats, Instance, Ints

_TOLERANCE = 1e-7  # hours


class _Cut(NamedTuple):
    """A buffer that is cut to `hours` if the ship has this finish, since its `rivals` have fixed starts in it."""

    ship: int
    finish: float
    hours: float
    rivals: Ints


def reserved_hours(instance: Instance) -> Floats:
    """[s, b, h] the hours that stay reserved after each stay, which are as a rule the instance's buffer.

    Where two starts are fixed, the first ship's buffer ends when the second may need its place, cranes or crew.
    A stay that ends too late keeps its whole buffer, and so is as late in the padded instance.
    """
    hours = np.broadcast_to(float(instance.buffer), instance.duration.shape)
    for ship, finish, hours_to_the_first, _ in _cuts(instance):
        if not hours.flags.writeable:  # the broadcast is copied at the first cut only
            hours = hours.copy()
        due = np.inf if instance.facts[ship] else np.minimum(instance.deadline[ship], instance.closes)[:, None]
        ends_then = instance.earliest[ship] + instance.duration[ship] == finish
        hours[ship][ends_then & (finish <= due + _TOLERANCE)] = hours_to_the_first
    return hours


def longest_buffer(instance: Instance) -> float:
    """The hours that can be added to each stay and each latest finish within the limit on times."""
    times = np.concatenate([instance.duration.ravel(), instance.deadline, instance.closes])
    return limits.HOURS - float(times[np.isfinite(times)].max())


def padded(instance: Instance) -> Instance:
    """The instance with each stay longer by its buffer. Deadlines, closings and promises apply to the true finish."""
    if not instance.buffer:
        return instance
    hours = reserved_hours(instance)
    promised, rate = instance.lateness
    duration = instance.duration + hours
    handling_cost = instance.handling_cost.copy()
    for ship in np.flatnonzero((hours < instance.buffer).any(axis=(1, 2)) & np.isfinite(promised)):
        # Its start is fixed, so the lateness that its shorter buffer hides is a cost of its speed.
        finish = np.where(np.isfinite(duration[ship]), instance.earliest[ship] + instance.duration[ship], 0)
        late = finish - promised[ship]
        handling_cost[ship] += rate[ship] * (late.clip(0) - (late + hours[ship] - instance.buffer).clip(0))
    longer = replace(
        instance,
        duration=duration,
        handling_cost=handling_cost,
        deadline=instance.deadline + instance.buffer,
        closes=instance.closes + instance.buffer,
        closures=(*instance.closures, *_rests_of_buffers(instance)),
        buffer=0.0,
    )
    return longer.with_lateness(instance.lateness.shifted(instance.buffer))


def _cuts(instance: Instance) -> Iterator[_Cut]:
    commitments = instance.commitments
    if not (instance.buffer and commitments):
        return
    ships = np.flatnonzero(commitments.timed)
    geometry = instance.geometry
    fixed = commitments.fixed[ships]
    stays = instance.duration[ships]
    possible = open_to(fixed, stays)
    starts = fixed["start"]
    last_finish = starts + stays.max(axis=(1, 2), where=possible, initial=0)
    share_equipment = bool(instance.pools or (geometry and geometry.cranes.any()))
    ahead = instance.states[ships] == State.NOT_IN
    unplaced = (fixed["berth"] < 0) | np.isnan(fixed["position"])

    def has_room_elsewhere(at: int, other: int) -> bool:
        """Whether the `other` call can lie clear of this one, whichever speeds the calls before it take."""
        if share_equipment or not (ahead[other] and (unplaced[other] or unplaced[at])):
            return False
        there = (starts <= starts[other]) & (starts[other] < last_finish + instance.buffer)
        return _could_lie_together(instance, ships[there])

    for at, it in enumerate(fixed):
        apart = (fixed["berth"] != it["berth"]) & (fixed["berth"] >= 0) & (it["berth"] >= 0)
        if geometry:
            ends = fixed["position"] + geometry.length[ships] + geometry.clearance[it["berth"]] - POSITION_TOLERANCE
            apart |= (ends <= it["position"]) | (ends[at] <= fixed["position"])
        for finish in np.unique(starts[at] + stays[at][possible[at]]).tolist():
            after = starts - finish
            within = np.flatnonzero((share_equipment | ~apart) & (after >= -_TOLERANCE) & (after < instance.buffer))
            rivals = [other for other in within.tolist() if other != at and not has_room_elsewhere(at, other)]
            if rivals:
                yield _Cut(int(ships[at]), finish, max(float(after[rivals].min()), 0.0), ships[rivals])


def _could_lie_together(instance: Instance, ships: Ints) -> bool:
    places = instance.usable[ships].any(axis=0)
    if not (quay := instance.geometry):
        return len(ships) <= places.sum()
    clearances = (len(ships) - places.sum()) * quay.clearance.max()
    return bool(quay.length[ships].sum() + clearances <= quay.quay_length[places].sum())


def _rests_of_buffers(instance: Instance) -> Iterator[Closure]:
    """A closure for the rest of each fact's buffer that other facts have cut short.

    Only facts may lie in a closure, so it keeps all other calls from that place.
    """
    for ship, finish, hours, rivals in _cuts(instance):
        if instance.commitments and instance.facts[ship] and instance.facts[rivals].all():
            berth, _, _, position, _ = instance.commitments.fixed[ship].item()
            low = -math.inf
            high = math.inf
            if quay := instance.geometry:
                clearance = float(quay.clearance[berth])
                low = max(position - clearance, 0.0)
                high = float(min(position + quay.length[ship] + clearance, quay.quay_length[berth]))
            yield Closure(berth, finish + hours, finish + instance.buffer, low, high)
