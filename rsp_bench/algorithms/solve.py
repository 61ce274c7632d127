"""Run one algorithm on one instance, and check what it returns."""

import math
from copy import deepcopy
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


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with the best result up to then."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result


def solve(
    instance: Instance, algorithm: Algorithm, parameters: Settings, budget: Budget, seed: int, cores: int = 1
) -> Result:
    run = Run(instance.by_arrival, algorithm.budget(instance, budget), seed, cores)
    try:
        if algorithm.supervised:
            run.supervise(lambda: algorithm.search(run, parameters))
        else:
            algorithm.search(run, parameters)
    except KeyboardInterrupt:
        if run.ledger.best[0] == math.inf:
            raise
        raise Interrupted(_result(instance, algorithm, run)) from None
    return _result(instance, algorithm, run)


def _result(instance: Instance, algorithm: Algorithm, run: Run) -> Result:
    # A search that was interrupted may not have stopped yet.
    seconds, ledger, ceiling, bound = run.elapsed(), deepcopy(run.ledger), run.harbour.ceiling, run.lower_bound

    ships, berths, speeds = unpack(ledger.path.astype(np.int64))
    order = instance.arrival_order[ships]
    place = np.argsort(order)
    schedule = Schedule(order, berths[place], speeds[place])
    checked = check_visits(instance, timetable(instance, schedule))
    claimed = float(ledger.best[0])
    if not math.isclose(min(claimed, ceiling), ceiling if checked.cost is None else checked.cost, abs_tol=1e-9):
        raise RuntimeError(f"{algorithm.name} claims a score of {claimed}, but the check finds {checked}")

    proven = bound is not None and bound >= min(claimed, ceiling)
    return Result(
        algorithm=algorithm.name,
        cost=checked.cost,
        lower_bound=(math.inf if checked.cost is None else checked.cost) if proven else bound,
        optimal=proven and checked.feasible,
        evaluations=int(ledger.used[0]),
        seconds=seconds,
        violations=checked.violations,
        schedule=schedule,
        trace=ledger.trace[ledger.trace[:, 1] < ceiling],
    )
