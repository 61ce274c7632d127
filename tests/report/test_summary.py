"""summary.csv, groups.csv and summary.tex."""

import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import yaml

from tests.support.command import rsp
from tests.support.files import ROOT, rows_of, write
from tests.support.fixed_costs import experiment
from tests.support.programs import TWO_SHIPS

pytestmark = pytest.mark.usefixtures("blank_figures")

IN_TURN = """
def by_seed(instance, rng, evaluate):
    evaluate([1, 0] if rng.random() < 0.5 else [0, 1])
"""


def columns(path, *names):
    return [tuple(row[name] for name in names) for row in rows_of(path)]


def test_groups_average_their_cases():
    cases = [{"file": "c1.txt", "group": "=easy"}, {"file": "c2.txt", "group": "=easy"}, "c3.txt"]
    rsp("run", experiment([[10, 12], [30, 20], [8, 5]], best=[10, 16, 10], cases=cases))
    assert columns("results/x/summary.csv", "group", "case", "algorithm", "mean", "mean_gap", "best_known") == [
        ("'=easy", "c1", "A", "10.00", "0.0000", "10.00"),
        ("'=easy", "c1", "B", "12.00", "20.0000", "10.00"),
        ("'=easy", "c2", "A", "30.00", "87.5000", "16.00"),
        ("'=easy", "c2", "B", "20.00", "25.0000", "16.00"),
        ("c3", "c3", "A", "8.00", "-20.0000", "10.00"),
        ("c3", "c3", "B", "5.00", "-50.0000", "10.00"),
    ]
    assert columns("results/x/groups.csv", "cases", "mean", "mean_gap")[:2] == [
        ("2", "20.00", "43.7500"),
        ("2", "16.00", "22.5000"),
    ]
    assert columns("results/x/summary.csv", "best_gap", "mean_gap") == columns(
        "results/x/deviations.csv", "best_percent", "mean_percent"
    )
    row = re.search(r"=easy \(2\) & (.*)", Path("results/x/summary.tex").read_text())[1].split(" & ")
    assert row[:4] + row[5:8] == ["13.00", "20.00", "20.00", "43.75", "16.00", r"\textbf{16.00}", "22.50"]


def test_the_optimum_is_a_column_and_no_rival():
    path = experiment([[10, 12, 9]])
    values = yaml.safe_load(path.read_text())
    write(path, yaml.safe_dump(values | {"algorithms": [*values["algorithms"][:2], "exact"]}))
    rsp("run", path)
    latex = Path("results/x/summary.tex").read_text()
    assert "Optimum" in latex and "exact" not in latex
    assert r"{}c1 & 9.00 & 10.00 & \textbf{10.00} & 11.11 &" in latex
    assert columns("results/x/summary.csv", "algorithm", "gap_to")[-1] == ("exact", "optimum")
    assert not Path("results/x/groups.csv").exists()


@pytest.mark.parametrize("is_old_store", [False, True])
def test_the_cost_is_split_into_its_kinds(is_old_store):
    write("calls.csv", TWO_SHIPS)
    write("mine.py", IN_TURN)
    write("x.yaml", "{seeds: 8, cases: [{file: calls.csv, berths: 1}], algorithms: ['mine.py:by_seed']}")
    rsp("run x.yaml --no-report")
    if is_old_store:
        with closing(sqlite3.connect("results/x/store.sqlite")) as store:
            store.execute("DROP TABLE kinds")
        rsp("run x.yaml --no-report")
    # 11 hours of handling at 2,850. In the wrong order, the short ship waits for 11 hours at 5,000.
    wrong = sum(run["cost"] == "86350.00" for run in rows_of("results/x/runs.csv"))
    assert 0 < wrong < 8
    (row,) = rows_of("results/x/summary.csv")
    assert (row["best"], row["handling_cost"]) == ("31350.00", "31350.00")
    assert float(row["waiting_cost"]) == 55000 * wrong / 8 == float(row["mean"]) - 31350
    assert float(row["seconds_to_best"]) <= float(row["seconds"])


def test_with_delays_and_on_a_quay_the_kinds_add_up():
    calls = ROOT / "examples" / "monday.csv"
    cases = [{"file": str(calls), "quay": 800}, {"ships": 6, "berths": 1, "delays": {"late": 3}}]
    rsp("run --no-report", write("x.yaml", yaml.safe_dump({"seeds": 2, "cases": cases, "algorithms": ["fcfs"]})))
    rows = rows_of("results/x/summary.csv")
    assert [row["gap_to"] for row in rows] == ["best found", "optimum in hindsight"]
    for row in rows:
        kinds = (float(row[f"{kind}_cost"]) for kind in ("waiting", "handling", "position"))
        assert sum(kinds) == pytest.approx(float(row["mean"]), abs=0.02)


def test_an_algorithm_that_failed_has_no_figures():
    cases = [{"file": "c1.txt", "group": "g"}, {"file": "c2.txt", "group": "g"}]
    rsp("run", experiment([[10, 12], [30, 9001]], cases=cases), expect=1)
    assert columns("results/x/summary.csv", "best", "mean_gap", "remark")[-1] == ("", "", "infeasible")
    assert columns("results/x/groups.csv", "mean", "remark") == [("20.00", ""), ("", "infeasible")]
