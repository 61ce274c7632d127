"""A day in one column and its time in another."""

from datetime import datetime

import pytest

import rsp_bench
from tests.support.files import write


@pytest.mark.parametrize(
    ("header", "row", "hour"),
    [
        ("Berthing date,ETA", "2027-04-05,0600", 6),
        ("Arrival date,Local time", "2027-04-05,0600", 6),
        ("Arrival date,Day,Arr. time", "2027-04-05,Mon,06:00", 6),
        ("Arrival date,Berth,Time", "2027-04-05,B1,06:00", 6),
        ("Time,Vessel,Arrival date", "06:00,Alba,2027-04-05", 6),
        ("ETA,Time", "2027-04-05T00:00:00,06:00", 6),
        ("ETA date,ETA time", "5 Apr 2027 12:00:00 AM,0600 hrs", 6),
        ("ETA date,ETA time", "2027-04-05 06:00,2027-04-05 06:00", 6),
        ("ETA date,ETA time", "2027-04-05,6", 6),
        ("ETA,ETD,Time", "2027-04-05,2027-04-06,18:00", 0),
        ("ETA,Update time", "2027-04-05,18:00", 0),
        ("ETA,Agent,Time (h)", "2027-04-05,Lee,120", 0),
    ],
)
def test_a_time_joins_only_the_day_that_it_belongs_to(header, row, hour):
    assert rsp_bench.read(write("calls.csv", f"{header},Moves\n{row},900")).epoch == datetime(2027, 4, 5, hour)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("ETA,Time,ETD,Time", "2027-04-05,06:00,2027-04-06,02:00"),
        ("Time,ETA,Time,ETD", "06:00,2027-04-05,02:00,2027-04-06"),
        ("ETA,Day,Time,ETD,Day,Time", "2027-04-05,Mon,06:00,2027-04-06,Tue,02:00"),
        ("ETA,ETD,Dep. time,Arr. time", "2027-04-05,2027-04-06,0200,0600"),
    ],
)
def test_the_arrival_and_the_departure_each_get_their_own_time(header, row):
    instance = rsp_bench.read(write("calls.csv", f"{header}\n{row}"), stays="listed")
    assert (instance.epoch, instance.duration[0, 0, 0]) == (datetime(2027, 4, 5, 6), 20)
