"""A workbook's number means what its format shows."""

from datetime import datetime

import pytest

from tests.support.lists import formatted_workbook, read, refused, times


def test_formats_in_files():
    assert [times(name)[0][1] for name in ("unit_in_format.xlsx", "builtin32.xlsx", "days_hours.xlsx")] == [36, 12, 36]
    assert "Strict Open XML" in refused("strict.xlsx")


@pytest.mark.parametrize(
    ("value", "code", "hours"),
    [
        (1.5, r"0.0\ \d\a\y\s", 36),
        (1.5, '#,##0.00" Tage";[Red]-0', 36),
        (1.5, 'General" d"', 36),
        (2, '0"일"', 48),
        (2, '0 "day(s)"', 48),
        (90, '0 "min"', 1.5),
        (1.5, '0.0 "h"', 1.5),
        (1.5, "0.00_);(0.00)", 1.5),
        (1.5, "0.00E+00", 1.5),
        (1.5, 'd "days" hh:mm', 36),
        (2.25, "dd:hh:mm", 54),
        (0.5, 'd"d" h"h" mm"m"', 12),
        (1.5, '[h]"h"', 36),
    ],
)
def test_a_stay_is_what_its_format_shows(value, code, hours):
    parsed = read(formatted_workbook(["ETA", "Stay"], [0, (value, code)]))
    assert (parsed.instance.duration[0, 0, 0], parsed.warnings) == (hours, [])


def test_other_formats():
    assert "'tides'" in read(formatted_workbook(["ETA", "Stay"], [0, (2, '0 "tides"')])).warnings[0]
    assert read(formatted_workbook(["ETA", "Moves"], [0, (120, '0 "boxes"')])).instance.duration[0, 0, 0] == 1
    day = datetime(2027, 5, 25)
    assert times(formatted_workbook(["ETA", "Stay"], [(day.replace(hour=6), "dd hh:mm"), 1])) == [
        ("2027-05-25 06:00", 1)
    ]
    assert times(formatted_workbook(["Date", "ETA", "ETD"], [day, 6.3, 16.45])) == [("2027-05-25 06:30", 10.25)]


@pytest.mark.parametrize(("code", "warnings"), [("yyyy-mm-dd hh:mm", 0), ("yyyy-mm-dd", 1)])
def test_midnight_is_a_time_if_it_is_shown(code, warnings):
    rows = [datetime(2027, 5, 24, 6), 1], [(datetime(2027, 5, 25), code), 1]
    assert len(read(formatted_workbook(["ETA", "Stay"], *rows)).warnings) == warnings
