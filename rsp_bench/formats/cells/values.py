"""A table's fields as numbers and times, each read by the conventions that its whole column shows."""

import re
from collections.abc import Callable
from datetime import datetime
from functools import cached_property

from rsp_bench.formats.cells import dates, numbers
from rsp_bench.formats.cells.grids import Cell, Row, cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.errors import InputError, quote

Time = float | datetime  # hours, or a date


class Values:
    """Makes readers of fields. A reader raises InputError for a cell that it cannot read."""

    def __init__(self, table: Table, options: ReadOptions) -> None:
        self.table, self.options = table, options
        self.notes: list[str] = []  # on what was settled

    def amounts(self, field: str, counts: bool = False) -> Callable[[Row], float]:
        """The columns of a field are added up."""
        decimal = self._decimal([field], counts)

        def read(row: Row) -> float:
            if self._split_by_comma(row, field):
                raise InputError(f"{field} seems split by a comma; put quotes around the number")
            return sum(_amount(field, cell, decimal) for cell in self.table.cells(row, field))

        return read

    def times(self, *fields: str, dated: bool | None = None) -> Callable[[Row, str], Time]:
        """Hours or dates, whichever most cells hold. A date may be split over two columns."""
        table, asked = self.table, self.options.dates
        cells = [self._joined(row, field) for field in fields for row in table.rows]
        decimal = self._decimal(list(fields), counts=False)
        plain = [value for cell in cells if (value := numbers.number(cell, decimal)) is not None]
        first, last = dates.SERIAL_DAYS
        serial = asked == "serial" or (not asked and bool(plain) and all(first <= day <= last for day in plain))
        serial &= dated is not False
        if dated is None:
            dated = serial or (asked != "hours" and sum(map(dates.is_date, cells)) >= max(1, len(plain)))
        order: str | None = None if asked in ("serial", "hours") else asked
        if dated and not order and (order := dates.settle_order(table.title(fields[0]), cells)):
            self.notes.append(f"The dates are {order}.")
        if serial and not asked:
            self.notes.append(f"{table.title(fields[0])} holds spreadsheet dates; --dates hours reads them as hours.")

        def read(row: Row, field: str) -> Time:
            cell = self._joined(row, field)
            if not dated and not re.fullmatch(r"\d+:\d\d(:\d\d)?", cell_text(cell)):
                if self._split_by_comma(row, field):
                    raise InputError(f"{field} seems split by a comma; put quotes around the number")
                return _amount(field, cell, decimal, "a number of hours, as the others are" if plain else "a date")
            if serial and 0 < (day := numbers.number(cell, decimal) or 0) < 2 * last:
                return dates.from_serial(day)
            if "" not in table.cells(row, field) and (found := dates.moment(cell, order or "year-first")):
                return found
            hint = f"; join a date to it with --column {field}=DATE+TIME" if not dated else ""
            raise InputError(f"{field} is empty" if cell == "" else f"{field} {quote(cell)} is not a whole date{hint}")

        return read

    def _joined(self, row: Row, field: str) -> Cell:
        cells = self.table.cells(row, field)
        if len(cells) == 2 and isinstance(cells[1], float) and 0 <= cells[1] < 1:  # a spreadsheet's time of day
            cells[1] = f"{dates.from_serial(cells[1]):%H:%M:%S}"
        if len(cells) == 2 and isinstance(cells[0], float) and dates.SERIAL_DAYS[0] <= cells[0] <= dates.SERIAL_DAYS[1]:
            cells[0] = str(dates.from_serial(cells[0]).date())
        return cells[0] if len(cells) == 1 else " ".join(map(cell_text, cells)).strip()

    def _decimal(self, fields: list[str], counts: bool) -> str:
        if self.options.decimal:
            return self.options.decimal
        cells = [cell for field in fields for row in self.table.rows for cell in self.table.cells(row, field)]
        decimal, note = numbers.settle_decimal(self.table.title(fields[0]), cells, self._usual_decimal, counts)
        if note and (counts or "," in note.partition(", ")[2] or decimal == "comma"):
            self.notes.append(note)
        return decimal

    @cached_property
    def _usual_decimal(self) -> str | None:
        table = self.table
        cells = (
            cell for field in table.columns if field != "ship" for row in table.rows for cell in table.cells(row, field)
        )
        return numbers.evident_decimal(cells) or ("point" if table.separator == "," else None)

    def _split_by_comma(self, row: Row, field: str) -> bool:
        """Whether an unquoted 1,200 or 1,5 has made the row longer than the header."""
        if self.table.separator != "," or len(row.cells) <= len(self.table.header.cells):
            return False
        at, used = self.table.columns[field][-1], {at for places in self.table.columns.values() for at in places}
        if not re.fullmatch(r"\d{1,3},\d+(\.\d+)?", f"{row.cells[at]},{row.cells[at + 1]}"):
            return False
        return at + 1 not in used or numbers.is_number(row.cells[-1])


def _amount(field: str, cell: Cell, decimal: str, expected: str = "a number") -> float:
    if (value := numbers.number(cell, decimal)) is None:
        raise InputError(f"{field} is empty" if cell == "" else f"{field} {quote(cell)} is not {expected}")
    if value < 0:
        raise InputError(f"{field} {quote(cell)} is negative")
    return value
