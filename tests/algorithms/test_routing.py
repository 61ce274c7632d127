"""What an algorithm refuses, loads and leaves aside on each kind of instance."""

import logging

import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.command import refusal, spawned
from tests.support.files import write

TERMINALS = {
    "plain": {"berths": 1},
    "promises": {"berths": 1, "late_cost": 100},
    "closure": {"berths": [{"name": "A", "closed": [{"from": 1, "until": 2}]}]},
    "far closure": {"berths": [{"name": "A", "closed": [{"from": 900, "until": 901}]}]},
    "quay": {"quays": [{"length": 300}]},
}


@pytest.mark.parametrize(
    ("terminal", "name", "parameters", "note"),
    [
        ("promises", "fcfs", {}, "fcfs does not weigh lateness"),
        ("promises", "fcfs-fast", {}, "fcfs-fast does not weigh lateness"),
        ("promises", "anneal", {}, None),
        ("plain", "fcfs", {}, None),
        ("quay", "exact", {"method": "flow"}, "method of exact has no effect on a quay"),
        ("quay", "exact", {"method": "auto"}, None),
        ("closure", "exact", {"method": "flow"}, None),
        ("closure", "anneal", {"speed_moves": 0.123}, "speed_moves of anneal has no effect with closures"),
        ("far closure", "anneal", {"speed_moves": 0.123}, None),
    ],
)
def test_a_note_only_where_something_is_ignored(terminal, name, parameters, note, caplog):
    calls = write("calls.csv", "ship,arrival,stay,length,promised\nIbis,0,10,200,10\nJay,0,4,200,30\n")
    instance = rsp_bench.read(calls, terminal=TERMINALS[terminal])
    caplog.clear()
    with caplog.at_level(logging.INFO, "rsp_bench"):
        rsp_bench.solve(instance, name, parameters=parameters, evaluations=10)
    notes = [each for each in caplog.messages if not each.startswith("Compiling")]
    assert [note in each for each in notes] == ([True] if note else [])


def test_the_papers_searches_are_refused_before_any_run(tmp_path):
    config = {"cases": [{"ships": 5, "berths": 2}, {"ships": 5, "quay": 900}], "algorithms": ["fcfs", "pacs"]}
    with pytest.raises(InputError, match=r"pacs plans berths.*fcfs, fcfs-fast, anneal, exact"):
        rsp_bench.run(config, output="out")
    assert not (tmp_path / "out").exists()
    write("calls.csv", "ETA,stay,LOA\n0,5,100")
    assert "cannot plan a continuous quay" in refusal("solve calls.csv --quay 300 --algorithm aea")


def test_berths_load_nothing_of_the_quays_search():
    loaded = spawned("solve case01 --algorithm fcfs", env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "rsp_bench.algorithms.sequence.fcfs" in loaded
    assert not any(name in loaded for name in ("algorithms.placement", "ortools", "babel", "selectolax"))
