"""What holds for all the algorithms, on instances of every kind."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import rsp_bench
from rsp_bench import Terminal
from rsp_bench.algorithms.registry import ALGORITHMS
from tests.support.instances import PRICED, TRAITS, from_rows, random_instance
from tests.support.oracle import true_cost

TEXTBOOK = [f"{name} textbook" for name in ("sfla", "ivgga", "rcmga", "aea")]
SEARCHES = ["sfla", "ivgga", "rcmga", "aea", "acs", "pacs", "anneal", *TEXTBOOK]
ONE_SPEED = Terminal.parse({"speeds": [{"rate": 100, "cost": 700}]})
FREE = Terminal.parse({"waiting_cost": 0, "speeds": [{"rate": 100, "cost": 0}]})


def solve(instance, name, parameters=None, **budget):
    name, _, form = name.partition(" ")
    return rsp_bench.solve(
        instance, name, parameters={"form": form} | (parameters or {}) if form else parameters, **budget
    )


def parameters_of(name):
    name, _, form = name.partition(" ")
    return ALGORITHMS[name].in_form({"form": form}).parameters.model_fields


calls = st.tuples(st.sampled_from([0, 1, 2.5]) | st.floats(0, 30), st.just(0) | st.integers(0, 2000))
call_lists = st.builds(
    lambda rows, berths, terminal: from_rows(*rows, berths=berths, terminal=terminal),
    st.lists(calls, min_size=1, max_size=8),
    st.integers(1, 5),
    st.sampled_from([None, PRICED, ONE_SPEED, FREE]),
)
general = st.builds(random_instance, st.integers(0, 10**6), st.sets(st.sampled_from(TRAITS)), st.booleans())


@pytest.mark.parametrize("name", [*ALGORITHMS, *TEXTBOOK])
@settings(max_examples=60)
@given(instance=call_lists | general, seed=st.integers(0, 2**40))
@example(instance=from_rows((3, 900)), seed=1).via("one ship and one berth")
@example(instance=from_rows((0, 900), (1, 500), (2, 70), terminal=ONE_SPEED), seed=1).via("one speed")
@example(instance=from_rows((0, 900), (1, 500), berths=6), seed=1).via("more berths than ships")
@example(instance=from_rows(*[(4, 900)] * 5, berths=2), seed=1).via("equal arrivals")
@example(instance=from_rows((0, 900), (1, 0), (1, 500)), seed=1).via("a ship with no containers")
@example(instance=from_rows((0, 0), (0, 0), berths=2), seed=1).via("no cost at all")
def test_the_cost_is_true_and_repeats_and_the_budget_is_the_papers(name, instance, seed):
    assert_sound(name, instance, seed)


@pytest.mark.slow  # each kernel is compiled a second time
@pytest.mark.parametrize("name", [*ALGORITHMS, *TEXTBOOK])
@settings(max_examples=40)
@given(
    traits=st.sets(st.sampled_from(TRAITS)), whole=st.booleans(), ships=st.integers(1, 9), seed=st.integers(0, 10**6)
)
def test_the_same_holds_with_pools(name, traits, whole, ships, seed):
    assert_sound(name, random_instance(seed, {"pools", *traits}, whole, ships, berths=2 + seed % 3), seed)


def assert_sound(name, instance, seed):
    result, again = (solve(instance, name, seed=seed) for _ in range(2))
    assert result.cost == pytest.approx(true_cost(instance, result.schedule))
    assert result.feasible or np.isfinite([*instance.deadline, *instance.closes]).any()
    assert result.feasible != bool(result.violations)
    assert again.cost == result.cost
    for part in ("order", "berth", "speed"):
        assert np.array_equal(getattr(again.schedule, part), getattr(result.schedule, part))
    if name in SEARCHES:
        assert result.evaluations == 1000 * instance.ships * instance.berths
    if result.feasible:
        assert result.trace[-1, 1] == pytest.approx(result.cost)
        assert (np.diff(result.trace[:, 1]) < 0).all()


@pytest.mark.parametrize("name", SEARCHES)
@pytest.mark.parametrize("evaluations", [1, 2, 63, 1001])
def test_any_number_of_evaluations_is_met_exactly(name, evaluations):
    result = solve(rsp_bench.generate(12, 3), name, evaluations=evaluations)
    assert result.feasible
    assert result.evaluations == evaluations


@pytest.mark.parametrize("name", SEARCHES)
def test_a_time_limit_alone_replaces_the_budget(name):
    result = solve(rsp_bench.generate(1, 1), name, time_limit=0.2)
    assert 0.2 <= result.seconds < 30
    assert result.evaluations > 1000


@pytest.mark.parametrize("name", SEARCHES)
def test_a_distant_time_limit_changes_nothing(name):
    instance = rsp_bench.generate(25, 2)
    plain, timed = (solve(instance, name, evaluations=3000, time_limit=limit) for limit in (None, 600))
    assert np.array_equal(plain.trace, timed.trace)


@pytest.mark.parametrize("name", SEARCHES)
def test_none_assumes_that_the_fastest_speed_is_best(name):
    far_apart = from_rows((0, 1200), (50, 1200), (100, 1200), terminal=PRICED)
    assert solve(far_apart, name).cost == pytest.approx(3 * 10 * 950)


@pytest.mark.parametrize("name", [*ALGORITHMS, *TEXTBOOK])
def test_pools_too_large_to_bind_change_nothing(name):
    free, roomy = (rsp_bench.generate(12, 3, shared=shared) for shared in (False, {"yard_cranes": 27, "workers": 999}))
    assert solve(roomy, name, evaluations=2000).cost == solve(free, name, evaluations=2000).cost
    assert roomy.digest == free.digest != rsp_bench.generate(12, 3, shared={"yard_cranes": 26}).digest


def _other_value(key, default):
    if isinstance(default, bool):
        return not default
    if key in ("form", "start"):
        return {"tuned": "textbook", "random": "fcfs", "fcfs": "random"}[default]
    if default is None:
        return 7
    return {"population": 7, "ties": "random", "min_gap": 3, "window": 0.3}.get(key) or type(default)(default / 2)


@pytest.mark.parametrize(
    ("name", "key"),
    [(name, key) for name in SEARCHES for key in parameters_of(name) if key != "form" or name not in TEXTBOOK],
)
def test_every_parameter_has_an_effect(name, key):
    instance = rsp_bench.generate(24, 4, mean_gap=1, terminal=PRICED)
    changed = {key: _other_value(key, parameters_of(name)[key].default)}
    usual, other = (solve(instance, name, parameters=each, evaluations=20_000) for each in ({}, changed))
    assert not np.array_equal(usual.trace, other.trace)
