"""What a replay takes from the list of what happened. Times are hours."""

import pytest

import rsp_bench
from rsp_bench.cli.output.simulation import most_at_risk
from tests.support.command import refusal
from tests.support.files import write


def replayed(listed, actual, **options):
    instance = rsp_bench.read(write("calls.csv", listed), berths=1, **options)
    return rsp_bench.simulate(instance, "fcfs", actual=write("actual.csv", actual))


def test_an_actual_arrival_counts_in_a_list_with_moves():
    """A lies from 11 to 17, so B waits 5 h. Ten hours of handling cost 200 each."""
    terminal = {"waiting_cost": 1000, "speeds": [{"rate": 100, "cost": 200}]}
    found = replayed(
        "ship,ETA,moves\nA,6,600\nB,12,400", "ship,ETA,ATA,moves\nA,6,11,600\nB,12,12,400", terminal=terminal
    )
    assert (found.cost, found.observed.late) == (5 * 1000 + 10 * 200, 2.5)


def test_a_call_that_is_not_in_yet_has_not_happened():
    actual = "ship,ETA,ETD,status\nA,8,18,DEPARTED\nB,76,86,PLANNED\nC,78,88,PLANNED\nNew,99,100,PLANNED"
    found = replayed("ship,ETA,ETD\nA,6,16\nB,54,64\nC,78,88", actual)
    assert (found.cost, found.observed.late) == (0, 2)


def test_a_ship_that_from_keeps_may_have_left_the_actual_list():
    listed = "ship,ETA,ETD,status\nA,0,12,Working\nB,8,9,Planned"
    assert replayed(listed, "ship,ETA,ETD,status\nB,10,11,Sailed", from_=5).waiting_hours == 2


def test_an_instance_that_was_read_as_actual_does_not_take_a_wait_for_a_stay():
    listed = rsp_bench.read(write("calls.csv", "ship,ETA,ETD\nA,6,18\nB,18,26"), berths=1)
    path = write("actual.csv", "ship,ATA,ATB,ATD\nA,7,10,21\nB,18,22,29")
    actual = rsp_bench.read(path, berths=1, columns={"arrival": "ATA", "departure": "ATD"})
    assert rsp_bench.simulate(listed, "fcfs", actual=actual).scenarios[0].finish.tolist() == pytest.approx([18, 25])


def test_the_longest_waits_are_among_the_calls_at_risk_even_if_they_are_as_planned():
    found = replayed("ship,ETA,ETD\nA,0,20\nB,1,31\nC,50,56", "ship,ATA,ATD\nA,0,20\nB,1,33\nC,50,56")
    assert [(each.ship, each.mean) for each in most_at_risk(found, 5)] == [(2, 2), (1, 19)]


def test_an_actual_file_that_is_no_list_blames_no_option():
    said = refusal("simulate --actual case01", write("calls.csv", "ship,ETA,ETD\nA,0,4"))
    assert "first file is a call list, and this one is not" in said and "--" not in said
