"""Rows that may not belong in the plan."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from rsp_bench.base.errors import in_a_shell, lines, listing, quote
from rsp_bench.base.remarks import Doubt
from rsp_bench.formats.calls.cancelled import cancelled_among
from rsp_bench.formats.calls.movements import log_of_movements
from rsp_bench.formats.calls.rows import Entry, hours_from
from rsp_bench.formats.calls.second_look.read_list import ReadList, lines_of
from rsp_bench.formats.calls.words import any_of, bare, meaning, words
from rsp_bench.formats.cells.languages import either, spaced, spelt
from rsp_bench.formats.cells.table import lines_by_value, without_units

_TERMINAL = re.compile(f"({any_of('terminal_phrases')}).*")  # as in Terminal de destino
_YEAR = 365 * 24  # hours
_SHORTEST_STAY = 1  # hours


def _cancelled(read: ReadList) -> Iterator[str]:
    for found in cancelled_among(read.table, read.rows):
        if not read.filtered(found.column):
            yield f"cancelled calls are planned too, on {lines(found.lines)}. Leave them out with {found.flags}"


def _several_terminals(read: ReadList) -> Iterator[str]:
    for column in range(len(read.table.header.cells)):
        heading = read.table.heading(column)
        one_quay = read.instance.geometry and "quay" not in {*read.table.columns, *read.options.columns}
        kind = _kind_of_place(heading)
        if not kind or (kind == "quays" and not one_quay) or read.filtered(column):
            continue
        if len(values := lines_by_value(read.rows, column)) > 1:
            places = listing(f"{value} from line {found[0]}" for value, found in values.items())
            busiest = max(values, key=lambda value: len(values[value]))
            only = read.table.filter(column, "=", busiest)
            others = listing(value for value in values if value != busiest)
            advice = f"Pick one, as with --where {in_a_shell(only)}"
            warning = f"the calls of several {kind} share one quay here: {places}. {advice}"
            if kind == "ports":  # it may be where the ships come from, so no ready command leaves calls out for it
                yield warning
            else:
                yield Doubt(warning).mended_by(f"leaves out the other {kind}: {others}", where=[only])


def _kind_of_place(heading: str) -> str | None:
    """The places that a header is about, if any: terminals, ports or quays. It may name two, as Port / Terminal."""
    parts = [heading, *re.split(rf"[-/|&,+()]| {either('and', 'or')} ", spaced(heading))]
    if any(meaning("terminal", part) for part in parts) or _TERMINAL.fullmatch(without_units(heading)):
        return "terminals"
    if bare(heading) in words("port"):
        return "ports"
    return "quays" if meaning("quay", heading) else None


def _movements(read: ReadList) -> Iterator[str]:
    if not (read.columns.has("departure") or read.columns.has("stay")) and (log := log_of_movements(read.table)):
        yield log


def _hidden(read: ReadList) -> Iterator[str]:
    if hidden := [entry.row.line for entry in read.entries if entry.row.hidden]:
        rows = "rows" if len(hidden) > 1 else "row"
        yield (
            f"the sheet hides {rows} {listing(hidden)}, and hidden rows are planned too. "
            "Filter with --where HEADER=VALUE, or delete them."
        )
    for field, columns in read.table.columns.items():
        if read.table.grid.hidden_columns.intersection(columns) and field not in read.options.columns:
            title = quote(read.table.title(field))
            yield f"{field} comes from {title}, which the sheet hides. --column {field}=HEADER takes another."


def _repeated(read: ReadList) -> Iterator[str]:
    in_turn = sorted(read.entries, key=lambda entry: (entry.call.name.casefold(), entry.call.arrival))
    twins = [entry for pair in pairwise(in_turn) if _is_back_too_soon(*pair) for entry in pair]
    if twins:
        names = listing(dict.fromkeys(entry.call.name for entry in twins), most=5)
        yield (
            f"a ship arrives again before it can have left, and is planned twice: {names}, on {lines_of(twins)}. "
            "Delete one of the rows; or, if a column tells them apart, use --where HEADER!=VALUE."
        )


def _is_back_too_soon(first: Entry, second: Entry) -> bool:
    """Whether both are calls of one named ship, and the second arrives before the first can have left."""
    name = first.call.name.casefold()
    if name != second.call.name.casefold() or name in spelt("no_name"):
        return False
    return second.call.arrival - first.call.arrival < max(_SHORTEST_STAY, (first.stay or 0) / 2)


def _far_dates(read: ReadList) -> Iterator[str]:
    """Warn of arrivals that are cut off from the others by about a year without a call.

    Those outside --from and --until count too, since a slip of the year may have put them there.
    """
    if not (epoch := read.instance.epoch):
        return
    arrivals = {entry.row.line: entry.call.arrival for entry in read.entries}
    with suppress(TypeError):  # if only some of them have a UTC offset
        arrivals |= {line: hours_from(epoch, time) for line, time in read.outside.items()}
    in_turn = sorted(arrivals, key=arrivals.__getitem__)
    periods = [in_turn[:1]]
    for before, line in pairwise(in_turn):
        if arrivals[line] - arrivals[before] > 0.9 * _YEAR:
            periods.append([])
        periods[-1].append(line)
    main = max(periods, key=lambda period: (len(period), any(line not in read.outside for line in period)))
    far = {line for period in periods if period is not main for line in period}
    planned = far - read.outside.keys()
    main_is_planned = any(line not in read.outside for line in main)
    if planned and main_is_planned:
        begin, end = (read.instance.describe_time(arrivals[line])[:10] for line in (main[0], main[-1]))
        advice = f"--from {begin} --until {end} keeps to those."
        yield f"the arrival on {lines(planned)} is a year or more from the others. {advice}"
    left_out = far & read.outside.keys()
    if 0 < len(left_out) <= max(3, len(main) // 10):
        yield f"the arrival on {lines(left_out)} is a year or more from the others, and left out. Is its year right?"


LOOKS = _movements, _cancelled, _several_terminals, _hidden, _repeated, _far_dates
