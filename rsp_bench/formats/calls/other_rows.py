"""The rows of a call list that are no calls: totals, remarks, units, and the rest of a merged row."""

import re

from rsp_bench.formats.cells import dates, numbers, units
from rsp_bench.formats.cells.grids import Cell, Row, Unsaved, cell_text
from rsp_bench.formats.cells.languages import either, folded
from rsp_bench.formats.cells.table import Table

_TOTAL = re.compile(rf"{either('total')}(?![a-z\d])")
_REMARK = re.compile(rf"[#*※`]|({either('remark')}|page \d+)\b|\D+:|(\S+ ){{4}}")
_UNIT = re.compile(
    r"[(\[].*[)\]]|in \w+|teus?|moves|box(es)?|units?|pcs|vans?|count|qty"
    r"|utc ?[-+][\d:]+|no\.?|usd.*|eur.*|[$€].*|utc|gmt|lt"
    r"|local( time)?|date(.?time)?|time|text|name|[-–]*|[dmyh][dmyhs/.: -]{3,}",
    re.IGNORECASE,
)


def continues_the_row_above(table: Table, row: Row) -> bool:
    """Whether the row adds nothing, as the second row of a call with merged cells, or a row of unused formulas."""
    used = [column for columns in table.columns.values() for column in columns]
    if any(row.at(column) != "" and column not in row.inherited for column in used):
        return False
    return table.columns["arrival"][0] in row.inherited or all(_is_blank(cell) for cell in row.cells)


def _is_blank(cell: Cell) -> bool:
    return cell == "" or isinstance(cell, Unsaved)


def is_total(table: Table, row: Row) -> bool:
    first = next(cell for cell in row.cells if cell != "")
    return bool(_TOTAL.fullmatch(folded(str(first)).strip(" :"))) and not dates.is_date(table.text(row, "arrival"))


def is_remark(table: Table, row: Row, set_apart: bool) -> bool:
    """Whether a row that is no valid call is plainly something else: a total, a note, or the header again."""
    arrival = table.text(row, "arrival")
    text = folded(str(row))
    is_header = row.cells == table.header.cells
    begins_as_a_total = _TOTAL.match(text) and not dates.is_date(arrival)
    is_bare_sum = not arrival and all(map(_is_blank, row.cells))
    if is_header or begins_as_a_total or is_bare_sum:
        return True
    if any(isinstance(cell, Unsaved) for cell in table.cells(row, "arrival")):  # as "Printed:" beside =NOW()
        return set_apart and str(row.cells[0]).endswith(":")
    has_values = any(numbers.is_number(cell) or dates.is_date(cell) for cell in row.cells[1:])
    if has_values or dates.is_date(arrival):
        return text.startswith("#")
    is_a_footnote = set_apart and len(row.cells) < len(table.header.cells)
    reads_as_a_note = (len(row.cells) == 1 or not arrival) and _REMARK.match(text)
    return bool(is_a_footnote or reads_as_a_note)


def is_units(table: Table, row: Row) -> bool:
    """Whether the row below a header only says how the columns are measured."""
    cells = [cell_text(cell) for field in table.columns for cell in table.cells(row, field)]
    named = (cell for cell in cells if not units.is_unit(cell))
    return all(_UNIT.fullmatch(cell) and not dates.is_date(cell) and not re.search(r"\d{3}", cell) for cell in named)
