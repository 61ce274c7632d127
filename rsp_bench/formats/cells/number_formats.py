"""What a workbook's number means under its format: a date, a length of time, or an amount with a unit."""

import re
from datetime import datetime, time, timedelta

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.datetime import from_excel

from rsp_bench.formats.cells.grids import Cell, Elapsed, Midnight, WithUnit
from rsp_bench.formats.cells.workbook_parts import Book

# openpyxl lacks the East Asian and Thai formats of ECMA-376, 18.8.30. Only their kind matters here.
_BUILT_IN = (
    dict.fromkeys((*range(27, 37), *range(50, 59), *range(71, 75), 81), "yyyy-mm-dd")
    | dict.fromkeys((32, 33, 75, 76, 78, 80), "h:mm")
    | {77: "yyyy-mm-dd h:mm", 79: "[h]:mm:ss"}
    | BUILTIN_FORMATS
)
_LITERAL = r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].'
_LONGEST_STAY = 366  # days; a greater number is a date, even if its year is not shown


class NumberFormat:
    def __init__(self, code: str, epoch: datetime) -> None:
        code = code[:255].split(";")[0]
        letters = re.sub(_LITERAL, "", code).lower()
        self._epoch = epoch
        self._is_date = is_date_format(code)
        self._is_elapsed = is_timedelta_format(code)
        self._counts_days = self._is_date and "d" in letters and not re.search("y|mmm|ddd|m[-/.]+d|d[-/.]+m", letters)
        self.has_clock = self._is_date and "h" in letters
        shown = re.sub(_LITERAL, lambda literal: literal[1] or literal[2] or "", code.replace("General", "0"))
        after_the_digits = re.search(r"[0#?][.,]?([^0#?]*([^\W\d]|')[^0#?]*)$", shown)
        self._unit = after_the_digits[1].strip() if after_the_digits else ""

    def cell(self, number: float) -> Cell:
        if self._is_elapsed or (self._counts_days and number <= _LONGEST_STAY):
            return Elapsed(round(number * 86_400_000, 0) / 3_600_000)  # a day's fraction is not exact
        if self._is_date:
            try:
                return date_cell(from_excel(number, self._epoch), self.has_clock)
            except (OverflowError, ValueError):
                return "#VALUE!"
        if not self._unit:
            return float(number)
        amount = WithUnit(number)
        amount.unit = self._unit
        return amount


def formats_of(book: Book) -> dict[int, NumberFormat]:
    """The number format of each of the workbook's styles. Those with the general format need none, and are left out."""
    codes = _BUILT_IN | book.format_codes
    formats = {number: NumberFormat(code, book.epoch) for number, code in codes.items() if code and code != "General"}
    return {style: formats[number] for style, number in enumerate(book.format_of_style) if number in formats}


def date_cell(value: object, has_clock: bool) -> Cell:
    if isinstance(value, timedelta):
        return Elapsed(value / timedelta(hours=1))
    if not isinstance(value, datetime):
        return str(value)
    moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)
    if moment.time() != time():
        return str(moment)
    return Midnight(moment.date()) if has_clock else str(moment.date())
