"""Where a list says that a ship lies: the marks of its bow and stern along the quay, in either order."""

import re
from collections.abc import Callable

from rsp_bench.formats.cells.grids import Row
from rsp_bench.formats.cells.values import Values
from rsp_bench.problem.errors import InputError, quote

_MARK = r"(\d{1,6}(?:[.,]\d{1,2})?) ?m?"
# The bridge's mark stands in parentheses between the two. A voyage may come before them in the same cell.
_AROUND_THE_BRIDGE = re.compile(rf"(?:.*[ )])?{_MARK} ?\([^()]*\) ?{_MARK}", re.ASCII)
_A_RANGE = re.compile(rf"{_MARK} ?(?:[-–~/]|to|\.\.) ?{_MARK}", re.ASCII)


def marks_reader(values: Values) -> Callable[[Row], dict[str, float]]:
    """The lower mark is the position, and the difference the length."""
    table = values.table
    columns = table.columns["marks"]
    ends = [
        Values(table.with_columns(marks=(at,)), values.options).amounts("marks", unit="m")
        for at in columns[1:] and columns
    ]

    def read(row: Row) -> dict[str, float]:
        text = table.text(row, "marks")[-200:]
        if ends:
            marks = [end(row) for end in ends]
        elif found := _AROUND_THE_BRIDGE.fullmatch(text) or _A_RANGE.fullmatch(text):
            marks = [float(mark.replace(",", ".")) for mark in found.groups()]
        else:
            raise InputError(
                f"marks {quote(text)} are not those of bow and stern, as in 39-51 or 39 (47) 51"
                if text
                else "marks is empty"
            )
        if min(marks) == max(marks):
            raise InputError(f"marks {quote(text)} leave the ship no length")
        return {"position": min(marks), "length": round(max(marks) - min(marks), 9)}

    return read
