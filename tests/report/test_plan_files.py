"""report --plans."""

import json
from pathlib import Path

import pytest

from tests.support.command import rsp
from tests.support.files import rows_of, write
from tests.support.fixed_costs import experiment

pytestmark = pytest.mark.usefixtures("blank_figures")


def test_each_plan_passes_the_check_at_the_best_cost():
    write("x.yaml", "{seeds: 3, evaluations: 50, cases: [case01], algorithms: [fcfs, aea]}")
    rsp("run x.yaml --no-report")
    assert "2 plans" in rsp("report results/x --plans").stderr
    for row in rows_of("results/x/summary.csv"):
        checked = json.loads(rsp(f"check case01 results/x/plans/case01-{row['algorithm']}.csv --json").stdout)
        assert f"{checked['cost']:.2f}" == row["best"]


def test_names_that_look_alike_get_files_of_their_own():
    rsp("run --no-report", experiment([[1, 2, 3, 9001]], labels=["../a", "//a", "b", "late"]), expect=1)
    rsp("report results/x --plans")
    files = list(Path("results/x/plans").iterdir())
    assert sorted(rows_of(file)[0]["berth"] for file in files) == ["1", "2", "3"]
    assert "c1-b.csv" in [file.name for file in files]
