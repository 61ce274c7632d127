"""What an algorithm leaves aside on an instance gets a note."""

import logging

import pytest

import rsp_bench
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
