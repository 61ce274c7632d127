"""The rows of a text table or of a workbook's sheets, before anything is known about their meaning."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from typing import Any, NamedTuple

from rsp_bench.formats.files import LineError
from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError, listing, printable, quote

Cell = str | float  # a float is a workbook's number, which no convention of writing can change


class Row(NamedTuple):
    line: int
    cells: list[Cell]  # up to the last one that is filled

    def __str__(self) -> str:
        return " ".join(cell_text(cell) for cell in self.cells if cell != "")


class Grid(NamedTuple):
    """One way to see a file as rows: with one of the separators, or one of the sheets."""

    rows: Iterator[Row]  # those that are not empty
    separator: str | None = None
    sheet: str | None = None


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def is_workbook(data: bytes) -> bool:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or password-protected Excel file. Save it as a plain .xlsx or as CSV.")
    return data.startswith(b"PK\x03\x04")


def text_grids(text: str) -> list[Grid]:
    limits.require_within("lines", text.count("\n"), limits.LINES)
    return [Grid(_text_rows(text, separator), separator) for separator in ",;\t|"]


def _text_rows(text: str, separator: str) -> Iterator[Row]:
    reader, line = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True), 1
    unclosed = 'a quote (") opens here and swallows the rows below. Close it or remove it.'
    try:
        for cells in reader:
            if any(later.count(separator) > 1 for cell in cells for later in cell.split("\n")[1:]):
                raise LineError(line, unclosed)
            yield from _filled(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        raise LineError(line, unclosed) from None


def _lines(text: str) -> Iterator[str]:
    for number, line in enumerate(re.finditer(r".*\n?", text), start=1):
        if line.end() - line.start() > limits.LINE_LENGTH:
            raise LineError(number, f"longer than the limit of {limits.LINE_LENGTH:,} characters")
        yield line[0]


def _filled(line: int, values: Iterable[Any]) -> Iterator[Row]:
    cells = [_cell(value) if value not in (None, "") else "" for value in values]
    while cells and cells[-1] == "":
        cells.pop()
    limits.require_within("columns", len(cells), limits.COLUMNS)
    if cells:
        yield Row(line, cells)


def _cell(value: Any) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, timedelta):
        return value / timedelta(hours=1)
    if isinstance(value, datetime):
        moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)  # a day's fraction is not exact
        return str(moment.date() if moment.time() == time() else moment)
    return printable(str(value))


@contextmanager
def _opening_workbook() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl lets the errors of zip, XML and its own checks through
        raise InputError(f"this is not a readable .xlsx workbook ({quote(str(error))}). Save it again.") from None


def workbook_grids(data: bytes, wanted: str | None) -> list[Grid]:
    import openpyxl  # slow to load, and most files are text

    with _opening_workbook():
        unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        limits.require_within("bytes in the unpacked workbook", unpacked, limits.FILE_BYTES)
        sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets
    chosen = [each for each in sheets if wanted is None or each.title.strip().casefold() == wanted.strip().casefold()]
    if not chosen:
        raise InputError(f"no sheet is called {quote(wanted)}. The sheets are: {listing(s.title for s in sheets)}.")
    return [Grid(_sheet_rows(sheet), sheet=printable(sheet.title)) for sheet in chosen]


def _sheet_rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs write wrong ones, which would hide rows
    rows = enumerate(sheet.values, start=1)
    while True:
        with _opening_workbook():
            for line, values in rows:
                limits.require_within("rows", line, limits.LINES)
                if filled := list(_filled(line, values)):
                    break
            else:
                return
        yield from filled
