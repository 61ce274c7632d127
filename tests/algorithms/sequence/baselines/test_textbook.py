"""The step that makes each textbook form what it is, on examples worked out by hand."""

from itertools import permutations

import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.core.random_numbers import new_stream, uniform
from rsp_bench.algorithms.sequence.baselines import sfla
from rsp_bench.algorithms.sequence.baselines.genome import decode, plain_codec
from rsp_bench.algorithms.sequence.baselines.textbook import aea, ivgga, rcmga
from rsp_bench.algorithms.sequence.baselines.textbook.permutation import (
    first_generation,
    next_generation,
    order_crossover,
    plain_crossover,
    redraw,
)
from rsp_bench.algorithms.sequence.baselines.textbook.sfla import Parameters as FrogParameters
from rsp_bench.algorithms.sequence.data import pack, unpack
from rsp_bench.algorithms.sequence.run import SequenceRun

pytestmark = pytest.mark.filterwarnings("ignore:overflow")  # the generator wraps around by design


def new_run(ships=6, berths=2, seed=1):
    return SequenceRun(rsp_bench.generate(ships, berths), Budget(), seed)


def path_of(ships, berth):
    return np.array([pack(ship, berth, 0) for ship in ships], np.uint32)


def test_order_crossover_keeps_a_stretch_and_the_others_order():
    child = path_of(range(6), berth=0)
    order_crossover(child, path_of([5, 3, 1, 4, 2, 0], berth=1), 2, 4, np.zeros(6, bool))
    assert [each.tolist() for each in unpack(child)[:2]] == [[5, 1, 2, 3, 4, 0], [1, 1, 0, 0, 1, 1]]


@pytest.mark.parametrize(
    ("other", "feasible", "ships", "berths"),
    [
        ([5, 4, 3, 2, 1, 0], True, [5, 4, 2, 3, 1, 0], [1, 1, 0, 0, 1, 1]),
        ([5, 3, 1, 4, 2, 0], False, [0, 1, 2, 3, 4, 5], [0] * 6),  # ships 2 and 3 would come twice
    ],
)
def test_plain_crossover_fails_if_a_ship_would_come_twice(other, feasible, ships, berths):
    child = path_of(range(6), berth=0)
    assert plain_crossover(child, path_of(other, berth=1), 2, 4, np.zeros(6, bool)) == feasible
    assert [each.tolist() for each in unpack(child)[:2]] == [ships, berths]


def test_a_reinitialised_child_keeps_its_ships_and_its_groups_berths():
    run, orders, berths, speeds = new_run(berths=4), set(), set(), set()
    for _ in range(60):
        redraw(run.data, run.stream, path := path_of([1, 3, 4], berth=0), np.array([0, 2]))
        order, berth, speed = (each.tolist() for each in unpack(path))
        orders, berths, speeds = orders | {tuple(order)}, berths | {*berth}, speeds | {*speed}
    assert (orders, berths, speeds) == (set(permutations([1, 3, 4])), {0, 2}, {0, 1, 2})


def test_a_generation_keeps_its_best_and_replaces_the_rest():
    run = new_run()
    generation = first_generation(run, aea.Parameters(start="random"))
    elite = generation.paths[generation.score.argmin()].copy()
    next_generation(run.data, run.stream, run.ledger, generation, 6, np.arange(2, dtype=np.uint32), 1.0)
    assert generation.paths[0].tolist() == elite.tolist()
    assert run.ledger.used[0] == 12 + 11


def test_aea_starts_from_fcfs():
    instance = rsp_bench.generate(9, 2)
    first = rsp_bench.solve(instance, "aea", parameters={"form": "textbook"}, evaluations=18)
    assert first.cost == rsp_bench.solve(instance, "fcfs").cost


@pytest.mark.parametrize(
    ("rate", "improved", "then"), [(0.1, False, 0.11), (0.11, True, 0.1), (0.19, False, 0.2), (0.05, True, 0.05)]
)
def test_aea_mutates_more_while_it_is_stuck(rate, improved, then):
    assert aea.adapted(rate, improved, usual=0.1, adaptation=0.1) == pytest.approx(then)


def test_ivgga_moves_a_ship_from_the_dearest_group_to_the_cheapest():
    run, plan = new_run(berths=3), np.array([pack(ship, ship % 3, 0) for ship in range(6)], np.uint32)
    groups = ivgga.Groups(1, np.arange(3), np.arange(3), np.array([5.0, 9.0, 2.0]), plan, plan.copy())
    for _ in range(20):
        ivgga.transfer(run.data, run.stream, groups, path := plan.copy())
        ships, berths, _ = unpack(path)
        assert {(ship, berth) for ship, berth in zip(ships, berths, strict=True) if berth != ship % 3} in (
            {(1, 2)},
            {(4, 2)},
        )


def two_monkeys(body_power, reinitialise):
    weights, combat_powers, unused = np.array([5.5, 4.5]), np.array([1, 0.5]), np.zeros(2)
    return rcmga.Troop(weights, np.array([[0, 0], body_power]), combat_powers, 0, 0, unused, unused, reinitialise)


def test_a_monkey_moves_by_its_own_weight_for_better_or_worse():
    genes, troop = np.array([[0.5, 0.5], [0.3, 0.6]]), two_monkeys([0.1, -0.2], reinitialise=True)
    twin = new_stream(1)
    r, decay = uniform(twin), uniform(twin)
    rcmga.follow(troop, new_stream(1), genes, monkey=1, leader=0)
    assert genes[1] == pytest.approx([0.3 + 0.05 + 0.2 * r, 0.6 - 0.1 - 0.1 * r])
    assert troop.combat_power[1] == pytest.approx(0.5 * decay)


@pytest.mark.parametrize("reinitialise", [False, True])
def test_a_monkey_that_leaves_the_range_stops_at_its_edge_or_starts_anew(reinitialise):
    genes, twin = np.full((2, 2), 0.9), new_stream(1)
    _, *anew = (uniform(twin) for _ in range(3))
    rcmga.follow(two_monkeys([0.4, 0], reinitialise), new_stream(1), genes, monkey=1, leader=0)
    assert genes[1] == pytest.approx(anew if reinitialise else [1, 0.9])


@pytest.mark.parametrize(
    ("given", "ships", "sizes"),
    [
        ({}, 2, (10, 3)),
        ({}, 16, (49, 15)),
        ({}, 75, (226, 68)),
        ({}, 5000, (500, 150)),
        ({"frogs": 10}, 75, (10, 3)),
        ({"frogs": 4}, 75, (4, 2)),
        ({"sample": 5}, 16, (49, 5)),
    ],
)
def test_a_memeplex_has_one_frog_more_than_there_are_variables(given, ships, sizes):
    assert FrogParameters.parse(given).sizes(ships) == sizes


def test_a_frog_leaps_toward_its_leader_and_at_most_as_far_beyond():
    pond = sfla.Pond(1, 3, 1, 2.0, np.zeros(1), np.zeros(400))
    sfla._leap(pond, new_stream(1), np.full(400, 0.2), np.full(400, 0.4))
    assert (pond.landing.min(), pond.landing.max()) == pytest.approx((0.2, 0.6), abs=0.01)


def test_plain_keys_know_nothing_of_the_arrivals_even_when_they_tie():
    run = new_run(ships=20)
    decode(run.data, codec := plain_codec(run), np.zeros(60))
    assert abs(np.corrcoef(unpack(codec.path)[0], np.arange(20))[0, 1]) < 0.7
