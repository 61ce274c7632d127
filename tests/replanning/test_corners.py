"""Days on which the kept plan, the pins and the equipment get in each other's way. Costs are worked out by hand."""

import pytest

import rsp_bench
from tests.support.files import write

MOVES, STAYS = "ship,arrival,containers,length,position,status\n", "ship,arrival,departure,length,position,status\n"


def read(calls, kept=None, **options):
    return rsp_bench.read(write("calls.csv", calls), **options, **({"keep": write("kept.csv", kept)} if kept else {}))


def test_started_calls_that_stay_longer_keep_cranes_of_their_own():
    kept = "ship,position,speed,start\nA,0,2,0\nB,100,2,0\nC,200,2,10\n"
    instance = read(MOVES + "A,0,4000,100,0\nB,0,3000,100,100\nC,10,2000,100,200\n", kept, quay=300, cranes=8, now=5)
    assert rsp_bench.solve(instance).schedule.start.tolist() == [0, 0, 15]


def test_a_kept_position_that_was_rounded_up_is_no_move():
    kept = "ship,position,start\nA,16.666667,0\n"
    instance = read(STAYS + "A,0,10,83.33333333\nB,0.1,9.8,100\n", kept, quay=100)
    assert rsp_bench.solve(instance, evaluations=1, time_limit=2).lower_bound <= 9.8 * 5000 + 1e-6


def test_the_search_starts_from_a_kept_plan_that_reaches_the_end_of_the_quay():
    kept = "ship,position,start\nA,53.9,1\nC,0,3\nB,100,3\n"
    instance = read(STAYS + "B,0,30,300\nA,1,3,366.1\nC,1,5,100\n", kept, quay=420)
    assert rsp_bench.solve(instance, "anneal", evaluations=1).cost == pytest.approx(25_000)


def test_a_stretch_that_a_later_pin_holds_up_is_joined_with_it():
    terminal = {"quays": [{"length": 200}], "position_cost": 500}
    instance = read(STAYS + "A,0,2,100,50\nB,0,2,100,50\nC,3,100,200,0,W\n", terminal=terminal, pin="status=W")
    result = rsp_bench.solve(instance)
    assert (result.cost, result.optimal) == (50_000, True)


@pytest.mark.parametrize("limit", [{"shared": {"workers": 60}}, {"cranes": 7}])
def test_pins_that_overlap_are_slow_if_equipment_is_short(limit):
    calls = MOVES + "A,0,2000,100,0,W\nB,1,2000,100,90,W\nC,1,2000,100,200,W\n"
    assert rsp_bench.solve(read(calls, quay=300, pin="status=W", **limit)).schedule.start.tolist() == [0, 1, 1]


def test_pins_give_up_kept_speeds_that_no_longer_fit():
    calls, kept = MOVES + "A,0,3600,100,0,W\nB,5,3600,100,150,W\n", "ship,position,speed,start\nA,0,3,0\nB,150,3,5\n"
    assert rsp_bench.solve(read(calls, kept, quay=300, cranes=8, now=6, pin="status=W")).feasible


def test_a_call_of_unknown_speed_is_released_if_no_crane_was_free():
    calls, kept = MOVES + "A,0,2400,100\nB,0,2400,100\n", "ship,position,start\nA,0,0\nB,150,0\n"
    assert rsp_bench.solve(read(calls, kept, quay=300, cranes=3, now=5)).schedule.start.tolist() == [0, 20]


@pytest.mark.slow
def test_a_hundred_berths():
    calls = "ship,arrival,stay\n" + "".join(f"S{ship},{ship / 10},{8 + ship % 7}\n" for ship in range(400))
    first, searched = (
        rsp_bench.solve(read(calls, berths=100, now=3), name, time_limit=2) for name in ("fcfs", "exact")
    )
    assert searched.lower_bound <= searched.cost <= first.cost
