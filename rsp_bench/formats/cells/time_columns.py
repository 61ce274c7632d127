"""A field's day and time, which may have a column each."""

import re
from collections.abc import Callable, Iterator, Sequence

from rsp_bench.base.errors import InputError, in_a_shell, lines, quote
from rsp_bench.formats.cells import dates, numbers
from rsp_bench.formats.cells.dashes import Dashes
from rsp_bench.formats.cells.grids import Cell, Elapsed, Row, cell_text
from rsp_bench.formats.cells.languages import either, folded
from rsp_bench.formats.cells.table import Table

_SAMPLE = 50  # rows that show what a column holds
_JUDGED = 500  # rows that show what a dash means
_STARTS = ("arrival", "start", "ata", "etb", "atb", "work_start")


class Times:
    """Each field's time as one cell: its day and its time joined, and of a span the end that the field means."""

    def __init__(self, table: Table, fields: Sequence[str], other_rows: Sequence[Row]) -> None:
        self._table = table
        self._joined = {field: _joiner(table, field) for field in fields}
        rows = (row for each in (table.rows, other_rows) for row in each[:: len(each) // _JUDGED + 1])
        self._dashes = Dashes([join(row) for row in rows for join in self._joined.values()])

    def cell(self, field: str, row: Row) -> Cell:
        cell = self._dashes.plain(self._joined[field](row))
        columns = self._table.columns
        if span := self._dashes.span(cell):
            cell = span.start if field in _STARTS else span.end
        own = columns.get(field, ())
        shares_the_arrivals_day = field == "departure" and len(own) == 2 and own[0] == columns["arrival"][0]
        if not (shares_the_arrivals_day and isinstance(cell, str)):
            return cell
        if marked := re.fullmatch(r"(.*\d) ?\(?\+1\)?", cell):
            return dates.DayAfter(marked[1])
        return dates.following(self.cell("arrival", row), cell)

    def remarks(self, field: str) -> Iterator[str]:
        table = self._table
        title = self._table.title(field)
        if span := next(filter(self._dashes.span, map(self._joined[field], table.rows)), None):
            end = "start" if field in _STARTS else "end"
            yield f"In {title}, {span} is a span of time, and its {end} is the {field}."
        if later := [row.line for row in table.rows if isinstance(self.cell(field, row), dates.DayAfter)]:
            yield f"On {lines(later, most=8)} the {field} is past midnight, and is taken to be on the next day."


def _joiner(table: Table, field: str) -> Callable[[Row], Cell]:
    """A function that gives a row's cell of the field. A date and a time of day in two columns become one text."""
    first, last = dates.SERIAL_DAYS
    if len(columns := table.columns.get(field, ())) == 1:
        return lambda row: row.at(columns[0])
    if len(columns) != 2:
        return lambda row: table.text(row, field)
    clock_text = _clock_writer([row.at(columns[1]) for row in table.rows])

    def joined(row: Row) -> Cell:
        day, clock = table.cells(row, field)
        if isinstance(day, float) and first <= day <= last:
            day = str(dates.from_serial(day + table.grid.days_behind).date())
        return dates.joined(cell_text(day), clock_text(clock))

    return joined


def _clock_writer(column: list[Cell]) -> Callable[[Cell], str]:
    """A function that writes a cell of this column as a time of day.

    The whole column tells whether 15 is a quarter past midnight, as beside 530, or three in the afternoon.
    """
    hhmm = dates.is_hhmm(column)
    dotted = dates.is_dotted(column)
    whole_hours = all(re.fullmatch(r"|[01]?\d|2[0-4]", cell_text(cell), re.ASCII) for cell in column)

    def text(cell: Cell) -> str:
        if dotted and (clock := dates.dotted_clock(cell)):
            return clock
        if isinstance(cell, Elapsed) or (isinstance(cell, float) and 0 <= cell < 1):  # hours, or a fraction of a day
            seconds = round(cell * (3600 if isinstance(cell, Elapsed) else 86400))
            return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        if re.fullmatch(r"\d\d?h", cell_text(cell)):  # as 21h is, beside 16h45
            return f"{cell}00"
        if cell == "" or not (hhmm or whole_hours or (dotted and cell_text(cell).isdigit())):
            return cell_text(cell)
        return cell_text(cell).zfill(4) if hhmm else f"{cell_text(cell)}:00"

    return text


def advice_on_days(table: Table, field: str) -> str:
    """Advice on times without a day: to join a column of days if the list has one, and else to write the days."""
    used = {column for columns in table.columns.values() for column in columns}
    if len(table.columns[field]) == 1:
        for column in range(len(table.header.cells)):
            if column not in used and any(map(_is_day, _sample(table, column))):
                return f"; join a date to it with --column {field}=DATE+TIME"
    return "; write the day before it, as in 2027-04-05 06:00"


def refuse_hours_beside_days(table: Table, field: str) -> None:
    """Raise if the field's hours never pass 24 and another column has several days, whose times they then are."""
    if len(columns := table.columns.get(field, ())) != 1:
        return
    hours = [numbers.number(cell_text(row.at(columns[0])).replace(",", "."), "point") for row in table.rows]
    if not any(hours) or any(each > 24 for each in hours if each):
        return
    for column, heading in enumerate(map(cell_text, table.header.cells)):
        if re.fullmatch(either("day"), folded(heading)) and len(set(filter(_is_day, _sample(table, column)))) > 1:
            both = f"{heading}+{table.title(field)}"
            raise InputError(
                f"{quote(table.title(field))} holds numbers up to 24, and {quote(heading)} holds days. If they are "
                f"times of those days, use --column {in_a_shell(f'{field}={both}')}, with times such as 6 or 06:30. "
                "If they are hours from one beginning, use --dates hours."
            ).mended_by(f"takes {quote(table.title(field))} for times of day", columns={field: both})


def refuse_half(table: Table, field: str) -> None:
    """Raise if the field has days such as 15/04, and the next column seems to have their times.

    A bare 15/04 is not known for a day until it is read as one, so its time of day may have been left behind.
    """
    columns = table.columns.get(field, ())
    if len(columns) != 1 or (columns[0] + 1,) in table.columns.values():
        return
    days = _sample(table, columns[0])
    clocks = _sample(table, columns[0] + 1)
    if any(map(dates.is_day_and_month, days)) and (any(map(dates.is_clock, clocks)) or dates.is_hhmm(clocks)):
        day = table.heading(columns[0])
        clock = table.heading(columns[0] + 1)
        raise InputError(
            f"{quote(day)} holds days. If {quote(clock)} holds their times, use "
            f"--column {in_a_shell(f'{field}={day}+{clock}')}; if not, use --column {in_a_shell(f'{field}={day}')}."
        )


def _sample(table: Table, column: int) -> list[Cell]:
    return [cell for row in table.rows[:_SAMPLE] if (cell := row.at(column)) != ""]


def _is_day(cell: Cell) -> bool:
    first, last = dates.SERIAL_DAYS
    return first <= cell <= last if isinstance(cell, float) else dates.is_date(cell) or dates.is_day_and_month(cell)
