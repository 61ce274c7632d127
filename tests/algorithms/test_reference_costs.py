"""Against costs that other programs computed."""

from statistics import fmean, variance

import pytest

import rsp_bench
from tests.support.reference import CASES, POOL_CASES, instance_of, to_the_cent

WITH_MEANS = [case for case in CASES if case.values[0]["pacs_mean"]]


@pytest.mark.parametrize("row", CASES + POOL_CASES)
@pytest.mark.parametrize("name", ["fcfs", "fcfs-fast"])
def test_first_come_first_served(name, row):
    assert rsp_bench.solve(instance_of(row), name).cost == to_the_cent(row[name.replace("-", "_")])


@pytest.mark.parametrize("row", CASES + POOL_CASES)
def test_exact_proves_the_optimum(row):
    result = rsp_bench.solve(instance_of(row), "exact", time_limit=300)
    assert result.optimal
    assert result.lower_bound == result.cost == to_the_cent(row["optimum"])


@pytest.mark.slow
@pytest.mark.parametrize("row", WITH_MEANS)
@pytest.mark.parametrize("name", ["pacs", "acs"])
def test_the_ants_mean_lies_within_four_standard_errors(name, row):
    instance = instance_of(row)
    costs = [rsp_bench.solve(instance, name, seed=seed).cost for seed in range(1, 51)]
    error_of_the_difference = ((variance(costs) + float(row[f"{name}_sd"]) ** 2) / 50) ** 0.5
    assert abs(fmean(costs) - float(row[f"{name}_mean"])) <= 4 * error_of_the_difference


@pytest.mark.slow
def test_anneal_averages_a_thousandth_above_the_optimum():
    gaps = [
        rsp_bench.solve(instance, "anneal", seed=seed).cost / float(row["optimum"]) - 1
        for (row,) in (case.values for case in CASES)
        if (instance := instance_of(row)).ships <= 75
        for seed in range(1, 21)
    ]
    assert fmean(gaps) <= 0.001


@pytest.mark.slow
def test_with_pools_anneal_averages_a_hundredth_above_the_optimum():
    rows = [case.values[0] for case in POOL_CASES]
    gaps = [
        rsp_bench.solve(instance_of(row), "anneal", seed=seed).cost / float(row["optimum"]) - 1
        for row in rows
        for seed in (1, 2, 3)
    ]
    assert fmean(gaps) <= 0.01


@pytest.mark.parametrize(
    ("ships", "berths", "mean_gap", "optimum"),
    [(250, 2, 2, 5_576_082.50), (750, 2, 2.5, 11_714_917.50), (2000, 2, 3, 27_981_052.22), (5000, 4, 2, 52_060_206.39)],
)
@pytest.mark.slow
def test_a_long_list_is_proven_by_its_stretches(ships, berths, mean_gap, optimum):
    result = rsp_bench.solve(rsp_bench.generate(ships, berths, seed=901, mean_gap=mean_gap), time_limit=300)
    assert (result.optimal, result.cost) == (True, to_the_cent(optimum))
