"""A buffer's limit, and buffers that fixed starts cut short, against exhaustive search over whole hours."""

import math
from itertools import combinations, product

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.files import write
from tests.support.lists import refused

SPEEDS = [{"rate": 100, "cost": 100}, {"rate": 150, "cost": 1000}]
SEEDS = [*range(15), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(15, 150))]


def solved(calls, **options):
    result = rsp_bench.solve(rsp_bench.read(write("calls.csv", calls), **options), "exact", evaluations=2000)
    return result.cost, result.optimal


@pytest.mark.parametrize("places", [{"berths": 1}, {"quays": [{"length": 300}]}], ids=str)
def test_a_cut_buffer_bars_no_speed(places):
    """Three hours at 100 for each ship."""
    options = {"terminal": places | {"speeds": SPEEDS}, "buffer": 2, "set": ["ship=A: start=0", "ship=B: start=3.5"]}
    assert solved("ship,arrival,containers,LOA\nA,0,300,200\nB,3.5,300,200", **options) == (2 * 3 * 100, True)


def test_nor_that_of_a_third_ship():
    calls, starts = "ship,arrival,containers\nA,0,300\nA,0,300\nB,3.5,300", ["ship=A: start=0", "ship=B: start=3.5"]
    assert solved(calls, terminal={"berths": 2, "speeds": SPEEDS}, buffer=1, set=starts) == (3 * 3 * 100, True)


def test_a_cut_buffer_moves_no_closing_time():
    speeds = [{"rate": 100, "cost": 100, "crew": [1, 1, 1, 2]}]
    terminal = {"berths": [{"name": "P", "closes": 2.5}, {"name": "Q"}], "shared": {"workers": 3}, "speeds": speeds}
    options = {"terminal": terminal, "buffer": 2, "set": ["ship=A: start=0", "ship=B: start=3.5"]}
    assert solved("ship,arrival,containers\nA,0,300\nB,3.5,300", **options) == (2 * 3 * 100, True)


@pytest.mark.parametrize(("kind", "sizes"), [("berths", {}), ("quays", {"length": 800})])
def test_a_stay_of_no_length_waits_for_the_end_of_a_closure(kind, sizes):
    terminal = {kind: [{"name": "P", "closed": [{"from": 0, "until": 6}]} | sizes]}
    assert solved("ship,arrival,containers,LOA\nA,2,0,200", terminal=terminal) == (4 * 5000, True)


def optimum(calls, buffer, closes):
    """Each call has an arrival, slow hours, a promise, a deadline, a kept berth, and perhaps a berth and a start."""

    def choices(call):
        arrival, slow, promised, deadline, kept, berth, start = call
        places, starts = ([0, 1], range(arrival, 26)) if start is None else ([berth], [start])
        for at, begin, (hours, price) in product(places, starts, [(slow, 10), (slow // 2, 50)]):
            if begin + hours <= min(deadline, closes[at]):
                cost = (
                    100 * (begin - arrival) + price * hours + 30 * max(0, begin + hours - promised) + 70 * (at != kept)
                )
                yield cost, at, begin, begin + hours, start is not None

    def fit(one, other):
        first, second = sorted((one, other), key=lambda stay: stay[2])
        return first[1] != second[1] or first[3] + (0 if first[4] and second[4] else buffer) <= second[2]

    plans = (plan for plan in product(*map(choices, calls)) if all(fit(*pair) for pair in combinations(plan, 2)))
    return min((sum(stay[0] for stay in plan) for plan in plans), default=None)


@pytest.mark.parametrize("seed", SEEDS)
def test_exact_proves_the_optimum(seed):
    rng = np.random.default_rng(seed)
    buffer, closes, calls, start = int(rng.integers(1, 4)), [int(rng.integers(6, 20)), math.inf], [], 0
    for ship in range(4):
        slow, arrival = (
            int(rng.choice([2, 4])),
            max(0, start - int(rng.integers(2))) if ship < 3 else int(rng.integers(8)),
        )
        deadline = arrival + 3 if rng.random() < 0.15 else 90
        fixed = (int(rng.random() < 0.3), start) if ship < 3 else (None, None)
        calls.append((arrival, slow, arrival + int(rng.integers(1, 5)), deadline, int(rng.integers(2)), *fixed))
        start += int(rng.integers(2, 6))
    rows = [f"S{ship},{it[0]},{50 * it[1]},{it[2]},{it[3]}" for ship, it in enumerate(calls)]
    kept = write("kept.csv", "\n".join(["ship,berth", *(f"S{ship},{'PQ'[it[4]]}" for ship, it in enumerate(calls))]))
    terminal = {"berths": [{"name": "P", "closes": closes[0]}, {"name": "Q"}], "waiting_cost": 100, "late_cost": 30}
    terminal |= {"move_cost": 70, "speeds": [{"rate": 50, "cost": 10}, {"rate": 100, "cost": 50}]}
    decisions = [f"ship=S{ship}: berth={'PQ'[it[5]]}, start={it[6]}" for ship, it in enumerate(calls[:3])]
    text = "\n".join(["ship,arrival,containers,promised,deadline", *rows])
    try:
        cost, proven = solved(text, terminal=terminal, buffer=buffer, set=decisions, keep=kept)
    except InputError:
        cost, proven = None, False
    expected = optimum(calls, buffer, closes)
    assert (cost, proven) == (expected and pytest.approx(expected), expected is not None)


@pytest.mark.parametrize("calls", ["ship,ETA,stay\nA,0,28", "ship,ETA,stay,deadline\nA,0,1,28"])
def test_a_buffer_that_takes_a_time_past_the_limit_is_refused(calls):
    # The limit on any time is 10,000,000 hours, and this call reaches hour 28.
    assert "--buffer is too long: with these calls its limit is 9,999,972 hours" in refused(calls, buffer=1e7)
