"""Against costs that other programs computed."""

from statistics import fmean, variance

import pytest

import rsp_bench
from tests.support.reference import CASES, instance_of, to_the_cent

WITH_MEANS = [
    pytest.param(row, id=case.id, marks=[] if case.id in ("r16x2", "r20x2") else pytest.mark.slow)
    for case in CASES
    if (row := case.values[0])["pacs_mean"]
]


@pytest.mark.parametrize("row", CASES)
@pytest.mark.parametrize("name", ["fcfs", "fcfs-fast"])
def test_first_come_first_served(name, row):
    assert rsp_bench.solve(instance_of(row), name).cost == to_the_cent(row[name.replace("-", "_")])


@pytest.mark.parametrize("row", CASES)
def test_exact_proves_the_optimum(row):
    result = rsp_bench.solve(instance_of(row), "exact", time_limit=300)
    assert result.optimal
    assert result.lower_bound == result.cost == to_the_cent(row["optimum"])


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
