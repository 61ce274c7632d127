"""Where a list says that a ship lies: the marks of its bow and stern along the quay, in either order."""

import re
from collections.abc import Callable, Sequence

from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.files import LineError
from rsp_bench.formats.cells.grids import EmptyCell, Row
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.values import Values
from rsp_bench.problem.call import Call
from rsp_bench.problem.terminal import Terminal

_MARK = r"(\d{1,6}(?:[.,]\d{1,2})?) ?m?"
# The bridge's mark stands in parentheses between the two. A voyage may come before them in the same cell.
_AROUND_THE_BRIDGE = re.compile(rf"(?:.*[ )])?{_MARK} ?\([^()]*\) ?{_MARK}", re.ASCII)
_A_RANGE = re.compile(rf"{_MARK} ?(?:[-–~/]|to|\.\.) ?{_MARK}", re.ASCII)
_MOST_BOLLARDS = 40  # that a ship spans; no ship that a terminal lists is so short in metres


def marks_reader(values: Values) -> Callable[[Row], dict[str, float]]:
    """A reader of a row's position, which is the lower mark, and its length, which is the marks' difference."""
    table = values.table
    columns = table.columns["marks"]
    ends = []  # a reader for each mark, unless both are in one cell
    if len(columns) > 1:
        ends = [Values(table.with_columns(marks=(at,)), values.options).amounts("marks", unit="m") for at in columns]

    def read(row: Row) -> dict[str, float]:
        text = table.text(row, "marks")[-200:]
        if ends:
            marks = [end(row) for end in ends]
        elif found := _AROUND_THE_BRIDGE.fullmatch(text) or _A_RANGE.fullmatch(text):
            marks = [float(mark.replace(",", ".")) for mark in found.groups()]
        elif text:
            raise InputError(f"marks {quote(text)} are not those of bow and stern, as in 39-51 or 39 (47) 51")
        else:
            raise EmptyCell("marks")
        if min(marks) == max(marks):
            raise InputError(f"marks {quote(text)} leave the ship no length")
        return {"position": min(marks), "length": round(max(marks) - min(marks), 9)}

    return read


def require_one_unit(table: Table, calls: Sequence[Call], terminal: Terminal) -> None:
    """Raise if the marks seem to count bollards and the quay metres, since the ships would then all fit at once."""
    if not terminal.quays:
        return
    quay = max(each.length for each in terminal.quays)
    ends = [(call.position or 0) + (call.length or 0) for call in calls]
    if (
        "marks" in table.columns
        and max(call.length or 0 for call in calls) < _MOST_BOLLARDS
        and quay > max(3 * max(ends), 150)
    ):
        row = table.rows[ends.index(max(ends))]
        raise LineError(
            row.line,
            f"the marks run only up to {max(ends):g}, as in {quote(table.text(row, 'marks'))}, so they count bollards, "
            f"and the quay of {quay:g} seems to be in metres. Give its length in bollards, as in --quay {max(ends):g}; "
            "or name a column of metres with --column length=HEADER.",
        )
