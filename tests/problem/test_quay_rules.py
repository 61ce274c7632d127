"""The check on a quay, with plans that are worked out by hand."""

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.formats.plans.writer import plan_text, plan_workbook
from rsp_bench.problem.check import check_visits
from tests.support.files import write
from tests.support.quays import random_quay

CALLS = "ship,arrival,containers,length\nAlba,0,720,300\nBora,1,400,200\n"
QUAY = {"length": 600, "cranes": 8, "clearance": 20, "closed": [{"from": 20, "until": 30, "between": [100, 0]}]}


def check(plan):
    instance = rsp_bench.read(write("calls.csv", CALLS), terminal={"quays": [QUAY]})
    return check_visits(instance, read_plan(write("plan.csv", plan), instance, ReadOptions()))


def test_one_quay_needs_no_berth_and_cranes_stand_for_the_speed():
    # Bora waits 0.5 h at 5,000. Four cranes do the 720 + 400 moves at 200 an hour, for 1,650 an hour.
    assert check("call,position,start,cranes\n1,0,0,4\n2,320,1.5,4\n").cost == pytest.approx(2500 + 5.6 * 1650)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (
            "1,0,0,4,\n2,250,1,4,",
            "call 2 (Bora) collides with call 1 (Alba) on the quay for 2 h from hour 1: they overlap by 50",
        ),
        ("1,0,0,4,\n2,310,1,4,", "are 10 apart, and the clearance is 20"),
        ("1,0,0,4,\n2,410,1,4,", "call 2 (Bora) overhangs the quay by 10"),
        ("1,-5,0,4,\n2,400,1,4,", "call 1 (Alba) overhangs the quay by 5"),
        ("1,0,0,4,5\n2,400,1,4,1", "cranes cross or are shared at hour 1: call 1 (Alba) has cranes 5 to 8"),
        ("1,0,0,4,1\n2,400,1,4,6", "call 2 (Bora) has cranes 6 to 9, but those of the quay are 1 to 8"),
        ("1,0,0,6,\n2,400,1,4,", "need 10 cranes, and the quay has 8"),
        ("1,99,18,4,\n2,400,1,4,", "closed between 0 and 100 from hour 20 until hour 30"),
    ],
)
def test_each_fault_is_named(rows, words):
    (violation,) = check(f"call,position,start,cranes,first_crane\n{rows}\n").violations
    assert words in violation


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ("call,position,start,cranes,first_crane\n1,0,0,4,1\n2,400,1,4,", "line 3: first_crane is empty"),
        ("call,start,speed\n1,0,1", "no column for position"),
        ("call,position,start,cranes\n1,0,0,3", "0 speeds take 3 cranes"),
        ("call,position,start,speed,cranes\n1,0,0,1,4", "its speed takes 2 cranes, not 4"),
    ],
)
def test_a_plan_that_cannot_be_read(plan, message):
    with pytest.raises(InputError, match=message):
        check(plan)


@pytest.mark.parametrize("seed", range(20))
def test_a_saved_plan_has_the_same_cost(seed):
    instance, _ = random_quay(seed, ships=12)
    visits = rsp_bench.timetable(instance, rsp_bench.solve(instance, "anneal", evaluations=500).schedule)
    saved = write("plan", (plan_text, plan_workbook)[seed % 2](instance, visits))
    again, first = (check_visits(instance, each) for each in (read_plan(saved, instance, ReadOptions()), visits))
    assert (again.cost, len(again.violations)) == (pytest.approx(first.cost), len(first.violations))
    assert [len(visit) for visit in visits] == [5] * 12
