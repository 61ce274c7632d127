"""The placement search: known optima, splices of layouts, windows of long lists, and any number of cores."""

from dataclasses import replace

import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.core.random_numbers import new_stream
from rsp_bench.algorithms.placement.search.moves import Effort, anneal_window
from rsp_bench.algorithms.placement.search.splice import score_of, spliced
from tests.support.layouts import assert_sound, random_window
from tests.support.quay_oracle import optimum_below
from tests.support.quays import random_quay


@pytest.mark.parametrize("seeds", [range(15), pytest.param(range(15, 70), marks=pytest.mark.slow)], ids=str)
def test_annealing_nearly_always_finds_the_optimum_of_a_few_ships(seeds):
    missed, needed = [], 0
    for seed in seeds:
        instance, unit = random_quay(seed, ships=4)
        first, found = (rsp_bench.solve(instance, "anneal", evaluations=count).cost or 1e9 for count in (1, 20_000))
        missed += [seed] * (optimum_below(instance, unit, found) < found - 1e-6)
        needed += found < first
    assert len(missed) <= len(seeds) / 10
    assert needed >= len(seeds) / 4


def test_a_splice():
    gained = 0
    for seed in range(20):
        run, window = random_window(seed, ships=25)
        effort = Effort(moves=8, hot=300.0, cold=100.0, stay=2.0, unit=200.0)
        one, other = (anneal_window(window, effort, new_stream(each), run.ledger)[0] for each in (1, 2))
        nodes, better = spliced(window.data, one, other), min(score_of(one), score_of(other))
        assert_sound(nodes, list(range(len(nodes))))
        assert score_of(nodes) <= better + 1e-6
        gained += score_of(nodes) < better - 1e-6

        run.ledger.best[0], plan = 1e300, run.plan.copy()
        window.apply(nodes, plan)
        assert run.offer(plan) == pytest.approx(rsp_bench.check(run.instance, run.best_so_far()[0]).cost)
    assert gained >= 3


@pytest.mark.parametrize("seed", range(4))
def test_a_long_list_is_searched_in_windows(seed):
    """solve() has the check confirm each plan and its cost."""
    instance = random_quay(seed, ships=150)[0] if seed else rsp_bench.generate(300, quay=900, cranes=12)
    instance = replace(instance, deadline=np.full(instance.ships, np.inf))
    first, searched = (rsp_bench.solve(instance, "anneal", evaluations=count) for count in (1, 20_000))
    assert searched.evaluations <= 20_000
    assert searched.cost < first.cost


def test_the_cores_change_no_result(monkeypatch):
    instance, starts = rsp_bench.generate(80, quay=900, cranes=12), []
    for cores in (1, 2):
        monkeypatch.setattr("rsp_bench.api.usable_cores", lambda cores=cores: cores)
        starts.append(rsp_bench.solve(instance, "anneal", evaluations=5000).schedule.start.tolist())
    assert starts[0] == starts[1]
