"""What is said of a plan, on plans that are small enough to work out by hand."""

import pytest

import rsp_bench
from rsp_bench.planning.slow_work import slow_work
from rsp_bench.planning.summary import Summary, costs_as_it_stands
from rsp_bench.planning.waits import waits_for, why_they_wait
from rsp_bench.problem.schedule import Visit
from tests.support.files import write

SPEEDS = [{"rate": 25, "cost": 300, "crew": [1, 0, 0, 0]}, {"rate": 125, "cost": 1800, "crew": [6, 0, 0, 0]}]


def read(text, **options):
    return rsp_bench.read(write("calls.csv", text), **options)


def test_the_summary_at_berths():
    instance = read("ship,ETA,stay\nA,2,4\nB,3,2\nC,3,1\n", berths=2)
    visits = [Visit(0, 0, 0, 2, 6), Visit(1, 1, 0, 4, 6), Visit(2, 0, 0, 6, 7)]
    assert Summary.of(instance, visits) == (4, 3, 1, 7 / 10)
    assert Summary.of(instance, []) == (0, 0, 0, 0)


def test_a_plan_that_breaks_rules_has_a_cost_only_if_it_is_whole():
    instance = read("ship,ETA,stay\nA,2,4\nB,3,2\n", berths=1)
    early, overlapping = Visit(0, 0, 0, 1, 5), Visit(1, 0, 0, 4, 6)
    # B waits an hour. A starts too early, which earns nothing.
    assert costs_as_it_stands(instance, [early, overlapping]) == {"waiting_cost": 5000, "handling_cost": 0}
    assert costs_as_it_stands(instance, [early]) is None
    assert costs_as_it_stands(instance, [early, overlapping._replace(berth=7)]) is None


def test_a_ship_waits_for_the_last_one_in_its_place():
    instance = read("ship,ETA,stay,LOA\nA,0,4,200\nB,0,6,200\nC,0,9,200\nD,1,1,400\nE,1,1,200\n", quay=600, buffer=1)
    places = [(0, 4, 0), (0, 6, 200), (0, 9, 400), (7, 8, 0), (20, 21, 0)]
    visits = [Visit(ship, 0, 0, start, finish).at(position) for ship, (start, finish, position) in enumerate(places)]
    assert [waits_for(instance, each) for each in why_they_wait(instance, visits)] == [
        *("", "", ""),
        *("B", "its given start"),
    ]


@pytest.mark.parametrize(("cranes", "could_take"), [(12, [32]), (11, [])])
def test_work_is_slow_only_while_the_cranes_for_more_are_idle(cranes, could_take):
    terminal = {"quays": [{"name": "Q", "length": 800, "cranes": cranes}], "speeds": SPEEDS}
    instance = read("ship,ETA,moves,LOA\nA,0,4000,400\nB,10,500,400\n", terminal=terminal)
    visits = [Visit(0, 0, 0, 0, 160).at(0, 0), Visit(1, 0, 1, 10, 14).at(400, 5)]
    assert [each.could_take for each in slow_work(instance, visits)] == could_take


def test_the_papers_prices_are_no_reason_for_slow_work():
    assert not list(slow_work(read("ship,ETA,moves\nA,0,3600\n"), [Visit(0, 0, 0, 0, 30)]))
