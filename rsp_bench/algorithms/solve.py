"""Run one algorithm on one instance, and check what it returns."""

import math
from dataclasses import dataclass, field

import numpy as np

from rsp_bench.algorithms.engine.harbour import unpack
from rsp_bench.algorithms.engine.run import Algorithm, Budget, Run
from rsp_bench.problem.check import check_visits
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.schedule import Schedule, timetable
from rsp_bench.problem.settings import Settings


@dataclass(frozen=True, eq=False)
class Result:
    """An infeasible schedule has violations and no cost; its bound is infinite if no schedule is feasible."""

    algorithm: str
    cost: float | None
    lower_bound: float | None
    optimal: bool
    evaluations: int
    seconds: float
    violations: tuple[str, ...]
    schedule: Schedule = field(repr=False)
    trace: Floats = field(repr=False)  # rows of (evaluations, best cost)

    @property
    def feasible(self) -> bool:
        return self.cost is not None


def solve(instance: Instance, algorithm: Algorithm, parameters: Settings, budget: Budget, seed: int) -> Result:
    run = Run(instance.by_arrival, algorithm.budget(instance, budget), seed)
    if algorithm.supervised:
        run.supervise(lambda: algorithm.search(run, parameters))
    else:
        algorithm.search(run, parameters)
    seconds, ledger, ceiling = run.elapsed(), run.ledger, run.harbour.ceiling

    ships, berths, speeds = unpack(ledger.path.astype(np.int64))
    order = instance.arrival_order[ships]
    place = np.argsort(order)
    schedule = Schedule(order, berths[place], speeds[place])
    checked = check_visits(instance, timetable(instance, schedule))
    claimed = float(ledger.best[0])
    if not math.isclose(min(claimed, ceiling), ceiling if checked.cost is None else checked.cost, abs_tol=1e-9):
        raise RuntimeError(f"{algorithm.name} claims a score of {claimed}, but the check finds {checked}")

    proven = run.lower_bound is not None and run.lower_bound >= min(claimed, ceiling)
    return Result(
        algorithm=algorithm.name,
        cost=checked.cost,
        lower_bound=(math.inf if checked.cost is None else checked.cost) if proven else run.lower_bound,
        optimal=proven and checked.feasible,
        evaluations=int(ledger.used[0]),
        seconds=seconds,
        violations=checked.violations,
        schedule=schedule,
        trace=ledger.trace[ledger.trace[:, 1] < ceiling],
    )
