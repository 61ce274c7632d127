"""The closures and the fixed calls, which every path must work round."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.sequence.pool_use import PoolUse, book, crew_free
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.commitments import open_to
from rsp_bench.problem.instance import Floats, Instance, Ints
from rsp_bench.problem.schedule import HAIR, fact_visits


class Reservations(NamedTuple):
    """The times at which closures and facts block a berth: an entry e for each, in order of their start."""

    berths: Ints  # [e]
    starts: Floats
    finishes: Floats
    speeds: Ints  # -1 for a closure
    fixed_start: Floats  # [s] of a fact; NaN for the other ships


def for_paths(instance: Instance) -> Instance:
    """The instance with its commitments in a form that paths can honour.

    The present time becomes the berths' opening, a move becomes a cost of handling, and each fact has one choice.
    """
    if not (commitments := instance.commitments):
        return instance
    kept = commitments.kept["berth"][:, None]
    allowed = open_to(commitments.fixed, instance.duration)
    moves = commitments.move_cost * ((kept >= 0) & (kept != np.arange(instance.berths)))
    # Whichever speed a search gives to a fact, it has the values of its own.
    speed = commitments.fixed["speed"][:, None, None]
    taken = np.where(speed < 0, np.arange(instance.speeds), speed)
    hours, cost = (np.take_along_axis(values, taken, axis=2) for values in (instance.duration, instance.handling_cost))
    return replace(
        instance,
        opens=_first_free(instance, commitments.now or 0),
        duration=np.where(allowed.any(axis=2, keepdims=True), hours, np.inf),
        handling_cost=cost + moves[:, :, None],
        commitments=commitments._replace(move_cost=0.0),
    )


def _first_free(instance: Instance, now: float) -> Floats:
    """[b] when each berth is first free: not before now, nor while a ship that is there by then stays."""
    opens = np.maximum(instance.opens, now)
    # A stay of no time could slip in before a ship that starts just then.
    latest_start = opens + (HAIR if instance.duration.min() > HAIR else -TIME_TOLERANCE)
    for visit in fact_visits(instance).values():
        if visit.start <= latest_start[visit.berth]:
            opens[visit.berth] = max(opens[visit.berth], visit.finish)
    return opens


def new_reservations(instance: Instance) -> Reservations | None:
    facts = fact_visits(instance)
    entries = [(each.start, each.finish, each.berth, -1) for each in instance.closures]
    entries += [(each.start, each.finish, each.berth, each.speed) for each in facts.values()]
    if not entries:
        return None
    starts, finishes, berths, speeds = np.array(sorted(entries), float).T.copy()
    fixed_start = np.where(instance.facts, instance.earliest, np.nan)
    return Reservations(berths.astype(np.int64), starts, finishes, speeds.astype(np.int64), fixed_start)


@step
def is_fact(reservations: Reservations | None, ship: int) -> bool:
    """Whether the ship's whole stay is fixed.

    Here and below, numba compiles the case of None apart, so that an instance without reservations pays nothing.
    """
    if reservations is None:
        return False
    return not np.isnan(reservations.fixed_start[ship])


@step
def book_facts(reservations: Reservations | None, pool_use: PoolUse | None) -> None:
    if reservations is not None:
        for entry in range(len(reservations.speeds)):
            if reservations.speeds[entry] >= 0:
                book(pool_use, reservations.speeds[entry], reservations.starts[entry], reservations.finishes[entry])


@step
def first_opening(
    reservations: Reservations | None, pool_use: PoolUse | None, node: tuple[int, int, int], ready: float, hours: float
) -> float:
    """The earliest start from `ready` on at which the stay meets no entry at its berth, and has its crew."""
    ship, berth, speed = node
    if reservations is None:
        return crew_free(pool_use, speed, ready, hours)
    if is_fact(reservations, ship):
        return reservations.fixed_start[ship]
    while True:
        start = ready = crew_free(pool_use, speed, ready, hours)
        for entry in range(len(reservations.berths)):
            meets = reservations.starts[entry] < ready + hours - HAIR and ready < reservations.finishes[entry] - HAIR
            ready = reservations.finishes[entry] if meets and reservations.berths[entry] == berth else ready
        if ready == start:
            return start
