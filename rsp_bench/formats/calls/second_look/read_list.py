"""A call list as it was read: what each look has before it."""

from collections.abc import Iterable
from typing import NamedTuple

from rsp_bench.base.errors import lines
from rsp_bench.formats.calls.columns import Columns
from rsp_bench.formats.calls.rows import Entry
from rsp_bench.formats.cells.grids import Row
from rsp_bench.formats.cells.table import Table, plain, without_units
from rsp_bench.formats.cells.times import Time
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import Terminal


class ReadList(NamedTuple):
    table: Table
    entries: list[Entry]
    instance: Instance
    options: ReadOptions
    terminal: Terminal
    whole: Table  # with the rows that were not picked
    columns: Columns
    outside: dict[int, Time]  # by line, the arrivals that --from and --until leave out

    @property
    def rows(self) -> list[Row]:
        return [entry.row for entry in self.entries]

    def filtered(self, column: int) -> bool:
        """Whether the user has chosen this column's values."""
        heading = self.table.heading(column)
        return any(
            each.wanted and plain(each.header) in (plain(heading), without_units(heading))
            for each in self.options.where
        )


def lines_of(entries: Iterable[Entry]) -> str:
    return lines(entry.row.line for entry in entries)
