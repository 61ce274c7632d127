"""The rows that a list marks as cancelled, in whichever column."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rsp_bench.formats.cells.grids import Row
from rsp_bench.formats.cells.table import Table, lines_by_value
from rsp_bench.problem.errors import in_a_shell

_CALLED_OFF = (
    r"canc(el[a-z]*)?|cnl|cxl|omit(ted)?|void|blank(ed| sailing)|withdrawn|deleted|skipped|annul[a-zé]*|anulad[oa]"
    r"|geannuleerd|storniert|abgesagt|[가-힣]*(취소|결항)[가-힣]*|[一-鿿]*取消"
)
# As a status has it, or the brackets after a name; not as a remark on something else might.
_CANCELLED = re.compile(
    rf"((call|vessel|voyage|port) )?({_CALLED_OFF})([ _]by.*| ?[-:(].*| call)?|.*[-(\[] ?({_CALLED_OFF})[)\]]?",
    re.IGNORECASE,
)
_YES = ("y", "yes", "true", "x", "1")


class Cancelled(NamedTuple):
    column: int
    lines: list[int]
    filters: list[str]  # for --where, to leave them out

    @property
    def flags(self) -> str:
        return " ".join(f"--where {in_a_shell(each)}" for each in self.filters)


def cancelled_among(table: Table, rows: Sequence[Row]) -> Iterator[Cancelled]:
    for column in range(len(table.header.cells)):
        heading, values = table.heading(column), lines_by_value(rows, column)
        ticked = _CANCELLED.fullmatch(heading)
        marks = [value for value in values if _CANCELLED.fullmatch(value) or (ticked and value.casefold() in _YES)]
        if marks and heading:
            filters = [f"{heading}!={value}" for value in marks[:5]]
            yield Cancelled(column, [line for value in marks for line in values[value]], filters)
