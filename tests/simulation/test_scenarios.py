"""What must hold in every scenario, at berths and on quays, with pools, cranes and closures."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.simulation import planner
from tests.support.files import write
from tests.support.instances import random_instance
from tests.support.quays import random_quay, random_replan

SEEDS = [*range(4), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(4, 24))]
KINDS = pytest.mark.parametrize("kind", ["berths", "quay", "berths again", "quay again"])
TINY = 1e-6


@pytest.fixture(autouse=True)
def _a_brief_hindsight(monkeypatch):
    monkeypatch.setattr(planner, "HINDSIGHT", Budget(time_limit=0.5))


def planned(kind, seed):
    """An instance that has a plan, half of them with a buffer; and that plan."""
    for number in range(100 * seed, 100 * seed + 100):
        try:
            if kind == "berths":
                instance = random_instance(number, ("pools", "weights", "openings", "empty ships"), ships=8, berths=3)
            else:
                instance = random_quay(number, 8)[0] if kind == "quay" else random_replan(number, "berths" in kind, 7)
            instance = replace(instance, buffer=0.5 * (seed % 2))
            result = rsp_bench.solve(instance, "anneal", evaluations=200)
        except InputError:
            continue
        if result.feasible:
            return instance, result
    raise AssertionError("no plan for a hundred instances")


def other_times(instance, seed):
    rng = np.random.default_rng(seed)
    factors = rng.uniform(0.6, 1.6, (instance.ships, 1, 1))
    return replace(
        instance, arrival=instance.arrival + rng.uniform(0, 4, instance.ships), duration=instance.duration * factors
    )


def assert_nothing_is_shared(instance, outcome):
    geometry, it, started = instance.geometry, outcome.placements, instance.states > 0
    assert (it["start"] >= np.maximum(outcome.arrival, instance.opens[it["berth"]] * ~instance.facts) - TINY).all()
    for one, other in combinations(np.argsort(it["position"]), 2):
        together = min(outcome.finish[[one, other]]) - max(it["start"][[one, other]]) > TINY
        listed_so = (started[one] and started[other]) or (instance.facts[one] and instance.facts[other])
        if together and it["berth"][one] == it["berth"][other] and not listed_so:
            assert geometry
            end = it["position"][one] + geometry.length[one] + geometry.clearance[it["berth"][one]]
            assert end <= it["position"][other] + 1e-5
            if geometry.cranes[it["berth"][one]]:
                assert it["first_crane"][one] + geometry.gang[it["speed"][one]] <= it["first_crane"][other]
    for start in it["start"] if instance.pools else ():
        at_work = (it["start"] <= start) & (start < outcome.finish - TINY)
        assert (instance.pools.crew[it["speed"][at_work]].sum(axis=0) <= instance.pools.size).all()


@KINDS
@pytest.mark.parametrize("seed", SEEDS)
def test_without_delays_a_plan_comes_true(kind, seed):
    instance, result = planned(kind, seed)
    found = rsp_bench.simulate(instance, plan=result.schedule, late=0, spread=0, scenarios=1)
    starts = [visit.start for visit in sorted(rsp_bench.timetable(instance, result.schedule))]
    assert found.scenarios[0].placements["start"] == pytest.approx(starts)
    assert found.planned_cost == pytest.approx(result.cost)
    assert found.cost == pytest.approx(result.cost - rsp_bench.check(instance, result.schedule).move_cost)


@pytest.mark.slow
@KINDS
@pytest.mark.parametrize("seed", SEEDS)
def test_no_two_ships_share_anything_and_no_cost_is_below_hindsight(kind, seed):
    instance, result = planned(kind, seed)
    for algorithm, every in (("fcfs", None), ("fcfs", "event"), ("anneal", 2)):
        options = {"plan": result.schedule, "every": every, "evaluations": 50}
        for outcome in rsp_bench.simulate(instance, algorithm, late=2, spread=0.4, scenarios=2, **options).scenarios:
            assert_nothing_is_shared(instance, outcome)
    found = rsp_bench.simulate(instance, "anneal", actual=other_times(instance, seed), **options)
    assert_nothing_is_shared(instance, found.scenarios[0])
    assert found.cost >= found.hindsight.lower_bound - TINY


@pytest.mark.parametrize("seed", SEEDS)
def test_first_come_at_each_event_is_first_come_on_the_true_times(seed):
    instance = rsp_bench.generate(15, 1 + seed % 3, seed=seed)
    (outcome,) = rsp_bench.simulate(instance, "fcfs", every="event", notice=1 + seed, scenarios=1, seed=seed).scenarios
    free_at, starts = [0.0] * instance.berths, np.zeros(instance.ships)
    for ship in np.argsort(outcome.arrival, kind="stable"):
        starts[ship] = max(outcome.arrival[ship], free_at.pop(free_at.index(min(free_at))))
        free_at.append(starts[ship] + outcome.finish[ship] - outcome.placements["start"][ship])
    assert outcome.placements["start"] == pytest.approx(starts)


@pytest.mark.slow
@pytest.mark.parametrize("every", [1.5, "event"])
@pytest.mark.parametrize("terminal", [{"berths": 2}, {"quay": 800, "cranes": 10}], ids=["berths", "quay"])
@pytest.mark.parametrize("what", ["arrival", "stay"])
def test_no_algorithm_sees_the_future(what, terminal, every):
    def plays(actual):
        seen = []

        def watcher(instance, rng, evaluate):
            if instance.commitments:
                seen.append((instance.commitments.now, instance.digest, rng.random()))
            evaluate(np.argsort(instance.arrival + rng.uniform(0, 3, instance.ships)))

        found = rsp_bench.simulate(instance, watcher, actual=actual, every=every, notice=2).scenarios[0]
        return seen, found

    instance, ship = rsp_bench.generate(10, **terminal), 5
    one = other_times(instance, 1)
    arrival, duration = one.arrival.copy(), one.duration.copy()
    arrival[ship], duration[ship] = arrival[ship] + 6 * (what == "arrival"), duration[ship] * (1 + (what == "stay"))
    (seen, first), (seen_too, second) = plays(one), plays(replace(one, arrival=arrival, duration=duration))
    known = (one.arrival[ship] - 2 if what == "arrival" else first.finish[ship]) - TINY
    before = [each for each in seen if each[0] < known]
    assert before and before == [each for each in seen_too if each[0] < known]
    assert seen != seen_too
    begun = first.placements["start"] < known
    assert (first.placements[begun] == second.placements[begun]).all()


def test_the_delays_have_the_stated_distribution():
    instance = rsp_bench.read(write("calls.csv", "ETA,stay\n" + "".join(f"{100 * n},10\n" for n in range(1, 101))))
    outcomes = rsp_bench.simulate(instance, "fcfs", late=6, spread=0.3, scenarios=60).scenarios
    late = np.array([each.arrival - instance.arrival for each in outcomes])
    factors = np.log([(each.finish - each.placements["start"]) / 10 for each in outcomes])
    assert (late.mean(), (late < 0).mean(), late.min()) == pytest.approx((6, 1 - np.exp(-1 / 7), -1), rel=0.08)
    assert (np.median(factors), factors.std()) == pytest.approx((0, 0.3), abs=0.015)


def test_a_scenario_depends_only_on_the_calls_and_the_seed():
    def times(rows, seed=1, every=None, **options):
        instance = rsp_bench.read(write("calls.csv", "\n".join(["ship,ETA,stay,LOA", *rows])), **options)
        outcome = rsp_bench.simulate(instance, "fcfs", scenarios=2, seed=seed, every=every).scenarios[1]
        stays = (outcome.finish - outcome.placements["start"]).round(9)
        return sorted(zip(instance.names, outcome.arrival, stays, strict=True))

    rows = ["A,3,5,100", "B,3,4,200", "C,7,6,150"]
    assert times(rows) == times(rows[::-1], quay=300, buffer=2, every=1) != times(rows, seed=2)


def test_a_late_ship_loses_its_turn_and_a_closure_is_kept_clear():
    """B goes while A is away. A's expected five hours would then meet the closure, so it waits until 14."""
    terminal = {"berths": [{"name": "N", "closed": [{"from": 12, "until": 14}]}]}
    listed = rsp_bench.read(write("calls.csv", "ship,ETA,stay,deadline\nA,0,5,11\nB,1,4,\n"), terminal=terminal)
    actual = rsp_bench.read(write("actual.csv", "ship,ETA,stay\nB,1,4\nA,6,2\n"), terminal=terminal)
    found = rsp_bench.simulate(listed, "fcfs", actual=actual)
    assert (found.scenarios[0].placements["start"].tolist(), found.scenarios[0].missed_deadlines) == ([14, 5], 1)
    assert (found.waiting_hours, found.hindsight.cost, found.observed.late) == (12, 0, 3)


def test_a_re_plan_pays_the_terminals_cost_of_a_move():
    """A overstays, so B would wait two hours more at its berth, and the other one is free."""
    plan = rsp_bench.Schedule([0, 1], [0, 0], [0, 0])
    for move_cost, moves in ((0, 1), (1e6, 0)):
        listed, actual = (
            rsp_bench.read(write("calls.csv", f"ship,ETA,stay\nA,0,{stay}\nB,5,4\n"), terminal={"move_cost": move_cost})
            for stay in (5, 7)
        )
        found = rsp_bench.simulate(listed, plan=plan, actual=actual, every="event")
        assert (found.scenarios[0].moves, found.waiting_hours) == (moves, 2 - 2 * moves)
