"""No false proof where costs have twelve decimals, or run from cents to millions."""

from dataclasses import replace

import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.placement.data import placement_data
from rsp_bench.algorithms.placement.proof.lagrangian import Bound
from rsp_bench.algorithms.placement.proof.lattice import LARGEST_COEFFICIENT
from rsp_bench.algorithms.placement.proof.limits import Limits, latest_starts
from rsp_bench.algorithms.placement.proof.model import Model
from rsp_bench.algorithms.placement.proof.sat import prove_by_sat
from rsp_bench.algorithms.placement.proof.time_indexed import TimeIndexedModel, choices_of
from tests.support.awkward import COSTS, awkward
from tests.support.command import rsp
from tests.support.files import DATA
from tests.support.proofs import PATIENCE, exact_unaided, from_first_come
from tests.support.quay_oracle import optimum_below
from tests.support.quays import random_quay

ENGINES = DATA / "engines"
SEEDS = [range(144, 148), pytest.param(range(20), marks=pytest.mark.slow)]

each_cost = pytest.mark.parametrize("costs", COSTS)
each_place = pytest.mark.parametrize("quay", [False, True], ids=["berths", "quay"])


def by_sat_alone(instance, by_cores):
    run, proof = from_first_come(instance)
    nothing = Bound(0.0, np.zeros(instance.ships))
    prove_by_sat(proof, [nothing], by_cores, lambda: proof.goes_on and run.elapsed() < (0.2 if by_cores else PATIENCE))
    return proof


@each_cost
@each_place
@pytest.mark.parametrize("seeds", SEEDS, ids=str)
def test_exact_without_a_search_agrees_with_exhaustive_search(seeds, costs, quay):
    for seed in seeds:
        result = exact_unaided(instance := awkward(seed, costs, quay))
        optimum = optimum_below(instance, 1)
        assert (result.optimal, result.cost) == (True, pytest.approx(optimum, rel=1e-9)), seed


@pytest.mark.slow
@each_cost
@each_place
@pytest.mark.parametrize("seeds", SEEDS, ids=str)
def test_cp_sat_alone_agrees_with_exhaustive_search(seeds, costs, quay):
    for seed in seeds:
        optimum = optimum_below(instance := awkward(seed, costs, quay), 1)
        assert by_sat_alone(instance, by_cores=False).proven == pytest.approx(optimum, rel=1e-9), seed
        assert by_sat_alone(instance, by_cores=True).proven <= optimum * (1 + 1e-9), seed


def test_a_list_on_which_large_coefficients_mislead_the_solver():
    calls, terminal = ENGINES / "false_proof.csv", ENGINES / "false_proof.yaml"
    # C waits 1 h at 3,318.3585, B 4 h at 3,453.6365, and D 8 h at 1,796.5600.
    assert "31,505.38" in rsp("check", calls, ENGINES / "false_proof_better.csv", "--terminal", terminal).stdout
    instance = rsp_bench.read(calls, terminal=terminal)
    for bound in (exact_unaided(instance).lower_bound, by_sat_alone(instance, by_cores=False).proven):
        assert bound == pytest.approx(31_505.38, abs=0.005)


@pytest.mark.parametrize("seed", range(10))
def test_that_list_with_other_costs(seed):
    instance = rsp_bench.read(ENGINES / "false_proof.csv", terminal=ENGINES / "false_proof.yaml")
    rates = instance.wait_rate * np.random.default_rng(seed).uniform(0.98, 1.02, instance.ships)
    optimum = optimum_below(instance := replace(instance, wait_rate=rates.round(12)), 1)
    for bound in (exact_unaided(instance).lower_bound, by_sat_alone(instance, by_cores=False).proven):
        assert bound == pytest.approx(optimum, rel=1e-9)


@pytest.mark.parametrize("seed", range(6))
def test_times_that_share_no_unit_leave_a_gap_of_at_most_a_hundred_thousandth(seed):
    instance, rng = awkward(seed, "twelve decimals", quay=True), np.random.default_rng(seed)
    handling = np.where(np.isfinite(instance.duration), rng.uniform(0, 900, instance.duration.shape), 0)
    instance = replace(instance, duration=instance.duration * np.pi / 3, handling_cost=handling)
    optimum, result = optimum_below(instance, 1), exact_unaided(instance)
    assert optimum * (1 - 1e-5) <= result.lower_bound <= optimum * (1 + 1e-9)
    assert result.cost == pytest.approx(optimum, rel=1e-5)


def largest_coefficient(model):
    proto = model.cp.proto
    sums = [proto.objective, *(each.linear for each in proto.constraints if each.has_linear())]
    return max(abs(coefficient) for each in sums for coefficient in each.coeffs)


@pytest.mark.parametrize("seed", range(10))
def test_the_solver_gets_no_large_coefficient(seed):
    quay = replace(random_quay(seed)[0], deadline=np.full(5, np.inf))
    vast = replace(quay, duration=quay.duration * 1e4 * np.pi)
    for instance in (*(awkward(seed, costs, False) for costs in COSTS), quay, vast):
        data = placement_data(instance)
        latest = latest_starts(data, np.full(instance.ships, data.ceiling))
        models = [Model(data, Limits(latest, {}), set(), data.ceiling, totals=True)]
        if not instance.geometry and (choices := choices_of(data, latest)) is not None:
            models.append(TimeIndexedModel(data, choices, data.ceiling))
        assert max(map(largest_coefficient, models)) <= LARGEST_COEFFICIENT
