"""Results over time: in the store, in traces.csv and in the figures."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

import rsp_bench
from rsp_bench.experiment.store.results import Trace, open_results
from rsp_bench.report.convergence import Convergence
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plots.convergence import convergence, targets_reached
from rsp_bench.report.plots.style import looks, rendered
from rsp_bench.report.yardsticks import Yardstick
from tests.support.command import rsp
from tests.support.files import DATA, rows_of, write
from tests.support.made_up import entry, made_up, measured

SCORES = made_up([1], [entry("pacs")], lambda *_: 60)  # the optimum is 50
RUNS = [
    Trace(1, np.array([[1, 100], [10, 54], [80, 50.0]]), np.array([0.1, 0.2, 0.9])),
    Trace(2, np.array([[5, 90], [40, 50.4]]), np.array([0.3, 0.4])),
    Trace(3, np.array([[2, 70.0]]), np.array([0.1])),
]


def curves(by_time=False):
    return Convergence({("1", "pacs"): RUNS}, {("1", "pacs"): 1 if by_time else 100}, by_time)


def test_costs_and_first_moments_by_hand():
    assert curves().costs("1", "pacs", np.array([1, 10])).tolist() == [[100, 54], [np.inf, 90], [np.inf, 70]]
    assert curves(True).reaching("1", "pacs", [55, 50]).tolist() == [[0.2, 0.9], [0.4, np.inf], [np.inf, np.inf]]


@pytest.mark.parametrize(("by_time", "unit"), [(False, "Evaluations"), (True, "Seconds")])
def test_the_curves_end_where_the_runs_do(by_time, unit):
    look = looks(SCORES.algorithms)
    panels = targets_reached(SCORES, curves(by_time), look).axes
    assert [axes.lines[0].get_ydata()[-1] for axes in panels] == pytest.approx([2 / 3, 2 / 3, 1 / 3])
    (axes,) = convergence(SCORES, curves(by_time), look, ["1"]).axes
    assert (axes.lines[0].get_ydata()[-1], axes.get_xlabel()) == (pytest.approx(0.8), unit)


@pytest.mark.parametrize(("kind", "label"), [("bound", "best found"), ("optimum", "optimum")])
def test_a_yardstick_of_0(kind, label):
    scores = measured(SCORES, {"1": Yardstick(0, kind)})
    figure = convergence(scores, curves(), looks(scores.algorithms), ["1"])
    assert rendered(figure, "png") and figure.axes[0].get_ylabel() == f"Best cost above the {label}"


def test_an_old_store_has_traces_without_seconds_and_is_not_changed_by_reading():
    before = Path(shutil.copy(DATA / "format1/store.sqlite", ".")).read_bytes()
    with open_results(Path()) as results:
        traces = [trace for place in results.cells for trace in results.traces(*place)]
        assert not Convergence.of(results, Outcome.of(results)).by_time
    assert len(traces) == 22 and all(len(each.steps) and each.seconds is None for each in traces)
    assert Path("store.sqlite").read_bytes() == before


@pytest.mark.slow
def test_traces_have_the_seconds_of_each_improvement():
    mine = """
        import time

        def search(instance, rng, evaluate):
            evaluate([0, 1], speed=[0, 0])
            time.sleep(0.2)
            evaluate([0, 1])
    """
    write("mine.py", mine)
    algorithms = [{"function": "mine.py:search", "label": '=100%, "d"'}]
    config = {"seeds": 1, "time_limit": 60, "cases": [{"ships": 2, "berths": 1}], "algorithms": algorithms}
    for fresh in (False, True):
        (run,) = rsp_bench.run(config, output=".", jobs=1, fresh=fresh).itertuples()
        first, second = rows_of("traces.csv")
        assert (first["algorithm"], first["evaluations"], second["evaluations"]) == ('\'=100%, "d"', "1", "2")
        assert float(second["cost"]) == pytest.approx(run.cost, abs=0.005)
        assert max(float(first["seconds"]), 0.19) < float(second["seconds"]) <= run.seconds + 1e-4
    rsp_bench.run(config, output="copy", reuse=".", jobs=1)
    assert rows_of("copy/traces.csv") == [first, second]
    with open_results(Path()) as results:
        assert Convergence.of(results, Outcome.of(results)).by_time
    with closing(sqlite3.connect("store.sqlite")) as store:  # release 1.0 writes eight values a run
        assert len(store.execute("SELECT * FROM runs").fetchone()) == 8
    rsp("report .")
    assert Path("figures/targets.png").exists()
