"""Plans are read back and scored, whether we wrote them or a planner did."""

import openpyxl
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.formats.plans.writer import plan_text, plan_workbook
from rsp_bench.problem.check import check_visits
from tests.support.files import CALLS, rows_of, write
from tests.support.lists import FAULTS, read_fault, read_text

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


def first_come(instance):
    return rsp_bench.timetable(instance, rsp_bench.solve(instance, "fcfs").schedule)


def checked(instance, plan):
    return check_visits(instance, read_plan(plan, instance, ReadOptions()))


def test_a_plan_still_fits_its_list_once_that_is_sorted():
    assert checked(read_fault("resorted.csv").instance, FAULTS / "resorted_plan.csv").cost == (8 + 2) * 5000


def test_a_column_of_times_is_never_ignored():
    instance = read_fault("calls.csv", terminal="terminal.yaml").instance
    assert "overlaps call 1 (Alba) at berth 1 by 2 h" in checked(instance, FAULTS / "start_time_plan.csv").violations[0]
    with pytest.raises(InputError, match="If 'Alongside time' has the starts"):
        checked(instance, write("plan.csv", "Ship,Berth,Alongside time\nAlba,1,0\nBora,1,1\n"))


@pytest.mark.parametrize(("name", "terminal"), [("calls.csv", "berths.yaml"), ("rounding.csv", "rounding.yaml")])
def test_a_saved_plan_passes_the_check(name, terminal):
    instance = read_fault(name, terminal=terminal).instance
    assert checked(instance, write("plan.csv", plan_text(instance, first_come(instance)))).feasible


@pytest.mark.parametrize(
    "rows",
    [
        (FAULTS / "summer_time.csv").read_text(),
        "Vessel,ETA,Moves\nAlba,2027-10-31T02:30+02:00,50\nBora,2027-10-31T02:10+01:00,200\n",
    ],
)
def test_times_keep_the_lists_own_offsets(rows):
    instance = read_text(rows, terminal=FAULTS / "terminal.yaml").instance
    book = write("plan.xlsx", plan_workbook(instance, first_come(instance)))
    assert str(openpyxl.load_workbook(book).active["F3"].value)[11:16] == rows.splitlines()[2][16:21]
    assert checked(instance, book).cost == 0
