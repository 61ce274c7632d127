"""One scenario, played through: follow the plan, plan again as news comes, and count the cost of what happened."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

import numpy as np
from numpy.typing import NDArray

from rsp_bench.problem.alongside import chains
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.commitments import Placements, open_placements
from rsp_bench.problem.costs import total_cost
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.schedule import Visit, placed_visits, timetable
from rsp_bench.simulation.delays import Delays
from rsp_bench.simulation.following import Follower
from rsp_bench.simulation.outlook import expected_arrivals, outlook
from rsp_bench.simulation.planner import Planner


@dataclass(frozen=True, eq=False)
class PlayedScenario:
    """What happened in one scenario. The arrays are by ship."""

    cost: float
    waiting_hours: float
    moves: int  # the times that a re-plan gave a call another place
    placements: Placements = field(repr=False)  # records of berth, speed, start, position and first_crane
    arrival: Floats = field(repr=False)
    finish: Floats = field(repr=False)
    missed: NDArray[np.bool_] = field(repr=False)  # its deadline, or its berth's closing

    @property
    def missed_deadlines(self) -> int:
        return int(self.missed.sum())


def placements_of(instance: Instance, visits: Sequence[Visit]) -> Placements:
    """The visits as placements, by ship. Cranes that have no numbers get the lowest that their neighbours leave."""
    plan = open_placements(instance.ships)
    lowest = {}
    if instance.geometry and instance.geometry.cranes.any() and any(each.first_crane is None for each in visits):
        lowest = {ship: first for ship, (first, _) in chains(instance, visits, TIME_TOLERANCE).items()}
    for visit in visits:
        first_crane = lowest.get(visit.ship, visit.first_crane or 0)
        plan[visit.ship] = visit.berth, visit.speed, visit.start, visit.position, first_crane
    return plan


def play(
    listed: Instance, truth: Instance, plan: Placements, delays: Delays, planner: Planner, seeds: Sequence[int]
) -> PlayedScenario:
    """Follow the plan through one scenario. At each moment, departures come first, then news, re-plan and starts."""
    terminal = Follower(listed, truth, plan)
    rng = np.random.default_rng(seeds)
    moves = 0
    begin = max(listed.commitments.now or 0, 0) if listed.commitments else 0.0
    times = _times_to_plan(listed, truth, terminal.to_come, delays, begin)
    due = next(times, math.inf)
    while not terminal.is_done:
        now = max(min(terminal.next_moment, due), begin)
        any_left = terminal.see_off(now)
        replan = any_left and delays.every == "event" and now > begin
        while due <= now + TIME_TOLERANCE:
            due = next(times, math.inf)
            replan = True
        if replan:
            arrival = expected_arrivals(listed, truth.arrival, now, delays.notice)
            alongside = np.fromiter(terminal.alongside, np.int64)
            instance, ships = outlook(listed, arrival, plan, terminal.happened, alongside, now)
            schedule = planner.solve_again(instance, int(rng.integers(2**31))).schedule
            before = plan
            plan = plan.copy()
            plan[ships] = placements_of(instance, timetable(instance, schedule))
            moves += int(_moved(before, plan)[terminal.to_come].sum())
            terminal.adopt(plan)
        terminal.let_in(now)
    return _outcome(listed, truth, terminal, moves)


def _moved(before: Placements, after: Placements) -> NDArray[np.bool_]:
    """[s] whether the two plans give the call different places."""
    return (after["berth"] != before["berth"]) | (abs(after["position"] - before["position"]) > POSITION_TOLERANCE)


def _times_to_plan(
    listed: Instance, truth: Instance, ships: np.ndarray, delays: Delays, begin: float
) -> Iterator[float]:
    """The times of the re-plans, in order. Those at departures are left out, since they are not known beforehand."""
    if delays.every is None:
        return iter(())
    if delays.every == "event":
        return iter(np.unique([truth.arrival[ships] - delays.notice, truth.arrival[ships]]).tolist())
    first = float(listed.arrival.min())
    every = delays.every
    passed = max(0, math.ceil((begin - first) / every - 1e-9))
    return (first + number * every for number in count(passed))


def _outcome(listed: Instance, truth: Instance, terminal: Follower, moves: int) -> PlayedScenario:
    happened = terminal.happened
    finish = terminal.finish
    due = np.minimum(listed.deadline, listed.closes[happened["berth"]])
    return PlayedScenario(
        cost=total_cost(truth, placed_visits(truth, happened, range(truth.ships)).values()),
        waiting_hours=math.fsum(happened["start"] - truth.arrival),
        moves=moves,
        placements=happened,
        arrival=truth.arrival,
        finish=finish,
        missed=finish > due + TIME_TOLERANCE,
    )
