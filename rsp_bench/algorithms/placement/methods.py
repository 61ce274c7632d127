"""What the algorithms' names lead to on a quay, and at berths with closures or commitments."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from rsp_bench.algorithms.core.run import Algorithm, Budget, Run
from rsp_bench.algorithms.placement.data import open_to
from rsp_bench.algorithms.placement.proof.stretches import exact
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.search.rounds import improve
from rsp_bench.algorithms.placement.starts import first_come, good_starts
from rsp_bench.problem.errors import Unplannable, listing
from rsp_bench.problem.instance import Instance

Search = Callable[[Any, Any], None]

_TO_PLACE_PINS = Budget(time_limit=10)


def _anneal(run: PlacementRun, parameters: Any) -> None:
    good_starts(run)
    improve(run, parameters.hot, parameters.cold)


_SEARCHES: dict[str | None, Search] = {
    "slowest": lambda run, _: first_come(run, fast=False),
    "fastest": lambda run, _: first_come(run, fast=True),
    "anneal": _anneal,
    "exact": lambda run, _: exact(run),
}


def prepare(instance: Instance, algorithm: Algorithm, budget: Budget, seed: int, cores: int) -> tuple[Run, Search]:
    """Only anneal and exact weigh the open choices of pins. For the other algorithms those are settled beforehand."""
    settled = with_pins_placed(instance).by_arrival
    if algorithm.on_quay in ("anneal", "exact"):
        run = PlacementRun(instance.by_arrival, budget, seed, cores)
        if (settled.facts != run.instance.facts).any():  # a start in which the pins surely fit
            good_starts(start := PlacementRun(settled, budget, seed))
            run.offer(start.plan)
        return run, _SEARCHES[algorithm.on_quay]
    if instance.geometry:
        return PlacementRun(settled, budget, seed, cores), _SEARCHES.get(algorithm.on_quay, algorithm.search)
    return Run(_for_paths(settled), budget, seed, cores), algorithm.search


def with_pins_placed(instance: Instance) -> Instance:
    """Every call with a fixed start becomes a fact. Raises Unplannable if there is no room for them."""
    if not (commitments := instance.commitments) or (commitments.timed == commitments.facts).all():
        return instance
    timed, fixed = np.flatnonzero(commitments.timed), commitments.fixed.copy()
    run = PlacementRun(instance.only(timed), _TO_PLACE_PINS, seed=1)
    run.supervise(lambda: exact(run, any_plan=True))
    if run.ledger.best[0] >= run.ceiling:
        raise Unplannable(_no_room(run, [instance.describe(ship) for ship in timed.tolist()]))
    fixed[timed] = run.plan
    return replace(instance, commitments=commitments._replace(fixed=fixed))


def _no_room(run: PlacementRun, names: list[str]) -> str:
    """Names the pins that are late in the closest plan, and the fixed calls that are there when those should start."""
    data, plan = run.data, run.plan
    start, ships = run.instance.earliest, np.arange(len(plan))
    modes = data.modes[ships, plan["berth"], plan["speed"]]
    late, finish = plan["start"] > modes["latest"], start + modes["hours"]
    involved = late | ((start[:, None] < finish[late]) & (start[late] < finish[:, None])).any(axis=1)
    return (
        f"the pinned calls cannot all start at their arrival: no room was found for "
        f"{listing(names[ship] for ship in ships[involved])}. Pin fewer calls, or check the terminal."
    )


def _for_paths(instance: Instance) -> Instance:
    """The present time as the berths' opening, a move as a cost of handling, and one choice for each fact."""
    if not (commitments := instance.commitments):
        return instance
    kept, allowed = commitments.kept["berth"][:, None], open_to(commitments.fixed, instance.duration)
    moves = commitments.move_cost * ((kept >= 0) & (kept != np.arange(instance.berths)))
    return replace(
        instance,
        opens=np.maximum(instance.opens, commitments.now or 0),
        duration=np.where(allowed.any(axis=2, keepdims=True), _as_fixed(instance, instance.duration), np.inf),
        handling_cost=_as_fixed(instance, instance.handling_cost) + moves[:, :, None],
    )


def _as_fixed(instance: Instance, values: np.ndarray) -> np.ndarray:
    """[s, b, h] whichever speed a search gives to a fact, it has the values of its own."""
    assert instance.commitments
    speed = instance.commitments.fixed["speed"][:, None, None]
    return np.take_along_axis(values, np.where(speed < 0, np.arange(instance.speeds), speed), axis=2)
