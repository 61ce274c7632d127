"""A user's function as an algorithm: its evaluator, budget and seed."""

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.files import DATA
from tests.support.instances import from_rows, random_instance
from tests.support.oracle import true_cost

TWO = from_rows((0, 1800), (1, 360))
IN_ORDER, REVERSED = 6 * 2850 + 4 * 5000, 6 * 2850 + 2 * 5000


def shuffle(instance, rng, evaluate):
    while True:
        evaluate(rng.permutation(instance.ships))


def test_the_evaluator_scores_counts_and_keeps_the_best():
    seen = []

    def search(instance, rng, evaluate):
        seen.extend([evaluate([0, 1]), evaluate([1, 0]), evaluate([0, 1], [0, 0], [0, 2])])
        seen.extend([evaluate.evaluations, evaluate.budget, evaluate.best])

    result = rsp_bench.solve(TWO, search)
    assert seen == pytest.approx([IN_ORDER, REVERSED, 15 * 950 + 2850 + 14 * 5000, 3, 2000, REVERSED])
    assert result.trace == pytest.approx(np.array([[1, IN_ORDER], [2, REVERSED]]))
    assert result.schedule.order.tolist() == [1, 0]


def test_the_budget_ends_a_run_that_catches_exceptions():
    def stubborn(instance, rng, evaluate):
        for _ in range(1000):
            with pytest.raises(InputError):
                evaluate([0, 0])
            try:
                evaluate([0, 1])
            except Exception:
                pytest.fail("the end of the budget was caught")

    assert rsp_bench.solve(TWO, stubborn, evaluations=7).evaluations == 7


def test_a_batch_stops_at_the_budget():
    def population(instance, rng, evaluate):
        assert evaluate.batch([[0, 1], [0, 1]]) == pytest.approx([IN_ORDER] * 2)
        evaluate.batch([[0, 1], [1, 0]])

    assert rsp_bench.solve(TWO, population, evaluations=3).cost == pytest.approx(IN_ORDER)


def test_a_time_limit_ends_it():
    assert 0.1 <= rsp_bench.solve(TWO, shuffle, time_limit=0.1).seconds < 30


def test_the_seed_decides_the_run():
    instance = rsp_bench.generate(12, 2)
    first, same, other = (rsp_bench.solve(instance, shuffle, seed=seed, evaluations=20).cost for seed in (1, 1, 2))
    assert first == same != other


def test_an_unsorted_instance_gets_its_own_numbers_back():
    instance = random_instance(3, ("unlike", "weights"), ships=7, berths=3)
    result = rsp_bench.solve(instance, shuffle, evaluations=50)
    assert result.cost == pytest.approx(true_cost(instance, result.schedule))


def test_a_late_schedule_is_infeasible_and_has_no_cost():
    result = rsp_bench.solve(from_rows((0, 1800), (1, 360, None, 3)), lambda instance, rng, evaluate: evaluate([0, 1]))
    assert (result.cost, result.violations) == (None, ("call 2 (B) finishes 3 h after its deadline",))


@pytest.mark.parametrize(
    ("search", "message"),
    [
        (lambda instance, rng, evaluate: evaluate([1, 1]), "repeats ship 1 and leaves out ship 0"),
        (lambda instance, rng, evaluate: evaluate([0, 1], [0, 1]), "berth holds 1, outside 0 to 0"),
        (lambda instance, rng, evaluate: evaluate.batch([[0, 1]] * 2, [[0, 0]]), "2 orders, but 1 rows"),
        (lambda instance, rng, evaluate: None, "without calling evaluate"),
        (lambda instance: None, r"takes \(instance, rng, evaluate\)"),
        (lambda instance, rng, evaluate, depth: None, "depth: this key is missing"),
    ],
)
def test_mistakes_are_explained(search, message):
    with pytest.raises(InputError, match=message):
        rsp_bench.solve(TWO, search)


@pytest.mark.parametrize("algorithm", [5, ["pacs"], {"name": "pacs"}])
def test_what_is_no_name_and_no_function_is_refused(algorithm):
    with pytest.raises(InputError, match="an algorithm is a name"):
        rsp_bench.solve(TWO, algorithm)


def test_equal_costs_go_to_the_faster_speed_unless_the_function_chose_it():
    instance = rsp_bench.read(DATA / "one_ship.yaml")  # rounding makes its slowest speed the cheapest
    assert rsp_bench.solve(instance, "pacs").schedule.speed.tolist() == [2]
    assert rsp_bench.solve(instance, lambda _, rng, evaluate: evaluate([0], [0], [0])).schedule.speed.tolist() == [0]
