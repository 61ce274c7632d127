"""Which engine takes an instance, and why. docs/architecture.md has the table.

The placement engine is imported only when it is chosen, so that plain berths load none of it.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from rsp_bench.algorithms.core.algorithm import Algorithm, Budget
from rsp_bench.algorithms.core.jit import clock
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.sequence.reservations import for_paths
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.errors import Unplannable
from rsp_bench.base.settings import Settings
from rsp_bench.problem.instance import Instance

Search = Callable[[Any, Any], object]

_FIRST_COME = ("fcfs", "fcfs-fast")
_OURS = ("anneal", "exact")  # their shortcuts in the sequence engine hold for plain berths only


def plans_quays(algorithm: Algorithm) -> bool:
    return algorithm.own or algorithm.name in (*_FIRST_COME, *_OURS)


def require_plannable(instance: Instance, algorithm: Algorithm) -> None:
    if instance.geometry and not plans_quays(algorithm):
        raise Unplannable(
            f"{algorithm.name} plans berths, and cannot plan a continuous quay. "
            "Those that can are fcfs, fcfs-fast, anneal, exact, and a function or a program of your own."
        )


def route(instance: Instance, algorithm: Algorithm, budget: Budget, seed: int, cores: int) -> tuple[Run, Search]:
    """A run of the engine that suits, and the search that stands for the algorithm there."""
    require_plannable(instance, algorithm)
    began = clock()
    instance = _as_met_by(algorithm, instance)
    settled = _with_pins_placed(instance, budget).by_arrival
    run: Run
    if not _needs_placement(instance, algorithm):
        run = SequenceRun(for_paths(settled), budget, seed, cores)
        search = algorithm.search
    else:
        from rsp_bench.algorithms.placement.run import PlacementRun

        # Only our searches weigh what a pin leaves open. They start from a plan in which the pins surely fit.
        run = PlacementRun(instance.by_arrival if _is_ours(algorithm) else settled, budget, seed, cores)
        run.settled = settled
        search = _placement_search(instance, algorithm)
    run.began = began
    return run, search


def notes(instance: Instance, algorithm: Algorithm, parameters: Settings) -> list[str]:
    """A sentence for the user on each thing that the algorithm leaves aside on this instance."""
    if algorithm.own:
        return []
    found = []
    if algorithm.name in _FIRST_COME and instance.lateness.counts:
        found.append(f"{algorithm.name} does not weigh lateness when it orders the ships, but is scored with it.")
    if _needs_placement(_as_met_by(algorithm, instance), algorithm):
        where = "on a quay" if instance.geometry else "with closures, promised times or a plan that is made anew"
        ignored = ("speed_moves", "method") if instance.geometry else ("speed_moves",)
        for name in ignored:
            field = type(parameters).model_fields.get(name)
            if field and getattr(parameters, name) != field.default:
                found.append(f"The parameter {name} of {algorithm.name} has no effect {where}.")
    return found


def _is_ours(algorithm: Algorithm) -> bool:
    return not algorithm.own and algorithm.name in _OURS


def _needs_placement(instance: Instance, algorithm: Algorithm) -> bool:
    plain = not (instance.closures or instance.commitments or instance.lateness.counts)
    return bool(instance.geometry) or (_is_ours(algorithm) and not plain)


def _placement_search(instance: Instance, algorithm: Algorithm) -> Search:
    from rsp_bench.algorithms.placement.methods import SEARCHES
    from rsp_bench.algorithms.relaxation import exact_at_berths

    if algorithm.own:
        return algorithm.search
    return exact_at_berths if algorithm.name == "exact" and not instance.geometry else SEARCHES[algorithm.name]


def _with_pins_placed(instance: Instance, budget: Budget) -> Instance:
    commitments = instance.commitments
    if not commitments or (commitments.timed == commitments.facts).all():
        return instance
    from rsp_bench.algorithms.placement.methods import with_pins_placed

    return with_pins_placed(instance, budget.time_limit)


def _as_met_by(algorithm: Algorithm, instance: Instance) -> Instance:
    """The instance without the closures that `anneal` and `exact` cannot meet. Other algorithms get it as it is.

    Those two let no ship wait at an idle terminal, so they never meet a closure that lies far enough ahead.
    """
    if not (_is_ours(algorithm) and instance.closures):
        return instance
    all_stays = np.where(np.isfinite(instance.duration), instance.duration, 0).max(axis=(1, 2)).sum()
    first_start = instance.earliest.min()
    last_obstacle = max(instance.earliest.max(), instance.opens.max())
    met = set()
    for closure in sorted(instance.closures, key=lambda each: each.start):
        if closure.finish > first_start and closure.start < last_obstacle + all_stays:
            last_obstacle = max(last_obstacle, closure.finish)
            met.add(closure)
    return replace(instance, closures=tuple(each for each in instance.closures if each in met))
