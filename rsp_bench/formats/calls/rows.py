"""Step 4: rows to calls. Every row becomes a call, a note that is reported, or an error."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial
from itertools import groupby
from typing import Any, NamedTuple

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, lines, plural, quote
from rsp_bench.base.files import LineError
from rsp_bench.base.remarks import Remarks
from rsp_bench.base.settings import SettingError
from rsp_bench.formats.calls.columns import TIMES
from rsp_bench.formats.calls.marks import marks_reader
from rsp_bench.formats.calls.other_rows import continues_the_row_above, is_remark, is_total, is_units
from rsp_bench.formats.calls.unreadable import Fault, OutOfOrder, unreadable
from rsp_bench.formats.cells.grids import Row
from rsp_bench.formats.cells.numbers import require_saved
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.times import Time
from rsp_bench.formats.cells.values import Values
from rsp_bench.problem.call import Call
from rsp_bench.problem.clock import HOUR, Clock, Offsets
from rsp_bench.problem.terminal import Terminal

NO_DEADLINES = "ignores the deadlines"

_REQUIRED = ("arrival", "containers", "departure", "stay", "marks")  # if the list has their columns
_NONE_UNLESS_GIVEN = ("deadline", "departure", "stay", "promised")

Fields = dict[str, Any]  # what a row says, by field


class Entry(NamedTuple):
    row: Row
    call: Call
    stay: float | None  # hours, if the stays are to be as listed


class _Sorted(NamedTuple):
    """A table's rows, sorted into calls, other rows and faults, each under its line."""

    calls: dict[int, tuple[Row, Fields]]
    others: dict[int, Row]  # totals, remarks and the like
    faults: dict[int, Fault]


def read_rows(
    values: Values, all_rows: list[Row], terminal: Terminal, remarks: Remarks, further: Mapping[int, Mapping[str, Time]]
) -> tuple[list[Entry], Clock]:
    """The calls, and the clock that starts at the first arrival or at the first of their `further` times.

    `all_rows` includes those that were not picked.
    """
    table = values.table
    may_skip = values.options.skip_bad_rows
    time = values.times(*(field for field in TIMES if field in table.columns))
    calls, others, faults = _sorted(table, all_rows, _row_reader(values, time))
    fields_by_line = {line: fields for line, (_, fields) in calls.items()}
    epoch = _epoch(fields_by_line, further)
    _refuse_cutoffs(table, fields_by_line, epoch)
    entries = []
    for line, (row, fields) in calls.items():
        try:
            entries.append(_entry(row, fields, epoch, terminal, may_skip))
        except Fault as fault:
            faults[line] = fault
    if faults and not (may_skip and entries):
        raise unreadable(table, faults, _readable_arrivals(table, time), can_skip=bool(entries))
    if not entries:
        raise LineError(table.header.line, "there are no calls below this header")
    remarks.note(*values.notes)
    remarks.warn(*values.warnings)
    _note_rows_left_out(others, faults, remarks)
    return entries, Clock(epoch, _offsets(epoch, fields_by_line.values()) if epoch else ())


def _sorted(table: Table, all_rows: list[Row], read_row: Callable[[Row], Fields]) -> _Sorted:
    found = _Sorted({}, {}, {})
    follows_a_row = {table.header.line + 1, *(row.line + 1 for row in all_rows)}
    for row in table.rows:
        if continues_the_row_above(table, row):
            continue
        if is_total(table, row):  # its sums could pass for a call
            found.others[row.line] = row
            continue
        try:
            found.calls[row.line] = row, read_row(row)
        except Fault as fault:
            set_apart = row.line not in follows_a_row or row.line - 1 in found.others
            if (row is all_rows[0] and is_units(table, row)) or is_remark(table, row, set_apart):
                found.others[row.line] = row
            else:
                found.faults[row.line] = fault
    return found


def _readable_arrivals(table: Table, time: Callable[[Row, str], Time]) -> dict[int, Time]:
    arrivals = {}
    for row in table.rows:
        with suppress(InputError):
            arrivals[row.line] = time(row, "arrival")
    return arrivals


def _note_rows_left_out(others: dict[int, Row], faults: dict[int, Fault], remarks: Remarks) -> None:
    if others:
        first = next(iter(others.values()))
        remarks.note(f"Not a call: {lines(others)} ({quote(str(first))}).")
    by_fault: dict[str, list[int]] = {}
    for line in sorted(faults):
        by_fault.setdefault(str(faults[line]), []).append(line)
    for fault, skipped in by_fault.items():
        remarks.note(f"Skipped {lines(skipped, most=len(skipped))}: {fault}.")
    if faults:
        remarks.skipped = f"{plural(len(faults), 'row')} that cannot be read, on {lines(faults, most=8)}"


