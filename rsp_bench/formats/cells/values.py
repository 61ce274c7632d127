"""A table's fields as numbers and times, each read by the conventions that its whole column shows."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from rsp_bench.base.errors import lines
from rsp_bench.formats.cells import numbers
from rsp_bench.formats.cells.grids import Cell, EmptyCell, Row, cell_text
from rsp_bench.formats.cells.measures import Durations, Lengths
from rsp_bench.formats.cells.numbers import amount
from rsp_bench.formats.cells.split_numbers import refuse_split
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.times import Time, TimeReader
from rsp_bench.formats.options import ReadOptions

_NOTHING = ("", "-", "--", "---", "–", "—", "n/a", "n.a.")


class Values:
    """Makes readers of fields. A reader raises InputError for a cell that it cannot read."""

    def __init__(self, table: Table, options: ReadOptions, other_rows: Sequence[Row] = ()) -> None:
        """`other_rows` are all the rows below the header, picked or not. The first may be a row of units.

        They may settle the order of day and month, and they or the table's titles a missing year.
        """
        self.table = table
        self.options = options
        self._other_rows = other_rows
        self.notes: list[str] = []  # on what was settled
        self.warnings: list[str] = []  # on what may have been misread
        self.order: str | None = None  # of day, month and year

    def beside(self, field: str, columns: tuple[int, ...]) -> "Values":
        """The values of the same table with one more field."""
        return Values(self.table.with_columns(**{field: columns}), self.options, self._other_rows)

    def filled(self, row: Row, field: str) -> bool:
        """Whether the row has anything in that field."""
        return not all(map(is_nothing, self.table.cells(row, field)))

    def amounts(self, field: str, counts: bool = False, unit: str = "") -> Callable[[Row], float]:
        """A reader of numbers. It adds up a field's columns, and the discharge and load that a count has in one cell.

        With the unit m, a cell may name its unit of length.
        """
        if unit:
            return self._measured(field, Lengths)
        parts = self._parts_of_a_count(field) if counts else _whole
        decimal = self._decimal(field, [part for cell in self._cells(field) for part in parts(cell)], counts)
        return self._sum(field, parts, lambda _, name, part: amount(name, part, decimal))

    def hours(self, field: str) -> Callable[[Row], float]:
        """A reader of lengths of time: 18.5, 18:30 or 1d 12h. A cell's own unit wins over that of its column."""
        return self._measured(field, Durations)

    def times(self, *fields: str, dated: bool | None = None) -> Callable[[Row, str], Time]:
        """A reader of hours or of dates, whichever most cells hold. A date may be split over two columns.

        Dates without a year are placed by those of the first field.
        """
        decimal = self._decimal(fields[0], [cell for field in fields for cell in self._cells(field)], counts=False)
        reader = TimeReader(self.table, self.options, fields, self._other_rows, decimal, dated)
        self.notes += reader.notes
        self.order = reader.order
        return reader.read

    def _parts_of_a_count(self, field: str) -> Callable[[Cell], list[Cell]]:
        """The function that splits a cell of moves into the parts that count."""
        table = self.table
        if split := [str(cell) for cell in self._cells(field) if len(_moves(cell)) > 1]:
            has_shifts = any(cell.count("/") > 1 for cell in split)
            third = "; a third part is taken for shifts, and left out" if has_shifts else ""
            self.notes.append(f"In {table.title(field)}, {split[0]} is read as discharge plus load{third}.")
        if len(table.columns.get(field, ())) < 2:
            return _moves
        # Terminals write -1 for a load that is not yet known, beside a discharge that is.
        if found := [row.line for row in table.rows if "-1" in map(cell_text, table.cells(row, field))]:
            self.warnings.append(f"In {table.title(field)}, -1 is taken for an empty part, on {lines(found)}.")
        return lambda cell: [""] if cell_text(cell) == "-1" else _moves(cell)

    def _measured(self, field: str, kind: type[Durations | Lengths]) -> Callable[[Row], float]:
        table = self.table
        columns = {}
        for at in table.columns.get(field, ()):
            below = cell_text(self._other_rows[0].at(at)) if self._other_rows else ""
            columns[at] = kind(table.heading(at), below, [row.at(at) for row in table.rows])
            self.notes += columns[at].notes
            self.warnings += columns[at].warnings
        decimal = self._decimal(field, [each for column in columns.values() for each in column.numbers], counts=False)
        return self._sum(field, _whole, lambda at, name, cell: columns[at].read(name, cell, decimal))

    def _sum(
        self, field: str, split: Callable[[Cell], list[Cell]], value: Callable[[int, str, Cell], float]
    ) -> Callable[[Row], float]:
        """A reader that adds up a field's parts. `value` takes a part's column, its name for messages, and the part."""
        table = self.table
        columns = self.table.columns.get(field, ())
        names = {at: table.heading(at) if len(columns) > 1 else field for at in columns}

        def parts(row: Row) -> list[tuple[int, Cell]]:
            return [(at, part) for at in columns for part in split(row.at(at))]

        if partly := [row.line for row in table.rows if len({is_nothing(part) for _, part in parts(row)}) > 1]:
            self.notes.append(f"An empty part of {table.title(field)} counts as 0, on {lines(partly)}.")

        def read(row: Row) -> float:
            refuse_split(table, row, field)
            if not (given := [(at, part) for at, part in parts(row) if not is_nothing(part)]):
                raise EmptyCell(field)
            return sum(value(at, names[at], part) for at, part in given)

        return read

    def _cells(self, field: str) -> list[Cell]:
        return [cell for row in self.table.rows for cell in self.table.cells(row, field)]

    def _decimal(self, field: str, cells: list[Cell], counts: bool) -> str:
        if self.options.decimal:
            return self.options.decimal
        title = self.table.title(field)
        decimal, unclear = numbers.settle_decimal(title, cells, self._usual_decimal, counts)
        if unclear is not None and (counts or "," in str(unclear) or decimal == "comma"):
            value = numbers.number(unclear, decimal)
            self.notes.append(f"In {title}, {unclear} is read as {value:g}; --decimal changes that.")
        return decimal

    @cached_property
    def _usual_decimal(self) -> str | None:
        table = self.table
        fields = table.columns.keys() - {"ship", "voyage"}
        cells = (cell for field in fields for row in table.rows for cell in table.cells(row, field))
        return numbers.evident_decimal(cells) or ("point" if table.grid.separator == "," else None)


def is_nothing(cell: Cell) -> bool:
    return cell_text(cell).casefold() in _NOTHING


def _whole(cell: Cell) -> list[Cell]:
    return [cell]


def _moves(cell: Cell) -> list[Cell]:
    """The discharge and the load in a cell such as 410/390 or 410/390/12. Any other cell, or a date, is one part."""
    if (
        isinstance(cell, str)
        and cell.count("/") in (1, 2)
        and not re.fullmatch(r"\d\d?/\d\d?/20\d\d|20\d\d/[01]\d/[0-3]\d", cell)
    ):
        parts: list[Cell] = [part.strip() for part in cell.split("/")]
        if all(numbers.is_number(part) or is_nothing(part) for part in parts):
            return parts[:2]
    return [cell]
