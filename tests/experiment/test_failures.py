"""An algorithm that fails takes nothing else with it."""

from pathlib import Path

import pytest

import rsp_bench
from tests.support.command import refusal, spawned, stored_runs
from tests.support.files import rows_of, write

pytestmark = pytest.mark.slow  # nearly every test starts processes

CONFIG = """
seeds: 4
evaluations: 50
cases: [{name: quay, ships: 5, berths: 2}]
algorithms: [{function: "mine.py:search", label: mine}, pacs]
"""
SEARCH = """
import ctypes, os, pathlib, sys

def search(instance, rng, evaluate):
    print("chatter")
    evaluate(range(instance.ships))
    draw = repr(rng.random())
    doomed = pathlib.Path("doomed")
    if not doomed.exists():
        doomed.write_text(draw)
    if doomed.read_text() == draw:
        %s
"""


@pytest.mark.parametrize(
    ("mishap", "shown"),
    [
        ("1 / 0", 'mine.py", line 12, in search'),
        pytest.param("sys.exit(0)", "SystemExit", marks=pytest.mark.slow),
        pytest.param("evaluate([0] * instance.ships)", "order repeats ship 0", marks=pytest.mark.slow),
        pytest.param("os._exit(3)", "exited with 3", marks=pytest.mark.slow),
        ("ctypes.string_at(0)", "killed by signal 11"),
    ],
)
def test_one_run_fails(mishap, shown):
    write("mine.py", SEARCH % mishap)
    done = spawned("run --no-report --jobs 1", write("x.yaml", CONFIG), expect=1)
    assert "mine failed on case quay with seed" in done.stderr
    assert shown in done.stderr
    assert shown in Path("results/x/failures.log").read_text()
    assert "chatter" not in done.stdout
    (row,) = rows_of("results/x/table.csv")
    assert (row["mine"], float(row["PACS"]) > 0) == ("incomplete (3 of 4 runs)", True)
    assert len(stored_runs("results/x")) == 7

    write("doomed", "no run")
    assert "7 reused, 1 to do" in spawned("run x.yaml --no-report").stderr
    assert not Path("results/x/failures.log").exists()


def test_the_api_raises_after_storing_the_rest():
    write("mine.py", SEARCH % "1 / 0")
    with pytest.raises(RuntimeError, match=r"(?s)1 of the runs failed.*ZeroDivisionError"):
        rsp_bench.run(write("x.yaml", CONFIG), jobs=1)
    assert len(stored_runs("results/x")) == 7


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def search(:", "line 1: this is not valid Python"),
        ("\nimport no_such_library", "line 2 raised ModuleNotFoundError"),
        ("def serch(instance, rng, evaluate): pass", "has no function 'search'. Did you mean 'serch'?"),
    ],
)
def test_a_plug_in_that_cannot_load_stops_before_any_run(source, message):
    write("mine.py", source)
    assert message in refusal("run", write("x.yaml", CONFIG))
    assert not Path("results").exists()


def test_an_infeasible_run_is_never_a_cost():
    write("calls.csv", "ship,arrival,containers,deadline\nA,0,720,3\n")
    spawned("run", write("x.yaml", "seeds: 2\ncases: [calls.csv]\nalgorithms: [fcfs, pacs]"), expect=1)
    (row,) = rows_of("results/x/table.csv")
    assert (row["FCFS"], row["PACS"]) == ("infeasible", "5700.00")
