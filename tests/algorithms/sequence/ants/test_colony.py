"""A colony in a user's hands."""

from itertools import cycle

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.own import KINDS, inside, plan

CHANGES = {"q0": 0.2, "beta": 5, "rho": 0.1, "epsilon": 0.9, "ants": 7, "min_gap": 3, "ties": "random", "xi": 0.1}
CHANGES |= {"first_free_berth": True, "reselect_every_ant": True, "early_share": 0.9}
CHANGES |= {"preselect_start": False, "preselect_speeds": False}


def ants(instance, rng, evaluate, name="pacs", splits=(1,), changes=None):
    colony = evaluate.colony(name)
    for generations in cycle(splits):
        colony.run(generations, **changes or {})


@pytest.mark.parametrize("name", ["pacs", "acs"])
@pytest.mark.parametrize("splits", [(1,), (3, 1, 40), (10**30,)])
@pytest.mark.parametrize("kind", ["berths", "unlike", pytest.param("pools", marks=pytest.mark.slow)])
def test_left_alone_it_gives_the_plan_of_the_built_in_search(kind, splits, name):
    instance = KINDS[kind]()
    ours = rsp_bench.solve(instance, name, seed=5, evaluations=5003)
    theirs = rsp_bench.solve(instance, ants, parameters={"name": name, "splits": splits}, seed=5, evaluations=5003)
    assert plan(theirs) == plan(ours)
    assert np.array_equal(theirs.trace, ours.trace)


@pytest.mark.parametrize("key", CHANGES)
def test_a_change_before_the_first_ant_is_as_good_as_the_parameter(key):
    instance, change = KINDS["berths"](), {key: CHANGES[key]}
    usual, ours = (rsp_bench.solve(instance, "pacs", parameters=each) for each in ({}, change))
    theirs = rsp_bench.solve(instance, ants, parameters={"changes": change})
    assert theirs.trace.tolist() == ours.trace.tolist() != usual.trace.tolist()


def test_a_change_holds_from_then_on():
    def work(instance, evaluate):
        colony, used = evaluate.colony(), []
        for change in ({}, {"ants": 5}, {}, {"q0": 0.1}):
            colony.run(2, **change)
            used.append(evaluate.evaluations)
        return used

    assert inside(KINDS["berths"](), work) == [48, 58, 68, 78]


def test_greedy_ants_follow_a_plan_that_another_search_found():
    def work(instance, evaluate):
        evaluate.run("anneal", 20_000)
        return evaluate.best, evaluate.colony(q0=1, beta=0, rho=0, epsilon=1).run(20)

    annealed, followed = inside(rsp_bench.generate(20, 2), work)
    assert followed <= annealed * (1 + 1e-9)


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (lambda evaluate: evaluate.colony("aea"), "pacs or acs"),
        (lambda evaluate: evaluate.colony("acs", xi=0.5), "xi"),
        (lambda evaluate: evaluate.colony().run(0), "from 1 up"),
        (lambda evaluate: evaluate.colony().run(1.5), "whole number"),
        (lambda evaluate: evaluate.colony().run(q0=2), "q0"),
        (lambda evaluate: evaluate.colony().run(preselect_pheromone=False), "first pheromone"),
    ],
)
def test_mistakes_are_explained(work, message):
    with pytest.raises(InputError, match=message):
        inside(KINDS["berths"](), lambda instance, evaluate: work(evaluate))


def test_a_quay_is_refused():
    with pytest.raises(InputError, match="cannot plan a continuous quay"):
        rsp_bench.solve(KINDS["quay"](), ants)
