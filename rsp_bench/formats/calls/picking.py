"""Step 3: the rows that --where, --from and --until ask for."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from rsp_bench.base.errors import InputError, in_a_shell, listing, plural, quote
from rsp_bench.base.files import LineError
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.calls.columns import TIMES
from rsp_bench.formats.cells import dates, numbers
from rsp_bench.formats.cells.grids import Cell, Row, Unsaved, cell_text
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.times import Time
from rsp_bench.formats.cells.values import Values
from rsp_bench.formats.options import Filter


class Period(NamedTuple):
    rows: list[Row]
    outside: dict[int, Time]  # by line, the arrivals that are left out
    order: str | None = None  # of day, month and year
    earlier: Sequence[int] = ()  # the lines that arrive before --from, the latest first


def by_value(table: Table, filters: tuple[Filter, ...], remarks: Remarks) -> list[Row]:
    rows = matching(table, table.rows, filters, "--where", remarks)
    if filters:
        remarks.note(f"--where leaves out {len(table.rows) - len(rows):,} of {plural(len(table.rows), 'row')}.")
    return rows


def matching(table: Table, rows: list[Row], filters: tuple[Filter, ...], flag: str, remarks: Remarks) -> list[Row]:
    """The rows that pass every column's filters. Several values that one column may have are alternatives."""
    by_column: dict[int, list[Filter]] = {}
    for each in filters:
        by_column.setdefault(_column_of(table, each, flag), []).append(each)
    for column, own in by_column.items():
        wanted = {_folded(each.value) for each in own if each.wanted}
        unwanted = {_folded(each.value) for each in own if not each.wanted}
        present = {_folded(row.at(column)) for row in table.rows}
        kept = [
            row
            for row in rows
            if (value := _folded(row.at(column))) not in unwanted and (value in wanted or not wanted)
        ]
        absent = [each for each in own if _folded(each.value) not in present]
        for each in absent:
            values = re.split(r" ?[,;|] ?", each.value)
            if len(values) > 1 and present & set(map(_folded, values)):
                apart = " ".join(f"{flag} {in_a_shell(str(each._replace(value=value)))}" for value in values)
                raise InputError(f"{flag} is given once for each value: {apart}")
        if not kept:
            asked = " ".join(f"{flag} {in_a_shell(str(each))}" for each in own)
            raise InputError(
                f"{asked} {'leaves' if flag == '--where' else 'matches'} no row. {_values(table, column, rows)}"
            )
        for each in absent:
            remarks.warn(
                f"no row has {table.heading(column)} = {quote(each.value)}. {_values(table, column, table.rows)}"
            )
        rows = kept
    return rows


def _column_of(table: Table, asked: Filter, flag: str) -> int:
    match = next(table.header_matches([asked.header]), None)
    if not match or len(match) > 1:
        raise table.lacks(f"{flag} {in_a_shell(str(asked))}", f"None is called {quote(asked.header)}.")
    column, *rivals = match[0]
    if rivals:
        raise LineError(table.header.line, f"{flag}: several columns are called {quote(asked.header)}. Rename one.")
    for row in table.rows:
        if isinstance(cell := row.at(column), Unsaved):
            raise LineError(row.line, f"cell {cell[1:]} is a formula with no saved value. Save the workbook in Excel.")
    return column


def _folded(cell: Cell) -> str:
    return unicodedata.normalize("NFKC", cell_text(cell)).casefold()


def _values(table: Table, column: int, rows: list[Row]) -> str:
    counts = Counter(cell_text(row.at(column)) or "''" for row in rows)
    return f"{table.heading(column)} has: {listing(f'{value} ({count:,})' for value, count in counts.most_common())}."


def by_arrival(values: Values, also: Collection[int], remarks: Remarks) -> Period:
    """The rows that arrive from --from to --until, both ends included, and those on the lines in `also`.

    A row whose arrival cannot be read is not ruled out.
    """
    table = values.table
    options = values.options
    arrivals = dict[int, Time]()
    if not (options.from_ or options.until):
        return Period(table.rows, {})
    time = values.times(*(field for field in TIMES if field in table.columns))
    for row in table.rows:
        with suppress(InputError):
            arrivals[row.line] = time(row, "arrival")
    remarks.note(*values.notes)
    if not arrivals:
        return Period(table.rows, {})
    order = values.order
    dated = isinstance(next(iter(arrivals.values())), datetime)
    begin = options.from_ and moment("--from", options.from_, dated, order)
    end = options.until and moment("--until", options.until, dated, order)
    if options.until and isinstance(end, datetime) and not dates.has_clock(options.until):
        end += timedelta(days=1, microseconds=-1)
    outside = {
        line: arrival
        for line, arrival in arrivals.items()
        if line not in also and ((options.from_ and _after(begin, arrival)) or (options.until and _after(arrival, end)))
    }
    if len(outside) == len(arrivals):
        first, last = (pick(arrivals.values(), key=_on_its_own_clock) for pick in (min, max))
        raise InputError(f"no call arrives between --from and --until. The arrivals run from {first} to {last}.")
    remarks.note(f"--from and --until leave out {len(outside):,} of {plural(len(table.rows), 'row')}.")
    earlier = [line for line, arrival in outside.items() if options.from_ and _after(begin, arrival)]
    earlier.sort(key=lambda line: _on_its_own_clock(outside[line]), reverse=True)
    return Period([row for row in table.rows if row.line not in outside], outside, order, earlier)


def moment(flag: str, text: str, dated: bool, order: str | None) -> Time:
    if not dated:
        if (hours := numbers.number(text, "point")) is None:
            raise InputError(f"{flag} should be a number of hours, as the arrivals are, but found {quote(text)}")
        return hours
    found = dates.moment(text, order or "year-first")
    order_is_clear = order or re.search(r"^\d{4}|[a-z]{3}", text.lower())
    if not (found and order_is_clear):
        raise InputError(f"{flag} should be a date, as in 2027-04-05 or 2027-04-05T14:00, but found {quote(text)}")
    return found


def _on_its_own_clock(time: Any) -> Any:
    return time.replace(tzinfo=None) if isinstance(time, datetime) else time


def _after(one: Any, other: Any) -> bool:
    if isinstance(one, datetime) and one.tzinfo and other.tzinfo:
        return one > other
    return _on_its_own_clock(one) > _on_its_own_clock(other)
