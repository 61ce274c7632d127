"""Promised times at berths: every algorithm is scored with them, and `exact` weighs them."""

from pathlib import Path

import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.algorithms.routing import plans_quays
from rsp_bench.experiment.store.results import open_results
from rsp_bench.problem.lateness import Lateness
from tests.support.files import DATA
from tests.support.instances import TRAITS, random_instance
from tests.support.oracle import exhaustive_optimum
from tests.support.proofs import exact_unaided
from tests.support.quay_oracle import optimum_below

CALLS, TERMINAL = DATA / "engines/promised.csv", DATA / "engines/promised.yaml"


def with_promises(seed, traits, ships=4):
    instance, rng = random_instance(seed, traits, whole=True, ships=ships), np.random.default_rng(seed)
    promised = np.where(np.arange(ships) % 4 < 3, instance.arrival + rng.integers(2, 32, ships) / 4, np.inf)
    return instance.with_lateness(Lateness(promised, rng.integers(1, 30, ships).astype(float)))


def test_a_promise_changes_the_order():
    """Jay waits ten hours at 5,000. To go first would cost 20,000 for Ibis's wait, and 80,000 for its lateness."""
    result = rsp_bench.solve(rsp_bench.read(CALLS, terminal=TERMINAL))
    assert (result.cost, result.optimal) == (10 * 5000, True)
    assert rsp_bench.solve(rsp_bench.read(CALLS, berths=1)).cost == 4 * 5000  # without the promise, Ibis waits


@pytest.mark.parametrize("seeds", [range(24), pytest.param(range(24, 80), marks=pytest.mark.slow)], ids=str)
def test_exact_agrees_with_exhaustive_search(seeds):
    dearer = 0
    for seed in seeds:
        instance = with_promises(seed, (TRAITS[seed % 8], ("gaps", "pools", "priced")[seed % 3]))
        result, optimum = exact_unaided(instance), optimum_below(instance, 1)
        assert (result.lower_bound, result.optimal) == (pytest.approx(optimum), optimum < np.inf), seed
        dearer += optimum > exhaustive_optimum(instance)
    assert dearer > len(seeds) / 2


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=[pytest.mark.slow] * (not plans_quays(each))) for name, each in ALGORITHMS.items()],
)
def test_every_algorithm_is_scored_with_lateness(name):
    instance = with_promises(1, ("priced", "weights"), ships=8)
    result, (promised, rate) = rsp_bench.solve(instance, name, evaluations=200), instance.lateness
    usual = late = 0
    for ship, berth, speed, start, finish in rsp_bench.timetable(instance, result.schedule):
        usual += (
            instance.wait_rate[ship] * (start - instance.arrival[ship]) + instance.handling_cost[ship, berth, speed]
        )
        late += rate[ship] * max(0, finish - promised[ship])
    assert late > 0
    assert result.cost == result.trace[-1, 1] == pytest.approx(usual + late)


def test_the_store_keeps_promises():
    case = {"name": "promised", "file": str(CALLS), "terminal": str(TERMINAL)}
    rsp_bench.run({"cases": [case], "algorithms": ["fcfs"]}, output="out", seeds=1, jobs=1)
    with open_results(Path("out")) as results:
        stored = results.instance("promised")
    assert [each.tolist() for each in stored.lateness] == [[10, 30], [20_000, 20_000]]
    assert stored.digest == rsp_bench.read(CALLS, terminal=TERMINAL).digest != rsp_bench.read(CALLS, berths=1).digest
