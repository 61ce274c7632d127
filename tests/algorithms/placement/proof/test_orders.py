"""The bound from the orders of starting, and the starts that it leaves, against exhaustive search."""

import math
from collections import Counter
from itertools import permutations

import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.placement.proof.knapsack import knapsack_bound
from rsp_bench.algorithms.placement.proof.labels import new_outlook
from rsp_bench.algorithms.placement.proof.limits import limits_below
from rsp_bench.algorithms.placement.proof.orders import graph_below, orders_bound
from rsp_bench.algorithms.placement.proof.sat import prove_by_sat
from tests.support.files import write
from tests.support.proofs import allows, from_first_come, with_optima


def quay_of(length, calls):
    rows = "".join(",".join(map(str, call)) + "\n" for call in calls)
    return rsp_bench.read(write("calls.csv", f"arrival,stay,length,waiting_cost\n{rows}"), quay=length).by_arrival


def least_by_length(length, calls):
    """If ships could shift along the quay: each order, with each ship at the first time at which the lengths fit."""

    def cost_of(order):
        now, cost, there = 0, 0, []
        for arrival, stay, width, rate in order:
            now = max(now, arrival)
            while width + sum(each for finish, each in there if finish > now + 1e-9) > length:
                now = min(finish for finish, _ in there if finish > now + 1e-9)
            cost, there = cost + rate * (now - arrival), [*there, (now + stay, width)]
        return cost

    return min(map(cost_of, permutations(calls)))


def graph_for(instance, ceiling):
    run, proof = from_first_come(instance)
    ascent = knapsack_bound(proof)
    return graph_below(run.data, new_outlook(run.data, ascent.moments, ascent.prices), ceiling, run.ledger)


@pytest.mark.parametrize("unit", [1, 1 / 3, math.e / 2], ids=["hours", "thirds", "no unit"])
def test_the_cheapest_path_is_that_of_the_best_order(unit):
    for seed in range(8):
        calls = (np.random.default_rng(seed).integers([0, 2, 2, 0], [6, 9, 8, 5], (7, 4)) * [unit, unit, 1, 1]).tolist()
        least, instance = least_by_length(12, calls), quay_of(12, calls)
        assert graph_for(instance, least + 1e-6).least == pytest.approx(least), seed


def test_more_ships_alongside_than_a_label_remembers():
    """Twelve of these fit, so the thirteenth waits for the shortest stay."""
    instance = quay_of(12, [(0, 2 + ship, 1, 1) for ship in range(13)])
    assert graph_for(instance, 2 + 1e-6).least <= 2 == rsp_bench.solve(instance).lower_bound


@pytest.mark.parametrize("anew", [False, True], ids=["fresh", "anew"])
@pytest.mark.parametrize("seeds", [range(12), pytest.param(range(12, 60), marks=pytest.mark.slow)], ids=str)
def test_no_optimum_is_passed_or_ruled_out(seeds, anew):
    """It leaves out closures, cranes and pools, so it must hold with them too."""
    seen = Counter()
    for seed, instance, optimum, stays in with_optima(seeds, anew, keep=lambda each: each.berths == 1):
        run, proof = from_first_come(instance)
        if not (ascent := knapsack_bound(proof)):
            continue
        graph = orders_bound(proof, ascent)
        assert proof.proven <= optimum + 1e-6, seed
        if graph and proof.goes_on:
            limits = limits_below(run.data, min(optimum + 1e-6, proof.best), [ascent], graph)
            if optimum < proof.cutoff:
                assert all(allows(limits, each) for each in stays if run.data.modes[each[:3]]["worthwhile"]), seed
                seen["narrowed"] += 1
            prove_by_sat(proof, [ascent], False, lambda proof=proof: proof.goes_on, graph)
            assert optimum - 0.01 <= proof.proven <= optimum + 1e-6, seed
    assert seen["narrowed"] >= len(seeds) / 12
