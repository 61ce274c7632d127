"""Run one algorithm on one instance, and check what it returns."""

import math
from dataclasses import replace

import numpy as np

from rsp_bench.algorithms.core.algorithm import Algorithm, Budget, Result
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.routing import route
from rsp_bench.base.settings import Settings
from rsp_bench.problem.buffer import padded
from rsp_bench.problem.check import check_visits
from rsp_bench.problem.costs import kinds_of_cost
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Schedule, timetable


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, with the best result up to then."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result


def solve(
    instance: Instance,
    algorithm: Algorithm,
    parameters: Settings,
    budget: Budget,
    seed: int,
    cores: int = 1,
    start: Schedule | None = None,
    optimum: float | None = None,
) -> Result:
    """The checked result of one run, which ends as soon as it has the `optimum`, if that is given.

    A `start` is for an instance whose ships are in order of arrival.
    """
    if algorithm.own:  # it may hold the caller's instance, which the check must not go by
        instance = instance.detached()
    run, search = route(padded(instance), algorithm, algorithm.budget(instance, budget), seed, cores)
    run.start = start
    run.given = instance
    run.stop_at(optimum)
    try:
        if algorithm.own:
            search(run, parameters)
        else:
            run.supervise(lambda: search(run, parameters))
    except KeyboardInterrupt:
        if run.ledger.best[0] == math.inf:
            raise
        raise Interrupted(checked_result(instance, algorithm, run)) from None
    return checked_result(instance, algorithm, run)


def checked_result(instance: Instance, algorithm: Algorithm, run: Run) -> Result:
    trace = run.trace()
    seconds = run.elapsed()
    evaluations = int(run.ledger.used[0])
    bound = run.lower_bound
    found, claimed = run.best_so_far()
    place = np.argsort(instance.arrival_order)
    by_ship = {name: values[place] for name, values in vars(found).items() if name != "order" and values is not None}
    schedule = Schedule(instance.arrival_order[found.order], **by_ship)
    visits = timetable(instance, schedule)
    if schedule.start is None and instance.closures:  # the router has dropped them, since no ship can meet them
        schedule = replace(schedule, start=np.array([visit.start for visit in sorted(visits)]))

    checked = check_visits(instance, visits)
    score = min(claimed, run.ceiling)
    if not math.isclose(score, run.ceiling if checked.cost is None else checked.cost, abs_tol=1e-9):
        raise RuntimeError(f"{algorithm.name} claims a score of {claimed}, but the check finds {checked}")
    proven = bound is not None and bool(bound >= score)
    cost_or_infinity = math.inf if checked.cost is None else checked.cost
    return Result(
        algorithm=algorithm.name,
        cost=checked.cost,
        lower_bound=cost_or_infinity if proven else bound and float(bound),
        optimal=proven and checked.feasible,
        evaluations=evaluations,
        seconds=seconds,
        violations=checked.violations,
        schedule=schedule,
        trace=trace[:, :2].copy(),
        trace_seconds=trace[:, 2].copy(),
        processor_seconds=run.processor_seconds,
        costs_by_kind={kind: getattr(checked, kind) for kind in kinds_of_cost(instance) if checked.feasible},
    )
