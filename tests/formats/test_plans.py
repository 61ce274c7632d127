import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.formats.plans.writer import plan_text
from rsp_bench.problem.check import check_visits
from tests.support.files import CALLS, rows_of, write

DATED = "ship,arrival,containers\n=A1,2025-07-24 06:00+09:00,1237\n=A1,2025-07-24 06:07+09:00,911\n"


def rescored(calls, plan):
    instance = rsp_bench.read(write("calls.csv", calls), berths=1)
    return check_visits(instance, read_plan(write("plan.csv", plan), instance, ReadOptions()))


@pytest.mark.parametrize("calls", [CALLS.replace("720", "1237"), DATED])
def test_a_written_plan_scores_the_same(calls):
    instance = rsp_bench.read(write("calls.csv", calls), berths=1)
    result = rsp_bench.solve(instance, "fcfs")
    plan = plan_text(instance, rsp_bench.timetable(instance, result.schedule))
    assert rescored(calls, plan).cost == pytest.approx(result.cost, abs=1e-6)


def test_a_plan_has_the_lists_own_dates_and_no_formula():
    instance = rsp_bench.read(write("calls.csv", DATED), berths=1)
    visits = rsp_bench.timetable(instance, rsp_bench.solve(instance, "fcfs").schedule)
    first, _ = rows_of(write("plan.csv", plan_text(instance, visits)))
    assert (first["ship"], first["finish"], first["workers"]) == ("'=A1", "2025-07-24 16:18:30+09:00", "15")


def test_without_times_the_rows_give_the_order():
    checked = rescored(CALLS, "ship,berth,speed\nBora,1,3\nAlba,1,3\nCora,1,3\n")
    assert (checked.waiting_cost, checked.handling_cost) == ((2 + 2.5) * 5000, 6 * 2850)


def test_a_late_start_is_scored_as_given():
    checked = rescored(CALLS, "call,berth,speed,start\n1,1,3,0\n2,1,3,2\n3,1,3,10\n")
    assert checked.waiting_cost == (1 + 8.5) * 5000


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ("call,berth,speed\n4,1,1\n", "line 2: there is no call 4"),
        ("call,ship,berth,speed\n1,Bora,1,1\n", "Is this plan for another list"),
        ("call,berth,speed\n1,1.5,1\n", "berth 1.5 is not a whole number"),
        ("call,speed\n1,1\n", "no column for berth"),
    ],
)
def test_a_plan_that_cannot_be_read(plan, message):
    with pytest.raises(InputError, match=message):
        rescored(CALLS, plan)
