"""A buffer, a clearance, a longest wait, a cost of staying and each field of --set, against exhaustive search."""

import math

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.algorithms.routing import plans_quays
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.formats.plans.writer import plan_text
from rsp_bench.planning.changes import changes
from rsp_bench.problem.buffer import reserved_hours
from rsp_bench.problem.check import check_visits
from tests.support import timetable_oracle as oracle
from tests.support.files import write

SPEEDS = [(10, 1, 2), (45, 2, 3)]  # the second is twice as fast
SEEDS = [*range(10), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(10, 80))]
KINDS = pytest.mark.parametrize("quay", [False, True], ids=["berths", "quay"])


def drawn(seed, quay):
    """The same day twice: as the oracle takes it, and as the options that read calls.csv."""
    rng = np.random.default_rng([seed, quay])

    def one_of(*values):
        return values[rng.integers(len(values))]

    begin, speeds, max_wait = one_of(2, 5, 9), SPEEDS[: one_of(1, 2, 2)], one_of(None, 0, 2)
    port = oracle.Port(
        berths=one_of(1, 1, 2) if quay else 2,
        length=one_of(4, 5) if quay else 1,
        clearance=one_of(0, 1) if quay else 0,
        cranes=one_of(math.inf, 3) if quay else math.inf,
        workers=one_of(math.inf, math.inf, 5),
        speeds=speeds,
        closed=one_of(None, None, (begin, begin + 2)),
        buffer=one_of(0, 1, 1, 2),
        stay_cost=one_of(0, 40),
        late_cost=one_of(None, 150),
    )
    calls, rows, decisions = [], ["ship,arrival,containers,length,deadline"], []
    for ship in range(4):
        work, arrival = one_of(1, 2, 3), int(rng.integers(6))
        call = oracle.Call(arrival, [2 * work, work][: len(speeds)], one_of(1, 2, 3) if quay else 1, 100)
        due = one_of(*[""] * 5, arrival + 2 * work + 1)
        rows.append(f"S{ship},{arrival},{100 * work},{call.length},{due}")
        offered = {"delay": one_of(1, 3), "waiting_cost": one_of(20, 400), "max_wait": one_of(0, 1, 9)}
        offered |= {"berth": one_of(*"AB"[: port.berths])} | ({"position": one_of(0, 1)} if quay else {})
        fields = {field: value for field, value in offered.items() if rng.random() < 0.25}
        call.arrival += fields.get("delay", 0)
        call.deadline = due + fields.get("delay", 0) if due else math.inf
        if rng.random() < 0.3 and not (port.buffer and any(each.start is not None for each in calls)):
            fields["start"] = call.start = call.arrival + one_of(0, 1, 4)
        call.waiting_cost, call.position = fields.get("waiting_cost", 100), fields.get("position")
        call.max_wait = fields.get("max_wait", math.inf if max_wait is None else max_wait)
        call.berth = "AB".index(fields["berth"]) if "berth" in fields else None
        calls.append(call)
        if fields:
            decisions.append(f"ship=S{ship}: " + ", ".join(f"{field}={value}" for field, value in fields.items()))
    write("calls.csv", "\n".join(rows))
    options = {"buffer": port.buffer, "max_wait": max_wait, "set": decisions, "terminal": terminal_of(port, quay)}
    return port, calls, options | ({"clearance": port.clearance} if quay else {})


def terminal_of(port, quay):
    sizes = {"length": port.length, "cranes": None if port.cranes == math.inf else port.cranes} if quay else {}
    places = [{"name": name} | sizes for name in "AB"[: port.berths]]
    if port.closed:
        places[0]["closed"] = [{"from": port.closed[0], "until": port.closed[1]}]
    speeds = [
        {"rate": 50 * cranes, "cost": cost, "crew": [cranes, 0, 0, workers]} for cost, cranes, workers in port.speeds
    ]
    shared = {} if port.workers == math.inf else {"shared": {"workers": port.workers}}
    costs = {"waiting_cost": 100, "stay_cost": port.stay_cost, "late_cost": port.late_cost}
    return {"quays" if quay else "berths": places, "speeds": speeds} | shared | costs


