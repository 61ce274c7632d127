"""Algorithms that ignore their rng or their time limit, or start processes."""

import random
from pathlib import Path

import numpy as np
import pytest

import rsp_bench
from tests.support.command import rsp
from tests.support.files import write

pytestmark = pytest.mark.slow  # nearly every test starts processes

MINE = """
import multiprocessing, time
from concurrent.futures import ProcessPoolExecutor
from helpers import twice

def overrun(instance, rng, evaluate):
    evaluate(range(instance.ships))
    time.sleep(0.7)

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
    done = rsp("run", config_for("overrun", ", time_limit: 0.05"))
    assert "under a time limit of 0.05 s" in done.stderr
    assert "A ! marks" in " ".join(done.stdout.split())
    assert "under a time limit of 0.05 s" in Path("results/x/report.html").read_text()


def test_an_algorithm_may_spawn_processes():
    rsp("run --no-report", config_for("spawning"))
    assert "Total cost" in rsp("solve case01 --algorithm study/mine.py:spawning").stdout
