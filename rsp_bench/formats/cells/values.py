"""A table's fields as numbers and times, each read by the conventions that its whole column shows."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from functools import cached_property

from rsp_bench.formats.cells import dates, numbers
from rsp_bench.formats.cells.grids import Cell, Elapsed, Row, Unsaved, cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.errors import InputError, lines, quote

_NOTHING = ("", "-", "--", "---", "–", "—", "n/a", "n.a.")
_HOURS_IN = {r"days?\b|\(d\)": 24, r"(?<![a-z])min(ute)?s?\b": 1 / 60}
Time = float | datetime  # hours, or a date


class Values:
    """Makes readers of fields. A reader raises InputError for a cell that it cannot read."""

    def __init__(self, table: Table, options: ReadOptions, other_rows: Sequence[Row] = ()) -> None:
        """`other_rows` of the file may settle the order of day and month, where the table's own do not."""
        self.table, self.options, self._other_rows = table, options, other_rows
        self.notes: list[str] = []  # on what was settled
        self.order: str | None = None  # of day, month and year

    def filled(self, row: Row, field: str) -> bool:
        """For a field that may be left empty."""
        return not all(map(_is_nothing, self.table.cells(row, field)))

    def amounts(self, field: str, counts: bool = False, unit: str = "") -> Callable[[Row], float]:
        """The columns of a field are added up. So are the discharge and load that a count has in one cell."""
        table, several = self.table, len(self.table.columns.get(field, ())) > 1
        cells = [cell for row in table.rows for cell in table.cells(row, field)]
        decimal = self._decimal(field, [part for cell in cells for part in _parts(cell, counts, unit)], counts)
        if split := [str(cell) for cell in cells if len(_parts(cell, counts, unit)) > 1]:
            third = "; a third part is taken for shifts, and left out" * any(cell.count("/") > 1 for cell in split)
            self.notes.append(f"In {table.title(field)}, {split[0]} is read as discharge plus load{third}.")

        def parts(row: Row) -> list[tuple[str, Cell]]:
            named = ((table.heading(at) if several else field, row.at(at)) for at in table.columns.get(field, ()))
            return [(name, part) for name, cell in named for part in _parts(cell, counts, unit)]

        if partly := [row.line for row in table.rows if len({_is_nothing(part) for _, part in parts(row)}) > 1]:
            self.notes.append(f"An empty part of {table.title(field)} counts as 0, on {lines(partly)}.")

        def read(row: Row) -> float:
            if self._split_by_comma(row, field):
                raise InputError(f"{field} seems split by a comma; put quotes around the number")
            if not (given := [(name, part) for name, part in parts(row) if not _is_nothing(part)]):
                raise InputError(f"{field} is empty")
            return sum(_amount(name, part, decimal) for name, part in given)

        return read

    def hours(self, field: str) -> Callable[[Row], float]:
        """A length of time: 18.5 or 18:30. The header, or a row of units below it, may say days, minutes or hhmm."""
        units = (self.table.text(row, field) for row in self._other_rows[:1])
        said = " ".join([self.table.title(field), *units]).lower()
        scale = next((hours for unit, hours in _HOURS_IN.items() if re.search(unit, said)), 1)
        hhmm, amount = re.search(r"hh([.,]?)mm", said), self.amounts(field, unit="h")

        def read(row: Row) -> float:
            if clock := re.fullmatch(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d))?", self.table.text(row, field), re.ASCII):
                return int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600
            if any(isinstance(cell, Elapsed) for cell in self.table.cells(row, field)):
                return amount(row)
            if not hhmm:
                return amount(row) * scale
            hours, minutes = divmod(round(amount(row) * (100 if hhmm[1] else 1)), 100)
            if minutes >= 60:
                raise InputError(f"{field} {quote(self.table.text(row, field))} is not {hhmm[0]}")
            return hours + minutes / 60

        return read

    def times(self, *fields: str, dated: bool | None = None) -> Callable[[Row, str], Time]:
        """Hours or dates, whichever most cells hold. A date may be split over two columns."""
        table, asked = self.table, self.options.dates
        joined = {field: self._joiner(field) for field in fields}
        cells = [joined[field](row) for field in fields for row in table.rows]
        parts = [cell for field in fields for row in table.rows for cell in table.cells(row, field)]
        decimal = self._decimal(fields[0], parts, counts=False)
        plain = [value for cell in cells if (value := numbers.number(cell, decimal)) is not None]
        first, last = dates.SERIAL_DAYS
        serial = asked == "serial" or (not asked and bool(plain) and all(first <= day <= last for day in plain))
        serial &= dated is not False
        if dated is None:
            dated = serial or (asked != "hours" and sum(map(dates.is_date, cells)) >= max(1, len(plain)))
        order: str | None = None if asked in ("serial", "hours") else asked
        if dated and not order:
            others = (joined[field](row) for field in fields for row in self._other_rows)
            if order := _order_of(table.title(fields[0]), cells, others):
                self.notes.append(f"The dates are {order}.")
        self.order = order
        if serial and not asked:
            self.notes.append(f"{table.title(fields[0])} holds spreadsheet dates; --dates hours reads them as hours.")

        def read(row: Row, field: str) -> Time:
            require_saved(field, *table.cells(row, field))
            cell = joined[field](row)
            if not dated and not re.fullmatch(r"\d+:\d\d(:\d\d)?", cell_text(cell)):
                if self._split_by_comma(row, field):
                    raise InputError(f"{field} seems split by a comma; put quotes around the number")
                return _amount(field, cell, decimal, "a number of hours, as the others are" if plain else "a date")
            if serial and 0 < (day := numbers.number(cell, decimal) or 0) < 2 * last:
                return dates.from_serial(day + table.grid.days_behind)
            if "" not in table.cells(row, field) and (found := dates.moment(cell, order or "year-first")):
                return found
            hint = f"; join a date to it with --column {field}=DATE+TIME" if not dated else ""
            raise InputError(f"{field} is empty" if cell == "" else f"{field} {quote(cell)} is not a whole date{hint}")

        return read

    def _joiner(self, field: str) -> Callable[[Row], Cell]:
        """A date in one column and a time of day in the next become one text."""
        table, (first, last) = self.table, dates.SERIAL_DAYS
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

    def _decimal(self, field: str, cells: list[Cell], counts: bool) -> str:
        if self.options.decimal:
            return self.options.decimal
        decimal, note = numbers.settle_decimal(self.table.title(field), cells, self._usual_decimal, counts)
        if note and (counts or "," in note.partition(", ")[2] or decimal == "comma"):
            self.notes.append(note)
        return decimal

    @cached_property
    def _usual_decimal(self) -> str | None:
        table = self.table
        cells = (
            cell for field in table.columns if field != "ship" for row in table.rows for cell in table.cells(row, field)
        )
        return numbers.evident_decimal(cells) or ("point" if table.grid.separator == "," else None)

    def _split_by_comma(self, row: Row, field: str) -> bool:
        """Whether an unquoted 1,200 or 1,5 has made the row longer than the header."""
        if self.table.grid.separator != "," or len(row.cells) <= len(self.table.header.cells):
            return False
        at, used = self.table.columns[field][-1], {at for places in self.table.columns.values() for at in places}
        if not re.fullmatch(r"\d{1,3},\d+(\.\d+)?", f"{row.cells[at]},{row.cells[at + 1]}"):
            return False
        return at + 1 not in used or numbers.is_number(row.cells[-1])


