"""A number with a comma but no quotes, such as 1,200 or 1,5, which falls into two cells of a CSV file."""

import re

from rsp_bench.base.errors import InputError
from rsp_bench.formats.cells import numbers, units
from rsp_bench.formats.cells.grids import Row
from rsp_bench.formats.cells.table import Table

_NUMBER = re.compile(r"\d{1,3},\d+(?:\.\d+)?(?P<word> ?[^\W\d]+)?")


def refuse_split(table: Table, row: Row, field: str) -> None:
    """Raise if the row is longer than the header, and the field's cell and the next look like one number."""
    if table.grid.separator != "," or len(row.cells) <= len(table.header.cells):
        return
    at = table.columns[field][-1]
    number = _NUMBER.fullmatch(f"{row.cells[at]},{row.cells[at + 1]}")
    if not number or (number["word"] and not units.is_unit(number["word"])):
        return
    next_is_used = any(at + 1 in columns for columns in table.columns.values())
    if not next_is_used or numbers.is_number(row.cells[-1]):
        raise InputError(f"{field} seems split by a comma; put quotes around the number")
