"""A table found in a file: its header, the columns that hold each field, and the rows below."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice

from rsp_bench.formats.cells.grids import Cell, Grid, Row, cell_text
from rsp_bench.formats.files import LineError
from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError, listing, quote

Names = Mapping[str, Sequence[str]]  # for each field its headers, the likeliest first; "a+b" joins two columns

_ROWS_ABOVE_HEADER = 40
_ROWS_OF_NOTES = 1000


@dataclass(frozen=True)
class Table:
    header: Row
    columns: dict[str, tuple[int, ...]]
    rows: list[Row]
    separator: str | None
    sheet: str | None

    def cells(self, row: Row, field: str) -> list[Cell]:
        return [row.cells[at] if at < len(row.cells) else "" for at in self.columns.get(field, ())]

    def text(self, row: Row, field: str) -> str:
        return " ".join(map(cell_text, self.cells(row, field))).strip()

    def title(self, field: str) -> str:
        return "+".join(map(cell_text, self.cells(self.header, field)))

    def lacks(self, field: str, advice: str) -> LineError:
        headers = listing((cell_text(cell) for cell in self.header.cells if cell != ""), most=30)
        return LineError(self.header.line, f"no column for {field}. {advice} The columns are: {headers}.")


def find_table(grids: list[Grid], names: Names) -> Table:
    """The header is the row that names the most fields, under whichever separator or on whichever sheet."""
    found, faults = [], []
    for grid in grids:
        top: list[Row] = []
        try:
            while len(top) < _ROWS_ABOVE_HEADER and (row := next(grid.rows, None)):
                top.append(row)
        except InputError as fault:  # it matters only if this turns out to be the right grid
            faults.append((grid, fault))
        if top:
            merits = [(len(_matches(row, names)), len(row.cells)) for row in top]
            at = max(range(len(top)), key=lambda at: merits[at] if merits[at][0] else (0, min(merits[at][1], 3)))
            found.append((merits[at], grid, top[at:]))
    if not found:
        raise faults[0][1] if faults else InputError("there is no table in it")
    (known, _), grid, (header, *top) = max(found, key=lambda each: each[0])
    if len(sheets := [each.sheet for (fields, _), each, _ in found if each.sheet and fields >= min(known, 2)]) > 1:
        raise InputError(f"it has several tables. Choose one with --sheet: {listing(sheets)}.")
    for faulty, error in faults:
        if faulty is grid or not known:
            raise error
    rows = list(islice(chain(top, grid.rows), limits.SHIPS + _ROWS_OF_NOTES))
    if len(rows) == limits.SHIPS + _ROWS_OF_NOTES:
        raise InputError(f"too many rows: the limit is {limits.SHIPS:,} ships")
    columns = {field: _only_one(header, field, places) for field, places in _matches(header, names).items()}
    return Table(header, columns, rows, grid.separator, grid.sheet)


def _only_one(header: Row, field: str, places: list[list[int]]) -> tuple[int, ...]:
    for rivals in places:
        if len(rivals) > 1:
            titles = " and ".join(quote(header.cells[at]) for at in rivals[:2])
            raise LineError(header.line, f"both {titles} could be {field}. Rename one, or use --column {field}=HEADER.")
    return tuple(rivals[0] for rivals in places)


def _matches(row: Row, names: Names) -> dict[str, list[list[int]]]:
    """For each field that the row names, the candidates for each of its columns."""
    whole: dict[str, list[int]] = {}
    bare: dict[str, list[int]] = {}  # without units and remarks in brackets
    for at, text in enumerate(cell_text(cell)[:200] for cell in row.cells):
        whole.setdefault(_plain(text), []).append(at)
        bare.setdefault(_plain(re.sub(r"[(\[].*?[)\]]", "", text)), []).append(at)

    def places(name: str) -> list[int]:
        candidates = whole.get(_plain(name)) or bare.get(_plain(name), [])
        return [at for at in candidates if row.cells[at] == name] or (candidates if _plain(name) else [])

    matches = {}
    for field, headers in names.items():
        readings = ([places(part) for part in parts] for name in headers for parts in ([name], name.split("+")))
        if found := [reading for reading in readings if all(reading)]:
            matches[field] = found[0]
    return matches


@lru_cache(maxsize=1000)
def _plain(header: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", header).casefold())
