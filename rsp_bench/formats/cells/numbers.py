"""Numbers as people write them. Whether a comma or a point is the decimal mark is settled for a whole column."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

from rsp_bench.base.errors import InputError, quote
from rsp_bench.formats.cells.grids import Cell, EmptyCell, Unsaved

_MARKS = {"point": (".", ","), "comma": (",", ".")}  # the decimal mark, and the one left for thousands
_NUMBER = {
    name: re.compile(rf"[-+]?(([1-9]\d{{0,2}}([{group} '’]\d{{3}})+|\d+)(\{mark}\d*)?|\{mark}\d+)([eE][-+]?\d+)?", re.A)
    for name, (mark, group) in _MARKS.items()
}


def number(cell: Cell, decimal: str) -> float | None:
    """The cell's number under that decimal mark, or None if it is no finite number."""
    if isinstance(cell, str):
        text = unicodedata.normalize("NFKC", cell[:100]).replace("−", "-").strip(" $€£₩¥")
        if len(cell) > 100 or not _NUMBER[decimal].fullmatch(text):
            return None
        mark, group = _MARKS[decimal]
        cell = float(re.sub(f"[{group} '’]", "", text).replace(mark, "."))
    return cell if math.isfinite(cell) else None


def is_number(cell: Cell) -> bool:
    return any(number(cell, decimal) is not None for decimal in _MARKS)


def evident_decimal(cells: Iterable[Cell]) -> str | None:
    """The decimal mark that more of the cells can be read with, if there is one."""
    marked = (cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell or not cell.isascii()))
    lead = sum((number(cell, "point") is not None) - (number(cell, "comma") is not None) for cell in marked)
    if lead == 0:
        return None
    return "point" if lead > 0 else "comma"


def settle_decimal(title: str, cells: Sequence[Cell], usual: str | None, counts: bool) -> tuple[str, Cell | None]:
    """A column's decimal mark, and a cell that could mean something else, if its cells alone leave the mark open.

    `usual` is what the rest of the file suggests. A column that `counts` things holds whole numbers.
    """
    if evident := evident_decimal(cells):
        return evident, None
    if not (unclear := [cell for cell in cells if number(cell, "point") != number(cell, "comma")]):
        return "point", None
    whole = [name for name in _MARKS if all((number(cell, name) or 0.0).is_integer() for cell in unclear)]
    decimal = whole[0] if counts and len(whole) == 1 else usual
    if not decimal:
        raise InputError(
            f"in column {quote(title)}, {quote(unclear[0])} may have a decimal mark or a thousands separator. "
            "Say which the decimal mark is: --decimal point or --decimal comma."
        ).mended_by(
            f"takes the mark in {quote(unclear[0])} for a decimal one: check that",
            decimal="comma" if "," in str(unclear[0]) else "point",
        )
    return decimal, None if number(unclear[0], decimal) is None else unclear[0]


def require_saved(field: str, *cells: Cell) -> None:
    for cell in cells:
        if isinstance(cell, Unsaved):
            raise InputError(
                f"{field}, in cell {cell[1:]}, is a formula with no saved value. Save the workbook in Excel"
            )


def amount(field: str, cell: Cell, decimal: str, expected: str = "a number") -> float:
    if (value := number(cell, decimal)) is None:
        require_saved(field, cell)
        raise EmptyCell(field) if cell == "" else InputError(f"{field} {quote(cell)} is not {expected}")
    if value < 0:
        raise InputError(f"{field} {quote(cell)} is negative")
    return value
