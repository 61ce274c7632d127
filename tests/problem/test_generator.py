"""Generated instances: their distributions, and the committed cases."""

import numpy as np
import pytest
from scipy import stats

import rsp_bench
from rsp_bench.formats.instance_file import instance_text
from rsp_bench.problem.generator import PAPER_CASES, Recipe
from tests.support.files import ROOT, rows_of


def test_gaps_are_exponential_and_containers_uniform():
    arrivals, containers = np.array(list(Recipe(ships=5000, berths=2, mean_gap=3).draws())).T
    assert stats.kstest(np.diff(arrivals), "expon", (0, 3)).pvalue > 0.01
    assert stats.kstest(containers, "uniform", (500, 1500)).pvalue > 0.01


def test_both_ends_of_the_container_range_are_drawn():
    assert {moves for _, moves in Recipe(ships=99, berths=1, min_containers=5, max_containers=7).draws()} == {5, 6, 7}


def test_whole_hours():
    assert (rsp_bench.generate(50, 2, whole_hours=True).arrival % 1 == 0).all()


@pytest.mark.parametrize("row", rows_of(ROOT / "rsp_bench/paper/tables.csv"), ids=lambda row: row["case"])
def test_the_committed_cases_are_regenerated(row):
    number = int(row["case"])
    recipe, path = (
        Recipe(ships=row["ships"], berths=row["berths"], seed=number),
        ROOT / f"instances/case{number:02}.yaml",
    )
    assert recipe == PAPER_CASES[number]
    assert path.read_text() == instance_text(recipe)
    assert rsp_bench.read(path).digest == recipe.instance().digest


def test_a_generated_quay_has_the_calls_that_berths_get():
    quay, berths = rsp_bench.generate(30, quay=1000, cranes=10, seed=4), rsp_bench.generate(30, 1, seed=4)
    assert (quay.arrival == berths.arrival).all()
    assert (quay.duration == berths.duration).all()
    assert 150 <= quay.geometry.length.min() < quay.geometry.length.max() <= 400
    assert len({quay.digest, berths.digest, rsp_bench.generate(30, quay=1100, cranes=10, seed=4).digest}) == 3
