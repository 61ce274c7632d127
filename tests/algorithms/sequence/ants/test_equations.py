"""Eqs. 30 to 36 on examples worked out by hand."""

from collections import Counter
from typing import get_args

import numpy as np
import pytest
from scipy import stats

from rsp_bench.algorithms.core.random_numbers import new_stream
from rsp_bench.algorithms.sequence.ants.colony import initial_pheromone
from rsp_bench.algorithms.sequence.ants.pheromone import evaporate, new_trails, pheromone, reinforce, widened
from rsp_bench.algorithms.sequence.ants.preselection import reselect_speeds, starting_ship
from rsp_bench.algorithms.sequence.ants.transition import Ties, exploit, explore, tied_node
from rsp_bench.algorithms.sequence.ants.waiting import new_waiting, remove
from rsp_bench.algorithms.sequence.data import pack, sequence_data, unpack
from tests.support.instances import PRICED, from_rows

pytestmark = pytest.mark.filterwarnings("ignore:overflow")  # the generator wraps around by design

# From the ship that arrives at hour 4, η is 1/4, 1, -, 1/2 and 1/4.
HARBOUR = sequence_data(from_rows((0, 360), (3, 360), (4, 360), (5, 360), (6, 360), berths=2))
HERE = pack(2, 0, 0)


def path_of(*nodes):
    return np.array([pack(*node) for node in nodes], np.uint32)


def colony(served=(), marked=None, tau0=1.0):
    waiting, trails = new_waiting(HARBOUR.arrival, beta=2.0, min_gap=1 / 60), widened(new_trails((5, 2, 3), tau0))
    for ship in (*served, 2):
        remove(waiting, ship)
    for node, tau in (marked or {}).items():
        reinforce(trails, path_of((2, 0, 0), node), deposit=tau, epsilon=1.0)
    return trails, waiting


@pytest.mark.parametrize(
    ("next_arrival", "speed", "cost"),
    [
        # 1800 containers take 15, 9 or 5 h and cost 14,250, 39,600 or 95,000. Waiting costs 5000 an hour.
        (15, 0, 14_250),
        (11, 0, 14_250 + 4 * 5000),
        (9, 1, 39_600),
        (1, 1, 39_600 + 8 * 5000),
    ],
)
def test_eq_30_weighs_handling_against_the_next_ships_waiting(next_arrival, speed, cost):
    data = sequence_data(from_rows((0, 1800), (0.5, 120), (next_arrival, 120), berths=2, terminal=PRICED))
    path = path_of((0, 0, 2), (1, 1, 2), (2, 0, 2))  # the second ship is at another berth, and does not count
    assert reselect_speeds(data, path, np.zeros(2)) == pytest.approx(cost + 2 * 950)
    assert unpack(path)[2].tolist() == [speed, 0, 0]


def test_eq_30_gives_a_tie_to_the_faster_speed():
    path = path_of((0, 0, 0))
    reselect_speeds(sequence_data(from_rows((0, 1237))), path, np.zeros(1))
    assert unpack(path[0])[2] == 2


def test_tau0_comes_from_fcfs():
    data = sequence_data(from_rows((0, 720), (1, 360)))
    assert initial_pheromone(data, preselect=False) == pytest.approx(1 / (2 * (9 * 950 + 5 * 5000)))
    assert initial_pheromone(data, preselect=True) == pytest.approx(1 / (2 * (3 * 2850 + 1 * 5000)))


def test_eq_31_favours_the_early_ships():
    stream = new_stream(1)
    drawn = np.bincount([starting_ship(stream, ships=8, early_ships=2, xi=0.6) for _ in range(8000)])
    assert stats.chisquare(drawn, [2800] * 2 + [400] * 6).pvalue > 0.001


def test_eq_32_halves_the_pull_of_later_ships():
    desire = new_waiting(HARBOUR.arrival, beta=1.0, min_gap=1 / 60).desire
    assert desire[2, [0, 1, 3, 4]].tolist() == [1 / 4, 1, 1 / 2, 1 / 4]


