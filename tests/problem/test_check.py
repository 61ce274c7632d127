"""The check of a plan at berths: its times, its costs and its violations."""

from dataclasses import replace

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError, Schedule, timetable
from rsp_bench.planning.peaks import passed_counts, peak_use
from rsp_bench.problem.check import check_visits
from rsp_bench.problem.schedule import Visit
from tests.support.instances import from_rows

THREE = from_rows((0, 720), (1, 600), (1.5, 1080), berths=2)
PLAN = Schedule(order=np.array([0, 1, 2]), berth=np.array([0, 1, 0]), speed=np.array([0, 1, 2]))
VISITS = [Visit(0, 0, 0, 0, 6), Visit(1, 1, 1, 1, 4), Visit(2, 0, 2, 6, 9)]


def test_times_and_costs_by_hand():
    checked = rsp_bench.check(THREE, PLAN)
    assert timetable(THREE, PLAN) == VISITS
    assert checked.waiting_cost == 4.5 * 5000
    assert checked.handling_cost == 6 * 950 + 3 * 1650 + 3 * 2850
    assert checked.cost == 22_500 + 19_200


@pytest.mark.parametrize(
    ("second", "violation"),
    [
        ([], "call 2 (B) is missing"),
        ([Visit(1, 1, 1, 1, 4), Visit(1, 1, 1, 4, 7)], "call 2 (B) is served 2 times"),
        ([Visit(1, 1, 1, 0.5, 3.5)], "call 2 (B) starts 0.5 h before its arrival"),
        ([Visit(1, 0, 1, 2, 5)], "call 2 (B) overlaps call 1 (A) at berth 1 by 3 h"),
        ([Visit(1, 2, 1, 1, 4)], "call 2 (B) is at berth 3, but the berths are 1 to 2"),
        ([Visit(1, 1, 3, 1, 4)], "call 2 (B) has speed 4, but the speeds are 1 to 3"),
        ([Visit(1, 1, 1, 1, 3)], "call 2 (B) stays 2 h, but takes 3 h at speed 2"),
    ],
)
def test_each_violation_is_named(second, violation):
    checked = check_visits(THREE, [VISITS[0], *second, VISITS[2]])
    assert checked.violations == (violation,)
    assert checked.cost is None


@pytest.mark.parametrize(
    ("change", "violation"),
    [
        ({"deadline": [9, 9, 8]}, "call 3 (C) finishes 1 h after its deadline"),
        ({"opens": [0, 3]}, "call 2 (B) starts 2 h before berth 2 opens"),
        ({"closes": [8.5, 9]}, "call 3 (C) finishes 0.5 h after berth 1 closes"),
        (
            {"duration": np.where([[[0], [0]], [[0], [1]], [[0], [0]]], np.inf, THREE.duration)},
            "call 2 (B) may not use berth 2",
        ),
    ],
)
def test_windows_and_barred_berths(change, violation):
    assert check_visits(replace(THREE, **change), VISITS).violations == (violation,)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"order": [0, 0, 2]}, "repeats ship 0 and leaves out ship 1"),
        ({"order": [0, 1]}, "one entry for each of 3 ships"),
        ({"berth": [0, -1, 0]}, "berth holds -1, outside 0 to 1"),
        ({"speed": [0.0, 1.5, 0.0]}, "must hold integers"),
    ],
)
def test_a_malformed_schedule_says_what_is_wrong(change, message):
    with pytest.raises(InputError, match=message):
        rsp_bench.check(THREE, replace(PLAN, **change))


def test_peak_use_frees_a_crew_when_it_finishes():
    assert peak_use(THREE, VISITS) == (6, 9, 30, 45)
    assert passed_counts(THREE, VISITS) == []


def test_seven_berths_at_top_speed_pass_the_pools():
    instance = from_rows(*[(0, 360)] * 7, berths=7)
    warnings = passed_counts(instance, [Visit(ship, ship, 2, 0, 1) for ship in range(7)])
    assert warnings[0].endswith("uses 63 yard cranes, and the terminal has 54. --shared yard_cranes=54 keeps to that.")
    assert len(warnings) == 3
