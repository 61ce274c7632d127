"""What the algorithms' names stand for in this engine, and the places of pinned calls for the other algorithms."""

from dataclasses import replace
from typing import Any

import numpy as np

from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.core.ledger import charge
from rsp_bench.algorithms.placement.proof.stretches import exact
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.search.rounds import improve
from rsp_bench.algorithms.placement.starts import first_come, good_starts
from rsp_bench.base.errors import Unplannable, listing
from rsp_bench.problem.instance import Instance

_LEAST_TO_PLACE_PINS, _MOST_TO_PLACE_PINS = 1.0, 10.0  # seconds


def _first_come(run: PlacementRun, fast: bool) -> None:
    charge(run.ledger)
    run.offer(first_come(run, fast))


def _anneal(run: PlacementRun, parameters: Any) -> None:
    if run.start:
        charge(run.ledger)
        run.offer(run.plan_of(run.start))
    else:
        good_starts(run)
    improve(run, parameters.hot, parameters.cold)


SEARCHES = {
    "fcfs": lambda run, _: _first_come(run, fast=False),
    "fcfs-fast": lambda run, _: _first_come(run, fast=True),
    "anneal": _anneal,
    "exact": lambda run, _: exact(run),
}


def with_pins_placed(instance: Instance, time_limit: float | None = None) -> Instance:
    """The instance with every call whose start is fixed made a fact. Raises Unplannable if they find no room."""
    commitments = instance.commitments
    assert commitments
    timed = np.flatnonzero(commitments.timed)
    fixed = commitments.fixed.copy()
    if not len(timed):
        return instance
    seconds = min(max(time_limit or np.inf, _LEAST_TO_PLACE_PINS), _MOST_TO_PLACE_PINS)
    run = PlacementRun(instance.only(timed), Budget(time_limit=seconds), seed=1)
    run.supervise(lambda: exact(run, any_plan=True))
    if run.ledger.best[0] >= run.ceiling:
        raise Unplannable(_no_room(run, [instance.describe(ship) for ship in timed.tolist()]))
    fixed[timed] = run.plan
    return replace(instance, commitments=commitments._replace(fixed=fixed))


def _no_room(run: PlacementRun, names: list[str]) -> str:
    """The message for pins that find no room.

    It names the pins that are late in the closest plan, and the fixed calls that are there when those should start.
    """
    data = run.data
    plan = run.plan
    start = run.instance.earliest
    ships = np.arange(len(plan))
    modes = data.modes[ships, plan["berth"], plan["speed"]]
    late = plan["start"] > modes["latest"]
    finish = start + modes["hours"]
    involved = late | ((start[:, None] < finish[late]) & (start[late] < finish[:, None])).any(axis=1)
    return (
        f"the calls that are alongside, pinned or set cannot all start at their time: no room was found for "
        f"{listing(names[ship] for ship in ships[involved])}. Fix fewer calls, or check the terminal."
    )
