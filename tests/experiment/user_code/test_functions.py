"""A user's function can neither falsify a result nor hold up an experiment."""

import json
from pathlib import Path

import numba
import numpy as np
import pytest

import rsp_bench
from tests.support.command import posix_only, rsp, spawned
from tests.support.files import rows_of, write
from tests.support.own import KINDS
from tests.support.programs import BAD_COST, GOOD_COST, TWO_SHIPS

# A function numbers the ships by arrival, so the short one is its ship 0.
MINE = """
import time
import numba
import numpy as np

def good(instance, rng, evaluate, backwards=False):
    evaluate([1, 0] if backwards else [0, 1])

def endless(instance, rng, evaluate):
    while True:
        pass

def lingers(instance, rng, evaluate):
    evaluate([0, 1])
    time.sleep(1000)

def imports(instance, rng, evaluate):
    import slow_library
    evaluate([0, 1])

@numba.njit(parallel=True)
def score_all(compiled, orders):
    for row in numba.prange(len(orders)):
        compiled.cost(orders[row])

def parallel(instance, rng, evaluate):
    while True:
        score_all(evaluate.compiled, np.array([rng.permutation(instance.ships) for _ in range(8)]))
"""
CACHED = """
import numba
import numpy as np
from helper import arrange

@numba.njit(cache=True)
def score(compiled, order):
    compiled.cost(arrange(order))

def cached(instance, rng, evaluate):
    score(evaluate.compiled, np.arange(2))
"""


def config(*functions, case=None, **top):
    write("calls.csv", TWO_SHIPS)
    write("mine.py", MINE)
    entries = [{"function": each} if isinstance(each, str) else each for each in functions]
    cases = [{"file": "calls.csv", "berths": 1} | (case or {})]
    return write("x.yaml", json.dumps({"seeds": 1, "cases": cases, "algorithms": entries} | top))


def costs(folder="results/x"):
    return {row["algorithm"]: float(row["cost"]) for row in rows_of(f"{folder}/runs.csv")}


def arrays_in(value):
    if isinstance(value, np.ndarray):
        yield value
    elif isinstance(value, tuple):
        for each in value:
            yield from arrays_in(each)


@pytest.mark.parametrize("kind", KINDS)
def test_changing_the_instance_in_place_changes_no_cost(kind):
    def leaves_alone(instance, rng, evaluate):
        evaluate(np.arange(instance.ships))

    def scales(instance, rng, evaluate):
        for array in arrays_in((instance.lateness, *vars(instance).values())):
            array.flags.writeable = array.flags.writeable or array.flags.owndata
            if array.flags.writeable and array.dtype.kind in "fi":
                array[...] = 0
        evaluate(np.arange(len(instance.names)))

    instance = KINDS[kind]()
    assert rsp_bench.solve(instance, scales).cost == rsp_bench.solve(KINDS[kind](), leaves_alone).cost
    assert instance.detached().digest == KINDS[kind]().digest


def test_a_function_can_find_each_ships_row():
    def in_order_of_rows(instance, rng, evaluate):
        evaluate(np.argsort(instance.rows))

    assert rsp_bench.solve(rsp_bench.read(write("calls.csv", TWO_SHIPS), berths=1), in_order_of_rows).cost == BAD_COST


def test_a_simulation_inside_a_function_is_charged():
    def simulates(instance, rng, evaluate):
        rsp_bench.simulate(instance, "pacs", scenarios=1, evaluations=50_000)

    assert rsp_bench.solve(rsp_bench.generate(6, 2), simulates, evaluations=100).evaluations == 100


@numba.njit
def catches_everything(compiled, order):
    while True:
        try:  # noqa: SIM105 (numba has no suppress)
            compiled.cost(order)
        except Exception:
            pass


@pytest.mark.slow
def test_the_budget_ends_a_compiled_loop_that_catches_exceptions():
    def search(instance, rng, evaluate):
        catches_everything(evaluate.compiled, np.arange(instance.ships))

    assert rsp_bench.solve(rsp_bench.generate(6, 2), search, evaluations=100).evaluations == 100


@pytest.mark.slow
def test_the_budget_may_end_inside_prange():
    config()
    done = rsp("solve case01 --algorithm mine.py:parallel --evaluations 100 --json")
    assert json.loads(done.stdout)["evaluations"] == 100


@pytest.mark.slow
def test_numbas_cache_does_not_hide_an_edited_helper():
    write("cached.py", CACHED)
    for step, cost in ((-1, BAD_COST), (1, GOOD_COST)):
        write("helper.py", f"import numba\n@numba.njit(cache=True)\ndef arrange(order): return order[::{step}].copy()")
        rsp("run --no-report", config("cached.py:cached"))
        assert costs() == {"cached": cost}


@posix_only
@pytest.mark.slow
def test_a_function_that_never_ends_is_ended_and_keeps_a_plan_that_came_in_time():
    functions = (f"mine.py:{name}" for name in ("endless", "lingers", "good"))
    done = spawned("run --no-report --jobs 2", config(*functions, time_limit=1), expect=1)
    assert "endless was ended" in done.stderr
    assert costs() == {"lingers": GOOD_COST, "good": GOOD_COST}


@pytest.mark.slow
def test_an_import_inside_a_function_is_not_timed():
    write("slow_library.py", "import time\ntime.sleep(2)")
    assert "overtime" not in rsp_bench.run(config("mine.py:imports", time_limit=1), jobs=1)


def test_every_path_of_a_tuned_config_starts_from_its_own_folder():
    entry = {"function": "mine.py:good", "backwards": True, "space": {"backwards": [False, True]}}
    write("values.csv", f"case,best\ncalls,{GOOD_COST}")
    write("terminal.yaml", "berths: 1")
    path = config(
        entry, case={"keep": "kept.csv", "terminal": "terminal.yaml"}, best_known="values.csv", sources="*.csv"
    )
    rsp("solve calls.csv --berths 1 --algorithm fcfs --output kept.csv")
    rsp("tune", path)
    rsp("run results/x/tuned.yaml --no-report --output again")
    assert costs("again") == {"good": GOOD_COST}


def test_a_tuned_config_says_if_its_gain_did_not_hold():
    """The function goes wrong, with the new setting, once the three runs that chose it are done."""
    write(
        "fickle.py",
        "def fickle(instance, rng, evaluate, new=False):\n"
        "    with open('runs', 'a') as runs:\n"
        "        runs.write('x' * new)\n"
        "        evaluate([0, 1] if new and runs.tell() <= 3 else [1, 0])",
    )
    rsp("tune --jobs 1 --seeds 3", config({"function": "fickle.py:fickle", "space": {"new": [False, True]}}))
    assert "# Warning: fickle: the gain did not hold" in Path("results/x/tuned.yaml").read_text()
