"""Algorithms that ignore their rng or their time limit, or start processes."""

import random
from pathlib import Path

import numpy as np
import pytest

import rsp_bench
from tests.support.command import spawned
from tests.support.files import rows_of, write

pytestmark = pytest.mark.slow  # nearly every test starts processes

MINE = """
import multiprocessing, time
from concurrent.futures import ProcessPoolExecutor
from helpers import twice

def overrun(instance, rng, evaluate):
    evaluate(range(instance.ships))
    time.sleep(0.7)

def overtime(instance, rng, evaluate, wait=0.85):
    time.sleep(wait)
    evaluate(range(instance.ships), speed=None if wait else [0] * instance.ships)

def square(number):
    return twice(number) * number // 2

def spawning(instance, rng, evaluate):
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(square, [1, 3])) == [1, 9]
    evaluate(range(instance.ships))
"""


def config_for(function, more=""):
    write("study/mine.py", MINE)
    write("study/helpers.py", "def twice(number):\n    return 2 * number\n")
    return write(
        "study/x.yaml", f"seeds: 1\ncases: [case01]\nalgorithms: [fcfs, {{function: 'mine.py:{function}'{more}}}]"
    )


def test_the_global_generators_follow_the_seed_and_are_put_back():
    def from_globals(instance, rng, evaluate):
        evaluate(np.random.permutation(instance.ships), random.choices(range(instance.berths), k=instance.ships))

    instance, before = rsp_bench.generate(20, 2), (random.getstate(), np.random.get_state()[1].tolist())
    first, again, other = (rsp_bench.solve(instance, from_globals, seed=seed).cost for seed in (2**40, 2**40, 2))
    assert first == again != other
    assert before == (random.getstate(), np.random.get_state()[1].tolist())


def test_a_run_far_over_its_time_limit_is_marked():
    done = spawned("run", config_for("overrun", ", time_limit: 0.05"))
    assert "under a time limit of 0.05 s" in done.stderr
    assert "A ! marks" in " ".join(done.stdout.split())
    assert "under a time limit of 0.05 s" in Path("results/x/report.html").read_text()


def test_a_plan_that_comes_after_the_time_limit_is_marked_and_wins_nothing():
    done = spawned("run", config_for("overtime", ", label: mine, time_limit: 0.3"))
    assert "mine handed in 1 plan after its time limit of 0.3 s" in done.stderr
    assert "mine 0 cases overtime" in " ".join(done.stdout.split())
    assert rows_of("results/x/table.csv")[0]["mine"] == "overtime"
    assert [row["mean_gap_percent"] for row in rows_of("results/x/gaps.csv")] == ["0.0000", "overtime"]
    fcfs, mine = rows_of("results/x/runs.csv")
    assert (fcfs["overtime"], mine["overtime"]) == ("no", "yes") and float(mine["cost"]) < float(fcfs["cost"])
    assert all("overtime" in Path("results/x", name).read_text() for name in ("table.tex", "report.html"))


def test_tuning_does_not_choose_overtime():
    config = config_for("overtime", ", time_limit: 0.3, wait: 0, space: {wait: [0, 0.85]}")
    assert "no trial was better" in spawned("tune --jobs 1", config).stdout


def test_an_algorithm_may_spawn_processes():
    spawned("run --no-report", config_for("spawning"))
    assert "Total cost" in spawned("solve case01 --algorithm study/mine.py:spawning").stdout
