"""A terminal's list of calls. Every row becomes a call, a note that is reported, or an error."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from rsp_bench.formats.cells import dates, numbers
from rsp_bench.formats.cells.grids import Grid, Row
from rsp_bench.formats.cells.table import Table, find_table
from rsp_bench.formats.cells.values import Values
from rsp_bench.formats.files import LineError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem import limits
from rsp_bench.problem.errors import InputError, listing, plural, quote
from rsp_bench.problem.instance import Call

_HEADERS = {
    "ship": "ship, vessel, ship name, vessel name, name, 선명, 모선명, 선박명, ship id, vessel id",
    "arrival": "eta date+eta time, arrival date+arrival time, arrival, eta, arrival time, arrival date, "
    "arrival datetime, arrival hours, arrives, estimated arrival, expected arrival, estimated time of arrival, "
    "eta date, etb, ata, 접안예정일시, 접안일시, 입항예정일시, 입항일시, date+time",
    "containers": "containers, moves, total moves, container moves, container count, teu, teus, boxes, discharge+load, "
    "양하+적하, 양하+선적, 양하수량+적하수량, 양하수량+선적수량",
    "waiting_cost": "waiting cost, wait cost, waiting rate, waiting cost per hour",
    "deadline": "deadline, due, due date, latest finish, latest departure",
}
_TOTAL = re.compile(r"((grand|sub) ?)?totals?\b|sum\b|합계|총계", re.IGNORECASE)
_REMARK = re.compile(r"[#*※`]|(source|note|remark)s?\b|\D+:|(\S+ ){4}", re.IGNORECASE)


class CallList(NamedTuple):
    calls: list[Call]
    epoch: datetime | None
    notes: list[str]  # what was read, and what was not


def read_calls(grids: list[Grid], options: ReadOptions) -> CallList:
    table = _find_columns(grids, options)
    values = Values(table, options)
    read_row = _row_reader(values)
    rows, faults, remarks = {}, {}, list[Row]()
    for above, row in zip([table.header, *table.rows], table.rows, strict=False):
        if _is_total(table, row):  # its sums could pass for a call
            remarks.append(row)
            continue
        try:
            rows[row.line] = read_row(row)
        except InputError as fault:
            if _is_remark(table, row, set_apart=row.line > above.line + 1 or above in remarks[-1:]):
                remarks.append(row)
            else:
                faults[row.line] = str(fault)
    epoch = _epoch(rows)
    calls = []
    for line, fields in rows.items():
        try:
            calls.append(Call.parse({key: _in_hours(key, value, epoch) for key, value in fields.items()}))
        except InputError as fault:
            faults[line] = str(fault)
    if faults and not (options.skip_bad_rows and calls):
        raise _unreadable(faults, can_skip=bool(calls))
    if not calls:
        raise LineError(table.header.line, "there are no calls below this header")
    limits.require_within("ships", len(calls), limits.SHIPS)

    used = ", ".join(f"{field} = {table.title(field)}" for field in table.columns)
    notes = [f"Columns{f' of sheet {table.sheet}' if table.sheet else ''}: {used}.", *values.notes]
    if options.containers is not None:
        notes.append(f"Every call has {options.containers:g} containers.")
    if remarks:
        notes.append(f"Not a call: line {listing(row.line for row in remarks)} ({quote(str(remarks[0]))}).")
    notes += [f"Skipped line {line}: {fault}." for line, fault in sorted(faults.items())]
    return CallList(calls, epoch, notes)


def _find_columns(grids: list[Grid], options: ReadOptions) -> Table:
    names = {field: headers.split(", ") for field, headers in _HEADERS.items()}
    names |= {field: [header] for field, header in options.columns.items()}
    if options.containers is not None:
        if "containers" in options.columns:
            raise InputError("give either --containers or a column for containers, not both")
        del names["containers"]
    table = find_table(grids, names)
    for field, header in options.columns.items():
        if field not in table.columns:
            raise table.lacks(field, f"None is called {quote(header)}.")
    if "arrival" not in table.columns:
        raise table.lacks("arrival", "Name it with --column arrival=HEADER.")
    if "containers" in names and "containers" not in table.columns:
        advice = "Name it with --column containers=HEADER, or give every call the same with --containers N."
        raise table.lacks("containers", advice)
    return table


def _row_reader(values: Values) -> Callable[[Row], dict[str, Any]]:
    table, fixed = values.table, values.options.containers
    time = values.times("arrival", "deadline")
    containers, waiting_cost = values.amounts("containers", counts=True), values.amounts("waiting_cost")

    def read(row: Row) -> dict[str, Any]:
        return {
            "name": table.text(row, "ship")[: limits.NAME] or f"line {row.line}",
            "arrival": time(row, "arrival"),
            "containers": containers(row) if fixed is None else fixed,
            "waiting_cost": waiting_cost(row) if table.text(row, "waiting_cost") else None,
            "deadline": time(row, "deadline") if table.text(row, "deadline") else None,
        }

    return read


def _is_total(table: Table, row: Row) -> bool:
    first = next(cell for cell in row.cells if cell != "")
    return bool(_TOTAL.fullmatch(str(first).strip(" :"))) and not dates.is_date(table.text(row, "arrival"))


def _is_remark(table: Table, row: Row, set_apart: bool) -> bool:
    """Whether a row that is no valid call is plainly something else: a total, a note, or the header again."""
    arrival, text = table.text(row, "arrival"), str(row)
    if row.cells == table.header.cells or (_TOTAL.match(text) and not dates.is_date(arrival)):
        return True
    if any(numbers.is_number(cell) or dates.is_date(cell) for cell in row.cells[1:]) or dates.is_date(arrival):
        return text.startswith("#")
    alone = len(row.cells) == 1
    return (set_apart and len(row.cells) < len(table.header.cells)) or bool(
        (alone or not arrival) and _REMARK.match(text)
    )


def _epoch(rows: dict[int, dict[str, Any]]) -> datetime | None:
    """The first arrival, if the list has dates."""
    dated = [(line, value) for line, fields in rows.items() for value in fields.values() if isinstance(value, datetime)]
    for line, value in dated:
        if bool(value.tzinfo) != bool(dated[0][1].tzinfo):
            raise LineError(line, "some times have a UTC offset and some do not. Give it for all of them or for none.")
    return min(fields["arrival"] for fields in rows.values()) if dated else None


def _in_hours(field: str, value: Any, epoch: datetime | None) -> Any:
    if not (epoch and isinstance(value, datetime)):
        return value
    if value < epoch:
        raise InputError(f"{field} {value} lies before the first arrival")
    return (value - epoch) / timedelta(hours=1)


def _unreadable(faults: dict[int, str], can_skip: bool) -> InputError:
    lines = sorted(faults)
    details = "".join(f"\n  line {line}: {faults[line]}" for line in lines[:5])
    where = f"line{'s' * (len(lines) > 1)} {listing(lines)}"
    advice = "Mend them (an unquoted comma shifts a row's columns), or leave them out with --skip-bad-rows."
    return InputError(
        f"{plural(len(lines), 'row')} cannot be read, on {where}:{details}\n"
        + (advice if can_skip else "Check that the right columns are used: --column FIELD=HEADER.")
    )
