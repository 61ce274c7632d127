"""The evaluator in a user's numba code gives the true cost, or a clear error."""

import pickle

import numba
import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError, Schedule
from tests.support.command import rsp
from tests.support.files import rows_of, write
from tests.support.oracle import true_cost
from tests.support.own import KINDS, inside

INF = np.inf
THREE = rsp_bench.Instance(
    names=("A", "B", "C"),
    arrival=[0, 1, 2],
    wait_rate=[100, 300, 50],
    deadline=[INF] * 3,
    opens=[0, 0],
    closes=[INF, INF],
    duration=[[[8, 4], [9, 6]], [[INF, INF], [5, 3]], [[2, 1], [2, 1]]],  # B may not use the first berth
    handling_cost=np.arange(12).reshape(3, 2, 2),
)
GOOD = {"order": [2, 0, 1], "berth": [1, 1, 0], "speed": [0, 1, 1]}
COST = 2 + 7 + 9 + 8 * 300  # B waits from 1 until A leaves at 9


@numba.njit
def cost(compiled, order, berth, speed):
    return compiled.cost(order, berth, speed)


def in_python(compiled, *schedule):
    return compiled.cost(*schedule)


@pytest.mark.slow
@pytest.mark.parametrize(
    "form",
    [
        np.array,
        lambda values: np.array(values, np.uint8),
        pytest.param(lambda values: np.array(values, np.uint64), marks=pytest.mark.slow),
        pytest.param(lambda values: np.repeat(np.array(values, np.int32), 2)[::2], marks=pytest.mark.slow),
        pytest.param(tuple, marks=pytest.mark.slow),
        pytest.param(numba.typed.List, marks=pytest.mark.slow),
    ],
)
@pytest.mark.parametrize("score", [cost, in_python])
def test_any_row_of_whole_numbers_will_do(score, form):
    assert inside(THREE, lambda instance, evaluate: score(evaluate.compiled, *map(form, GOOD.values()))) == COST


@pytest.mark.parametrize("score", [cost, in_python])
@pytest.mark.parametrize(
    ("part", "values"),
    [
        *(("order", each) for each in ([0, 1], [0, 1, 2, 3], [0, 1, 1], [0, 1, -1], [0, 1, 3], [0, 1, 2 + 2**32])),
        *(("order", each) for each in ([0.0, 1.0, 2.0], [[0, 1, 2]], [True, False, True], np.zeros(0, int))),
        *(("berth", each) for each in ([1, 1], [1, 1, 2], [1, 1, -1], [1, 0, 0], [1, 1, 256], [1.0, 1.0, 0.0])),
        *(("speed", each) for each in ([0, 0, 0, 0], [0, 0, 2], [0, 0, -1], [[0, 0, 0]])),
    ],
)
def test_a_malformed_schedule_is_refused_and_costs_nothing(score, part, values):
    def work(instance, evaluate):
        with pytest.raises(InputError, match=f"invalid schedule: .*{part}"):
            score(evaluate.compiled, *map(np.array, (GOOD | {part: values}).values()))
        return evaluate.evaluations, score(evaluate.compiled, *map(np.array, GOOD.values()))

    assert inside(THREE, work) == (0, COST)


@pytest.mark.parametrize("order", [None, "012", [0, 1, None], 3])
def test_python_may_hand_it_anything(order):
    with pytest.raises(InputError, match="order must be whole numbers"):
        inside(THREE, lambda instance, evaluate: evaluate.compiled.cost(order))


def test_a_barred_berth_is_refused_without_speeds_too():
    with pytest.raises(InputError, match="one that the ship may have"):
        inside(THREE, lambda instance, evaluate: evaluate.compiled.cost([0, 1, 2], [0, 0, 0]))


@pytest.mark.slow
def test_an_error_in_compiled_code_is_shown_as_the_users():
    failing = "import numba\n@numba.njit\ndef k(): raise ValueError('mine')\ndef f(instance, rng, evaluate): k()"
    said = rsp("solve case01 --algorithm", f"{write('mine.py', failing)}:f", expect=1).stderr
    assert "ValueError: mine" in said and "KeyError" not in said


def test_it_cannot_be_sent_to_another_process():
    with pytest.raises(InputError, match="only in this process"):
        inside(THREE, lambda instance, evaluate: pickle.dumps(evaluate.compiled))


@pytest.mark.parametrize("kind", ["berths", "unlike", pytest.param("quay replan", marks=pytest.mark.slow)])
def test_random_schedules_cost_what_the_check_finds(kind):
    def search(instance, rng, evaluate):
        choices = [rng.choice(np.argwhere(np.isfinite(each))) for each in instance.duration]
        schedule = rng.permutation(instance.ships), *np.transpose(choices).copy()
        scores[:] = evaluate.compiled.cost(*schedule), evaluate(*schedule)
        if not instance.geometry:
            scores.append(true_cost(instance, Schedule(*schedule)))

    instance, scores = KINDS[kind](), []
    for seed in range(20):
        result = rsp_bench.solve(instance, search, seed=seed)
        assert scores == pytest.approx([result.cost or scores[0]] * len(scores))


def test_a_function_without_a_module_compiles():
    assert numba.njit(eval("lambda: 1", {}))() == 1


CACHED = """
import numba

@numba.njit(cache=True)
def spend(compiled, order):
    while True:
        compiled.cost(order)

def search(instance, rng, evaluate):
    spend(evaluate.compiled, instance.arrival.argsort())

def again(instance, rng, evaluate):
    try:
        search(instance, rng, evaluate)
    finally:
        assert spend.stats.cache_hits
"""


@pytest.mark.slow
def test_a_cached_function_works_in_the_next_process():
    write("mine.py", CACHED)
    for name in ("search", "again"):
        write("x.yaml", f"seeds: 1\nevaluations: 99\ncases: [case01]\nalgorithms: [fcfs-fast, 'mine.py:{name}']")
        rsp("run x.yaml --jobs 1 --no-report")
        first_come, theirs = rows_of("results/x/runs.csv")
        assert (theirs["cost"], theirs["evaluations"]) == (first_come["cost"], "99")
