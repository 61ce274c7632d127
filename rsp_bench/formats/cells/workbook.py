"""A workbook's sheets as Excel shows them."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from itertools import islice
from typing import IO, Any, NamedTuple

import openpyxl
from defusedxml.ElementTree import iterparse
from openpyxl.utils import coordinate_to_tuple, get_column_letter, range_boundaries

from rsp_bench.formats.cells.grids import Cell, Elapsed, Grid, Row, Unsaved, trimmed
from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError, listing, printable, quote


class _Looks(NamedTuple):
    """What openpyxl's fast reader leaves out. Rows count from 1, and columns from 0."""

    hidden_rows: set[int]
    hidden_columns: set[int]
    merged: dict[int, list[tuple[int, int]]]  # by first row, the first column and the last row of each range
    unsaved: dict[int, list[int]]  # by row, the columns of formulas without a value


def workbook_grids(data: bytes, wanted: str | None) -> list[Grid]:
    """A hidden sheet is read only if it is asked for."""
    with _opening():
        archive = zipfile.ZipFile(io.BytesIO(data))
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.require_within("bytes in the unpacked workbook", unpacked, limits.WORKBOOK_BYTES)
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    if wanted is None:
        chosen = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    elif not (
        chosen := [each for each in book.worksheets if each.title.strip().casefold() == wanted.strip().casefold()]
    ):
        raise InputError(f"no sheet is called {quote(wanted)}. The sheets are: {listing(book.sheetnames)}.")
    grids, days_behind = [], (book.epoch - datetime(1899, 12, 30)).days
    for sheet in chosen:
        with _opening():
            looks = _looks(archive.open(sheet._worksheet_path))
        grids.append(
            Grid(_rows(sheet, looks), None, printable(sheet.title), frozenset(looks.hidden_columns), days_behind)
        )
    return grids


@contextmanager
def _opening() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl lets the errors of zip, XML and its own checks through
        raise InputError(f"this is not a readable .xlsx workbook ({quote(str(error))}). Save it again.") from None


def _looks(xml: IO[bytes]) -> _Looks:
    looks, line = _Looks(set(), set(), {}, {}), 0
    for _, element in iterparse(xml):
        tag, hidden = element.tag.rpartition("}")[2], element.get("hidden") in ("1", "true")
        if tag == "row":
            line = int(float(element.get("r", line + 1)))
            looks.hidden_rows.update([line] * hidden)
            if columns := list(_unsaved_formulas(element)):
                looks.unsaved[line] = columns
            element.clear()
        elif tag == "col" and hidden:
            looks.hidden_columns.update(
                range(int(element.get("min")) - 1, min(int(element.get("max")), limits.COLUMNS))
            )
        elif tag == "mergeCell" and None not in (corners := range_boundaries(element.get("ref"))):
            looks.merged.setdefault(corners[1], []).append((corners[0] - 1, corners[3]))
    return looks


def _unsaved_formulas(row: Any) -> Iterator[int]:
    column = -1
    for cell in row if row.find("*/{*}f") is not None else ():
        column = coordinate_to_tuple(name)[1] - 1 if (name := cell.get("r")) else column + 1
        value = cell.find("{*}v")
        saved = value is not None and (value.text or cell.get("t") == "str")  # a text may be empty
        if cell.find("{*}f") is not None and not saved:
            yield column


def _numbered(sheet: Any) -> Iterator[tuple[int, tuple[Any, ...]]]:
    """In batches, since the guard must not stay open across a yield, and is slow to set up."""
    sheet.reset_dimensions()  # some programs write wrong ones, which would hide rows
    rows = enumerate(sheet.values, start=1)
    while True:
        with _opening():
            batch = list(islice(rows, 200))
        if not batch:
            return
        limits.require_within("rows", batch[-1][0], limits.LINES)
        yield from batch


def _rows(sheet: Any, looks: _Looks) -> Iterator[Row]:
    above = dict[int, tuple[Cell, int]]()  # by column, a merged cell and its last row
    for line, values in _numbered(sheet):
        cells = {column: _cell(value) for column, value in enumerate(values) if value not in (None, "")}
        cells |= {column: Unsaved(f"={get_column_letter(column + 1)}{line}") for column in looks.unsaved.get(line, ())}
        above = {column: merged for column, merged in above.items() if merged[1] >= line}
        own = {column: cell for column, cell in cells.items() if cell != "" and column not in above}
        if own:
            shown = own | {column: cell for column, (cell, _) in above.items()}
            filled = trimmed([shown.get(column, "") for column in range(max(shown) + 1)])
            yield Row(line, filled, frozenset(above), line in looks.hidden_rows)
        above |= {column: (own.get(column, ""), last) for column, last in looks.merged.get(line, ())}


def _cell(value: Any) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, timedelta):
        return Elapsed(value / timedelta(hours=1))
    if isinstance(value, datetime):
        moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)  # a day's fraction is not exact
        return str(moment.date() if moment.time() == time() else moment)
    return printable(str(value))
