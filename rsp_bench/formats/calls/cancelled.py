"""The rows that a list marks as cancelled, in whichever column."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rsp_bench.base.errors import in_a_shell
from rsp_bench.formats.cells.grids import Row
from rsp_bench.formats.cells.languages import either, folded
from rsp_bench.formats.cells.table import Table, lines_by_value

_CALL, _OFF = either("call"), either("cancelled")
# "Cancelled" as a status says it, or in brackets after a name; but not within a remark on something else.
_CANCELLED = re.compile(rf"({_CALL} )?{_OFF}([ _]{either('by')}.*| ?[-:(].*| {_CALL})?|.*[-(\[] ?{_OFF}[)\]]?")
_YES = re.compile(either("yes"))


class Cancelled(NamedTuple):
    column: int
    lines: list[int]
    filters: list[str]  # for --where, to leave them out

    @property
    def flags(self) -> str:
        return " ".join(f"--where {in_a_shell(each)}" for each in self.filters)


def cancelled_among(table: Table, rows: Sequence[Row]) -> Iterator[Cancelled]:
    for column in range(len(table.header.cells)):
        heading = table.heading(column)
        values = lines_by_value(rows, column)
        ticked = _CANCELLED.fullmatch(folded(heading))
        marks = [
            value
            for value in values
            if _CANCELLED.fullmatch(folded(value)) or (ticked and _YES.fullmatch(folded(value)))
        ]
        if marks and heading:
            filters = [table.filter(column, "!=", value) for value in marks[:5]]
            yield Cancelled(column, [line for value in marks for line in values[value]], filters)
