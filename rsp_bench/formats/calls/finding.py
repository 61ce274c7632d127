"""Step 1: find the list's table. Further tables of calls above or below it become more rows of it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice

from rsp_bench.base.errors import lines
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.calls.words import headers_in, kind_of
from rsp_bench.formats.cells.grids import Cell, Grid, Row, cell_text, trimmed
from rsp_bench.formats.cells.languages import SETTLED
from rsp_bench.formats.cells.table import Table, find_table, header_matches, plain
from rsp_bench.formats.options import CALL_FIELDS, ReadOptions

_TELLING = ("ship", "arrival", "containers", "waiting_cost", "deadline")  # too many sheets have a "length"
_MOST_HEADERS = 200


def find_calls(grids: list[Grid], options: ReadOptions, remarks: Remarks) -> Table:
    """The table of calls. A header with a settled name for the arrival wins over any that only the languages know."""

    def counted(fields: Sequence[str], names: Callable[[str, Row], Sequence[str]]) -> Callable[[Row], int]:
        return lambda row: sum(any(header_matches(row, names(field, row))) for field in {*fields, *options.columns})

    def settled(field: str, _: Row) -> Sequence[str]:
        return [options.columns[field] or ""] if field in options.columns else SETTLED[field]

    def every(field: str, row: Row) -> Sequence[str]:
        return [options.columns.get(field) or "", *SETTLED.get(field, ()), *headers_in(field, row)]

    def has_arrival(row: Row) -> bool:
        return any(header_matches(row, settled("arrival", row)))

    table = find_table(grids, counted(_TELLING, settled), has_arrival, counted((*_TELLING, "departure"), every))
    return _with_other_tables(table, every, remarks)


def _with_other_tables(table: Table, names: Callable[[str, Row], Sequence[str]], remarks: Remarks) -> Table:
    def fields(header: Row) -> dict[str, list[int]]:
        found = ((field, next(header_matches(header, names(field, header)), None)) for field in CALL_FIELDS)
        return {field: [rivals[0] for rivals in match] for field, match in found if match}

    def is_header(row: Row) -> bool:
        own = fields(row)
        return "arrival" in own and len(own) > 1

    wordy = (
        row for row in (*table.titles, *table.rows) if len(row.cells) > 1 and not re.search(r"\d\d|^\d|\s\d", str(row))
    )
    others = {row.line: row for row in islice(wordy, _MOST_HEADERS) if is_header(row)}
    if all(row.cells == table.header.cells and line > table.header.line for line, row in others.items()):
        return table
    headings = list(table.header.cells)
    main = fields(table.header)
    titles = list[Row]()
    rows = list[Row]()
    places = None
    for row in (*table.titles, table.header, *table.rows):
        if row is table.header or row.line in others:
            if rows and sum(cell != "" for cell in rows[-1].cells) == 1:
                titles.append(rows.pop())
            places = _places(row, fields(row), headings, main)
        elif places is None:
            titles.append(row)
        else:
            rows.append(_rearranged(row, places))
    remarks.note(f"The tables that begin on {lines([table.header.line, *others])} are read as one list.")
    return replace(table, header=table.header._replace(cells=headings), rows=rows, titles=titles, joined=True)


def _places(header: Row, own: dict[str, list[int]], headings: list[Cell], main: dict[str, list[int]]) -> list[int]:
    """For each of a header's columns, the main table's: of the same name, or of the same field and kind.

    Any other column becomes a new one, and its heading is appended to `headings`.
    """
    places: dict[int, int] = {}
    for at, cell in enumerate(header.cells):
        same = (to for to, each in enumerate(headings) if plain(cell_text(each)) == plain(cell_text(cell)))
        if (place := next((to for to in same if to not in places.values()), None)) is not None:
            places[at] = place
    for field in own.keys() & main.keys():
        titles = header.cells[own[field][0]], headings[main[field][0]]
        differ = {kind_of(field, cell_text(each)) == "actual" for each in titles} == {True, False}
        if len(own[field]) == len(main[field]) and not differ and not set(main[field]) & set(places.values()):
            places |= dict(zip(own[field], main[field], strict=True))
    for at in range(len(header.cells)):
        if at not in places:
            places[at] = len(headings)
            headings.append(header.cells[at])
    return [places[at] for at in range(len(header.cells))]


def _rearranged(row: Row, places: list[int]) -> Row:
    if places == list(range(len(places))):
        return row
    cells: list[Cell] = [""] * (max(places) + 1)
    for cell, place in zip(row.cells, places, strict=False):
        cells[place] = cell
    inherited = frozenset(places[at] for at in row.inherited if at < len(places))
    return row._replace(cells=trimmed(cells + row.cells[len(places) :]), inherited=inherited)
