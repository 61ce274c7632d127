"""The parts of a proof, each without the help of the others."""

import math

from rsp_bench import InputError
from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.placement.methods import with_pins_placed
from rsp_bench.algorithms.placement.proof.rounding import RoundingProof
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.starts import first_come
from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.algorithms.solve import solve
from tests.support.quay_oracle import best_below
from tests.support.quays import random_quay, random_replan

PATIENCE = 120  # seconds; a guard against hanging


def from_first_come(instance):
    run = PlacementRun(instance.by_arrival, Budget(time_limit=PATIENCE), seed=1)
    run.offer(first_come(run, fast=False))
    return run, RoundingProof(run)


def exact_unaided(instance):
    """On one core, and with no search."""
    exact = ALGORITHMS["exact"]
    return solve(instance, exact, exact.parameters.parse({}), Budget(evaluations=1, time_limit=PATIENCE), seed=1)


def with_optima(seeds, anew, keep=lambda instance: True):
    """Drawn quays that have a feasible plan: each with its optimum, and the stays of a plan that costs that."""
    for seed in seeds:
        try:
            instance, unit = (random_replan(seed, False, ships=4), 1) if anew else random_quay(seed, ships=4)
            instance = (with_pins_placed(instance) if anew and seed % 2 else instance).by_arrival
        except InputError:
            continue
        optimum, stays = best_below(instance, unit) if keep(instance) else (math.inf, [])
        if optimum < math.inf:
            yield seed, instance, optimum, stays


def allows(limits, stay):
    choice = stay.ship, stay.quay, stay.speed
    return stay.start <= limits.latest[choice] and any(
        low - 1e-8 <= stay.start < high for low, high in limits.starts[choice]
    )