def cost_by_the_oracle(port, calls, visits):
    """It fails for a plan that breaks a rule."""
    stays, cost = [], 0
    for visit in visits:
        low, length = round(visit.position), calls[visit.ship].length
        free = round(visit.finish) + port.buffer
        stays.append(oracle.Stay(visit.berth, low, low + length, visit.speed, round(visit.start), free))
        cost += {stay: price for price, stay in oracle.choices(port, calls[visit.ship])}[stays[-1]]
    assert oracle.possible(port, stays)
    return cost


@KINDS
@pytest.mark.parametrize("seed", SEEDS)
def test_exact_finds_and_proves_the_optimum_and_its_saved_plan_holds(seed, quay):
    port, calls, options = drawn(seed, quay)
    try:
        result = rsp_bench.solve(instance := rsp_bench.read("calls.csv", **options), "exact", evaluations=2000)
    except InputError:
        result = None
    if not (result and result.feasible):
        ships = [call for call in calls if call.start is not None or call.deadline < math.inf]
        assert oracle.optimum_below(port, ships, math.inf) == math.inf
        return
    visits = rsp_bench.timetable(instance, result.schedule)
    assert result.optimal
    assert result.cost == pytest.approx(oracle.optimum_below(port, calls, result.cost + 1))
    assert result.cost == pytest.approx(cost_by_the_oracle(port, calls, visits))

    saved = write("plan.csv", plan_text(instance, visits))
    assert check_visits(instance, read_plan(saved, instance, ReadOptions())).cost == pytest.approx(result.cost)
    again = rsp_bench.read("calls.csv", keep=saved, now=int(visits[1].start), **options)
    changed = changes(again, rsp_bench.timetable(again, rsp_bench.solve(again, evaluations=2000).schedule))
    frees_equipment_sooner = again.pools and reserved_hours(again).min() < again.buffer  # as docs/decisions.md says
    assert changed == [] or frees_equipment_sooner


def shuffle(instance, rng, evaluate):
    while True:
        evaluate(rng.permutation(instance.ships))


@pytest.mark.slow
@pytest.mark.parametrize(
    "algorithm",
    [
        *(
            name if plans_quays(each) else pytest.param(name, marks=pytest.mark.slow)
            for name, each in ALGORITHMS.items()
        ),
        pytest.param(shuffle, marks=pytest.mark.slow),
    ],
)
def test_every_algorithm_keeps_the_rules(algorithm):
    kinds, feasible = (False, True) if callable(algorithm) or plans_quays(ALGORITHMS[algorithm]) else (False,), 0
    for seed, quay in ((seed, quay) for seed in range(10) for quay in kinds):
        port, calls, options = drawn(seed, quay)
        try:
            result = rsp_bench.solve(instance := rsp_bench.read("calls.csv", **options), algorithm, evaluations=100)
        except InputError:
            continue
        if result.feasible:
            feasible += 1
            visits = rsp_bench.timetable(instance, result.schedule)
            assert result.cost == pytest.approx(cost_by_the_oracle(port, calls, visits))
    assert feasible >= 4 * len(kinds)


@pytest.mark.parametrize("terminal", [{"berths": 2}, {"quay": 700}], ids=str)
def test_a_buffer_costs_no_proof_that_longer_stays_get(terminal):
    rng = np.random.default_rng(1)
    calls = list(zip(rng.integers(150, size=20), rng.integers(5, 14, 20), rng.integers(3, 8, 20) * 50, strict=True))

    def solved(longer, **options):
        rows = "".join(f"{arrival},{stay + longer},{length}\n" for arrival, stay, length in calls)
        instance = rsp_bench.read(write("calls.csv", "arrival,stay,length\n" + rows), **terminal, **options)
        result = rsp_bench.solve(instance, "exact", evaluations=2000)
        return result.cost, result.optimal

    assert solved(0, buffer=2) == (solved(2)[0], True)
