"""Plans that are made anew: their optima, and what every algorithm must honour."""

import math

import numpy as np
import pytest
from ortools.sat.python import cp_model

import rsp_bench
from rsp_bench import InputError
from rsp_bench.algorithms.placement.data import placement_data
from rsp_bench.algorithms.placement.methods import with_pins_placed
from rsp_bench.algorithms.placement.proof.limits import latest_starts
from rsp_bench.algorithms.placement.proof.time_indexed import TimeIndexedModel, choices_of
from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.algorithms.routing import plans_quays
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.formats.plans.writer import plan_text
from rsp_bench.problem.check import check_visits
from tests.support.files import DATA, rows_of, write
from tests.support.quay_oracle import optimum_below
from tests.support.quays import random_replan

REPLANS = DATA / "reference" / "replans"
SEEDS = [*range(8), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(8, 60))]


def reference(case):
    folder = REPLANS / case["folder"]
    options = {"terminal": folder / "terminal.yaml", "keep": folder / "kept.csv", "now": case["now"]}
    return rsp_bench.read(folder / "calls.csv", stays="listed", **options)


@pytest.mark.parametrize("case", rows_of(REPLANS / "costs.csv"), ids=lambda case: case["folder"])
def test_the_reference_days_end_at_their_optima(case):
    instance = reference(case)
    result = rsp_bench.solve(instance, "exact", time_limit=300)
    assert (result.optimal, result.cost) == (True, pytest.approx(float(case["optimum"])))
    assert instance.facts.sum() == int(case["started"])


@pytest.mark.parametrize("berths", [True, False], ids=["berths", "quay"])
@pytest.mark.parametrize("seed", SEEDS)
def test_exact_agrees_with_exhaustive_search(seed, berths):
    try:
        instance = random_replan(seed, berths)
    except InputError as refusal:
        assert "pinned" in str(refusal)
        return
    try:
        result = rsp_bench.solve(instance, "exact", evaluations=3000)
    except InputError:
        assert optimum_below(instance.only(instance.commitments.timed.nonzero()[0]), 1) == math.inf
        return
    assert result.lower_bound == pytest.approx(optimum_below(instance, 1, (result.cost or math.inf) + 1))
    if result.feasible:
        saved = write("plan.csv", plan_text(instance, rsp_bench.timetable(instance, result.schedule)))
        assert result.optimal
        assert check_visits(instance, read_plan(saved, instance, ReadOptions())).cost == pytest.approx(result.cost)


@pytest.mark.parametrize("seeds", [range(6), pytest.param(range(6, 60), marks=pytest.mark.slow)], ids=str)
def test_the_model_of_starts_alone_agrees_with_exhaustive_search(seeds):
    compared = 0
    for seed in seeds:
        try:
            instance = with_pins_placed(random_replan(seed, True, coarse=True))
        except InputError:
            continue
        data = placement_data(instance)
        latest = latest_starts(data, np.full(instance.ships, data.ceiling))
        if (choices := choices_of(data, latest)) is not None and np.isfinite(data.ships["least"]).all():
            model, solver = TimeIndexedModel(data, choices, data.ceiling), cp_model.CpSolver()
            solver.parameters.num_workers, solver.parameters.cp_model_presolve = 1, False
            cost = (
                model.objective.cost(solver.objective_value) if solver.solve(model.cp) == cp_model.OPTIMAL else math.inf
            )
            assert cost == pytest.approx(optimum_below(instance, 1, cost + 1))
            compared += 1
    assert compared >= len(seeds) / 2


def shuffle(instance, rng, evaluate):
    while True:
        evaluate(rng.permutation(instance.ships))


@pytest.mark.parametrize(
    "algorithm",
    [
        *(pytest.param(name, marks=[pytest.mark.slow] * (not plans_quays(each))) for name, each in ALGORITHMS.items()),
        pytest.param(shuffle, marks=pytest.mark.slow),
    ],
)
def test_every_algorithm_honours_fixed_calls_and_closures(algorithm):
    """solve() has the check confirm each plan, so a feasible one is one that honours them."""
    days = [reference(case) for case in rows_of(REPLANS / "costs.csv") if case["folder"] in ("berths24", "quay20")]
    for instance in days[: 2 if callable(algorithm) or plans_quays(ALGORITHMS[algorithm]) else 1]:
        visits = rsp_bench.timetable(instance, rsp_bench.solve(instance, algorithm, evaluations=300).schedule)
        started = {visit.ship: (visit.berth, visit.start) for visit in visits if visit.start < instance.commitments.now}
        kept = instance.commitments.kept
        assert started == {ship: (kept["berth"][ship], kept["start"][ship]) for ship in instance.facts.nonzero()[0]}
        assert instance.closures
        assert check_visits(instance, visits).feasible


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", [*ALGORITHMS, shuffle])
def test_at_berths_with_pins_and_pools_no_algorithm_goes_below_the_optimum(algorithm):
    feasible = 0
    for seed in range(25):
        try:
            result = rsp_bench.solve(instance := random_replan(seed, True), algorithm, evaluations=200)
        except InputError:
            continue
        feasible += result.feasible
        assert not result.feasible or optimum_below(instance, 1, result.cost + 1) <= result.cost + 1e-6
    assert feasible >= 12
