"""The columns of a list that go along into a plan's workbook, such as line and voyage."""

from collections.abc import Collection, Sequence
from itertools import count, islice

from rsp_bench.base import limits
from rsp_bench.formats.cells.grids import Cell, Row, Unsaved, cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.plans.rows import names_a_field, voyage_column
from rsp_bench.formats.plans.sheets import AsListed


def other_columns(calls: Table, taken: Collection[str], voyages: Sequence[str]) -> dict[str, list[Cell | None]]:
    """The list's further columns by header, with a cell for each call.

    The headers differ from those `taken`, and the reader of plans passes over them.
    """
    in_the_plan = {*calls.columns.get("ship", ()), *calls.columns.get("arrival", ())}
    used = {header.casefold() for header in taken}
    found: dict[str, list[Cell | None]] = {}
    for column in range(max(len(row.cells) for row in calls.rows)):
        cells = [_value(row.at(column)) for row in calls.rows]
        if column in in_the_plan or column in calls.grid.hidden_columns or cells.count(None) == len(cells):
            continue
        header = _unused(_harmless(calls.heading(column) or f"Column {column + 1}"), used)
        used.add(header.casefold())
        found[header] = cells
    if any(voyages) and not _shows(found, voyages):
        found = {"voyage": [each or None for each in voyages], **{_not_a_voyage(name): found[name] for name in found}}
    return dict(islice(found.items(), limits.COLUMNS - len(taken)))  # a wider sheet could not be read back


def _shows(columns: dict[str, list[Cell | None]], voyages: Sequence[str]) -> bool:
    """Whether the reader of plans will find the voyages in these columns, as it does unless --column named them."""
    at = voyage_column(Row(0, list(columns)))
    return at is not None and [cell_text(cell or "") for cell in list(columns.values())[at]] == list(voyages)


def _not_a_voyage(header: str) -> str:
    return header if voyage_column(Row(0, [header])) is None else f"Listed {header}"


def _value(cell: Cell) -> Cell | None:
    if not isinstance(cell, str):
        return AsListed(cell)
    return None if isinstance(cell, Unsaved) else cell or None


def _harmless(header: str) -> str:
    return f"Listed {header}" if names_a_field(header) else header


def _unused(header: str, used: set[str]) -> str:
    numbered = (header if number == 1 else f"{header} {number}" for number in count(1))
    return next(each for each in numbered if each.casefold() not in used)
