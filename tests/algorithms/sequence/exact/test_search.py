"""A false proof is the worst bug that this project can have, so `exact` meets exhaustive search here."""

import math
from dataclasses import replace
from functools import cache
from itertools import count

import pytest

import rsp_bench
from rsp_bench.algorithms.core import proof
from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.core.ledger import out_of_time
from rsp_bench.algorithms.sequence.exact import beam, branching, flow, search, stretches
from rsp_bench.algorithms.sequence.exact.search import EXACT, ExactParameters
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.algorithms.solve import solve
from tests.support.instances import PRICED, TRAITS, from_rows, random_instance
from tests.support.oracle import exhaustive_optimum

MIXTURES = [("ties", "deadlines"), ("empty ships", "deadlines"), ("priced", "weights", "deadlines"), TRAITS[:6]]
GAPS = [("gaps",), ("gaps", "priced", "weights"), ("gaps", "unlike", "deadlines", "openings"), ("gaps", "empty ships")]
POOLS = [
    ("pools",),
    ("pools", "ties", "empty ships", "deadlines"),
    ("pools", "unlike", "weights", "openings"),
    ("pools", "priced", "weights"),
    ("pools", "gaps", "free"),
    ("pools", *TRAITS[:6]),
]


def kind(traits, *marks):
    return pytest.param(traits, id="+".join(traits) or "paper", marks=marks)


KINDS = [
    *map(kind, [(), *((trait,) for trait in TRAITS), *MIXTURES, *GAPS]),
    *(kind(traits, pytest.mark.slow) for traits in POOLS),
]
every_kind = pytest.mark.parametrize("traits", KINDS)
both_clocks = pytest.mark.parametrize("whole", [False, True], ids=["continuous", "whole"])


@cache
def solved(traits, whole):
    instances = [random_instance(seed, traits, whole) for seed in range(25)]
    return [(instance, exhaustive_optimum(instance)) for instance in instances]


def unaided(instance, method, shortcuts=False):
    """With one evaluation, annealing cannot hand the optimum to the proof and hide a rule that prunes it.

    Nor can an auction, or the pass without prices. Without shortcuts the list stays whole, too.
    """
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(flow, "hold_auctions", lambda *_, **__: 0)
        patch.setattr(branching, "auction", lambda *_: None)
        if not shortcuts:
            patch.setattr(beam, "_FEW_SHIPS", 0)
            patch.setattr(search, "worth_cutting", lambda _: False)
        parameters = ExactParameters(method=method)
        return solve(instance, replace(EXACT, own=True), parameters, Budget(evaluations=1), seed=1)


def assert_sound(result, optimum):
    assert result.lower_bound <= optimum * (1 + 1e-9) + 1e-9
    assert not result.optimal or result.cost == pytest.approx(optimum)


@every_kind
@pytest.mark.parametrize(
    "whole", [pytest.param(False, id="continuous"), pytest.param(True, id="whole", marks=pytest.mark.slow)]
)
def test_it_agrees_with_exhaustive_search(traits, whole):
    for instance, optimum in solved(traits, whole):
        results = [unaided(instance, "labels"), unaided(instance, "labels", True), rsp_bench.solve(instance, "exact")]
        if whole:
            results += [unaided(instance, "flow"), rsp_bench.solve(instance, "exact", parameters={"method": "flow"})]
        for result in results:
            assert result.lower_bound == pytest.approx(optimum)
            assert result.cost == (pytest.approx(optimum) if optimum < math.inf else None)
            assert result.optimal == (optimum < math.inf)


def test_those_instances_include_infeasible_ones():
    assert 3 <= sum(optimum == math.inf for _, optimum in solved(("ties", "deadlines"), False)) <= 20


@pytest.mark.slow
def test_in_most_of_those_with_pools_the_pools_matter():
    dearer = [
        optimum > exhaustive_optimum(replace(instance, terminal=None)) + 1e-6
        for instance, optimum in solved(("pools",), False)
    ]
    assert sum(dearer) > len(dearer) / 2


def test_those_with_gaps_are_cut_and_some_are_joined_again(monkeypatch):
    counts, join = [], stretches._joined

    def counted(data, before, path):
        counts.append((len(before), len(after := join(data, before, path))))
        return after

    monkeypatch.setattr(stretches, "_joined", counted)
    for instance, _ in solved(GAPS[1], False):
        unaided(instance, "labels", shortcuts=True)
    assert sum(before > 1 for before, _ in counts) > 10
    assert any(after < before for before, after in counts)


