"""Dates and times of day as people write them."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta, timezone

from rsp_bench.formats.cells.date_shapes import Clock, Written, is_offset, written
from rsp_bench.formats.cells.grids import Cell, Elapsed, cell_text

ORDERS = {"day-first": "dmy", "month-first": "mdy", "year-first": "ymd"}

SERIAL_DAYS = (36526, 73050)  # the years 2000 to 2099, as spreadsheets count them
_DIGITS_OF_A_DAY = 19_000_000  # from here on, a number may be a date such as 20270405
_HALF_A_YEAR = 183  # days
ANY_YEAR = date(2000, 7, 2)  # the middle of a leap year: every day and month is near it


class Yearless(str):
    """A text that could have a year, as 5 Apr 2030 could, but whose column shows that it has none."""


class DayAfter(str):
    """A time that belongs to the day after the one that is written, as the end of 22:00 to 06:00 does."""


def from_serial(days: float) -> datetime:
    return datetime(1899, 12, 30) + timedelta(seconds=round(days * 86400))


def _written(cell: Cell) -> Written | None:
    if isinstance(cell, str):
        return written(cell, isinstance(cell, Yearless))
    return written(cell_text(cell)) if cell > _DIGITS_OF_A_DAY else None


def moment(cell: Cell, order: str, near: date | None = None) -> datetime | None:
    """The cell's date and time when it is read in that order, or None if it then has none.

    A date without a year needs a day that it is `near`, and is then within half a year of that.
    """
    try:
        return _at_clock(_day(text, order, near), text.clock) if (text := _written(cell)) else None
    except (ValueError, OverflowError):
        return None


def _day(text: Written, order: str, near: date | None) -> datetime:
    """The day that is written, at 00:00. Raises ValueError if there is no such day."""
    year, month, day = _numbers_in_order(text, order) if text.numbers else (text.year, text.month, text.day)
    if near and not text.has_year:
        year = _nearest_year(month, day, near)
    if not year:
        raise ValueError(text)
    return datetime(year, month, day)


def _numbers_in_order(text: Written, order: str) -> tuple[int | None, int, int]:
    """The year, month and day that its numbers give. A year of four digits at the front overrules the order."""
    letters = "ymd" if len(text.numbers[0]) == 4 else ORDERS[order]
    if not text.has_year:
        letters = letters.replace("y", "")
    digits = dict(zip(letters, text.numbers, strict=True))
    return _year(digits.get("y", "")), int(digits["m"]), int(digits["d"])


def _year(digits: str) -> int | None:
    if len(digits) < 2:
        return None
    return 2000 + int(digits) if len(digits) == 2 else int(digits)


def _nearest_year(month: int, day: int, near: date) -> int:
    days_ahead = (date(ANY_YEAR.year, month, day) - near.replace(year=ANY_YEAR.year)).days
    if days_ahead < -_HALF_A_YEAR:
        return near.year + 1
    return near.year - 1 if days_ahead > _HALF_A_YEAR else near.year


def _at_clock(day: datetime, clock: Clock | None) -> datetime:
    """The day at that time. Raises ValueError if no clock shows such a time."""
    if not clock:
        return day
    if not _is_possible(clock):
        raise ValueError(clock)
    hour = clock.hour
    if clock.half:
        hour = hour % 12 + (12 if clock.half == "pm" else 0)
    result = day + timedelta(seconds=3600 * hour + 60 * clock.minute + clock.second)
    return result if clock.east is None else result.replace(tzinfo=timezone(timedelta(minutes=clock.east)))


def _is_possible(clock: Clock) -> bool:
    if clock.minute > 59 or clock.second >= 60 or (clock.east and not is_offset(clock.east)):
        return False
    return clock.hour <= 12 if clock.half else (clock.hour, clock.minute, clock.second) <= (24, 0, 0)


def _in_any_order(cell: Cell) -> datetime | None:
    for order in ORDERS:
        if found := moment(cell, order, ANY_YEAR):
            return found
    return None


def is_date(cell: Cell) -> bool:
    """Whether it is a date, with or without a year. A bare 12/04 or 1.5 is none, since it could be an amount."""
    return bool((text := _written(cell)) and not text.bare and _in_any_order(cell))


def is_day_and_month(cell: Cell) -> bool:
    """Whether it is a bare 12/04 or 12-04, which is a date only under a header that says so."""
    return bool((text := _written(cell)) and text.bare and _in_any_order(cell))


def has_year(cell: Cell) -> bool:
    return bool((text := _written(cell)) and text.has_year)


def lacks_year(cell: Cell) -> bool:
    return bool((text := _written(cell)) and not text.has_year) and (is_date(cell) or is_day_and_month(cell))


def weekdays(cell: Cell) -> frozenset[int]:
    """The days of the week that the name beside a date could mean. Monday is 0."""
    return text.weekdays if (text := _written(cell)) else frozenset()


def day_and_month(cell: Cell, order: str) -> date | None:
    """A date that has no year, as a day of a leap year. At 24:00 it is still the day that is written."""
    if lacks_year(cell) and moment(cell, order, ANY_YEAR) and (text := _written(cell)):
        return _day(text, order, ANY_YEAR).date()
    return None


def has_clock(cell: Cell) -> bool:
    return bool((text := _written(cell)) and text.clock)


def at_midnight(cell: Cell) -> bool:
    return is_date(cell) and (found := _in_any_order(cell)) is not None and found.time() == time()


def joined(day: str, clock: str) -> str:
    """One text from the cells of a day and of its time.

    An export may give the day a time of 00:00, and a workbook may hold the whole date in both cells.
    """
    if day == clock:
        return day
    if clock and at_midnight(day) and (text := _written(day)) and text.clock:
        day = text.date
    return f"{day} {clock}".strip()


def following(start: Cell, end: str) -> str:
    """The end of what begins at `start`, where one day is written for both."""
    first, last = _in_any_order(start), _in_any_order(end)
    return DayAfter(end) if first and last and last.replace(tzinfo=None) < first.replace(tzinfo=None) else end


def is_clock(cell: Cell) -> bool:
    """Whether it is a time of day that could be nothing else."""
    if not isinstance(cell, str):
        return isinstance(cell, Elapsed)
    may_be = re.search(r"\d", cell) and not cell.isdigit() and "." not in cell[:3]
    return bool(may_be) and has_clock(f"2000-01-01 {cell}")


def is_hhmm(cells: Sequence[Cell]) -> bool:
    """Whether a column holds times such as 0530, which a spreadsheet turns into 530."""
    texts = [cell_text(cell) for cell in cells if cell != ""]
    clocks = [text for text in texts if re.fullmatch(r"(([01]?\d|2[0-3])?[0-5])?\d|2400", text, re.ASCII)]
    telling = any(len(text) == 4 or int(text) >= 500 for text in clocks)  # 100, 120 and 135 might be hours
    return telling and len(clocks) >= 0.8 * len(texts)


def dotted_clock(cell: Cell) -> str | None:
    """The time with colons: 06:30 for 06.30 or 6,30, and for the 6.3 that a spreadsheet makes of them."""
    text = f"{cell:.2f}" if isinstance(cell, float) and round(cell, 2) == cell else cell_text(cell)
    found = re.fullmatch(r"([01]?\d|2[0-4])[.,]([0-5]\d)(?:\.([0-5]\d))?( ?[^\W\d][\w.]*)?", text, re.ASCII)
    return f"{found[1]}:{found[2]}:{found[3] or '00'}{found[4] or ''}" if found else None


def is_dotted(cells: Sequence[Cell]) -> bool:
    """Whether a column holds times such as 06.30. One of nothing but 6.25, 7.50 and 8.00 may hold decimal hours."""
    filled = [cell for cell in cells if re.search(r"\d\D+\d|\d{3}", cell_text(cell)) and not isinstance(cell, Elapsed)]
    clocks = [clock for clock in map(dotted_clock, filled) if clock]
    if all(clock.startswith("0:") for clock in clocks):  # fractions of a day
        return False
    telling = any(re.match(r"0\d|\d+:(?!00|25|50)|.*[a-zA-Z]", clock) for clock in clocks)
    whole = all(isinstance(cell, str) for cell in filled) and all(":00:" in clock for clock in clocks)
    return (telling or whole) and len(clocks) >= 0.8 * len(filled)


def has_open_order(cell: Cell) -> bool:
    """Whether it is written in numbers that do not begin with a year of four digits."""
    text = _written(cell)
    return bool(text and text.numbers and len(text.numbers[0]) < 4)
