"""A workbook's sheets as Excel shows them."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from itertools import islice
from typing import IO, Any, NamedTuple

from defusedxml.ElementTree import iterparse
from openpyxl.utils import coordinate_to_tuple, get_column_letter, range_boundaries
from openpyxl.utils.escape import unescape

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, listing, printable, quote
from rsp_bench.formats.cells.grids import Cell, Grid, Row, Unsaved
from rsp_bench.formats.cells.number_formats import NumberFormat, date_cell, formats_of
from rsp_bench.formats.cells.spans import Room, Spans
from rsp_bench.formats.cells.workbook_parts import numbered_rows, opened

_Held = tuple[int, list[dict[str, Any]]]  # a row's number and its cells, as openpyxl gives them


class _Looks(NamedTuple):
    """What openpyxl's fast reader leaves out. Rows count from 1, and columns from 0."""

    hidden_rows: set[int]
    hidden_columns: set[int]
    merged: list[tuple[int, int, int]]  # the first row, the first column and the last row of each range
    unsaved: dict[int, list[int]]  # by row, the columns of formulas without a value


def workbook_grids(data: bytes, wanted: str | None) -> list[Grid]:
    """A grid for each visible sheet, or for the one that is asked for, even if that is hidden."""
    with _opening():
        archive = zipfile.ZipFile(io.BytesIO(data))
        unpacked = sum(member.file_size for member in archive.infolist())
        limits.require_within("bytes in the unpacked workbook", unpacked, limits.WORKBOOK_BYTES)
        if "_rels/.rels" in archive.namelist() and b"purl.oclc.org/ooxml" in archive.read("_rels/.rels"):
            raise InputError("this is a Strict Open XML workbook. Save it as an ordinary Excel workbook, or as CSV.")
        book = opened(archive)
        formats = formats_of(book)
    names = {sheet: _text(sheet.title) for sheet in book.sheets}
    if wanted is None:
        chosen = [sheet for sheet in names if sheet.visible]
    else:
        chosen = [sheet for sheet, name in names.items() if name.casefold() == _text(wanted).casefold()]
        if not chosen:
            raise InputError(f"no sheet is called {quote(wanted)}. The sheets are: {listing(names.values())}.")
    grids = []
    days_behind = (book.epoch - datetime(1899, 12, 30)).days
    room = Room()
    for sheet in chosen:
        with _opening():
            looks = _looks(archive.open(sheet.path))
        rows = _rows(_guarded(numbered_rows(archive.open(sheet.path), book.strings)), looks, formats, Spans(room))
        grids.append(Grid(rows, None, names[sheet], frozenset(looks.hidden_columns), days_behind))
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
    looks = _Looks(set(), set(), [], {})
    line = 0
    for _, element in iterparse(xml):
        tag = element.tag.rpartition("}")[2]
        hidden = element.get("hidden") in ("1", "true")
        if tag == "row":
            line = int(float(element.get("r", line + 1)))
            if hidden:
                looks.hidden_rows.add(line)
            if columns := list(_unsaved_formulas(element)):
                looks.unsaved[line] = columns
            element.clear()
        elif tag == "col" and hidden:
            looks.hidden_columns.update(
                range(int(element.get("min")) - 1, min(int(element.get("max")), limits.COLUMNS))
            )
        elif tag == "mergeCell" and None not in (corners := range_boundaries(element.get("ref"))):
            left, top, _, bottom = corners
            if bottom > top:
                looks.merged.append((top, left - 1, bottom))
    return looks


def _unsaved_formulas(row: Any) -> Iterator[int]:
    """The columns in which a row of the sheet's XML has a formula without a value."""
    if row.find("*/{*}f") is None:
        return
    column = -1
    for cell in row:
        column = coordinate_to_tuple(name)[1] - 1 if (name := cell.get("r")) else column + 1
        value = cell.find("{*}v")
        saved = value is not None and (value.text or cell.get("t") == "str")  # a text may be empty
        if cell.find("{*}f") is not None and not saved:
            yield column


def _guarded(rows: Iterator[_Held]) -> Iterator[_Held]:
    while True:
        with _opening():  # in batches, since the guard must not stay open across a yield, and is slow to set up
            batch = list(islice(rows, 200))
        if not batch:
            return
        limits.require_within("rows", batch[-1][0], limits.LINES)
        yield from batch


def _rows(rows: Iterator[_Held], looks: _Looks, formats: dict[int, NumberFormat], spans: Spans) -> Iterator[Row]:
    to_come = sorted(looks.merged, reverse=True)
    line_above = 0
    above = dict[int, Cell]()
    for line, held in rows:
        while to_come and to_come[-1][0] < line:
            first, column, last = to_come.pop()
            spans.begin(range(column, column + 1), above.get(column, "") if first == line_above else "", last)
        cells = {
            each["column"] - 1: _cell(each["value"], formats.get(each["style_id"]))
            for each in held
            if each["value"] is not None
        }
        cells |= {column: Unsaved(f"={get_column_letter(column + 1)}{line}") for column in looks.unsaved.get(line, ())}
        if row := spans.row(line, cells, line in looks.hidden_rows):
            yield row
        line_above = line
        above = cells


def _cell(value: Any, shown: NumberFormat | None) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return shown.cell(value) if shown else float(value)
    return _text(str(value)) if isinstance(value, str | bool) else date_cell(value, bool(shown and shown.has_clock))


def _text(stored: str) -> str:
    """A stored text, unescaped. A workbook stores a carriage return as _x000D_, and may so store any UTF-16 unit."""
    return printable(unescape(stored).encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
