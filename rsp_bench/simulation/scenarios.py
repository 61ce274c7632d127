"""A scenario is an instance with the true times. Only the calls that had started are fixed in it."""

import hashlib
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from rsp_bench.planning.decisions import with_waits_promised_anew
from rsp_bench.planning.stays import with_stays
from rsp_bench.problem.alongside import collisions
from rsp_bench.problem.check import TIME_TOLERANCE, closed_to
from rsp_bench.problem.commitments import Commitments, State, open_placements
from rsp_bench.problem.instance import Floats, Instance, Ints
from rsp_bench.problem.schedule import fact_visits
from rsp_bench.simulation.delays import Delays


def had_started(instance: Instance) -> NDArray[np.bool_]:
    """[s] whether the call had started before the simulation.

    Fixed calls that clash can only be meant as facts, so those count too.
    """
    started = instance.states != State.NOT_IN
    facts = list(fact_visits(instance).values())
    if not facts:
        return started
    for one, other in collisions(instance, facts, TIME_TOLERANCE):
        started[[one.ship, other.ship]] = True
    for visit in facts:
        started[visit.ship] |= any(closed_to(instance, visit, TIME_TOLERANCE))
    return started


def on_time(instance: Instance) -> Instance:
    """The scenario without delays. It drops all that a plan may miss or change, so its optimum is a lower bound."""
    started = had_started(instance)
    commitments = instance.commitments
    if commitments and (commitments.now is not None or started.any()):
        nothing = open_placements(instance.ships)
        fixed = np.where(started, commitments.fixed, nothing)
        commitments = Commitments(nothing, fixed, commitments.now, states=commitments.states)
    else:
        commitments = None
    deadline = np.full(instance.ships, np.inf)
    closes = np.full(instance.berths, np.inf)
    return replace(instance, deadline=deadline, closes=closes, closures=(), buffer=0.0, commitments=commitments)


def drawn(listed: Instance, delays: Delays, seed: int, number: int = 0) -> Instance:
    """A random scenario, made from the one on time. The draws follow only from the calls' arrivals and the seeds."""
    calls = hashlib.sha256(np.sort(listed.arrival).astype("<f8").tobytes()).digest()
    rng = np.random.default_rng([seed, number, int.from_bytes(calls[:8])])
    order = order_of_draws(listed)
    waits = rng.exponential(size=listed.ships)[order]
    factors = rng.standard_normal(listed.ships)[order]
    arrival = (listed.arrival + delays.late * (7 * waits - 1) / 6).clip(0)
    return with_true_times(listed, arrival, listed.duration * np.exp(delays.spread * factors)[:, None, None])


def order_of_draws(listed: Instance) -> Ints:
    """[s] each call's rank by arrival and name, which picks its draws whatever the order of the list's rows."""
    return np.lexsort((np.array(listed.names), listed.arrival)).argsort()


def with_true_times(listed: Instance, arrival: Floats, stays: Floats) -> Instance:
    """The scenario with these arrivals and stays.

    What has happened is kept: a started call's arrival, and as much of its stay as lies before now.
    """
    if commitments := listed.commitments:
        arrival = np.where(commitments.timed, listed.arrival, arrival)
        so_far = np.where(listed.states == State.ALONGSIDE, (commitments.now or 0) - listed.earliest, 0)[:, None, None]
        gone = (listed.states == State.GONE)[:, None, None]
        stays = np.where(gone, listed.duration, np.maximum(stays, np.minimum(so_far, listed.duration)))
    return with_waits_promised_anew(with_stays(replace(listed, arrival=arrival), stays), listed)
