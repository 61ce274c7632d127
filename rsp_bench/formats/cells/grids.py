"""The rows of a table, before anything is known about their meaning."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, printable
from rsp_bench.base.files import LineError

Cell = str | float  # a float is a workbook's number, which no convention of writing can change


class Elapsed(float):
    """A number of hours, from a cell that a workbook shows as hours and minutes."""


class WithUnit(float):
    """A number that a workbook shows with a word after it, as in 1.5 days."""

    unit: str


class Midnight(str):
    """A day that a workbook shows with the time 00:00."""


class Unsaved(str):
    """Stands for a formula whose value the workbook does not hold. It is the cell's name, after an equals sign."""


class EmptyCell(InputError):
    def __init__(self, field: str) -> None:
        super().__init__(f"{field} is empty")


class Row(NamedTuple):
    line: int
    cells: list[Cell]  # up to the last one that is filled
    inherited: frozenset[int] = frozenset()  # the columns in which it continues a merged cell from above
    hidden: bool = False

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    def __str__(self) -> str:
        return " ".join(cell_text(cell) for cell in self.cells if cell != "")


class Grid(NamedTuple):
    """One way to see a file as rows: with one of the separators, or one of the sheets."""

    rows: Iterator[Row]  # those that are not empty
    separator: str | None = None
    sheet: str | None = None
    hidden_columns: frozenset[int] = frozenset()
    days_behind: int = 0  # of its serial dates: 1462 in a workbook that counts from 1904
    nested: str = ""  # in JSON, a key whose values are tables themselves


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def text_grids(text: str) -> list[Grid]:
    limits.require_within("lines", text.count("\n"), limits.LINES)
    return [Grid(_text_rows(text, separator), separator) for separator in ",;\t|"]


def _text_rows(text: str, separator: str) -> Iterator[Row]:
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    line = 1
    unclosed = 'a quote (") opens here and swallows the rows below. Close it or remove it.'
    try:
        for cells in reader:
            if any(later.count(separator) > 1 for cell in cells for later in cell.split("\n")[1:]):
                raise LineError(line, unclosed)
            if filled := trimmed(list(map(printable, cells))):
                yield Row(line, filled)
            line = reader.line_num + 1
    except csv.Error:
        raise LineError(line, unclosed) from None


def _lines(text: str) -> Iterator[str]:
    for number, line in enumerate(re.finditer(r".*\n?", text), start=1):
        if line.end() - line.start() > limits.LINE_LENGTH:
            raise LineError(number, f"longer than the limit of {limits.LINE_LENGTH:,} characters")
        yield line[0]


def trimmed(cells: list[Cell]) -> list[Cell]:
    while cells and cells[-1] == "":
        cells.pop()
    limits.require_within("columns", len(cells), limits.COLUMNS)
    return cells
