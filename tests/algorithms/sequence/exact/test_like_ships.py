"""Merging like ships, and the tree that serves them in turn, against exhaustive search."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import rsp_bench
from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.anneal.dispatch import dispatch
from rsp_bench.algorithms.sequence.exact import branching, splits, stays
from rsp_bench.algorithms.sequence.exact.like_ships import Kinds
from rsp_bench.algorithms.sequence.exact.network import build_network, cheap_arcs, shortest_paths
from rsp_bench.algorithms.sequence.exact.options import list_options, solitary_costs
from rsp_bench.algorithms.sequence.exact.program import Program
from rsp_bench.algorithms.sequence.run import SequenceRun
from tests.support.oracle import exhaustive_optimum

DIFFERENCES = ("nothing", "waiting cost", "deadline", "handling cost", "barred berth")
SEEDS = range(40)
every_difference = pytest.mark.parametrize("difference", DIFFERENCES)


def of_two_kinds(seed, difference, ships=6):
    """Two kinds of ship in a queue, but for two ships that differ from their kind in one thing."""
    rng = np.random.default_rng(seed)
    berths, speeds = int(rng.integers(2, 4)), 1 + (seed % 4 == 0)
    kind = rng.integers(0, 2, ships)
    hours = rng.integers(2, 8, (2, berths, 1)) * np.arange(1.0, speeds + 1)
    if seed % 3 == 0:
        hours[:, 1] = hours[:, 0]  # a class of two berths
    duration = hours[kind]
    handling = (hours * [3, 1][:speeds])[kind]
    arrival = np.sort(rng.integers(0, 7, ships))
    wait_rate, deadline = rng.integers(1, 4, 2)[kind], np.full(ships, math.inf if seed % 2 else 26.0)
    for odd in rng.choice(ships, 2, replace=False):
        if difference == "waiting cost":
            wait_rate[odd] += 5
        elif difference == "deadline":
            deadline[odd] = arrival[odd] + duration[odd].min() + rng.integers(0, 3)
        elif difference == "handling cost":
            handling[odd, rng.integers(berths)] += 20
        elif difference == "barred berth":
            duration[odd, duration[odd, :, 0].argmin()] = math.inf
    opens = np.full(berths, 2.0) if seed % 3 == 0 else rng.integers(0, 4, berths)
    names = tuple(f"S{ship}" for ship in range(ships))
    return rsp_bench.Instance(names, arrival, wait_rate, deadline, opens, np.full(berths, math.inf), duration, handling)


@cache
def solved(difference):
    instances = [of_two_kinds(seed, difference) for seed in SEEDS]
    return [(instance, exhaustive_optimum(instance)) for instance in instances]


def set_up(instance):
    """With all the arcs, a poor plan and no bound, so that nothing does the work of the code under test."""
    run = SequenceRun(instance, Budget(), seed=1)
    proof, options = Proof(run, grain=1.0), list_options(run)
    proof.found(dispatch(run.data)[0])
    network = build_network(run.data, options)
    arcs = cheap_arcs(network, solitary_costs(options), math.inf, 10**5)
    return proof, options, network, Kinds.of(run.data, options), arcs


def by_the_program(instance):
    proof, options, network, kinds, arcs = set_up(instance)
    Program(proof, network, kinds, *arcs).solve(options)
    return proof


def by_the_tree(instance):
    proof, options, network, kinds, arcs = set_up(instance)
    branching.Tree(proof, options, network, kinds, *arcs).search(solitary_costs(options))
    return proof


@pytest.fixture
def without_auctions(monkeypatch):
    monkeypatch.setattr(branching, "auction", lambda *_: None)


@pytest.mark.slow
@every_difference
@pytest.mark.parametrize("prove", [by_the_program, by_the_tree])
def test_the_optimum_is_that_of_exhaustive_search(difference, prove, without_auctions):
    for instance, optimum in solved(difference):
        if optimum < math.inf:
            proof = prove(instance)
            assert proof.best == proof.proven == optimum


@pytest.mark.slow
@every_difference
def test_solve_agrees_also_where_no_plan_is_feasible(difference):
    for instance, optimum in solved(difference):
        result = rsp_bench.solve(instance, "exact", parameters={"method": "flow"})
        assert (result.cost or math.inf) == result.lower_bound == optimum


@every_difference
def test_the_tree_is_right_even_if_its_bounds_are_poor(difference, without_auctions, monkeypatch):
    """Then it has to split down to single plans, by start and by option."""
    monkeypatch.setattr(stays, "_STEPS", (2, 2))
    monkeypatch.setattr(splits, "_CANDIDATES", 1)
    for seed in range(8):
        instance = of_two_kinds(seed, difference, ships=4)
        if (optimum := exhaustive_optimum(instance)) < math.inf:
            proof = by_the_tree(instance)
            assert proof.best == proof.proven == optimum


@pytest.mark.slow
@pytest.mark.parametrize("difference", DIFFERENCES[1:])
def test_it_would_be_noticed_if_that_difference_were_overlooked(difference, without_auctions, monkeypatch):
    def overlooking(instance, optimum, seed):
        proof, options, network, _, arcs = set_up(instance)
        data = proof.run.data
        proof.run.ledger.best[0] = min(proof.best, optimum + 1)
        plain = of_two_kinds(seed, "nothing")
        blind = data._replace(
            wait_rate=plain.wait_rate,
            due=np.zeros_like(data.due),
            duration=plain.duration,
            handling_cost=plain.handling_cost,
        )
        branching.Tree(proof, options, network, Kinds.of(blind, options), *arcs).search(solitary_costs(options))
        return proof.proven

    wrong = 0
    for seed, (instance, optimum) in zip(SEEDS, solved(difference), strict=True):
        wrong += optimum < math.inf and overlooking(instance, optimum, seed) != optimum
    assert wrong


@pytest.mark.slow
def test_a_tree_that_is_stopped_has_a_valid_bound(without_auctions, monkeypatch):
    take_turn, unproven = branching.Tree._take_turn, 0

    def one_turn(tree, nodes, turn):
        tree.proof.run.ledger.now[0] = math.inf
        return take_turn(tree, nodes, turn)

    monkeypatch.setattr(branching.Tree, "_take_turn", one_turn)
    monkeypatch.setattr(stays, "_STEPS", (10, 10))
    for instance, optimum in solved("nothing"):
        proof = by_the_tree(instance)
        assert proof.proven <= optimum
        unproven += not proof.complete
    assert unproven


def test_the_prizes_of_the_merged_program_reach_its_value_on_the_whole_network():
    for instance, optimum in solved("nothing")[:15]:
        proof, options, network, kinds, arcs = set_up(instance)
        prizes, promised = Program(proof, network, kinds, *arcs).prizes_near(solitary_costs(options), reach=1000)
        assert shortest_paths(network, prizes)[0] == pytest.approx(promised, abs=1e-3)
        assert 0.9 * optimum < promised < optimum + 1e-3


@pytest.mark.parametrize("seed", range(6))
def test_the_tree_and_the_program_agree_on_longer_queues(seed, without_auctions):
    instance = replace(of_two_kinds(seed, DIFFERENCES[seed % 5], ships=14), deadline=np.full(14, math.inf))
    assert by_the_tree(instance).proven == by_the_program(instance).proven
