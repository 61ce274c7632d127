"""Time limits, Ctrl-C and the seconds of a trace, in a user's function."""

import signal
import sys

import numba
import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.core import run
from rsp_bench.algorithms.solve import Interrupted
from tests.support.command import PATIENCE, posix_only, started
from tests.support.files import write
from tests.support.instances import from_rows
from tests.support.own import KINDS, score_each

TWO = from_rows((0, 1800), (1, 360))
DEARER, CHEAPER = np.array([0, 1]), np.array([1, 0])


@pytest.fixture
def now(monkeypatch):
    """A clock that moves only when the test moves it."""
    seconds = [0.0]
    monkeypatch.setattr(run, "clock", lambda: seconds[0])
    monkeypatch.setattr("rsp_bench.algorithms.routing.clock", lambda: seconds[0])
    return seconds


WAYS = {
    "call": lambda evaluate, order: evaluate(order),
    "batch": lambda evaluate, order: evaluate.batch([order]),
    "compiled": lambda evaluate, order: score_each(evaluate.compiled, order[None]),
}


@pytest.mark.parametrize("way", WAYS)
def test_an_improvement_has_the_time_at_which_it_was_made(now, way):
    def search(instance, rng, evaluate):
        for now[0], order in [(1, DEARER)] * 200 + [(3, CHEAPER)]:
            WAYS[way](evaluate, order)
        now[0] = 8

    result = rsp_bench.solve(TWO, search)
    assert (result.trace_seconds.tolist(), result.seconds) == ([1, 3], 8)


@pytest.mark.parametrize("way", WAYS)
def test_a_plan_after_the_time_limit_is_not_taken(now, way):
    def search(instance, rng, evaluate):
        for now[0], order in [(1, DEARER)] * 200 + [(3, CHEAPER)]:
            left.append(evaluate.seconds_left)
            WAYS[way](evaluate, order)

    left = []
    assert rsp_bench.solve(TWO, search, time_limit=2.5).schedule.order.tolist() == [0, 1]
    assert (left[0], left[-1]) == (1.5, 0)


@numba.njit
def until_spent(compiled, order):
    while not compiled.spent():
        compiled.cost(order)


@pytest.mark.parametrize(
    "search",
    [
        lambda instance, rng, evaluate: until_spent(evaluate.compiled, DEARER),
        lambda instance, rng, evaluate: evaluate.colony().run(10**15),
        lambda instance, rng, evaluate: evaluate.run("anneal"),
    ],
)
def test_a_time_limit_ends_a_compiled_loop(search):
    assert rsp_bench.solve(TWO, search, time_limit=0.1).seconds >= 0.1


def test_ctrl_c_in_a_built_in_search_keeps_what_it_has_found(monkeypatch):
    def interrupted(self, search):
        search()
        raise KeyboardInterrupt

    def search(instance, rng, evaluate):
        evaluate(np.arange(instance.ships))
        evaluate.run("anneal", 500)

    instance = KINDS["berths"]()
    whole = rsp_bench.solve(instance, search)
    monkeypatch.setattr(run.Run, "supervise", interrupted)
    with pytest.raises(Interrupted) as stop:
        rsp_bench.solve(instance, search)
    assert (stop.value.result.evaluations, stop.value.result.cost) == (501, whole.cost)


def test_ctrl_c_on_the_way_into_compiled_code(monkeypatch):
    def interrupt():
        raise KeyboardInterrupt

    def search(instance, rng, evaluate):
        evaluate(DEARER)
        monkeypatch.setattr(run, "clock", interrupt)
        with pytest.raises(KeyboardInterrupt):
            score_each(evaluate.compiled, CHEAPER[None])
        monkeypatch.undo()

    assert rsp_bench.solve(TWO, search).evaluations == 1


ENDLESS = """
import numba, rsp_bench

@numba.njit
def spend(compiled, order, announce):
    for done in range(10**15):
        compiled.cost(order)
        if done == announce:
            print("running")

def search(instance, rng, evaluate):
    spend(evaluate.compiled, instance.arrival.argsort(), 1000)

try:
    rsp_bench.solve(rsp_bench.read("case01"), search, time_limit=3600)
except KeyboardInterrupt as stop:
    print(stop.result.feasible)
"""


@posix_only
@pytest.mark.slow
def test_ctrl_c_ends_a_compiled_loop():
    with started([sys.executable, "-u", write("endless.py", ENDLESS)]) as process:
        assert process.stdout.readline() == "running\n"
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=PATIENCE)[0] == "True\n"