@pytest.mark.slow
@every_kind
@both_clocks
def test_the_bound_is_valid_whenever_time_runs_out(traits, whole, monkeypatch):
    def stop_at(moment, only_this_stage):
        looks = count()

        def looked_at_the_clock(ledger):
            if next(looks) == moment:
                ledger.now[0] = ledger.deadline[0] if only_this_stage else math.inf
            return out_of_time(ledger)

        for module in (proof, beam):
            monkeypatch.setattr(module, "out_of_time", looked_at_the_clock)

    unproven = 0
    for instance, optimum in solved(traits, whole):
        for moment, method in ((0, "flow"), (3, "labels"), (20, "flow"), (150, "flow")):
            stop_at(moment, only_this_stage=method == "labels")
            assert_sound(result := unaided(instance, method), optimum)
            stop_at(moment, only_this_stage=False)
            assert_sound(unaided(instance, method, shortcuts=True), optimum)
            unproven += result.lower_bound < optimum
    assert unproven


def test_rounding_noise_is_not_rounded_up_to_a_whole_unit():
    run = SequenceRun(random_instance(1, whole=True).by_arrival, Budget(), seed=1)
    run.ledger.best[0] = 1
    proof.Proof(run, grain=1.0).bound(1e-16)
    assert run.lower_bound == 0


def test_one_enormous_waiting_cost_does_not_blur_the_others():
    rows = (0, 5, 0.5), (1, 1, 1e12), (0, 3, 0.1), (2, 2, 0.9), (2, 4, 0.7), (3, 1, 0.3)
    instance = from_rows(*rows, terminal=rsp_bench.Terminal.parse({"speeds": [{"rate": 1, "cost": 0.5}]}))
    for result in (unaided(instance, "flow"), unaided(instance, "labels"), rsp_bench.solve(instance)):
        assert_sound(result, exhaustive_optimum(instance))


@pytest.mark.slow
@every_kind
def test_a_pass_that_cuts_labels_proves_nothing_false(traits, monkeypatch):
    one_pass = beam._one_pass
    monkeypatch.setattr(beam, "_one_pass", lambda proof, model, _: one_pass(proof, model, 1) and False)
    monkeypatch.setattr(proof.Proof, "ascend", lambda self, relax, prices, *_, **__: prices)  # leaves a weak bound
    results = [(unaided(instance, "labels"), optimum) for instance, optimum in solved(traits, False)]
    for result, optimum in results:
        assert_sound(result, optimum)
    assert any(result.lower_bound < optimum * 0.999 for result, optimum in results)


@pytest.mark.parametrize("seed", range(8))
def test_labels_and_flow_agree_beyond_exhaustive_search(seed):
    instance = random_instance(seed, TRAITS[seed % 3 : 3 + seed % 4], whole=True, ships=12, berths=3)
    labels, flow = unaided(instance, "labels"), rsp_bench.solve(instance, "exact", parameters={"method": "flow"})
    assert labels.lower_bound == flow.lower_bound == (labels.cost or math.inf)


@pytest.mark.parametrize("seed", range(1, 6))
def test_priced_speeds_are_proven_and_annealing_comes_close(seed):
    instance = rsp_bench.generate(10, 2, seed=seed, terminal=PRICED)
    result = rsp_bench.solve(instance, "exact")
    assert result.optimal
    assert result.cost * (1 - 1e-9) <= rsp_bench.solve(instance, "anneal").cost <= result.cost * 1.005


@pytest.mark.slow
@pytest.mark.parametrize(("ships", "berths", "mean_gap"), [(750, 2, 2), (200, 6, 0.5)])
def test_a_large_instance_gets_a_plan_and_a_bound(ships, berths, mean_gap):
    instance = rsp_bench.generate(ships, berths, mean_gap=mean_gap)
    result = rsp_bench.solve(instance, time_limit=2)
    handling = instance.handling_cost.min(axis=(1, 2)).sum()
    assert handling < result.lower_bound <= result.cost <= rsp_bench.solve(instance, "fcfs-fast").cost
    assert result.seconds < 60


def test_an_auction_alone_comes_close_to_the_bound(monkeypatch):
    instance = random_instance(3, ("unlike",), whole=True, ships=40, berths=6)
    optimum = unaided(instance, "flow").cost
    monkeypatch.setattr(flow, "promising_arcs", lambda *_: None)  # so nothing searches the arcs
    monkeypatch.setattr(flow, "_AUCTIONS_IN_VAIN", 1)
    dispatched = rsp_bench.solve(instance, "anneal", evaluations=1).cost
    result = rsp_bench.solve(instance, "exact", parameters={"method": "flow"}, evaluations=1)
    assert optimum <= result.cost <= 1.01 * optimum < dispatched
