"""What a planner's decisions make of a call: its delay, its place, its cost of waiting, and its longest wait."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from rsp_bench.base.errors import InputError
from rsp_bench.planning.course import Course, Source
from rsp_bench.planning.fixed_calls import fits
from rsp_bench.planning.records import Decided
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.lateness import Lateness

_LATE_PER_WAITING = 10  # the cost of an hour beyond max_wait, unless the terminal has a late_cost


def delayed(instance: Instance, hours: Floats) -> Instance:
    """The instance with each call later by its [s] hours: its arrival, its deadline and its promise."""
    if not hours.any():
        return instance
    moved = replace(instance, arrival=instance.arrival + hours, deadline=instance.deadline + hours)
    return moved.with_lateness(instance.lateness.shifted(hours))


def with_decided_place(instance: Instance, ship: int, course: Course, decided: Decided) -> Course:
    if not decided.gives_a_place:
        return course
    berth = decided.berth if decided.berth >= 0 else course.berth
    position = decided.position if decided.position >= 0 else course.position
    if not any(fits(instance, ship, at, position) for at in range(instance.berths) if berth in (-1, at)):
        raise InputError(f"{instance.describe(ship)} does not fit the place that is set for it")
    sources = course.sources._replace(place=Source.DECISION)
    return course._replace(berth=berth, position=position, sources=sources, decided=True)


def repriced(instance: Instance, decisions: Mapping[int, Decided]) -> Instance:
    """The instance with the costs of waiting that are set."""
    wait_rate = _by_ship(decisions, "waiting_cost", instance.wait_rate)
    return replace(instance, wait_rate=wait_rate) if decisions else instance


def longest_waits(instance: Instance, decisions: Mapping[int, Decided], usual: float | None) -> Floats:
    """[s] the most hours that each call should wait; infinite for a call without such a limit."""
    return _by_ship(decisions, "max_wait", np.full(instance.ships, math.inf if usual is None else usual))


def with_waits_promised(instance: Instance, longest: Floats, late_cost: float | None) -> Instance:
    """The instance with each longest wait as a promised finish. An earlier promise stays as it is."""
    if np.isinf(longest).all():
        return instance
    promised, rate = instance.lateness
    finish = instance.arrival + longest + instance.duration.min(axis=(1, 2))
    new_rate = _LATE_PER_WAITING * instance.wait_rate if late_cost is None else late_cost
    lateness = Lateness(np.minimum(promised, finish), np.where(finish < promised, new_rate, rate))
    return replace(instance, has_max_wait=finish < promised).with_lateness(lateness)


def with_waits_promised_anew(retimed: Instance, listed: Instance) -> Instance:
    """The retimed instance, with each promise that stands for a longest wait moved with its call.

    A longest wait counts from the ship's arrival, whenever that is. Any other promised time stays.
    """
    if listed.has_max_wait is None:
        return retimed
    old, new = (each.arrival + each.duration.min(axis=(1, 2)) for each in (listed, retimed))
    return retimed.with_lateness(listed.lateness.shifted(listed.has_max_wait * (new - old)))


def _by_ship(decisions: Mapping[int, Decided], name: str, otherwise: Floats) -> Floats:
    values = otherwise.astype(float)
    for ship, decided in decisions.items():
        if not math.isnan(value := getattr(decided, name)):
            values[ship] = value
    return values
