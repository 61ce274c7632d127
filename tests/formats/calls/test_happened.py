"""Reading the actual times that a list has beside its estimates."""

import pytest

from tests.support.days import ALONGSIDE, GONE, MORNING, NOT_IN, planned, read_day


def test_actual_times_in_two_columns_that_are_mostly_empty():
    later = "".join(f"S{day},05/{day}/27,06:00,,,05/{day}/27,09:00,,\n" for day in range(14, 20))
    header = "name,eta_date,eta_time,ata_date,ata_time,etd_date,etd_time,atd_date,atd_time\n"
    first = "A,05/13/27,01:00,05/13/27,02:00,05/13/27,20:00,05/13/27,07:00\n"
    found = read_day(header + first + later, now="2027-05-13 10:00")
    assert (found.instance.states[0], found.instance.duration[0].item(), found.warnings) == (GONE, 5, [])


@pytest.mark.parametrize(("there", "coming"), [("ATB", "ETA"), ("ATB", "ETB"), ("ATA", "ETA"), ("ATA", "Arrival")])
@pytest.mark.parametrize("ships_to_come", [1, 3])
def test_a_table_of_ships_at_berth_above_one_of_expected_ships(there, coming, ships_to_come):
    calls = f"At berth\nVessel,{there},ETD\nB,2027-05-03 18:00,2027-05-04 16:00\n\nExpected\nVessel,{coming},ETD\n"
    calls += "".join(f"C{day},2027-05-0{day} 05:00,2027-05-0{day} 06:00\n" for day in range(4, 4 + ships_to_come))
    found = read_day(calls, now=MORNING)
    assert found.instance.states.tolist() == [ALONGSIDE] + [NOT_IN] * ships_to_come
    assert planned(found, "fcfs")[0] == 11 * 5000
    assert read_day(calls).instance.arrival[:2].tolist() == [0, 11]


@pytest.mark.parametrize(
    ("calls", "start", "finish"),
    [
        ("Vessel,Date,ETA,ETD,ATD\nR,2027-05-03,18:00,02:00,02:30", "05-03 18:00", "05-04 02:30"),
        ("Vessel,Status,Date,ETA,ATA,Stay\nR,Working,2027-05-03,22:00,01:30,10", "05-04 01:30", "05-04 11:30"),
        ("Vessel,Status,Date,ETA,ATA,Stay\nR,Working,2027-05-04,01:00,23:30,10", "05-03 23:30", "05-04 09:30"),
        ("Vessel,Date,ETA,ATA,ETD,ATD\nR,2027-05-03,18:00,08:00,23:00,11:00", "05-03 08:00", "05-03 11:00"),
    ],
)
def test_actual_times_beside_one_day_may_be_past_midnight(calls, start, finish):
    found = read_day(calls, now=MORNING)
    (visit,) = planned(found, "fcfs")[1]
    assert [f"{found.instance.clock.date(each):%m-%d %H:%M}" for each in (visit.start, visit.finish)] == [start, finish]


def test_the_departures_settle_the_order_of_the_actual_dates_too():
    calls = "Vessel,ETA,ETD,ATD\nA,03/05/2027 06:00,03/05/2027 16:00,03/05/2027 16:30\n"
    found = read_day(calls + "B,04/05/2027 08:00,14/05/2027 18:00,", now=MORNING)
    assert (found.instance.states.tolist(), found.warnings) == ([GONE, NOT_IN], [])
