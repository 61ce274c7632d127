"""However a user's function spends evaluations, it ends at its budget, and its trace shows them."""

from concurrent.futures import ThreadPoolExecutor
from itertools import cycle

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.instances import from_rows
from tests.support.oracle import true_cost
from tests.support.own import KINDS, inside, orders, score_each

BUDGET, EARLIER = 503, 100
OTHER = from_rows((0, 900), (1, 500), (2, 70))


def shuffle(instance, rng, evaluate):
    while True:
        evaluate(rng.permutation(instance.ships))


def in_a_thread(work, *arguments, **options):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(work, *arguments, **options).result()


def run(name, **parameters):
    return lambda instance, rng, evaluate: evaluate.run(name, 70, **parameters)


def anneal_from_a_start(instance, rng, evaluate):
    evaluate.run("anneal", 70, start=evaluate.run("fcfs"))


ANYWHERE = {
    "call": lambda instance, rng, evaluate: evaluate(rng.permutation(instance.ships)),
    "batch": lambda instance, rng, evaluate: evaluate.batch(orders(instance, rng, 70)),
    "compiled": lambda instance, rng, evaluate: score_each(evaluate.compiled, orders(instance, rng, 70)),
    "start": anneal_from_a_start,
    "solve": lambda instance, rng, evaluate: rsp_bench.solve(instance, "anneal"),
    "solve a function": lambda instance, rng, evaluate: rsp_bench.solve(instance, shuffle, evaluations=70),
    "solve in a thread": lambda instance, rng, evaluate: in_a_thread(rsp_bench.solve, instance, "anneal"),
    **{name: run(name) for name in ("fcfs-fast", "anneal", "exact")},
}
AT_BERTHS = {"colony": lambda instance, rng, evaluate: evaluate.colony().run(2), "pacs": run("pacs")}
BASELINES = {
    f"{name} {form}": run(name, form=form)
    for name in ("sfla", "ivgga", "rcmga", "aea")
    for form in ("tuned", "textbook")
}
WAYS = ANYWHERE | AT_BERTHS | BASELINES | {"acs": run("acs"), "from fcfs": run("rcmga", form="textbook", start="fcfs")}
DEAR = [pytest.param(kind, marks=pytest.mark.slow) for kind in KINDS if kind not in ("berths", "unlike")]


def ways_for(kind):
    return WAYS if kind == "berths" else ANYWHERE if "quay" in kind else ANYWHERE | AT_BERTHS


def assert_accounted(instance, result):
    assert result.evaluations == BUDGET
    evaluations, costs = result.trace.T
    assert (np.diff(evaluations) > 0).all() and (np.diff(costs) < 0).all()
    assert EARLIER < evaluations[0] <= evaluations[-1] <= BUDGET
    assert costs[-1] == pytest.approx(result.cost)
    assert len(result.trace_seconds) == len(costs)
    assert (np.diff([0, *result.trace_seconds, result.seconds]) >= 0).all()
    if result.schedule.start is None:
        assert result.cost == pytest.approx(true_cost(instance, result.schedule))


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["berths", "unlike", *DEAR])
def test_each_way_alone_and_all_by_turns(kind):
    def search(instance, rng, evaluate, ways):
        evaluate.charge(EARLIER)
        for way in cycle(ways):
            WAYS[way](instance, rng, evaluate)

    instance = KINDS[kind]()
    in_turns = [way for way in ways_for(kind) if "solve" not in way]
    for ways in [*([way] for way in ways_for(kind)), in_turns, in_turns[::-1]]:
        print(ways)
        assert_accounted(instance, rsp_bench.solve(instance, search, parameters={"ways": ways}, evaluations=BUDGET))


@pytest.mark.slow
def test_threads_that_spend_at_once():
    def search(instance, rng, evaluate):
        def spend(way, rng):
            while True:
                WAYS[way](instance, rng, evaluate)
                made[way] += 70

        with ThreadPoolExecutor(len(made)) as pool:
            list(pool.map(spend, made, rng.spawn(len(made))))

    for seed in range(10):
        made = dict.fromkeys(["anneal", "pacs", "batch"], 0)
        assert rsp_bench.solve(KINDS["berths"](), search, seed=seed, evaluations=7000).evaluations == 7000
        assert sum(made.values()) == 7000


