"""What a list says of its calls beside their arrivals and stays: further times, statuses and berths."""

import math
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any

from rsp_bench.base.errors import InputError, lines
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.calls.columns import Columns
from rsp_bench.formats.calls.picking import matching
from rsp_bench.formats.calls.places import listed_berths
from rsp_bench.formats.calls.second_look.read_list import ReadList
from rsp_bench.formats.calls.statuses import statuses, unnamed_statuses
from rsp_bench.formats.cells.times import Time
from rsp_bench.formats.cells.values import Values
from rsp_bench.formats.found import Purpose
from rsp_bench.planning.records import Listed, Listing

Times = dict[int, dict[str, Time]]  # by line, and by the field of Listed

_EARLIEST = {"ata": 12}  # hours before the listed arrival, for a time without a day; for the others 6
_FURTHEST = 60 * 24  # hours from its arrival; a time beyond that is a placeholder or a slip


def further_times(values: Values, columns: Columns, remarks: Remarks) -> Times:
    """The actual times, and the expected berthing. A cell that cannot be read counts as empty, with a warning."""
    table = values.table
    found = dict[int, dict[str, Time]]()
    for field, places in columns.further_times().items():
        unread = []
        for line, time in _column(values, field, places, found):
            if time is None:
                unread.append(line)
            else:
                found.setdefault(line, {})[field] = time
        if unread:
            title = "+".join(map(table.heading, places))
            remarks.warn(f"{title} is no time near the arrival on {lines(unread, most=8)}, and is taken to be empty.")
    return found


def _column(values: Values, field: str, places: tuple[int, ...], known: Times) -> Iterator[tuple[int, Time | None]]:
    """The line and the time of each row that has this field; None for a time that is unreadable or far off."""
    beside = values.beside(field, places)
    shares_its_day = len(places) == 2 and places[0] == values.table.columns["arrival"][0]
    rows = [row for row in beside.table.rows if beside.filled(row, field)]
    try:
        departure = values.table.columns.keys() & {"departure"}  # it may settle the order of day and month
        time = beside.times("arrival", field, *departure)
    except InputError:
        yield from ((row.line, None) for row in rows)
        return
    for row in rows:
        with suppress(InputError):  # a row without an arrival is no call
            arrival = time(row, "arrival")
            try:
                found = time(row, field)
                if shares_its_day and isinstance(found, datetime):
                    found = _on_its_day(field, found, arrival, known.get(row.line, {}))
                apart = abs(found - arrival)  # type: ignore[operator]
            except (InputError, TypeError):  # a TypeError if only one of the two has a UTC offset
                apart = math.inf
            hours = apart / timedelta(hours=1) if isinstance(apart, timedelta) else apart
            yield row.line, found if hours <= _FURTHEST else None


def _on_its_day(field: str, time: Any, arrival: Any, known: dict[str, Any]) -> Time:
    """The time, moved to the day on which it follows the call's earlier times.

    Where one day is written for all of a call's times, those past midnight belong to another.
    """
    earlier = ["work_start", "atb", "ata"] if field in ("work_end", "atd") else ["ata"]
    first = next((known[name] for name in earlier if name in known), arrival - timedelta(hours=_EARLIEST.get(field, 6)))
    return first + (time - first) % timedelta(days=1)


def listing_of(read: ReadList, times: Times, purpose: Purpose, remarks: Remarks) -> Listing:
    table = read.table
    options = read.options
    columns = read.columns
    pinned = {row.line for row in matching(table, table.rows, options.pin, "--pin", remarks)} if options.pin else set()
    reads_statuses = purpose.reads_statuses(options)
    if reads_statuses and columns.status() is None and "status" not in options.columns:
        remarks.warn(*unnamed_statuses(table))
    said = statuses(table, columns.status() if reads_statuses else None, remarks)
    has_departures = "departure" in table.columns if options.stays else columns.stay_field() == "departure"
    berths = listed_berths(table, read.instance, pinned, remarks)
    calls = []
    for entry, status in zip(read.entries, said, strict=True):
        call = entry.call
        line = entry.row.line
        hours: dict[str, Any] = {
            name: read.instance.clock.hours(time) if isinstance(time, datetime) else time
            for name, time in times.get(line, {}).items()
        }
        if has_departures and entry.stay is not None:
            hours["etd"] = call.arrival + entry.stay
        position = math.nan if call.position is None else call.position
        listed = Listed(call.arrival, status=status, berth=berths.get(line, -1), position=position, **hours)
        calls.append(listed._replace(pinned=line in pinned, earlier=line in purpose.also))
    return Listing(calls, frozenset(columns.further_times()), columns.has_only_estimates(), bool(options.stays))