def test_eq_32_takes_equal_arrivals_as_a_minute_apart():
    assert new_waiting(np.array([7.0, 7.0]), beta=1.0, min_gap=1 / 60).desire[0, 1] == pytest.approx(30)


@pytest.mark.parametrize(
    ("served", "marked", "chosen"),
    [
        ((), {}, (1, 1, 2)),  # the highest η, at the berth that frees first and the fastest speed
        ((1,), {}, (3, 1, 2)),
        ((), {(3, 0, 1): 3.9}, (1, 1, 2)),  # 3.9 × (1/2)² < 1
        ((), {(3, 0, 1): 4.1}, (3, 0, 1)),
        ((3,), {(3, 0, 1): 99}, (1, 1, 2)),
    ],
)
def test_eq_33_takes_the_highest_product(served, marked, chosen):
    node = exploit(HARBOUR, *colony(served, marked), new_stream(1), HERE, np.array([5.0, 3.0]), 0)
    assert unpack(node) == chosen


@pytest.mark.parametrize(
    ("rule", "nodes"),
    [
        ("preferred", {(1, 2)}),
        ("random_berth", {(0, 2), (1, 2)}),
        ("random", {(berth, speed) for berth in range(2) for speed in range(3)}),
        ("first", {(0, 0)}),
        ("last", {(1, 2)}),
    ],
)
def test_the_rules_for_eq_33s_ties(rule, nodes):
    stream, free_at = new_stream(1), np.array([5.0, 3.0] if rule != "last" else [3.0, 5.0])
    drawn = {unpack(tied_node(HARBOUR, stream, 3, free_at, get_args(Ties).index(rule))) for _ in range(100)}
    assert drawn == {(3, *node) for node in nodes}


@pytest.mark.parametrize(
    ("served", "marked"),
    [((), {}), ((1, 3), {}), ((3,), {(4, 1, 0): 40, (3, 0, 0): 50, (1, 0, 2): 2}), ((), {(1, 0, 0): 0.2})],
)
def test_eq_34_draws_in_proportion_to_the_product(served, marked):
    desire = {0: 1 / 16, 1: 1, 3: 1 / 4, 4: 1 / 16}
    nodes = [(ship, berth, speed) for ship in desire.keys() - served for berth in range(2) for speed in range(3)]
    weights = np.array([marked.get(node, 1) * desire[node[0]] for node in nodes])
    trails, waiting, stream = *colony(served, marked), new_stream(1)
    drawn = Counter(unpack(explore(HARBOUR, trails, waiting, stream, HERE)) for _ in range(4000))
    assert stats.chisquare([drawn[node] for node in nodes], 4000 * weights / weights.sum()).pvalue > 0.001


def test_eq_35_moves_an_edge_toward_tau0():
    trails, _ = colony(marked={(3, 0, 1): 12, (4, 0, 0): 7}, tau0=2.0)
    for there in ((3, 0, 1), (1, 1, 1)):
        evaporate(trails, HERE, pack(*there), rho=0.9)
    after = [pheromone(trails, HERE, pack(*there)) for there in ((3, 0, 1), (4, 0, 0), (1, 1, 1))]
    assert after == pytest.approx([0.1 * 12 + 0.9 * 2, 7, 2])


def test_eq_36_reinforces_the_best_path_alone():
    trails, _ = colony(tau0=2.0)
    best = path_of((0, 0, 2), (2, 1, 2), (1, 0, 1))
    for _ in range(2):
        reinforce(trails, best, deposit=12.0, epsilon=0.1)
    edges = [(0, 1), (1, 2), (1, 0), (0, 2)]
    assert [pheromone(trails, best[a], best[b]) for a, b in edges] == pytest.approx([3.9, 3.9, 2, 2])
