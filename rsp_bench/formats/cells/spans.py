"""Rows in which a cell may hold for the rows below it: a workbook's merged cells, and a web page's spans."""

from heapq import heappop, heappush

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError
from rsp_bench.formats.cells.grids import Cell, Row, trimmed

_IN_A_SET = 8  # a column takes that many times the memory in a set as in a row
_TOP_ROWS = 40  # each of these is tried as a header, which takes far longer than any other row
_USUAL_WIDTH = 200  # implied cells in a row
_AS_A_HEADER = 30  # an implied cell counts that many times in a top row of more than the usual width


class Room:
    """An allowance for the cells that a file implies but does not hold. A few bytes can imply thousands in a row."""

    def __init__(self) -> None:
        self._left = limits.SHIPS * limits.COLUMNS

    def take(self, cells: int) -> None:
        self._left -= cells
        if self._left < 0:
            raise InputError("too many empty or merged cells. Copy the list alone to a new sheet, or save it as CSV.")


class Spans:
    """The spans of one table, row by row. A row in which none begins or ends costs no more than its own cells."""

    def __init__(self, room: Room) -> None:
        self._room = room
        self._rows = 0
        self._last_line: dict[int, int] = {}  # by column
        self._ends: list[tuple[int, int]] = []  # a heap of last lines and their columns
        self._shown: tuple[frozenset[int], list[Cell]] | None = None  # the columns and their cells, until one changes
        self._filled: dict[int, Cell] = {}

    def begin(self, columns: range, cell: Cell, last_line: int) -> None:
        """Begin a span, whose cell stands in the first of the columns. Call this after `row` for its own row."""
        self._room.take(_IN_A_SET * len(columns))
        for column in columns:
            self._last_line[column] = last_line
            self._filled[column] = cell
            cell = ""
            heappush(self._ends, (last_line, column))
        self._shown = None

    def covered(self, line: int) -> frozenset[int]:
        """The columns that spans from above take up. Lines must be asked for in order."""
        return self._at(line)[0]

    def row(self, line: int, cells: dict[int, Cell], hidden: bool) -> Row | None:
        """The row with the cells that span into it from above, or None if it shows nothing of its own."""
        covered, above = self._at(line)
        if not (own := [column for column, cell in cells.items() if cell != "" and column not in covered]):
            return None
        width = max(own) + 1
        limits.require_within("columns", width, limits.COLUMNS)
        shown = above + [""] * (width - len(above))
        implied = len(shown) - len(own)
        self._rows += 1
        self._room.take(implied * (_AS_A_HEADER if self._rows <= _TOP_ROWS and implied > _USUAL_WIDTH else 1))
        for column in own:
            shown[column] = cells[column]
        return Row(line, shown, covered, hidden)

    def _at(self, line: int) -> tuple[frozenset[int], list[Cell]]:
        while self._ends and self._ends[0][0] < line:
            last_line, column = heappop(self._ends)
            if self._last_line.get(column) == last_line:  # or a later span has taken the column over
                del self._last_line[column], self._filled[column]
                self._shown = None
        if self._shown is None:
            width = max((column + 1 for column, cell in self._filled.items() if cell != ""), default=0)
            self._room.take(_IN_A_SET * len(self._filled) + width)
            self._shown = frozenset(self._filled), trimmed([self._filled.get(at, "") for at in range(width)])
        return self._shown
