"""anneal on the quay's benchmark files beside quay_search.cpp, and a plain CP-SAT model on some of them.

The two searches run at the same time, each on one core for 5 s.
CP-SAT has its default settings, two workers and 20 s, on every fifth file.
"""

import subprocess
from collections.abc import Iterator
from itertools import combinations, islice
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

import numpy as np
from ortools.sat.python import cp_model

import rsp_bench
from benchmarks.tools import above, compiled, quay_files
from rsp_bench.experiment.method import Request

SECONDS = 5


def plain_cp_sat(instance: rsp_bench.Instance) -> tuple[float, float, float]:
    """Its plan's cost, its bound and its seconds."""
    model, quay, hours = cp_model.CpModel(), instance.geometry, instance.duration[:, 0]
    assert quay
    horizon = int(instance.arrival.max() + np.where(np.isfinite(hours), hours, 0).max(axis=1).sum())
    ships, cost = [], []
    for ship, length in enumerate(map(int, quay.length)):
        start, end, stay, late = (model.new_int_var(0, horizon, "") for _ in range(4))
        position = model.new_int_var(0, int(quay.quay_length[0]) - length, "")
        crane, gang, away = (model.new_int_var(0, 1000, "") for _ in range(3))
        speeds = np.flatnonzero(np.isfinite(hours[ship]))
        model.add_allowed_assignments([gang, stay], [(int(quay.gang[h]), int(hours[ship, h])) for h in speeds])
        model.add(start >= int(instance.arrival[ship]))
        model.add(crane + gang <= int(quay.cranes[0]))
        model.add(late >= end - int(quay.promised[ship]))
        model.add_abs_equality(away, position - int(quay.preferred[ship]))
        ships.append((start, end, position, length, crane, gang, model.new_interval_var(start, stay, end, "")))
        rates = map(int, (instance.wait_rate[ship], quay.late_rate[ship], quay.position_rate[ship, 0]))
        cost += [rate * x for rate, x in zip(rates, (start - int(instance.arrival[ship]), late, away), strict=True)]
    for pair in combinations(ships, 2):
        ways = []
        for (_, end, position, length, crane, gang, _), (start, _, other, _, others_crane, *_) in (pair, pair[::-1]):
            ways += [before := model.new_bool_var(""), below := model.new_bool_var("")]
            model.add(end <= start).only_enforce_if(before)
            model.add(position + length <= other).only_enforce_if(below)
            model.add(crane + gang <= others_crane).only_enforce_if(below)
        model.add_bool_or(ways)
    for need, size in ((3, quay.quay_length[0]), (5, quay.cranes[0])):
        model.add_cumulative([each[-1] for each in ships], [each[need] for each in ships], int(size))
    model.minimize(sum(cost))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 2, 20
    found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver.objective_value if found else np.inf, solver.best_objective_bound, solver.wall_time


def _beside_cpp(program: Path) -> Iterator[str]:
    anneal, rows = Request(time_limit=SECONDS).method("anneal", {}), []
    for name, instance, published in quay_files():
        rsp_bench.solve(instance, "anneal", evaluations=2000)  # so that nothing is left to compile
        with subprocess.Popen([program, published["path"], str(SECONDS)], stdout=subprocess.PIPE) as rival:
            ours = anneal.solve(instance, seed=1, cores=1)
            cost, moves = map(float, rival.communicate()[0].split()[:2])
        yield f"{name}: anneal {ours.cost:.0f}, the C++ {cost:.0f}"
        best = float(published["best"])
        rows.append((published["proven"], above(ours, best), cost / best - 1, ours.evaluations / moves))
    for kind, proven in (("closed", "yes"), ("open", "no")):
        if mine := [row[1:] for row in rows if row[0] == proven]:
            ours_above, theirs_above, speed = map(fmean, zip(*mine, strict=True))
            yield (
                f"{len(mine)} {kind} files, from the published plan: anneal {ours_above:+.2%}, the C++ "
                f"{theirs_above:+.2%}; anneal is cheaper on {sum(a < b for a, b, _ in mine)} and dearer on "
                f"{sum(a > b for a, b, _ in mine)}, with {speed:.1f} times the moves"
            )


def measure() -> Iterator[str]:
    with TemporaryDirectory() as folder:
        program = compiled("quay_search.cpp", Path(folder))
        yield from _beside_cpp(program) if program else ["skipped the C++: it needs g++ or clang++"]
    for name, instance, published in islice(quay_files(), 2, None, 5):
        (cost, bound, seconds), best = plain_cp_sat(instance), float(published["best"])
        yield f"{name}: CP-SAT {cost:.0f} ({cost / best - 1:+.1%}), bound {bound:.0f}, {seconds:.1f} s"
