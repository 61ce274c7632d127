"""The knapsack bound, the starts that it rules out, and the grain of costs, each alone against exhaustive search."""

import math
from collections import Counter

import numpy as np
import pytest
from ortools.sat.python import cp_model

import rsp_bench
from rsp_bench.algorithms.placement.data import placement_data
from rsp_bench.algorithms.placement.proof import moments
from rsp_bench.algorithms.placement.proof.knapsack import knapsack_bound
from rsp_bench.algorithms.placement.proof.limits import Limits, limits_below
from rsp_bench.algorithms.placement.proof.model import Model
from rsp_bench.algorithms.placement.proof.sat import prove_by_sat
from tests.support.files import write
from tests.support.proofs import allows, from_first_come, with_optima

SEEDS = [range(20), pytest.param(range(20, 80), marks=pytest.mark.slow)]


@pytest.mark.parametrize("anew", [False, True], ids=["fresh", "anew"])
@pytest.mark.parametrize("seeds", SEEDS, ids=str)
def test_no_optimum_is_passed_or_ruled_out(seeds, anew, monkeypatch):
    seen = Counter()
    for seed, instance, optimum, stays in with_optima(seeds, anew):
        monkeypatch.setattr(moments, "_MOST_UNITS", 3 if seed % 7 == 3 else 160)  # so few that lengths are rounded
        run, proof = from_first_come(instance)
        if not (ascent := knapsack_bound(proof)):
            continue
        assert max(ascent.value, proof.proven) <= optimum + 1e-6, seed
        limits, alone = limits_below(run.data, optimum + 1e-6, [ascent]), run.data.ships["least"].sum()
        assert all(allows(limits, each) for each in stays if run.data.modes[each[:3]]["worthwhile"]), seed
        prove_by_sat(proof, [ascent], False, lambda proof=proof: proof.goes_on)
        assert optimum - 0.01 <= proof.proven <= optimum + 1e-6, seed
        if proof.grain:
            assert optimum / proof.grain == pytest.approx(round(optimum / proof.grain), rel=0, abs=1e-6), seed
        seen["strong"] += alone + 1 < optimum < alone + 1.25 * (ascent.value - alone)
        seen["narrowed"] += any(len(periods) > 1 for periods in limits.starts.values())
        seen["grain"] += proof.grain > 0
    assert min(seen[each] for each in ("strong", "narrowed", "grain")) >= len(seeds) / 10


def three_ships(waiting_cost):
    """Two fit the quay only in parts, so they lie there one after another, and wait 0 + 2 + 4 hours."""
    rows = "ship,arrival,stay,length\nA,0,2,60\nB,0,2,60\nC,0,2,60\n"
    return rsp_bench.read(write("calls.csv", rows), quay=100, terminal={"waiting_cost": waiting_cost})


def test_only_whole_ships_are_admitted():
    _, proof = from_first_come(three_ships(1 / math.pi))
    assert 0.99 * 6 / math.pi < knapsack_bound(proof).value <= 6 / math.pi + 1e-9


@pytest.mark.parametrize(("bound", "rounded"), [(0, 0), (0.1, 14), (14, 14), (14 + 1e-12, 14), (14.1, 28), (28.1, 42)])
def test_a_bound_is_rounded_up_to_the_cost_of_waiting_for_one_stay(bound, rounded):
    _, proof = from_first_come(three_ships(7))
    proof.bound(bound)
    assert (proof.proven, proof.complete) == (pytest.approx(rounded), rounded == 42)


def test_a_period_that_ends_just_after_a_whole_hour_still_has_that_hour():
    terminal = {"quays": [{"length": 100, "closed": [{"from": 0, "until": 1}]}]}
    data = placement_data(rsp_bench.read(write("calls.csv", "arrival,stay,length\n0,2,60\n"), terminal=terminal))
    for end, status in ((1.0005, cp_model.OPTIMAL), (1.0, cp_model.INFEASIBLE)):
        limits = Limits(np.full((1, 1, 1), 5.0), {(0, 0, 0): [(0.0, end)]})
        assert cp_model.CpSolver().solve(Model(data, limits, set(), data.ceiling, False).cp) == status
