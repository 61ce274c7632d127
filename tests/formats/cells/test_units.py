"""Units of time and length, in cells and in headers."""

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.cells.grids import Grid, Row
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.units import is_unit
from rsp_bench.formats.cells.values import Values
from rsp_bench.formats.options import ReadOptions
from tests.support.files import write


def stays(header, *cells):
    content = f"ETA;{header}\n" + "".join(f"0;{cell}\n" for cell in cells)
    instance = rsp_bench.read(write("calls.csv", content), stays="listed", columns={"stay": header})
    return instance.duration[:, 0, 0].tolist()


def column(header, *cells):
    rows = [Row(line, [cell]) for line, cell in enumerate(cells, start=2)]
    return Values(Table(Grid(iter(())), Row(1, [header]), rows, {"field": (0,)}), ReadOptions(), rows), rows


@pytest.mark.parametrize(
    "cell",
    [
        *("1.5 days", "36 hrs", "36H", "1d 12h", "1d12h", "1 day, 12:00:00", "35h 60m", "36h00", "36:00 h", "2160 min"),
        *("36 horas", "1 día y 12 horas", "1,5 Tage", "36 Std.", "1j 12h", "1,5 gg", "36 uur"),
        *("36時間", "1日12時間", "1天12小时", "1일 12시간"),
    ],
)
@pytest.mark.parametrize("header", ["Stay", "Stay (days)"])
def test_a_cell_has_its_own_unit(header, cell):
    assert stays(header, cell) == [36]


def test_one_cell_does_not_give_the_others_their_unit():
    assert stays("Stay (days)", "1.5", "12 h", "0.5") == [36, 12, 12]
    assert stays("Stay (h)", "1.5 days", "12") == [36, 12]
    assert stays("Stay", "36 h", "12") == [36, 12]
    with pytest.raises(InputError, match="line 3: stay '2' has no unit"):
        stays("Stay", "1.5 days", "2")


@pytest.mark.parametrize("cell", ["3 shifts", "12h 1d", "1 day 3", "-3 h", "12 ft"])
def test_a_cell_that_is_no_length_of_time(cell):
    with pytest.raises(InputError, match="line 2"):
        stays("Stay", cell)


@pytest.mark.parametrize(
    ("headers", "hours"),
    [
        ("Estadia (dias)|Días de estancia|Liegezeit in Tagen|Liegetage|Durée d'escale [j]|Sosta (gg)|stay_days", 48),
        ("停泊日数|在港时间(天)|체류일수|Stay, d|Stay day(s)|StayDays", 48),
        ("Stay (weeks)|Estadía (semanas)", 336),
        ("停泊時間(分)|Estadia em minutos|Stay (mins)", 2 / 60),
        ("Durée du séjour|Durée d'escale|Estadias|Stay incl. pilotage|Stay this week|Stay T1|Ship's stay", 2),
    ],
)
def test_the_unit_in_a_header(headers, hours):
    assert [header for header in headers.split("|") if stays(header, "2") != [hours]] == []


def test_full_width_digits():
    assert stays("Stay", "\uff11\uff12\uff0e\uff15", "3") == [12.5, 3]


def test_days_before_hours():
    assert stays("Stay (dd:hh:mm)", "1:12:30") == [36.5]


@pytest.mark.parametrize(
    ("header", "warns"),
    [
        ("Stay (shifts)", True),
        ("Süre (gün)", True),
        ("Stay in tides", True),
        ("Stay (planned)", False),
        ("Stay", False),
    ],
)
def test_an_unknown_unit_is_not_taken_for_hours_in_silence(header, warns):
    values, rows = column(header, "2")
    assert (values.hours("field")(rows[0]), len(values.warnings), len(values.notes)) == (2, warns, warns)


def test_a_row_of_units_in_another_language():
    values, rows = column("Liegezeit", "Tage", "2")
    assert values.hours("field")(rows[1]) == 48


@pytest.mark.parametrize(("header", "hours"), [("Arrival (days)", 36), ("Arrival (from start of week)", 1.5)])
def test_arrivals_in_other_units(header, hours):
    assert rsp_bench.read(write("calls.csv", f"{header},Moves\n1.5,9")).arrival.tolist() == [hours]


@pytest.mark.parametrize(
    ("header", "cells", "lengths"),
    [
        ("LOA", ["294 M", "300m", "180 metros", "200米", "12"], [294, 300, 180, 200, 12]),
        ("LOA", ["965 ft", "900"], [965, 900]),
        ("LOA", ["1000 ft", "200 m"], [304.8, 200]),
        ("LOA (m)", ["1000 ft", "200"], [304.8, 200]),
        ("LOA (ft)", ["304.8 m", "900"], [1000, 900]),
    ],
)
def test_lengths(header, cells, lengths):
    values, rows = column(header, *cells)
    assert list(map(values.amounts("field", unit="m"), rows)) == lengths


def test_what_is_only_a_unit():
    assert all(map(is_unit, ["h", "(días)", "in Tagen", "[m]", "Std.", "時間", "FT"]))
    assert not any(map(is_unit, ["", "Alba", "12 h", "Stay (days)"]))
