"""exact beside CP-SAT, which has a cumulative model, two workers and 30 s.

CP-SAT is handed what `exact` works out for itself: only the fastest speed, and berths that are alike.
"""

from collections.abc import Iterator

from ortools.sat.python import cp_model

import rsp_bench
from benchmarks.tools import reference_cases

CASES = ("r16x2", "r20x2", "r30x2", "r40x2", "r75x2")
TICKS = 1800  # an hour; arrivals are hundredths of one and stays are 360ths, so nothing is rounded


def least_waiting(arrivals: list[int], stays: list[int], berths: int) -> tuple[float, float, float]:
    """The best total found, its bound, and the seconds taken."""
    model, horizon = cp_model.CpModel(), max(arrivals) + sum(stays)
    starts = [model.new_int_var(arrival, horizon, "") for arrival in arrivals]
    intervals = [model.new_fixed_size_interval_var(start, stay, "") for start, stay in zip(starts, stays, strict=True)]
    model.add_cumulative(intervals, [1] * len(stays), berths)
    model.minimize(sum(starts) - sum(arrivals))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 2, 30
    solver.solve(model)
    return solver.objective_value, solver.best_objective_bound, solver.wall_time


def measure() -> Iterator[str]:
    for name, instance, optimum in reference_cases():
        if name not in CASES:
            continue
        times = [[round(TICKS * time) for time in row] for row in (instance.arrival, instance.duration[:, 0, -1])]
        *waiting, seconds = least_waiting(times[0], times[1], instance.berths)
        handling = instance.handling_cost[:, 0, -1].sum()
        cost, bound = ((handling + instance.wait_rate[0] * ticks / TICKS) / optimum - 1 for ticks in waiting)
        ours = rsp_bench.solve(instance, "exact")
        yield (
            f"{name}: CP-SAT's plan {cost:+.2%} and bound {bound:+.1%} from the optimum after {seconds:.0f} s; "
            f"exact {'proves it' if ours.optimal else 'has no proof'} in {ours.seconds:.2f} s"
        )
