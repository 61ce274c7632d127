"""Where a call lies that has started or is pinned."""

import pytest

from rsp_bench.planning.changes import changes
from tests.support.days import berths_and_starts, planned, read_again, read_day, waits


def test_a_pins_place_is_the_lists_or_else_the_kept_plans_or_else_open():
    calls = "ship,ETA,stay,status,berth\nAlba,0,10,Working,T3(P)\nBora,2,5,Working,\nDana,1,5,Working,\n"
    assert berths_and_starts(read_again(calls, pin="status=working", now=30, berths=3).instance) == [
        (3, 0),
        (2, 2),
        (1, 1),
    ]


@pytest.mark.parametrize("header", ["ETB", "ETA"])
@pytest.mark.parametrize(
    ("terminal", "place", "there", "other"), [({"berths": 2}, "berth", 2, 1), ({"quay": 400}, "position", 200, 0)]
)
def test_a_started_call_lies_where_the_list_says_and_its_move_is_shown_and_free(header, terminal, place, there, other):
    calls = f"ship,{place},LOA,{header},ETD\nA,{there},200,6,20\nB,{other},200,12,22"
    found = read_day(calls, f"ship,{place},arrival,start\nA,{other},6,6\nB,{there},12,12", now=10, **terminal)
    cost, visits = planned(found)
    moved, _ = changes(found.instance, visits)
    old, new = ((each.position if place == "position" else each.berth + 1) for each in (moved.old, moved.new))
    assert (cost, moved.kind, old, new) == (5000, "moved", other, there)  # only B pays for its move


def test_a_ship_that_berthed_elsewhere_lies_there_and_pays_no_move():
    calls, kept = "ship,ETA,stay,status,berth\nA,0,9,Working,South\n", "ship,berth,start\nA,North,0\n"
    cost, (visit,) = planned(read_day(calls, kept, now=3, terminal={"berths": ["North", "South"]}))
    assert (cost, visit.berth) == (0, 1)


@pytest.mark.parametrize(("terminal", "place"), [({"berths": 2}, "berth"), ({"quay": 400}, "position")], ids=str)
def test_two_ships_that_are_alongside_take_two_places_whatever_the_kept_plan_says(terminal, place):
    calls = "ship,ETA,stay,LOA,status\nA,0,12,200,Working\nB,6,9,200,Working\nC,8,1,200,Expected\n"
    found = read_day(
        calls, "ship,{0},start\nA,{1},0\nB,{1},6\n".format(place, int(place == "berth")), now=8, **terminal
    )
    assert (waits(found), "another ship has its place" in found.warnings[0]) == ([0, 0, 4], True)


@pytest.mark.parametrize(("berths", "expected"), [(1, [0, 8]), (2, [0, 0])])
def test_a_ship_that_is_alongside_comes_before_one_that_only_the_kept_plan_starts(berths, expected):
    calls, kept = "ship,ETA,stay,status\nA,0,9,Working\nB,1,9,\n", "ship,berth,start\nB,1,1\n"
    assert waits(read_day(calls, kept, now=3, berths=berths)) == expected
