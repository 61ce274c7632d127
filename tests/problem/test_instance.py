from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.instance_file import instance_text
from rsp_bench.problem.generator import PAPER_CASES, Recipe
from tests.support.files import ROOT, rows_of
from tests.support.instances import from_rows

TWO = from_rows((0, 720), (1, 360), berths=2)


@pytest.mark.parametrize("value", [np.nan, -1, np.inf])
@pytest.mark.parametrize("name", ["arrival", "wait_rate", "opens"])
def test_values_that_are_no_time_or_cost_are_refused(name, value):
    with pytest.raises(InputError, match=rf"(call 2 \(B\)|berth 2): {name} must lie between 0 and"):
        replace(TWO, **{name: [0, value]})


def test_shapes_must_agree():
    with pytest.raises(InputError, match="arrival has shape"):
        replace(TWO, arrival=[0, 1, 2])


def test_every_ship_needs_a_berth():
    with pytest.raises(InputError, match=r"call 1 \(A\) is allowed at no berth"):
        replace(TWO, duration=np.full((2, 2, 3), np.inf))


def test_arrays_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        TWO.arrival[0] = 5


def test_the_digest_follows_content_and_not_names():
    assert replace(TWO, names=("x", "y")).digest == TWO.digest != replace(TWO, arrival=[0, 2]).digest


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