def _order_of(title: str, cells: list[Cell], others: Iterable[Cell]) -> str | None:
    try:
        return dates.settle_order(title, cells)
    except InputError:
        with suppress(InputError):
            return dates.settle_order(title, [*cells, *others])
        raise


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


def _is_nothing(cell: Cell) -> bool:
    return cell_text(cell).casefold() in _NOTHING


def _parts(cell: Cell, counts: bool, unit: str) -> list[Cell]:
    """Of discharge / load, or discharge / load / shifts. A date such as 12/04/2027 is neither."""
    if (
        counts
        and isinstance(cell, str)
        and cell.count("/") in (1, 2)
        and not re.fullmatch(r"\d\d?/\d\d?/20\d\d|20\d\d/[01]\d/[0-3]\d", cell)
    ):
        parts: list[Cell] = [part.strip() for part in cell.split("/")]
        if all(numbers.is_number(part) or _is_nothing(part) for part in parts):
            return parts[:2]
    return [cell.removesuffix(unit).strip() if unit and type(cell) is str else cell]


def require_saved(field: str, *cells: Cell) -> None:
    for cell in cells:
        if isinstance(cell, Unsaved):
            raise InputError(
                f"{field}, in cell {cell[1:]}, is a formula with no saved value. Save the workbook in Excel"
            )


def _amount(field: str, cell: Cell, decimal: str, expected: str = "a number") -> float:
    if (value := numbers.number(cell, decimal)) is None:
        require_saved(field, cell)
        raise InputError(f"{field} is empty" if cell == "" else f"{field} {quote(cell)} is not {expected}")
    if value < 0:
        raise InputError(f"{field} {quote(cell)} is negative")
    return value