@pytest.mark.parametrize("name", ["pacs", "aea", "anneal"])
def test_a_search_with_the_whole_budget_is_the_built_in_one(name):
    instance = KINDS["berths"]()
    ours = rsp_bench.solve(instance, name, evaluations=BUDGET)
    theirs = rsp_bench.solve(instance, lambda instance, rng, evaluate: evaluate.run(name), evaluations=BUDGET)
    assert set(rsp_bench.timetable(instance, theirs.schedule)) == set(rsp_bench.timetable(instance, ours.schedule))
    assert theirs.trace == pytest.approx(ours.trace)


def test_anneal_begins_at_its_start():
    def work(instance, evaluate):
        backwards = rsp_bench.Schedule(np.array([2, 1, 0]), np.zeros(3, int), np.full(3, 2))
        return evaluate.run("anneal", 1, start=backwards).order.tolist()

    assert inside(OTHER, work) == [2, 1, 0]


def test_a_function_that_wraps_solve_gains_nothing():
    def wrapped(instance, rng, evaluate):
        best = rsp_bench.solve(instance, "pacs").schedule
        evaluate(best.order, best.berth, best.speed)

    theirs, ours = (rsp_bench.solve(rsp_bench.read("case18"), each, evaluations=100) for each in (wrapped, "pacs"))
    assert (theirs.evaluations, theirs.cost) == (100, ours.cost)


@pytest.mark.parametrize("call", [lambda work, *arguments: work(*arguments), in_a_thread], ids=["here", "in a thread"])
def test_another_instance_is_charged_but_for_the_evaluation_that_hands_in_a_plan(call):
    def search(instance, rng, evaluate):
        assert call(rsp_bench.solve, OTHER, "anneal").evaluations == BUDGET - 1
        evaluate(np.arange(instance.ships))

    result = rsp_bench.solve(KINDS["berths"](), search, evaluations=BUDGET)
    assert result.trace.tolist() == [[BUDGET, pytest.approx(result.cost)]]


def test_a_thread_that_was_there_before_is_not_charged():
    with ThreadPoolExecutor(1) as pool:
        pool.submit(int).result()
        beside = inside(OTHER, lambda *_: pool.submit(rsp_bench.solve, OTHER, "anneal").result(), evaluations=5)
    assert beside.evaluations == 3000


def test_a_charge_beyond_the_budget_ends_the_run_and_a_check_is_free():
    def search(instance, rng, evaluate):
        evaluate([0, 1, 2])
        rsp_bench.check(instance, evaluate.best_schedule)
        evaluate.charge(8)
        assert evaluate.evaluations == 9
        evaluate.charge(10**30)
        pytest.fail("the run went on")

    assert rsp_bench.solve(OTHER, search, evaluations=10).evaluations == 10


def test_exact_proves_only_under_a_time_limit_alone(caplog):
    def work(instance, evaluate):
        return rsp_bench.solve(instance, "exact").optimal

    assert inside(OTHER, work, time_limit=600)
    assert "only anneals" not in caplog.text
    assert not inside(OTHER, work, evaluations=100)
    assert "only anneals" in caplog.text


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda evaluate: evaluate.charge(-1), "from 0 up"),
        (lambda evaluate: evaluate.charge(1.5), "whole number"),
        (lambda evaluate: evaluate.run("pax"), "pacs"),
        (lambda evaluate: evaluate.run(shuffle), "name"),
        (lambda evaluate: evaluate.colony(5), "name"),
        (lambda evaluate: evaluate.run("pacs", 0), "evaluations"),
        (lambda evaluate: evaluate.run("anneal", start=[0, 1, 2]), "start is a Schedule"),
        (lambda evaluate: evaluate.run("pacs", start=evaluate.run("fcfs")), "only anneal"),
    ],
)
def test_mistakes_are_explained(work, message):
    with pytest.raises(InputError, match=message):
        inside(OTHER, lambda instance, evaluate: work(evaluate))
