"""What has happened to each call, by its status, its actual times and the kept plan."""

import pytest

from tests.support.days import ALONGSIDE, GONE, NOT_IN, planned, read_day, waits


def test_a_ship_whose_work_is_complete_holds_its_place_until_it_departs():
    assert waits(read_day("ship,ETA,ETD,status\nA,0,12,Completed\nB,10,15,Expected\n", now=10)) == [0, 2]


def test_a_status_that_denies_an_actual_berthing_gets_a_warning():
    found = read_day("ship,ETA,ATB,stay,status\nA,0,1,9,Confirmed\n", now=5)
    assert "not in yet by its status, but with an actual time of berthing: A" in found.warnings[0]


def test_a_ship_that_left_before_it_was_expected_holds_nothing():
    assert waits(read_day("ship,ETA,ETD,ATD\nA,12,20,9\nB,13,15,\n", now=10)) == [0, 0]


@pytest.mark.parametrize(
    ("form", "split"),
    [
        ("{}", False),
        ("2027-05-13 {:02}:00", False),
        ("2027-05-13T{:02}:00+09:00", False),
        ("13/05/2027,{:02}:00", True),
    ],
)
@pytest.mark.parametrize(
    "headers",
    [
        ("ETA", "ATA", "ATB", "ETD", "ATD"),
        ("Llegada prevista", "Llegada real", "Atraque real", "Salida prevista", "Salida real"),
    ],
    ids=["English", "Spanish"],
)
def test_actual_times_without_a_status(headers, form, split):
    """A has gone, B berthed at 7 and leaves at 14, C lies at anchor, and D's actual times are still to come."""
    rows = {"A": (1, 1, 2, 5, 6), "B": (3, 3, 7, 14, None), "C": (8, 8, None, 10, None), "D": (17, 18, 19, 20, 22)}
    halves = ("{} date,{} time" if headers[0] == "ETA" else "Fecha {},Hora {}") if split else "{}"
    lines = [",".join(["ship", *(halves.format(each, each) for each in headers)])]
    for name, hours in rows.items():
        lines.append(",".join([name, *(form.format(each) if each else "," if split else "" for each in hours)]))
    found = read_day("\n".join(lines), now=10 if form == "{}" else "2027-05-13 10:00")
    assert (found.instance.states.tolist(), waits(found)) == ([GONE, ALONGSIDE, NOT_IN, NOT_IN], [1, 4, 6, 0])


def test_a_started_call_without_an_actual_time_berthed_when_it_was_expected_to():
    found = read_day("ship,ETA,ETB,ETD,status\nA,0,4,12,Working\nB,9,12,11,Expected\n", now=8)
    assert [(visit.start, visit.finish) for visit in planned(found)[1]] == [(4, 12), (12, 14)]


def test_a_ship_that_is_overdue_at_its_kept_speed_gets_the_warning():
    found = read_day("ship,ETA,moves,status\nA,0,720,Working\n", "ship,berth,speed,start\nA,1,3,0\n", now=3)
    assert ("still alongside" in found.warnings[0], planned(found)[1][0].finish) == (True, 4)
