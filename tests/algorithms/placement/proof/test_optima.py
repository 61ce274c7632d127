"""No false proof: `exact` on a quay against exhaustive search."""

import math

import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.placement.proof.lagrangian import Bound, price_bound
from rsp_bench.algorithms.placement.proof.sat import prove_by_sat
from tests.support.files import write
from tests.support.proofs import from_first_come
from tests.support.quay_oracle import optimum_below
from tests.support.quays import random_quay

SEEDS = [*range(8), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(8, 120))]


@pytest.mark.parametrize("seed", SEEDS)
def test_exact_and_each_of_its_parts_agree_with_exhaustive_search(seed):
    instance, unit = random_quay(seed, ships=5 if seed % 4 == 0 else 4)
    result = rsp_bench.solve(instance, "exact", evaluations=3000)
    optimum = optimum_below(instance, unit, (result.cost or 1e9) + 1)
    if not result.feasible:
        assert (optimum, result.lower_bound) == (1e9 + 1, math.inf)
        return
    assert result.cost == pytest.approx(optimum, rel=1e-9 if result.optimal else 1e-5)
    assert result.optimal or (seed % 5 == 4 and optimum - 0.01 <= result.lower_bound <= optimum)

    run, proof = from_first_come(instance)
    prices = price_bound(proof, run)
    assert prices.value <= optimum + 1e-6
    for known, by_cores in ((prices, False), (Bound(0.0, np.zeros(instance.ships)), False), (prices, True)):
        run, proof = from_first_come(instance)
        prove_by_sat(proof, [known], by_cores, lambda run=run, most=0.2 if by_cores else 200: run.elapsed() < most)
        assert (0 if by_cores else optimum - 0.01) <= run.lower_bound <= optimum + 1e-6


def test_a_stay_of_no_time_goes_before_a_ship_that_starts_with_it():
    instance, _ = random_quay(63)
    assert rsp_bench.solve(instance, "exact", evaluations=1).optimal


def test_a_chain_of_cranes_whose_ends_do_not_meet():
    """At most four cranes are ever at work, but A, B and C, each beside the next, would need six."""
    rows = "ship,arrival,containers,length,position\nA,0,200,10,0\nB,1,300,10,10\nC,3,200,10,20\n"
    speeds = [{"rate": 100, "cost": 0, "crew": [2, 0, 0, 0]}]
    terminal = {"speeds": speeds, "waiting_cost": 100, "position_cost": 1000, "quays": [{"length": 30, "cranes": 4}]}
    instance = rsp_bench.read(write("calls.csv", rows), terminal=terminal)
    at_once = rsp_bench.Schedule([0, 1, 2], [0, 0, 0], [0, 0, 0], start=[0, 1, 3], position=[0, 10, 20])
    assert "need 6 cranes, and the quay has 4" in rsp_bench.check(instance, at_once).violations[0]
    result = rsp_bench.solve(instance)
    assert (result.cost, result.optimal, optimum_below(instance, 10)) == (100, True, 100)  # B or C waits an hour


@pytest.mark.parametrize("seed", range(6))
def test_a_bound_holds_when_the_time_is_short(seed):
    instance, unit = random_quay(seed)
    result = rsp_bench.solve(instance, "exact", time_limit=0.002 * 2**seed)
    assert result.lower_bound <= optimum_below(instance, unit, (result.cost or math.inf) + 1) + 1e-6


@pytest.mark.parametrize("seed", range(8))
def test_the_evaluator_can_express_an_optimal_plan(seed):
    instance = random_quay(5 * seed)[0].by_arrival
    best = rsp_bench.solve(instance)

    def replay(instance, rng, evaluate):
        plan = best.schedule
        evaluate(plan.order, plan.berth, plan.speed, plan.position, plan.first_crane)

    assert rsp_bench.solve(instance, replay).cost == pytest.approx(best.cost)
