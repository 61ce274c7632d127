"""What to say about rows that cannot be read: their cause, and the way out."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import datetime

from rsp_bench.base.errors import InputError, Remedy, lines, plural, quote
from rsp_bench.formats.calls.cancelled import cancelled_among
from rsp_bench.formats.calls.columns import Columns
from rsp_bench.formats.cells.grids import EmptyCell
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.cells.times import Time
from rsp_bench.problem.call import Misfit, UnknownQuay

_OPTIONAL = ("deadline", "promised", "waiting_cost", "position", "marks")
_STANDS_IN = {"departure": "stay", "stay": "departure"}
_PICK = "--where, --from and --until pick a part of the list."


class OutOfOrder(InputError):
    """A time that precedes the call's arrival."""


class Fault(InputError):
    """What is wrong with a row, and in which of its fields."""

    def __init__(self, cause: InputError, *fields: str) -> None:
        super().__init__(str(cause))
        self.kind = type(cause)
        self.fields = fields


class Unreadable(InputError):
    fields: frozenset[str] = frozenset()  # those in which its rows have faults


def unreadable(table: Table, faults: dict[int, Fault], arrivals: Mapping[int, Time], can_skip: bool) -> Unreadable:
    """The error for these faulty rows. `arrivals` has, by line, every arrival that can be read."""
    error = _with_advice(table, faults, arrivals, can_skip)
    error.fields = frozenset(field for fault in faults.values() for field in fault.fields)
    return error


def _with_advice(table: Table, faults: dict[int, Fault], arrivals: Mapping[int, Time], can_skip: bool) -> Unreadable:
    details = "".join(f"\n  line {line}: {faults[line]}" for line in sorted(faults)[:5])
    opening = f"{plural(len(faults), 'row')} cannot be read, on {lines(faults)}:{details}\n"
    rows = [row for row in table.rows if row.line in faults]
    kinds = Counter(fault.kind for fault in faults.values())
    lacks_moves = 2 * sum("containers" in fault.fields for fault in faults.values()) > len(faults)
    if 2 * kinds[Misfit] > len(faults) and table.columns.keys() & {"length", "marks"}:
        advice = "Check those lengths, and that the list and the quay use one unit: metres or bollards. "
    elif 2 * kinds[UnknownQuay] > len(faults):
        advice = "Give the terminal quays of the list's names, or ignore that column with --column quay= . "
    elif lacks_moves:
        advice = "Where the moves are not known, --stays listed plans with the departures. "
    else:
        advice = "" if can_skip else "Check that the right columns are used: --column FIELD=HEADER."
    if not can_skip:
        error = Unreadable(opening + advice.strip())
        return error.mended_by(stays="listed") if lacks_moves else error
    lack_departures = all(fault.kind is EmptyCell and fault.fields == ("departure",) for fault in faults.values())
    if lack_departures and (until := _last_before(arrivals, faults)):
        error = Unreadable(f"{opening}These calls have no departure yet; --until {until} keeps the others.")
        return error.mended_by(f"leaves out the {plural(len(faults), 'call')} after {until}", until=until)
    cancelled = list(cancelled_among(table, rows))
    if cancelled and not faults.keys() - {line for each in cancelled for line in each.lines}:
        error = Unreadable(f"{opening}Leave out the cancelled calls with {' '.join(each.flags for each in cancelled)}")
        return error.mended_by("leaves out the cancelled calls", where=[f for each in cancelled for f in each.filters])
    shifted = table.grid.separator == "," and kinds.keys() - {EmptyCell, Misfit, OutOfOrder}
    advice += "Mend them (an unquoted comma shifts a row's columns)" if shifted else "Mend them"
    return Unreadable(f"{opening}{advice}, or leave them out with --skip-bad-rows. {_PICK}").mended_by(
        skip_bad_rows=True
    )


def other_remedies(error: Unreadable, table: Table, columns: Columns) -> Iterator[Remedy]:
    """Options with which the rows of that error may be read, where its own remedy would leave them out."""
    for field, taken in table.columns.items():
        if field not in error.fields:
            continue
        if field == "containers":
            yield Remedy({"stays": "listed"}, "takes the stays from the list, and ignores the moves")
        elif field in _OPTIONAL:
            yield Remedy({"columns": {field: ""}}, f"ignores {quote(table.title(field))}")
        else:
            for each in filter(None, (field, _STANDS_IN.get(field))):
                for header in columns.rivals(each, taken)[:2]:
                    yield Remedy({"columns": {each: header}}, f"takes {quote(header)} for the {each}")


def _last_before(arrivals: Mapping[int, Time], faults: dict[int, Fault]) -> str | None:
    """A time for --until that parts the other rows from the faulty ones, if those all arrive later."""
    times = {line: time.replace(tzinfo=None) if isinstance(time, datetime) else time for line, time in arrivals.items()}
    last = max(time for line, time in times.items() if line not in faults)
    if not faults.keys() <= times.keys() or (first := min(times[line] for line in faults)) <= last:  # type: ignore[operator]
        return None
    if isinstance(last, datetime) and isinstance(first, datetime):
        return f"{last:%Y-%m-%d}" if last.date() < first.date() else f"{last:%Y-%m-%dT%H:%M:%S}"
    return f"{last:.12g}"
