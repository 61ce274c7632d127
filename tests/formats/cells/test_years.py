"""Dates without a year."""

from datetime import date, timedelta

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.cells.grids import Grid, Row
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.values import Values
from rsp_bench.formats.options import ReadOptions
from tests.support.files import write


def read(content, **options):
    return rsp_bench.read(write("calls.csv", content), **options)


def times_of(instance):
    return [f"{instance.epoch + timedelta(hours=hours):%Y-%m-%d %H:%M}" for hours in instance.arrival]


def arrivals(*cells, **options):
    return times_of(read("ETA;Moves\n" + "".join(f"{cell};9\n" for cell in cells), **options))


@pytest.mark.parametrize(
    "cells",
    [
        ("15/04 06:00", "16/04 20:30"),
        ("4/15 6:00 AM", "4/16 8:30 PM"),
        ("15.04. 06.00", "16.04. 20.30"),
        ("04-15 06:00", "04-16 20:30"),
        ("Thu 15 Apr 06:00", "Fri 16 Apr 20:30"),
        ("Apr 15, 06:00", "Apr 16, 20:30"),
        ("15-Apr 0600", "16-Apr 2030"),
        ("15 de abril 06:00", "16 de abril 20:30"),
        ("4月15日 6時", "4月16日 20時30分"),
    ],
)
def test_ways_to_leave_out_the_year(cells):
    assert arrivals(*cells, year=2027) == ["2027-04-15 06:00", "2027-04-16 20:30"]


def test_a_tuesday_is_not_march():
    assert arrivals("mar 6 abr 08:00", "mar 2 mar 09:00", year=2027) == ["2027-04-06 08:00", "2027-03-02 09:00"]
    assert arrivals("lun 12/04 06:00", "mar 13/04 08:00", year=2027) == ["2027-04-12 06:00", "2027-04-13 08:00"]


def test_the_error_names_every_option_that_is_needed():
    with pytest.raises(InputError, match=r"'15/04 06:00' have no year.*--year YEAR"):
        arrivals("15/04 06:00")
    with pytest.raises(InputError, match=r"--dates day-first or --dates month-first.*--year YEAR"):
        arrivals("05/04 06:00")


@pytest.mark.parametrize(
    ("cells", "days"),
    [
        (["2 Jan", "30 Dec", "1 Jan", "31 Dec"], ["2028-01-02", "2027-12-30", "2028-01-01", "2027-12-31"]),
        (["30/12", "29/02"], ["2027-12-30", "2028-02-29"]),
        (["10 Jan", "20 Aug"], ["2027-01-10", "2027-08-20"]),
        (["1 Jul", "1 Nov", "1 Mar", "20 Jun"], ["2027-07-01", "2027-11-01", "2028-03-01", "2028-06-20"]),
        (["31 Dec 24:00"], ["2028-01-01"]),
    ],
)
def test_the_year_is_that_of_the_first_call(cells, days):
    assert [each[:10] for each in arrivals(*cells, year=2027)] == days


def test_picking_rows_does_not_move_the_year():
    assert arrivals("30 Dec", "2 Jan", year=2026, from_="2027-01-01") == ["2027-01-02 00:00"]


def test_an_unsorted_year_has_no_beginning():
    with pytest.raises(InputError, match="sort the rows"):
        arrivals("1 Mar", "1 Jan", "1 Sep", "1 May", "1 Nov", "1 Jul", year=2027)


def test_a_departure_may_be_in_the_next_year_but_not_a_year_away():
    assert read("ETA,ETD\n31/12 22:00,01/01 08:00", stays="listed", year=2026).duration[0, 0, 0] == 10
    with pytest.raises(InputError, match="precedes its arrival"):
        read("ETA,ETD\n16/04 22:00,15/04 08:00", stays="listed", year=2026)


def test_other_dates_settle_it():
    assert arrivals("2026-12-30 06:00", "2 Jan 08:00") == ["2026-12-30 06:00", "2027-01-02 08:00"]
    assert times_of(read("ETA,Moves,Cut-off,Built\n2 Jan 08:00,9,2030-12-30,2011-06-01")) == ["2031-01-02 08:00"]
    with pytest.raises(InputError, match="--year YEAR"):
        read("ETA,Moves,Built\n2 Jan,9,2011-01-05\n3 Jan,9,2015-01-01")


@pytest.mark.parametrize("years_ahead", [-1, 0, 1])
def test_weekdays_settle_it_near_today(years_ahead):
    day = date(date.today().year + years_ahead, 4, 5)
    assert arrivals(f"{day:%a} 5 Apr 06:00") == [f"{day} 06:00"]


@pytest.mark.parametrize(
    ("title", "cells", "year"),
    [
        ("Schedule 2031", ["5 Apr"], 2031),
        ("Printed 28/12/2030 2030 hrs", ["2 Jan"], 2031),
        ("Stand: Dezember 2030", ["2 Jan"], 2031),
        ("2031年1月 入港予定", ["30 Dec", "2 Jan"], 2030),
        ("Winter 2030/2031", ["30 Dec", "2 Jan"], 2030),
        ("Schedule 2031", ["30 Dec", "2 Jan"], None),
        ("Port 2000", ["5 Apr"], None),
    ],
)
def test_a_title_settles_it(title, cells, year):
    rows = [Row(line, [cell]) for line, cell in enumerate(cells, start=3)]
    table = Table(Grid(iter(())), Row(2, ["ETA"]), rows, {"arrival": (0,)}, titles=[Row(1, [title])])
    values = Values(table, ReadOptions(), rows)
    if year:
        assert values.times("arrival")(rows[0], "arrival").year == year
    else:
        with pytest.raises(InputError, match="--year YEAR"):
            values.times("arrival")


def test_a_day_and_its_time_in_two_columns():
    assert times_of(read("Date,ETA,Moves\n15 Apr,0600,12/04\n16 Apr,30,10/05", year=2027))[1] == "2027-04-16 00:30"
    assert times_of(read("Date,Time,Moves\n15/04,06:00,9", year=2027)) == ["2027-04-15 06:00"]
    assert times_of(read("ETA,Time,Moves\n15/04,06:00,9", year=2027)) == ["2027-04-15 06:00"]


def test_a_page_number_below_whole_dates_is_no_date():
    assert times_of(read("ETA,Moves\n2027-04-05 06:00,9\n\n1/2")) == ["2027-04-05 06:00"]
