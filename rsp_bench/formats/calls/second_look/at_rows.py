"""Rows that may not belong in the plan."""

import re
from collections.abc import Iterator
from itertools import pairwise

from rsp_bench.formats.calls.cancelled import cancelled_among
from rsp_bench.formats.calls.second_look.sight import Sight, lines_of
from rsp_bench.formats.cells.table import lines_by_value, without_units
from rsp_bench.problem.errors import in_a_shell, lines, listing, quote

_NO_NAME = ("tba", "tbn", "tbc", "tbd", "unknown")
_TERMINAL = re.compile(r"(terminal|facility|tml)(name|code|id|no|de.*)?|터미널명?|부두|码头")
_YEAR = 365 * 24  # hours
_SHORTEST_STAY = 1  # hours


def _cancelled(sight: Sight) -> Iterator[str]:
    for found in cancelled_among(sight.table, sight.rows):
        if not sight.filtered(found.column):
            yield f"cancelled calls are planned too, on {lines(found.lines)}. Leave them out with {found.filters}"


def _several_terminals(sight: Sight) -> Iterator[str]:
    for column in range(len(sight.table.header.cells)):
        heading = sight.table.heading(column)
        if _TERMINAL.fullmatch(without_units(heading)) and not sight.filtered(column):
            values = lines_by_value(sight.rows, column)
            if len(values) > 1:
                places = listing(f"{value} from line {found[0]}" for value, found in values.items())
                busiest = max(values, key=lambda value: len(values[value]))
                advice = f"--where {in_a_shell(f'{heading}={busiest}')}"
                yield f"the calls of several terminals share one quay here: {places}. Pick one, as with {advice}"


def _hidden(sight: Sight) -> Iterator[str]:
    if hidden := [entry.row.line for entry in sight.entries if entry.row.hidden]:
        yield (
            f"the sheet hides row{'s' * (len(hidden) > 1)} {listing(hidden)}, and hidden rows are planned too. "
            "Filter with --where HEADER=VALUE, or delete them."
        )
    for field, columns in sight.table.columns.items():
        if sight.table.grid.hidden_columns.intersection(columns) and field not in sight.options.columns:
            title = quote(sight.table.title(field))
            yield f"{field} comes from {title}, which the sheet hides. --column {field}=HEADER takes another."


def _repeated(sight: Sight) -> Iterator[str]:
    in_turn = sorted(sight.entries, key=lambda entry: (entry.call.name.casefold(), entry.call.arrival))
    twins = [
        entry
        for pair in pairwise(in_turn)
        if pair[0].call.name.casefold() == pair[1].call.name.casefold()
        and pair[0].call.name.casefold() not in _NO_NAME
        and pair[1].call.arrival - pair[0].call.arrival < max(_SHORTEST_STAY, (pair[0].stay or 0) / 2)
        for entry in pair
    ]
    if twins:
        names = listing(dict.fromkeys(entry.call.name for entry in twins), most=5)
        yield (
            f"a ship arrives again before it can have left, and is planned twice: {names}, on {lines_of(twins)}. "
            "Delete one of the rows; or, if a column tells them apart, use --where HEADER!=VALUE."
        )


def _far_dates(sight: Sight) -> Iterator[str]:
    """The periods of a list are parted by a year without a call."""
    in_turn = sorted(sight.entries, key=lambda entry: entry.call.arrival)
    periods = [in_turn[:1]]
    for before, entry in pairwise(in_turn if sight.instance.epoch else ()):
        if entry.call.arrival - before.call.arrival > 0.9 * _YEAR:
            periods.append([])
        periods[-1].append(entry)
    if len(periods) > 1:
        main = max(periods, key=len)
        begin, end = (sight.instance.describe_time(entry.call.arrival)[:10] for entry in (main[0], main[-1]))
        far = lines_of(entry for period in periods if period is not main for entry in period)
        yield f"the arrival on {far} is a year or more from the others. --from {begin} --until {end} keeps to those."


LOOKS = _cancelled, _several_terminals, _hidden, _repeated, _far_dates
