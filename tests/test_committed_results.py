"""What the committed tables must show. CI sees to it that they are what `make reproduce` computes."""

from statistics import fmean

import pytest

import rsp_bench
from tests.support.files import ROOT, rows_of


@pytest.mark.parametrize("baseline", ["SFLA", "IVGGA", "RCMGA", "AEA"])
@pytest.mark.parametrize(("size", "most"), [("small", 1.05), ("large", 1.25)])
def test_no_baseline_is_a_straw_man(baseline, size, most):
    table = rows_of(ROOT / "results" / size / "table.csv")
    assert fmean(float(row[baseline]) / float(row["PACS"]) for row in table) <= most


@pytest.mark.parametrize(("size", "cases", "most"), [("small", "15", 0.001), ("large", "10", 0.1)])
def test_every_case_is_proven_and_annealing_is_close(size, cases, most):
    gaps = {row["algorithm"]: row for row in rows_of(ROOT / "results" / size / "gaps.csv")}
    assert (gaps["exact"]["gap_to"], gaps["exact"]["runs_at_optimum"]) == ("optimum", cases)
    assert float(gaps["anneal"]["mean_gap_percent"]) <= most


def test_tuning_gains_pacs_three_points_on_large_cases_that_it_never_saw():
    rows = rows_of(ROOT / "results/strength/table.csv")[15:]
    assert fmean((float(row["PACS"]) - float(row["PACS tuned"])) / float(row["exact"]) for row in rows) >= 0.03


@pytest.mark.parametrize("name", ["strength", "matched", "readings", "variants", "ties", "pools"])
def test_the_side_experiments_have_proven_optima(name):
    assert {row["gap_to"] for row in rows_of(ROOT / "results" / name / "gaps.csv")} == {"optimum"}


def test_a_run_that_hangs_on_one_bit_is_the_same_on_every_processor():
    """It is one of those behind readings/table.csv, with its cost on a processor without AVX-512."""
    result = rsp_bench.solve(rsp_bench.generate(60, 2, seed=22), "pacs", parameters={"ties": "first"}, seed=264959523)
    assert round(result.cost) == 2_029_718
