"""`partial` against the check, and `insertions` against trying every place."""

from math import inf

import numba
import numpy as np
import pytest

import rsp_bench
from examples.lns import lns
from tests.support.instances import TRAITS, from_rows, random_instance
from tests.support.own import KINDS, inside
from tests.support.quays import random_quay, random_replan

FAMILIES = {
    "berths": lambda seed: random_instance(seed, [each for at, each in enumerate(TRAITS) if seed * 37 >> at & 1]),
    "every trait": lambda seed: random_instance(seed, TRAITS, whole=seed % 2 == 0, ships=9, berths=3),
    "pools": lambda seed: random_instance(seed, ("pools", *TRAITS[: seed % 9]), ships=7, berths=3),
    "replan": lambda seed: random_replan(seed, berths=True, ships=7),
    "quay": lambda seed: random_quay(seed)[0],
    "quay replan": lambda seed: random_replan(seed, berths=False),
}
PLENTY = {"evaluations": 10**6}


def instances(family):
    """Some days have pins that do not fit, and are passed over."""
    for seed in range(40):
        try:
            yield FAMILIES[family](seed).by_arrival
        except rsp_bench.InputError:
            continue


def any_choices(instance, rng):
    modes = np.array([rng.choice(np.argwhere(np.isfinite(hours))) for hours in instance.duration])
    return modes[:, 0], modes[:, 1] if rng.random() < 0.7 else None


def checked_cost(instance, order, berth, speed):
    """Of the same plan, for an instance that has only those ships. None if it is infeasible."""
    ships = np.sort(order)

    def one_plan(instance, rng, evaluate):
        evaluate(np.searchsorted(ships, order), berth[ships], None if speed is None else speed[ships])

    part = instance.only(ships)
    return rsp_bench.check(part, rsp_bench.solve(part, one_plan).schedule).cost


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_a_partial_plan_costs_what_the_check_gives_for_those_ships(family):
    def price_a_part(instance, evaluate):
        chosen = (rng.random(instance.ships) < 0.5) | instance.facts
        chosen[0] = True
        plan = rng.permutation(np.flatnonzero(chosen)), *any_choices(instance, rng)
        return evaluate.partial(*plan), instance, plan

    rng, compared = np.random.default_rng(1), 0
    for whole in 2 * list(instances(family)):
        score, instance, plan = inside(whole, price_a_part, **PLENTY)
        if (cost := checked_cost(instance, *plan)) is not None:
            assert score == pytest.approx(cost, abs=1e-6)
            compared += 1
    assert compared >= 10


def by_trying(instance, evaluate, order, ship, berth, speed):
    """[b, place] what partial gives."""
    costs = np.full((instance.berths, len(order) + 1), inf)
    fixed = instance.commitments.fixed[ship] if instance.commitments else {"berth": -1}
    for at, place in np.ndindex(costs.shape):
        hours = instance.duration[ship, at] if speed is None else instance.duration[ship, at, speed[ship]]
        if np.isfinite(hours).any() and fixed["berth"] in (-1, at):
            there = np.where(np.arange(instance.ships) == ship, at, berth)
            costs[at, place] = evaluate.partial(np.insert(order, place, ship), there, speed)
    return costs


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_insertions_finds_the_cheapest_of_all_places(family):
    def compare(instance, evaluate):
        for _ in range(8):
            ship, *others = rng.permutation(instance.ships)
            order = np.array(others[: rng.integers(instance.ships)], int)
            arguments = order, ship, *any_choices(instance, rng)
            places, costs = evaluate.insertions(*arguments)
            tried = by_trying(instance, evaluate, *arguments)
            assert costs == pytest.approx(tried.min(axis=1))
            assert costs == pytest.approx(tried[np.arange(instance.berths), places])
        return True

    rng = np.random.default_rng(1)
    assert sum(inside(instance, compare, **PLENTY) for instance in instances(family)) >= 20


def test_each_place_is_one_evaluation_and_no_part_becomes_the_best_plan():
    def count(instance, evaluate):
        counts = []
        for order in ([], [0, 1, 2]):
            evaluate.insertions(order, 3, [0, 0, 1, 0])
            counts.append(evaluate.evaluations)
        evaluate.partial([0, 1, 2, 3])
        return [*counts, evaluate.evaluations], evaluate.best, evaluate.best_schedule

    # Two empty berths have a place each. With two ships at one and a third at the other, they have 3 + 2.
    assert inside(from_rows(*[(0, 360)] * 4, berths=2), count) == ([2, 7, 8], inf, None)


@numba.njit
def build(compiled, ships):
    order, berth, costs = [0][:0], np.zeros(ships, np.int32), np.zeros(1)
    for ship in range(ships):
        places, costs = compiled.insertions(order, ship, berth)
        berth[ship] = costs.argmin()
        order.insert(places[berth[ship]], ship)
    return costs.min(), compiled.partial(order, berth), compiled.cost(order, berth)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["berths", "pools", "closures", "quay"])
def test_a_compiled_loop_builds_a_plan_ship_by_ship(kind):
    promised = []
    result = rsp_bench.solve(KINDS[kind](), lambda it, _, evaluate: promised.extend(build(evaluate.compiled, it.ships)))
    assert promised == pytest.approx([result.cost] * 3)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_the_example_spends_its_budget_and_no_more(kind):
    result = rsp_bench.solve(KINDS[kind](), lns, evaluations=777)
    assert (result.evaluations, result.feasible) == (777, True)


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda evaluate: evaluate.partial([0, 0]), "no ship twice"),
        (lambda evaluate: evaluate.partial([3]), "no ship twice"),
        (lambda evaluate: evaluate.partial([0.5]), "whole numbers"),
        (lambda evaluate: evaluate.partial([0], [0]), "for each ship"),
        (lambda evaluate: evaluate.insertions([0], 0, [0, 0, 0]), "not in the order"),
        (lambda evaluate: evaluate.insertions([0], -1, [0, 0, 0]), "not in the order"),
        (lambda evaluate: evaluate.insertions([0], 1, [5, 0, 0]), "may have"),
        (lambda evaluate: evaluate.insertions([0], 1, [0, 0, 0], [0, 9, 0]), "may have"),
    ],
)
def test_a_malformed_part_is_refused(call, complaint):
    with pytest.raises(rsp_bench.InputError, match=complaint):
        inside(from_rows(*[(0, 360)] * 3), lambda _, evaluate: call(evaluate))


def test_a_function_that_prices_only_parts_has_no_plan():
    with pytest.raises(rsp_bench.InputError, match="whole plan"):
        rsp_bench.solve(from_rows((0, 360)), lambda instance, rng, evaluate: evaluate.partial([0]))
