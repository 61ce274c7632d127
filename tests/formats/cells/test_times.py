"""A time that parses is still held against its column and its neighbours."""

from datetime import timedelta

import pytest

from tests.support.lists import advised, read, read_sample, refused, times


@pytest.mark.parametrize(
    ("name", "options", "calls"),
    [
        ("dotted_times.csv", {}, [("05-25 06:30", 10.25), ("05-25 15:15", 5.75), ("05-26 08:00", 10)]),
        ("eta_span.csv", {}, [("05-24 06:00", 8), ("05-24 11:00", 8)]),
        ("martes.csv", {"year": 2027}, [("04-13 06:00", 7.5), ("04-13 09:00", 7.5)]),
        ("dash_time.csv", {}, [("05-24 06:00", 10), ("05-24 12:00", 10)]),
        ("overnight.csv", {}, [("05-24 18:00", 8), ("05-25 01:00", 8)]),
        ("digits.csv", {}, [("05-03 06:00", 10), ("05-03 13:00", 10)]),
        ("window_cell.csv", {"columns": {"departure": "Berth window"}}, [("05-24 06:00", 12), ("05-24 13:00", 12)]),
    ],
)
def test_files(name, options, calls):
    assert times(name, **options) == [(f"2027-{arrival}", stay) for arrival, stay in calls]


@pytest.mark.parametrize(
    "text",
    [
        "Datum;Ankunft;Abfahrt\n25.05.2027;6.30;16.30\n25.05.2027;22.00;6.00",
        "Datum;Ankunft;Abfahrt\n25.05.2027;6,30;16,30\n25.05.2027;22,00;6,00",
        "Datum;Ankunft;Abfahrt\n25.05.2027;06.30 Uhr;16.30 Uhr\n25.05.2027;22.00 Uhr;06.00 Uhr",
        "Date;ETA;ETD\n25 May 2027;6.30 am;4.30 pm\n25 May 2027;10.00 pm;6.00 am",
        "Date;ETA;ETD\n2027-05-25;0630;1630\n2027-05-25;2200;0600",
        "Data;Chegada;Saída\n25/05/2027;06h30;16h30\n;22h00;06h00",
        "ETA date;ETA time;Stay\n25/05/2027;06.30;10\n25/05/2027;22.00;8",
        "Date;ETA;Stay\n2027-05-25;06:30-08:00;10\n2027-05-25;22:00-23:00;8",
        "Date;ETA;Stay\n2027-05-25;06:30 – 08:00;10\n2027-05-25;22:00 – 01:00;8",
        "Date;ETA;Stay\n2027-05-25;0630-0800;10\n2027-05-25;2200-0200;8",
        "Date;ETA;Stay\n2027-05-25;06:30~08:00;10\n2027-05-25;22:00;8",
        "ETA;Stay\n2027-05-25 06:30-07:00;10\n2027-05-25 22:00;8",
        "ETA;Stay\n2027-05-25 06:30-08;10\n2027-05-25 22:00-23;8",
        "Date;ETA;ETD\n25/05/2027;6.30;16.30\n25/05/2027;22;6",
        "ETA;Stay\n25/05/2027 06:30 to 08:00;10\n25/05/2027 22:00/23:00;8",
        "ETA;ETD\n25/05/2027-06:30;25/05/2027-16:30\n25/05/2027-22:00;26/05/2027-06:00",
        "ETA;ETD\n25/05/2027 - 06:30;25/05/2027 –16:30\n25/05/2027- 22:00;26/05/2027 -06:00",
        "ETA;ETD\n20270525063000;20270525163000\n20270525220000;20270526060000",
        "ETA;ETD\n20270525 0630;20270525 16:30\n2027052522;20270526T0600",
        "ETA date;ETA time;Voyage;Stay\n20270525;0630;20270101;10\n20270525;2200;20270102;8",
        "Date;Voyage;ETA;ETD\n2027-05-25;20270101;06:30;16:30\n2027-05-25;20270102;22:00;06:00",
        '[{"eta": 202705250630, "stay": 10}, {"eta": 202705252200, "stay": 8}]',
        "Arrivée;Départ\nmar. 25/05 06:30;mar. 25/05 16:30\nmar. 25/05 22:00;mer. 26/05 06:00",
        "Arrivo;Sosta\nMar 25-05 06:30;10\nMar 25-05 22:00;8",
    ],
)
def test_ways_to_write_two_calls(text):
    assert times(text, year=2027) == [("2027-05-25 06:30", 10), ("2027-05-25 22:00", 8)]


