"""Only what is missing is computed, and only what is asked for is reported."""

import pytest

import rsp_bench
from tests.support.command import rsp, stored_runs, tables
from tests.support.files import CALLS, rows_of, write

pytestmark = pytest.mark.slow  # nearly every test starts processes

ONE, TWO = "{name: a, ships: 9, berths: 2, seed: 1}", "{name: b, ships: 9, berths: 2, seed: 2}"
MINE = "from helper import TRIES\ndef go(i, rng, evaluate):\n    [evaluate(rng.permutation(i.ships)) for _ in TRIES]\n"


def run(cases=(ONE, TWO), algorithms=("fcfs", "pacs"), options=""):
    """Returns how many runs were reused and how many computed."""
    write("x.yaml", f"seeds: 3\nevaluations: 200\ncases: [{', '.join(cases)}]\nalgorithms: [{', '.join(algorithms)}]")
    before = stored_runs("results/x")
    said = rsp(f"run x.yaml --no-report {options}").stderr
    computed = len(stored_runs("results/x") - before)
    reused = len(rows_of("results/x/runs.csv")) - computed
    assert f"{reused} reused, {computed} to do" in said
    return reused, computed


def test_each_change_computes_only_itself():
    assert run() == (0, 8)
    first = tables("results/x")
    assert run() == (8, 0)
    assert run(cases=(TWO, ONE), algorithms=("{name: pacs, label: Ants, q0: 0.60}", "FCFS")) == (8, 0)
    assert run(options="--seeds 5") == (8, 4)
    assert run(algorithms=("fcfs", "pacs", "aea")) == (8, 6)
    assert run(algorithms=("fcfs", "{name: pacs, q0: 0.9}")) == (2, 6)
    assert run(algorithms=("pacs",), options="--evaluations 300") == (0, 6)
    assert run() == (8, 0)
    assert tables("results/x") == first
    assert run(options="--fresh") == (0, 8)
    assert tables("results/x") == first


def test_a_case_is_known_by_its_content():
    write("calls.csv", CALLS)
    assert run(cases=["calls.csv"]) == (0, 4)
    write("moved.csv", CALLS.replace(",", ";").replace("Alba", "Other"))
    assert run(cases=["moved.csv"]) == (4, 0)
    write("moved.csv", CALLS.replace("720", "721"))
    assert run(cases=["moved.csv"]) == (0, 4)


def test_an_edit_to_a_plug_in_or_its_helper_recomputes_it():
    mine = ("pacs", "{function: 'mine.py:go'}")
    write("mine.py", MINE)
    write("helper.py", "TRIES = range(2)")
    assert run(algorithms=mine) == (0, 12)
    write("helper.py", "TRIES = range(3)")
    assert run(algorithms=mine) == (6, 6)
    assert {row["evaluations"] for row in rows_of("results/x/runs.csv") if row["algorithm"] == "go"} == {"3"}
    write("mine.py", MINE.replace("TRIES]", "[1]]"))
    assert run(algorithms=mine) == (6, 6)


def test_order_and_company_change_no_run():
    def runs(folder):
        return {tuple(row.values())[:5] for row in rows_of(f"{folder}/runs.csv")}

    run(algorithms=("aea", "pacs"))
    write("y.yaml", f"seeds: 3\nevaluations: 200\ncases: [{TWO}]\nalgorithms: [pacs]")
    rsp("run y.yaml --no-report")
    assert runs("results/y") < runs("results/x")


def test_a_rows_seed_replays_it():
    run(cases=[ONE], algorithms=["pacs"])
    for row in rows_of("results/x/runs.csv"):
        result = rsp_bench.solve(rsp_bench.generate(9, 2), "pacs", seed=int(row["seed"]), evaluations=200)
        assert result.cost == pytest.approx(float(row["cost"]), abs=0.0051)
