"""The times of a table: whether they are hours or dates, what their columns leave open, and each one's value."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cache, partial

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, quote
from rsp_bench.formats.cells import dates, numbers, time_columns, units, years
from rsp_bench.formats.cells.date_order import settle_order
from rsp_bench.formats.cells.grids import Cell, Elapsed, EmptyCell, Row, cell_text
from rsp_bench.formats.cells.split_numbers import refuse_split
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.options import ReadOptions

Time = float | datetime  # hours, or a date

_FIRST_SERIAL, _LAST_SERIAL = dates.SERIAL_DAYS


class TimeReader:
    """Reads the times of some fields. It settles all that is open when it is made, and `notes` says how."""

    def __init__(
        self,
        table: Table,
        options: ReadOptions,
        fields: Sequence[str],
        other_rows: Sequence[Row],
        decimal: str,
        dated: bool | None,
    ) -> None:
        """`dated` says whether the times are dates. If it is None, that follows from the cells."""
        self._table = table
        self._options = options
        self._fields = fields
        self._other_rows = other_rows
        self._decimal = decimal
        self._columns = time_columns.Times(table, fields, other_rows)
        self._advice_on_days = cache(partial(time_columns.advice_on_days, table))
        self.notes: list[str] = []
        self.order: str | None = None if options.dates in ("serial", "hours") else options.dates

        cells = [self._columns.cell(field, row) for field in fields for row in table.rows]
        self._numbers = self._plain_numbers(cells)
        self._is_serial = dated is not False and self._seems_serial()
        self._is_dated = self._seems_dated(cells) if dated is None else dated
        if self._is_dated:
            self._settle_dates()
        else:
            self._settle_hours()

    def read(self, row: Row, field: str) -> Time:
        numbers.require_saved(field, *self._table.cells(row, field))
        cell = self._columns.cell(field, row)
        if self._is_dated:
            if found := self._date(row, field, cell):
                return found
        elif not re.fullmatch(r"\d+:\d\d(:\d\d)?", cell_text(cell)) and not _is_clock_text(cell):
            return self._hours(row, field, cell)
        if _is_clock_text(cell):
            raise InputError(f"{field} {quote(cell)} is a time that has no day{self._advice_on_days(field)}")
        if cell == "":
            raise EmptyCell(field)
        raise InputError(f"{field} {quote(cell)} is not a whole date")

    def _date(self, row: Row, field: str, cell: Cell) -> datetime | None:
        if self._is_serial:
            day = numbers.number(cell, self._decimal) or 0
            if 0 < day < 2 * _LAST_SERIAL:
                return dates.from_serial(day + self._table.grid.days_behind)
        if "" in self._table.cells(row, field):
            return None
        found = dates.moment(self._mark(field, cell), self.order or "year-first", self._near.get(row.line))
        return found + timedelta(days=1) if found and isinstance(cell, dates.DayAfter) else found

    def _hours(self, row: Row, field: str, cell: Cell) -> float:
        refuse_split(self._table, row, field)
        expected = "a number of hours, as the others are" if self._numbers else "a date"
        number = numbers.amount(field, cell, self._decimal, expected)
        if number > limits.HOURS:
            too_large = f"too large for hours, of which there may be {limits.HOURS}"
            raise InputError(f"{field} {cell_text(cell)} is no date that we know, and {too_large}")
        if isinstance(cell, Elapsed):
            return number
        own_unit = units.terms(cell, units.TIME)[0].size
        return number * (own_unit or self._hours_in_unit[field])

    def _plain_numbers(self, cells: list[Cell]) -> list[float]:
        """The values of the cells that are numbers, and no dates as 20270405 is."""
        amounts = ((cell, numbers.number(cell, self._decimal)) for cell in cells)
        return [value for cell, value in amounts if value is not None and not dates.is_date(cell)]

    def _seems_serial(self) -> bool:
        """Whether the numbers count days, as a spreadsheet's dates do."""
        if self._options.dates:
            return self._options.dates == "serial"
        return bool(self._numbers) and all(_FIRST_SERIAL <= day <= _LAST_SERIAL for day in self._numbers)

    def _seems_dated(self, cells: list[Cell]) -> bool:
        if self._is_serial or self._options.dates == "hours":
            return self._is_serial
        days = sum(dates.is_date(cell) or dates.is_day_and_month(cell) for cell in cells)
        return days >= max(1, len(self._numbers))

    def _settle_hours(self) -> None:
        """Find the unit of each column, as under Arrival (days)."""
        self._hours_in_unit = dict.fromkeys(self._fields, 1.0)
        if self._options.dates:
            return
        for field in self._fields:
            if field in ("arrival", "departure"):
                time_columns.refuse_hours_beside_days(self._table, field)
            title = self._table.title(field)
            size = units.in_heading(title, units.TIME).size or 1
            self._hours_in_unit[field] = size
            if size != 1:
                self.notes.append(f"In {title}, 1 is read as {size:.3g} h; --dates hours changes that.")

    def _settle_dates(self) -> None:
        """Find the order of day and month, and the year of the dates that have none."""
        table = self._table
        for field in self._fields:
            self.notes += self._columns.remarks(field)
        columns = {field: [self._columns.cell(field, row) for row in table.rows] for field in self._fields}
        self._mark = years.marker(columns)
        cells = [self._mark(field, cell) for field, column in columns.items() for cell in column]
        arrivals = self._arrivals_to_place() if any(map(dates.lacks_year, cells)) else []
        titles = [*map(str, table.titles), table.grid.sheet or "", *map(table.title, self._fields)]
        settle_year = partial(years.settle, arrivals, given=self._options.year, titles=titles)
        if not self.order:
            try:
                self.order = self._order_of(cells)
            except InputError as fault:
                fault.args = (f"{fault}{years.further_advice(settle_year)}",)
                raise
            if self.order:
                self.notes.append(f"The dates are {self.order}.")
        self._near, note = settle_year(self.order or "year-first")
        if note:
            self.notes.append(note)
        if self._is_serial and not self._options.dates:
            title = table.title(self._fields[0])
            self.notes.append(f"{title} holds spreadsheet dates; --dates hours reads them as hours.")

    def _arrivals_to_place(self) -> list[tuple[Row, Cell]]:
        """Every row with its cell of the first field, by which the dates without a year are placed."""
        for field in self._fields:
            if field not in self._options.columns:
                time_columns.refuse_half(self._table, field)
        rows = {row.line: row for row in (*self._other_rows, *self._table.rows)}
        return [(row, self._marked(self._fields[0], row)) for row in rows.values()]

    def _order_of(self, cells: list[Cell]) -> str | None:
        """The order that the cells show. If they leave it open, the rows that were not picked may settle it."""
        title = self._table.title(self._fields[0])
        try:
            return settle_order(title, cells)
        except InputError:
            with suppress(InputError):
                others = [self._marked(field, row) for field in self._fields for row in self._other_rows]
                return settle_order(title, cells + others)
            raise

    def _marked(self, field: str, row: Row) -> Cell:
        return self._mark(field, self._columns.cell(field, row))


def _is_clock_text(cell: Cell) -> bool:
    return isinstance(cell, str) and not numbers.is_number(cell) and dates.is_clock(cell)
