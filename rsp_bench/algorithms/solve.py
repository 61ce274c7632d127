"""Run one algorithm on one instance, and check what it returns."""

import math
from copy import deepcopy
from dataclasses import dataclass, field, replace

import numpy as np

from rsp_bench.algorithms.core.run import Algorithm, Budget, Run
from rsp_bench.problem.check import check_visits
from rsp_bench.problem.errors import Unplannable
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


def require_plannable(instance: Instance, algorithm: Algorithm) -> None:
    if instance.geometry and not algorithm.on_quay:
        raise Unplannable(
            f"{algorithm.name} plans berths, and cannot plan a continuous quay. "
            "Those that can are fcfs, fcfs-fast, anneal, exact, and a function of your own."
        )


def solve(
    instance: Instance, algorithm: Algorithm, parameters: Settings, budget: Budget, seed: int, cores: int = 1
) -> Result:
    require_plannable(instance, algorithm)
    limits = algorithm.budget(instance, budget)
    if instance.geometry or instance.closures or instance.commitments:
        from rsp_bench.algorithms.placement.methods import prepare  # so that plain berths load none of it

        run, search = prepare(instance, algorithm, limits, seed, cores)
    else:
        run, search = Run(instance.by_arrival, limits, seed, cores), algorithm.search
    try:
        if algorithm.supervised:
            run.supervise(lambda: search(run, parameters))
        else:
            search(run, parameters)
    except KeyboardInterrupt:
        if run.ledger.best[0] == math.inf:
            raise
        raise Interrupted(_result(instance, algorithm, run)) from None
    return _result(instance, algorithm, run)


def _result(instance: Instance, algorithm: Algorithm, run: Run) -> Result:
    seconds, ledger, ceiling, bound = run.elapsed(), deepcopy(run.ledger), run.ceiling, run.lower_bound
    found, claimed = run.best_so_far()
    if found.start is None and (instance.closures or instance.commitments):
        visits = sorted(timetable(run.instance, found))
        speed, start = (np.array([getattr(visit, name) for visit in visits]) for name in ("speed", "start"))
        found = replace(found, speed=speed, start=start)

    place = np.argsort(instance.arrival_order)
    by_ship = {name: values[place] for name, values in vars(found).items() if name != "order" and values is not None}
    schedule = Schedule(instance.arrival_order[found.order], **by_ship)
    checked = check_visits(instance, timetable(instance, schedule))
    if not math.isclose(min(claimed, ceiling), ceiling if checked.cost is None else checked.cost, abs_tol=1e-9):
        raise RuntimeError(f"{algorithm.name} claims a score of {claimed}, but the check finds {checked}")

    proven = bound is not None and bool(bound >= min(claimed, ceiling))
    return Result(
        algorithm=algorithm.name,
        cost=checked.cost,
        lower_bound=(math.inf if checked.cost is None else checked.cost) if proven else bound and float(bound),
        optimal=proven and checked.feasible,
        evaluations=int(ledger.used[0]),
        seconds=seconds,
        violations=checked.violations,
        schedule=schedule,
        trace=ledger.trace[ledger.trace[:, 1] < ceiling],
    )
