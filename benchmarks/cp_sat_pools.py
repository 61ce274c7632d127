"""With shared pools: exact and anneal on the reference cases, and on five of them CP-SAT with two workers and 30 s.

CP-SAT has an optional interval for each ship and speed, and a cumulative constraint for the berths and for each pool.
"""

from collections.abc import Iterator
from statistics import fmean

from ortools.sat.python import cp_model

import rsp_bench
from benchmarks.cp_sat import TICKS
from benchmarks.tools import above, reference_cases

CASES = ("p12x2", "p20x2", "p30x4", "p40x3", "p50x2")
CENTS = 100


def least_cost(instance: rsp_bench.Instance) -> tuple[float, float]:
    """The best cost found, and its bound."""
    assert instance.pools
    model, intervals, crews, costs = cp_model.CpModel(), [], [], []
    arrivals, stays = (
        (TICKS * instance.arrival).round().astype(int),
        (TICKS * instance.duration[:, 0]).round().astype(int),
    )
    for ship, arrival in enumerate(arrivals.tolist()):
        start = model.new_int_var(arrival, int(arrivals.max() + stays.max(axis=1).sum()), "")
        chosen = [model.new_bool_var("") for _ in range(instance.speeds)]
        model.add_exactly_one(chosen)
        costs.append(round(CENTS * instance.wait_rate[ship]) * (start - arrival))
        for speed, at_that_speed in enumerate(chosen):
            intervals.append(
                model.new_optional_fixed_size_interval_var(start, int(stays[ship, speed]), at_that_speed, "")
            )
            crews.append([1, *map(int, instance.pools.crew[speed])])
            costs.append(round(CENTS * TICKS * instance.handling_cost[ship, 0, speed]) * at_that_speed)
    for needs, size in zip(zip(*crews, strict=True), [instance.berths, *instance.pools.size], strict=True):
        model.add_cumulative(intervals, needs, int(size))
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 2, 30
    solver.solve(model)
    return solver.objective_value / CENTS / TICKS, solver.best_objective_bound / CENTS / TICKS


def measure() -> Iterator[str]:
    gaps = []
    for name, instance, optimum in reference_cases("pool_costs.csv"):
        ours = rsp_bench.solve(instance)
        gaps.append(fmean(above(rsp_bench.solve(instance, "anneal", seed=seed), optimum) for seed in range(1, 11)))
        proof = "proves it" if ours.optimal else "has no proof"
        line = f"{name}: exact {proof} in {ours.seconds:.2f} s; anneal {gaps[-1]:+.2%}"
        if name in CASES:
            cost, bound = (each / optimum - 1 for each in least_cost(instance))
            line += f"; CP-SAT's plan {cost:+.2%} and bound {bound:+.1%} from the optimum"
        yield line
    yield f"anneal averages {fmean(gaps):.2%} above the optimum, over ten seeds (target: 1%)"