def _row_reader(values: Values, time: Callable[..., Time]) -> Callable[[Row], Fields]:
    table = values.table
    fixed = values.options.containers
    units = {"waiting_cost": "", "length": "m", "draught": "m", "position": "m"}
    amount = {field: values.amounts(field, unit=unit) for field, unit in units.items() if field in table.columns}
    containers = values.amounts("containers", counts=True)
    stay = values.hours("stay")

    marks = marks_reader(values) if "marks" in table.columns else lambda _: {}

    def name(row: Row) -> str:
        require_saved("ship", *table.cells(row, "ship"))
        return table.text(row, "ship")[: limits.NAME] or f"line {row.line}"

    readers: dict[str, Callable[[Row], Any]] = {
        "ship": name,
        "arrival": partial(time, field="arrival"),
        "containers": containers,
        **{field: partial(time, field=field) for field in ("deadline", "departure", "promised")},
        "stay": stay,
        "quay": partial(table.text, field="quay"),
        "marks": marks,
        **amount,
    }

    def is_given(row: Row, field: str) -> bool:
        if field not in table.columns:
            return field == "ship"  # then the call is named after its line
        return field == "ship" or field in _REQUIRED or values.filled(row, field)

    def read(row: Row) -> Fields:
        fields: Fields = dict.fromkeys(_NONE_UNLESS_GIVEN) | {"containers": fixed or 0}
        for field, read_cell in readers.items():
            if is_given(row, field):
                try:
                    fields[field] = read_cell(row)
                except InputError as error:
                    raise Fault(error, field) from None
        fields["name"] = fields.pop("ship")
        return fields.pop("marks", {}) | fields

    return read


def _entry(row: Row, fields: Fields, epoch: datetime | None, terminal: Terminal, may_skip: bool) -> Entry:
    hours = {key: hours_from(epoch, value) if isinstance(value, datetime) else value for key, value in fields.items()}
    departure = hours.pop("departure")
    stay = hours.pop("stay")
    if departure is not None:
        stay = hours_from(fields["arrival"], fields["departure"])
        if stay < 0:
            problem = f"its departure, {fields['departure']}, precedes its arrival"
            raise Fault(OutOfOrder(problem), "departure", "arrival")
    if (hours["promised"] or 0) < 0:
        raise Fault(OutOfOrder(f"its promised time, {fields['promised']}, precedes its arrival"), "promised", "arrival")
    if (hours["deadline"] or 0) < 0:
        problem = f"its deadline, {fields['deadline']}, precedes its arrival; --column deadline= ignores deadlines"
        raise Fault(OutOfOrder(problem), "deadline", "arrival")
    try:
        call = Call.parse(hours)
    except SettingError as error:
        raise Fault(error, *map(str, error.place)) from None
    if terminal.quays or (terminal.places and may_skip):
        try:
            call.fitting(terminal)
        except InputError as misfit:
            raise Fault(type(misfit)(f"{call.name} {misfit}"), "length", "quay") from None
    return Entry(row, call, stay)


def hours_from(origin: Any, time: Time) -> float:
    return (time - origin) / timedelta(hours=1) if isinstance(time, datetime) else time - origin


def _refuse_cutoffs(table: Table, rows: dict[int, Fields], epoch: datetime | None) -> None:
    """Raise if most deadlines precede their arrivals. The whole column then means something else."""
    due = [(line, fields) for line, fields in rows.items() if fields["deadline"] is not None]
    early = {line: fields["deadline"] for line, fields in due if fields["deadline"] < fields["arrival"]}
    if epoch and 2 * len(early) > len(due) and min(early.values()) < epoch:
        raise InputError(deadlines_precede(table, list(early))).mended_by(NO_DEADLINES, columns={"deadline": ""})


def deadlines_precede(table: Table, early: list[int]) -> str:
    return (
        f"the deadlines on {lines(early)} precede the arrivals. If {quote(table.title('deadline'))} is the cut-off "
        "for cargo and no latest finish, turn it off with --column deadline="
    )


def _epoch(rows: dict[int, Fields], further: Mapping[int, Mapping[str, Time]]) -> datetime | None:
    """The first of the arrivals and of the calls' further times, if the list has dates."""
    dated = [(line, value) for line, fields in rows.items() for value in fields.values() if isinstance(value, datetime)]
    for line, value in dated:
        if bool(value.tzinfo) != bool(dated[0][1].tzinfo):
            raise LineError(line, "some times have a UTC offset and some do not. Give it for all of them or for none.")
    if not dated:
        return None
    first_arrival = min(fields["arrival"] for fields in rows.values())
    further_times = (time for line in rows for time in further.get(line, {}).values())
    return min([first_arrival, *(time for time in further_times if isinstance(time, datetime))])


def _offsets(epoch: datetime, rows: Iterable[Fields]) -> Offsets:
    """Each time at which the list changes its UTC offset."""
    times = sorted(
        value for fields in rows for key, value in fields.items() if key in ("arrival", "departure") and value
    )
    runs = [(offset, next(run)) for offset, run in groupby(times, key=datetime.utcoffset)]
    if len(runs) < 2:
        return ()
    return tuple((hours_from(epoch, time), offset / HOUR) for offset, time in runs if offset is not None)
