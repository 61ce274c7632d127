"""A table of published costs: the best that is known for each case, and perhaps a lower bound."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from rsp_bench.base.errors import InputError, listing, quote
from rsp_bench.base.files import LineError, read_bytes, within
from rsp_bench.formats.cells.encoding import decode
from rsp_bench.formats.cells.grids import Cell, Row, cell_text, text_grids
from rsp_bench.formats.cells.numbers import amount, evident_decimal, number
from rsp_bench.formats.cells.table import Table, find_table, naming
from rsp_bench.formats.kinds import refuse_other_text, workbook_in

_HEADERS = {
    "case": ("case", "instance"),
    "file": ("file",),
    "best": ("best", "best known", "best found", "upper bound"),
    "bound": ("bound", "lower bound"),
}
_BLANK = ("", "-", "–", "—", "n/a", "na")


class Known(NamedTuple):
    best: float
    bound: float | None = None
    rounding: float = 0.0  # half a unit of the last digit that the table gives


def read_best_known(path: Path, names: Mapping[str, Sequence[str]]) -> dict[str, tuple[int, Known]]:
    """For each case that the table has, the line that it is on and its published values.

    `names` has what a row may call each case, the most telling first. The rows of other cases are not read, and a row
    without a best value counts as none.
    """
    with within(path):
        table = _table(read_bytes(path))
        named: dict[str, list[Row]] = {}
        for row in table.rows:
            if table.text(row, "best").casefold() not in _BLANK:
                for name in {table.text(row, field).casefold() for field in ("case", "file")}:
                    named.setdefault(name, []).append(row)
        found = {}
        for case, aliases in names.items():
            if rows := next(filter(None, (named.get(alias.casefold()) for alias in aliases)), None):
                found[case] = rows
        if not found:
            raise InputError(f"no row has a value for any of the cases, which are: {listing(names)}.")
        decimal = _decimal(table, [row for rows in found.values() for row in rows])
        rounding = _rounding(number(cell, decimal) for row in table.rows for cell in table.cells(row, "best"))
        return {case: (rows[0].line, Known(*_agreed(table, rows, decimal), rounding)) for case, rows in found.items()}


def _table(data: bytes) -> Table:
    if (grids := workbook_in(data, None)) is None:
        text = decode(data)[0]
        refuse_other_text(text)
        grids = text_grids(text)
    table = find_table(grids, naming(_HEADERS))
    found = ((field, next(table.header_matches(headers), None)) for field, headers in _HEADERS.items())
    table = table.with_columns(**{field: table.only_one(field, match) for field, match in found if match})
    for field in ("case" if "case" in table.columns else "file", "best"):
        if field not in table.columns:
            raise table.lacks(field, "Best-known values have the columns file or case, best, and perhaps bound.")
    return table


def _amounts(table: Table, row: Row) -> list[Cell]:
    return table.cells(row, "best") + table.cells(row, "bound")


def _decimal(table: Table, wanted: list[Row]) -> str:
    """The table's decimal mark. Raises if a wanted cell, such as a lone 1,409, could be either of two numbers.

    In a file that is separated by commas, a point is taken for a decimal mark.
    """
    if evident := evident_decimal(cell for row in table.rows for cell in _amounts(table, row)):
        return evident
    for row in wanted:
        for cell in _amounts(table, row):
            if number(cell, "point") != number(cell, "comma") and (table.grid.separator != "," or "," in str(cell)):
                raise LineError(
                    row.line,
                    f"{quote(cell)} may have a decimal mark or a thousands separator. "
                    "Leave out the separator, or add a fourth decimal.",
                )
    return "point"


def _rounding(values: Iterable[float | None]) -> float:
    """Half a unit of the last digit of the finest value. A spreadsheet drops the zeros at the end of the others."""
    exponents = (Decimal(cell_text(value)).as_tuple().exponent for value in values if value is not None)
    return 0.5 * 10.0 ** min([0, *map(int, exponents)])


def _agreed(table: Table, rows: list[Row], decimal: str) -> tuple[float, float | None]:
    """The best cost and the bound of one case, on which all its rows must agree."""
    first, *others = (_values(table, row, decimal) for row in rows)
    for row, values in zip(rows[1:], others, strict=True):
        if values != first:
            raise LineError(row.line, f"line {rows[0].line} has other values for the same case. Remove one of them.")
    return first


def _values(table: Table, row: Row, decimal: str) -> tuple[float, float | None]:
    if len(row.cells) > len(table.header.cells) and table.grid.separator == ",":
        raise LineError(row.line, "it has more cells than the header. Write its numbers without commas.")
    try:
        best = amount("best", table.cells(row, "best")[0], decimal)
        if table.text(row, "bound").casefold() in _BLANK:
            return best, None
        bound = amount("bound", table.cells(row, "bound")[0], decimal)
    except InputError as error:
        raise LineError(row.line, str(error)) from None
    if bound > best:
        raise LineError(row.line, f"the bound, {bound:,.12g}, is above the best cost, {best:,.12g}. Check the columns.")
    return best, bound
