"""A field's day and time, which may have a column each."""

import re
from collections.abc import Callable

from rsp_bench.formats.cells import dates
from rsp_bench.formats.cells.grids import Cell, Elapsed, Row, cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.problem.errors import InputError, in_a_shell, quote

_SAMPLE = 50  # rows


def joiner(table: Table, field: str) -> Callable[[Row], Cell]:
    """A date in one column and a time of day in the next become one text."""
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
    """The whole column tells whether 15 is a quarter past midnight, as beside 530, or three in the afternoon."""
    hhmm = dates.is_hhmm(column)
    whole_hours = all(re.fullmatch(r"|[01]?\d|2[0-4]", cell_text(cell), re.ASCII) for cell in column)

    def text(cell: Cell) -> str:
        if isinstance(cell, Elapsed) or (isinstance(cell, float) and 0 <= cell < 1):  # hours, or a fraction of a day
            seconds = round(cell * (3600 if isinstance(cell, Elapsed) else 86400))
            return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        if cell == "" or not (hhmm or whole_hours):
            return cell_text(cell)
        return cell_text(cell).zfill(4) if hhmm else f"{cell_text(cell)}:00"

    return text


def advice_on_days(table: Table, field: str) -> str:
    """For times without a day: where the days are, or that the list has none."""
    used = {column for columns in table.columns.values() for column in columns}
    for column in range(len(table.header.cells)) if len(table.columns[field]) == 1 else ():
        cells = _sample(table, column) if column not in used else []
        if any(map(_is_day, cells)):
            return f"; join a date to it with --column {field}=DATE+TIME"
    return "; write the day before it, as in 2027-04-05 06:00"


def refuse_half(table: Table, field: str) -> None:
    """A bare 15/04 is not known for a day until it is read as one, so its time of day may have been left behind."""
    if len(columns := table.columns.get(field, ())) != 1 or (columns[0] + 1,) in table.columns.values():
        return
    days, clocks = _sample(table, columns[0]), _sample(table, columns[0] + 1)
    if any(map(dates.is_day_and_month, days)) and (any(map(dates.is_clock, clocks)) or dates.is_hhmm(clocks)):
        day, clock = table.heading(columns[0]), table.heading(columns[0] + 1)
        raise InputError(
            f"{quote(day)} holds days. If {quote(clock)} holds their times, use "
            f"--column {in_a_shell(f'{field}={day}+{clock}')}; if not, use --column {in_a_shell(f'{field}={day}')}."
        )


def _sample(table: Table, column: int) -> list[Cell]:
    return [cell for row in table.rows[:_SAMPLE] if (cell := row.at(column)) != ""]


def _is_day(cell: Cell) -> bool:
    first, last = dates.SERIAL_DAYS
    return first <= cell <= last if isinstance(cell, float) else dates.is_date(cell) or dates.is_day_and_month(cell)
