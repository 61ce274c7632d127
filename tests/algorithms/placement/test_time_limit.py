"""When the time is up, the ships are served in a hurry, and the plan still keeps every rule."""

from dataclasses import replace

import numpy as np
import pytest

import rsp_bench
from benchmarks.crowded import crowded
from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.starts import good_starts
from tests.support.quays import random_quay


def without_deadlines(seed):
    return replace(random_quay(seed, ships=40)[0], deadline=np.full(40, np.inf)).by_arrival


@pytest.mark.parametrize("seeds", [range(30), pytest.param(range(30, 100), marks=pytest.mark.slow)], ids=str)
def test_a_hurried_plan_passes_the_check(seeds):
    differs = 0
    for seed in seeds:
        run = PlacementRun(instance := without_deadlines(seed), Budget(time_limit=1), seed=1)
        run.ledger.now[0] = 100
        good_starts(run)
        schedule, score = run.best_so_far()
        assert rsp_bench.check(instance, schedule).cost == pytest.approx(score), seed
        differs += score != pytest.approx(rsp_bench.solve(instance, "fcfs").cost)
    assert differs > len(seeds) / 2


@pytest.mark.slow
def test_exact_with_no_time_is_no_dearer_than_first_come():
    for seed in range(30):
        instance = without_deadlines(seed)
        result = rsp_bench.solve(instance, "exact", time_limit=1e-6)
        assert 0 < result.lower_bound <= result.cost <= rsp_bench.solve(instance, "fcfs").cost * (1 + 1e-12), seed


@pytest.mark.slow
@pytest.mark.parametrize(
    ("ships", "gap", "quay", "cranes"),
    [(1000, 1 / 60, 10_000, 200), (5000, 1 / 60, 1000, 12), (5000, 0, 1000, None), (2000, 1 / 60, 1_000_000, 200)],
)
def test_a_crowded_quay_gets_a_plan_and_a_bound(ships, gap, quay, cranes):
    """benchmarks/crowded.py measures the time."""
    result = rsp_bench.solve(crowded(ships, gap, quay=quay, cranes=cranes), time_limit=0.5)
    assert 0 < result.lower_bound <= result.cost
    assert result.seconds < 60
