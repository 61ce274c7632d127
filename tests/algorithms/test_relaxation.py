"""At berths, a closure costs `exact` only what it touches."""

from dataclasses import replace

import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.placement.proof import stretches
from rsp_bench.problem.berth import Closure
from tests.support.files import DATA, ROOT, rows_of
from tests.support.instances import TRAITS, random_instance
from tests.support.oracle import exhaustive_optimum
from tests.support.proofs import PATIENCE, exact_unaided
from tests.support.quay_oracle import optimum_below

CASES = [1, 13, *(pytest.param(case, marks=pytest.mark.slow) for case in range(2, 26) if case != 13)]


def closed(instance, start, finish):
    return replace(instance, closures=(Closure(0, start, finish),))


@pytest.mark.parametrize("case", CASES)
def test_a_closure_that_no_plan_can_meet_costs_no_proof(case):
    instance = closed(rsp_bench.read(f"case{case:02}"), 90_000, 90_001)
    result = rsp_bench.solve(instance, "exact", time_limit=PATIENCE)
    published = [row for size in ("small", "large") for row in rows_of(ROOT / "results" / size / "table.csv")][case - 1]
    assert (result.optimal, result.cost) == (True, pytest.approx(float(published["exact"]), abs=0.0051))


@pytest.mark.slow
def test_a_far_closure_in_a_terminal_file():
    instance = rsp_bench.read("case25", terminal=DATA / "engines/far_closure.yaml")
    result = rsp_bench.solve(instance, "exact", time_limit=PATIENCE)
    # The optimum of case 25 without the closure, as in results/large/table.csv.
    assert (len(instance.closures), result.optimal, round(result.cost)) == (1, True, 3_238_315)


@pytest.mark.parametrize("seeds", [range(24), pytest.param(range(24, 80), marks=pytest.mark.slow)], ids=str)
def test_a_closure_that_binds(seeds):
    dearer = 0
    for seed in seeds:
        traits = (TRAITS[seed % 8], ("gaps", "pools", "weights")[seed % 3])
        plain = random_instance(seed, traits, whole=True, ships=4)
        instance = closed(plain, plain.arrival[0] + 1, plain.arrival[0] + 6)
        result, optimum = exact_unaided(instance), optimum_below(instance, 1)
        assert (result.lower_bound, result.optimal) == (pytest.approx(optimum), optimum < np.inf), seed
        dearer += optimum > exhaustive_optimum(plain)
    assert dearer > len(seeds) / 3


def test_the_bound_is_at_least_the_optimum_without_the_closure(monkeypatch):
    """Even if the placement engine proves nothing."""
    monkeypatch.setattr(stretches, "prove_by_stretches", lambda *_: None)
    row = rows_of(DATA / "reference/costs.csv")[1]
    instance = closed(rsp_bench.read(DATA / "reference" / row["file"], berths=row["berths"]), 10, 30)
    result = rsp_bench.solve(instance, "exact", time_limit=PATIENCE)
    assert float(row["optimum"]) - 0.01 <= result.lower_bound < result.cost


def test_in_a_long_list_only_the_stretch_with_the_closure_is_placed(monkeypatch):
    day, days = random_instance(3, ["weights"], whole=True, ships=5, berths=2), 40
    placed, prove = set(), stretches.prove_stretch
    month = day.only(np.tile(np.arange(day.ships), days))
    month = replace(month, arrival=month.arrival + 100 * np.arange(days).repeat(day.ships))
    monkeypatch.setattr(
        stretches, "prove_stretch", lambda proof, part: placed.update(part.ships // day.ships) or prove(proof, part)
    )
    result = rsp_bench.solve(closed(month, 702, 712), "exact", time_limit=PATIENCE)
    optimum = (days - 1) * exhaustive_optimum(day) + optimum_below(closed(day, 2, 12), 1)
    assert (result.optimal, result.cost, placed) == (True, pytest.approx(optimum), {7})
