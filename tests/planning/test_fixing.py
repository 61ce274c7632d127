"""Calls that have started or are pinned: the room and the equipment that they hold."""

import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.command import refusal, rsp
from tests.support.days import (
    KEPT,
    MOVES,
    TODAY,
    berths_and_starts,
    faulty_day,
    planned,
    read_again,
    read_day,
    read_with_kept,
    waits,
)
from tests.support.files import write


def test_started_calls_that_stay_longer_keep_cranes_of_their_own():
    kept = "ship,position,speed,start\nA,0,2,0\nB,100,2,0\nC,200,2,10\n"
    instance = read_with_kept(
        MOVES + "A,0,4000,100,0\nB,0,3000,100,100\nC,10,2000,100,200\n", kept, quay=300, cranes=8, now=5
    )
    assert rsp_bench.solve(instance).schedule.start.tolist() == [0, 0, 15]


@pytest.mark.parametrize("limit", [{"shared": {"workers": 60}}, {"cranes": 7}])
def test_pins_that_overlap_are_slow_if_equipment_is_short(limit):
    calls = MOVES + "A,0,2000,100,0,W\nB,1,2000,100,90,W\nC,1,2000,100,200,W\n"
    assert rsp_bench.solve(read_with_kept(calls, quay=300, pin="status=W", **limit)).schedule.start.tolist() == [
        0,
        1,
        1,
    ]


def test_pins_give_up_kept_speeds_that_no_longer_fit():
    calls, kept = MOVES + "A,0,3600,100,0,W\nB,5,3600,100,150,W\n", "ship,position,speed,start\nA,0,3,0\nB,150,3,5\n"
    assert rsp_bench.solve(read_with_kept(calls, kept, quay=300, cranes=8, now=6, pin="status=W")).feasible


def test_a_call_of_unknown_speed_is_released_if_no_crane_was_free():
    calls, kept = MOVES + "A,0,2400,100\nB,0,2400,100\n", "ship,position,start\nA,0,0\nB,150,0\n"
    assert rsp_bench.solve(read_with_kept(calls, kept, quay=300, cranes=3, now=5)).schedule.start.tolist() == [0, 20]


def test_a_call_whose_place_was_taken_is_released():
    found = read_again(TODAY.replace("Alba,0,10", "Alba,0,14"), now=11, terminal={"move_cost": 1e6})
    assert "Released call 3 (Cora), which cannot have started: call 1 (Alba) had its place." in found.notes
    assert berths_and_starts(found.instance)[2] == (1, 14)


def test_a_started_call_keeps_its_speed():
    instance = read_again("ship,ETA,moves\nAlba,0,720\n", "ship,berth,speed,start\nAlba,2,1,0\n", now=1).instance
    for algorithm in ("fcfs-fast", "exact"):
        assert rsp_bench.solve(instance, algorithm).schedule.speed.tolist() == [0]


def test_pins_that_overlap_are_facts():
    calls = "ship,ETA,stay,status,marks\nAlba,0,10,Working,0-20\nBora,2,12,Working,19-40\nCora,3,5,,5-30\n"
    found = read_again(calls, None, pin="status=Working", quay=40)
    assert "call 1 (Alba) and call 2 (Bora) are both fixed, and overlap" in found.warnings[0]
    assert [start for _, start in berths_and_starts(found.instance)] == [0, 2, 14]


def test_pins_that_cannot_be_placed_are_named():
    write("calls.csv", "ship,ETA,stay,status\nAlba,0,10,Working\nBora,2,5,Working\nCora,30,5,Working\n")
    said = refusal("solve calls.csv --berths 1 --pin status=Working")
    assert ("Alba" in said, "Bora" in said, "Cora" in said) == (True, True, False)


def test_check_names_a_broken_commitment():
    write("calls.csv", TODAY)
    plan = write("plan.csv", "call,berth,start\n1,2,0\n2,1,1\n3,1,8\n4,2,50\n")
    said = rsp(f"check calls.csv {plan} --keep {write('kept.csv', KEPT)} --now 9", expect=1).stdout
    assert "call 1 (Alba) is at berth 2, but is fixed at berth 1" in said
    assert "call 3 (Cora) starts 1 h before now" in said


def test_pins_that_overlap_share_the_cranes():
    _, visits = planned(found := faulty_day("shared_cranes", quay=800, cranes=6, pin="Status=W"))
    lower, upper = (range(it.first_crane, it.first_crane + found.instance.geometry.gang[it.speed]) for it in visits)
    assert 0 <= lower[-1] < upper[0] <= upper[-1] < 6


def test_the_future_has_no_facts():
    with pytest.raises(InputError, match=r"Alpha.* and .*Charlie.* overlap"):
        faulty_day("clashing", quay=800, pin="Line=MSC", now="2027-04-04T06:00")


@pytest.mark.parametrize("terminal", [{"berths": 2, "shared": {"workers": 60}}, {"quay": 800, "cranes": 6}], ids=str)
def test_more_ships_have_gone_at_once_than_there_is_equipment_for(terminal):
    gone = "".join(f"G{ship},{ship},1800,200,Sailed\n" for ship in range(5))
    found = read_day(f"ship,ETA,moves,LOA,status\n{gone}B,31,720,200,Expected\n", now=32, **terminal)
    assert planned(found)[0] == pytest.approx((5 * 1800 + 720) / 360 * 2850 + 5000)
    assert "cannot have sufficed" in found.warnings[0]


@pytest.mark.parametrize("terminal", [{"berths": 2}, {"quay": 400}, {"berths": 2, "buffer": 1}], ids=str)
def test_more_ships_have_gone_at_once_than_there_is_room_for(terminal):
    gone = "".join(f"G{ship},{ship},6,200,Sailed\n" for ship in range(4))
    found = read_day(f"ship,ETA,stay,LOA,status\n{gone}A,11,9,200,Working\nB,12,1,200,Expected\n", now=12, **terminal)
    assert (planned(found)[0], found.warnings) == (0, [])


@pytest.mark.parametrize("terminal", [{"berths": 2, "shared": {"workers": 45}}, {"quay": 600, "cranes": 6}], ids=str)
def test_a_ship_that_is_alongside_holds_its_equipment(terminal):
    calls = "ship,ETA,moves,LOA,status\nG,0,360,200,Sailed\nA,2,3600,200,Working\nB,5,360,200,Expected\n"
    kept = "ship,berth,speed,start\nA,1,3,2\n" if "berths" in terminal else "ship,position,speed,start\nA,0,3,2\n"
    assert waits(read_day(calls, kept, now=5, **terminal)) == [0, 0, 7]


def test_a_ship_that_is_alongside_past_its_deadline_is_still_planned_round():
    assert waits(read_day("ship,ETA,stay,deadline,status\nA,0,9,5,Working\nB,7,1,,Expected\n", now=7)) == [0, 2]
