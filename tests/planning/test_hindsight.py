"""A list's own account of its calls, for --from and for check."""

import pytest

from tests.support.command import rsp
from tests.support.days import FAULTY_DAYS, NOT_IN, read_day, waits


@pytest.mark.parametrize("now", [{}, {"now": 24}])
@pytest.mark.parametrize(
    "calls",
    [
        "ship,ETA,ETD,status\nOld,2,9,Sailed\nA,20,36,Working\nB,32,33,Planned",
        "ship,ETB,ETD\nOld,2,9\nA,20,36\nB,32,33",
        "ship,ETA,ETD,Work start,Work end\nOld,2,9,2,9\nA,20,36,21,\nB,32,33,,",
        "ship,ETA,ETD,ATB,ATD\nOld,2,9,2,9\nA,20,36,20,\nB,32,33,,",
    ],
)
def test_from_keeps_a_ship_that_is_alongside_by_any_sign(calls, now):
    found = read_day(calls, from_=24, **now)
    assert (found.instance.names, waits(found)) == (("A", "B"), [0, 4])


def test_from_alone_takes_a_list_as_it_stood_then():
    calls = "ship,ATB,ATD,status\nOld,2,9,Sailed\nA,20,36,Sailed\nB,32,33,Sailed"
    assert waits(read_day(calls, from_=24)) == [0, 4]
    assert read_day("ship,ETA,ETD,status\nA,0,9,Working\nB,99,100,Planned", from_=90).instance.names == ("B",)


def test_a_list_that_is_given_as_its_own_plan_has_its_collisions_named():
    said = rsp("check --quay 800", FAULTY_DAYS / "clashing.csv", FAULTY_DAYS / "clashing.csv", expect=1).stdout
    assert (said.count("collides"), "takes" in said) == (3, False)  # Alpha and Charlie; Bravo with Delta and Echo


@pytest.mark.parametrize(("status", "names"), [("Sailed", "B"), ("Working", "AB"), ("Expected", "B"), ("", "AB")])
def test_from_keeps_only_an_earlier_call_that_is_alongside(status, names):
    calls, kept = f"ship,ETA,stay,status\nA,0,12,{status}\nB,9,2,\n", "ship,berth,start\nA,1,0\nB,1,12\n"
    assert read_day(calls, kept, now=8, from_=5).instance.names == tuple(names)


def test_an_empty_actual_time_means_not_in_yet_although_from_leaves_out_the_filled_ones():
    calls, kept = "ship,ETA,ATB,ATD,stay\nA,0,0,3,3\nB,6,,,9\n", "ship,berth,start\nB,1,6\n"
    assert read_day(calls, kept, now=8, from_=5).instance.states.tolist() == [NOT_IN]