@pytest.mark.parametrize(
    "windows",
    [
        "25/05/2027 06:30 - 25/05/2027 16:30\n25/05/2027 22:00 - 26/05/2027 06:00",
        "2027-05-25 06:30~2027-05-25 16:30\n2027-05-25 22:00~2027-05-26 06:00",
        "2027-05-25T06:30/2027-05-25T16:30\n2027-05-25T22:00/2027-05-26T06:00",
        "25.05.2027 06:30 bis 16:30\n25.05.2027 22:00 bis 06:00",
        "2027-05-25 06:30-16:30\n2027-05-25 22:00-06:00",
        "25 May 06:30 → 25 May 16:30\n25 May 22:00 → 26 May 06:00",
    ],
)
def test_a_window_has_both_times(windows):
    text = "Ship;Window\nA;" + windows.replace("\n", "\nB;")
    assert times(text, year=2027, **advised(text, year=2027)) == [("2027-05-25 06:30", 10), ("2027-05-25 22:00", 8)]


@pytest.mark.parametrize(
    ("first", "second", "hours"),
    [
        ("2027-05-24 06:00-07:00", "2027-05-24 11:00-07:00", 5),
        ("2027-03-13 12:00-08:00", "2027-03-14 12:00-07:00", 23),
        ("2027-03-13T06:00-08:00", "2027-03-14T06:00-07:00", 23),
    ],
)
def test_offsets_stay_offsets(first, second, hours):
    instance = read(f"ETA,Stay\n{first},1\n{second},1").instance
    assert (instance.arrival[1], bool(instance.epoch.tzinfo)) == (hours, True)


def test_what_is_no_time_is_refused():
    assert "line 2" in refused("ETA,Stay\n2027-05-24 06:00+18:00,1")
    assert "line 2" in refused("ETA,Stay\n2027-05-24 1:00-3:00 pm,1")
    assert "too large for hours" in refused("ETA,Stay\n1809324000,1")
    assert "--dates hours" in refused("Date,ETA,Stay\n2027-05-24,6.5,1\n2027-05-25,7.25,1")


def test_whole_hours_beside_days_are_not_hours_from_one_beginning():
    text = "Date,ETA,Stay\n2027-05-24,6,1\n2027-05-25,7,1"
    assert times(text, **advised(text)) == [("2027-05-24 06:00", 1), ("2027-05-25 07:00", 1)]
    assert read(text, dates="hours").instance.arrival.tolist() == [6, 7]
    assert "times of day" in read(text.replace("Date", "Schedule")).warnings[0]


def test_other_numbers_with_two_decimals_are_no_times():
    assert times("ETA,Arrival draft,Stay\n2027-05-24,10.30,8.30") == [("2027-05-24 00:00", 8.3)]
    assert read("ETA,Stay\n6.30,1\n15.15,1").instance.arrival.tolist() == [6.3, 15.15]
    assert "times of day" in read("ETA,Stay\n06.30,1\n15.15,1").warnings[0]


def test_a_month_before_its_day_is_still_a_month():
    assert times("ETA,Stay\nMar 13/27 06:00,1") == [("2027-03-13 06:00", 1)]


def test_a_day_among_times_is_named():
    assert "'ETD' has no time of day on line 2" in read("one_day_only.csv").warnings[0]
    assert "line 3" in read("ETA,Stay\n24/05 06:00,1\n25/05,1\n26/05 07:00,1", year=2027).warnings[0]
    assert not read("ETA,Stay\n2027-05-24,1\n2027-05-25,1").warnings


@pytest.mark.parametrize(
    ("calls", "stay"),
    [
        ("Date,Arrival,Departure\n2027-05-24,12:00,14:00+1", 26),
        ("Date,Arrival,Departure\n2027-05-24,12:00,02:00 (+1)", 14),
        ("Jour;Arrivée;Départ\n24/05/2027;12h00;21h\n25/05/2027;6h30;16h45", 9),
        ("ETA,ETD\n24.05.2027/1200,24.05.2027/2200", 10),
    ],
)
def test_other_ways_to_write_a_time_beside_its_day(calls, stay):
    assert times(calls)[0] == ("2027-05-24 12:00", stay)


def test_six_digits_may_be_no_hours():
    assert "is read as hours" in read("ETA,Stay\n270524,30\n270525,10").warnings[0]
    assert read("ETA,Stay\n270524,30\n270525,10", dates="hours").warnings == []


def arrivals(instance):
    return [f"{instance.epoch + timedelta(hours=hours):%Y-%m-%d %H:%M}" for hours in instance.arrival]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("time_column_dropped.csv", ["2027-04-05 06:00", "2027-04-05 21:00"]),
        ("date_and_hhmm.csv", ["2027-04-05 06:00", "2027-04-06 05:30"]),
        ("elapsed_time_format.xlsx", ["2026-03-02 00:30", "2026-03-02 00:45"]),
        ("serials_1904.xlsx", ["2026-03-02 06:00", "2026-03-02 12:00"]),
        ("eta_time_header.csv", ["2027-04-05 06:00", "2027-04-05 08:00"]),
        ("web_table.xls", ["2027-04-05 06:00"]),
    ],
)
def test_arrivals(name, expected):
    instance, _, warnings, *_ = read_sample(name)
    assert (arrivals(instance), warnings) == (expected, [])
