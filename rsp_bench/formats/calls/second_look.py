"""What a planner would notice at a glance in a list that was read without a fault.

Each look names the lines, and the option that deals with them. A clean list gives no warning.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from rsp_bench.formats.calls.columns import TIMES, left_beside, passed_over
from rsp_bench.formats.calls.rows import Entry, deadlines_precede
from rsp_bench.formats.cells.grids import cell_text
from rsp_bench.formats.cells.table import Table, plain, without_units
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.errors import in_a_shell, lines, listing, quote
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import Terminal

_CALLED_OFF = (
    r"canc(el[a-z]*)?|cnl|cxl|omit(ted)?|void|blank(ed| sailing)|withdrawn|deleted|skipped|annul[a-zé]*|anulad[oa]"
    r"|geannuleerd|storniert|abgesagt|[가-힣]*(취소|결항)[가-힣]*|[一-鿿]*取消"
)
# As a status has it, or the brackets after a name; not as a remark on something else might.
_CANCELLED = re.compile(
    rf"((call|vessel|voyage|port) )?({_CALLED_OFF})([ _]by.*| ?[-:(].*| call)?|.*[-(\[] ?({_CALLED_OFF})[)\]]?",
    re.IGNORECASE,
)
_MOVES = re.compile(r"(?!.*(?<!im)(?<!ex)port).*(move|disch|load|import|export)")  # but no "load port"
_NO_NAME = ("tba", "tbn", "tbc", "tbd", "unknown")
_YES = ("y", "yes", "true", "x", "1")
_TERMINAL = re.compile(r"(terminal|facility|tml)(name|code|id|no|de.*)?|터미널명?|부두|码头")
_YEAR = 365 * 24  # hours
_SHORTEST_STAY = 1  # hours
_LARGE_CALL, _NO_CALL = 8000, 50_000  # containers


class Sight(NamedTuple):
    table: Table
    entries: list[Entry]
    instance: Instance
    options: ReadOptions
    terminal: Terminal

    def lines_by_value(self, column: int) -> dict[str, list[int]]:
        """Of the cells that are filled, under the first spelling of each value."""
        spelling, found = dict[str, str](), defaultdict(list)
        for entry in self.entries:
            if text := cell_text(entry.row.at(column)):
                found[spelling.setdefault(text.casefold(), text)].append(entry.row.line)
        return found

    def filtered(self, column: int) -> bool:
        """Whether the user has chosen this column's values."""
        heading = self.table.heading(column)
        return any(
            each.wanted and plain(each.header) in (plain(heading), without_units(heading))
            for each in self.options.where
        )


def second_look(sight: Sight) -> list[str]:
    looks = (
        *(
            _cancelled,
            _several_terminals,
            _hidden,
            _repeated,
            _far_dates,
            _early_deadlines,
            _times_left_out,
            _second_choices,
        ),
        *(_no_moves, _odd_moves, _odd_stays, _unlikely_rates, _unknown_sizes),
    )
    return [warning for look in looks for warning in look(sight)]


def _lines(entries: Iterable[Entry]) -> str:
    return lines(entry.row.line for entry in entries)


def _cancelled(sight: Sight) -> Iterator[str]:
    for column in range(len(sight.table.header.cells)):
        heading, values = sight.table.heading(column), sight.lines_by_value(column)
        ticked = _CANCELLED.fullmatch(heading)
        marks = [value for value in values if _CANCELLED.fullmatch(value) or (ticked and value.casefold() in _YES)]
        if marks and heading and not sight.filtered(column):
            advice = " ".join(f"--where {in_a_shell(f'{heading}!={value}')}" for value in marks[:5])
            found = lines(line for value in marks for line in values[value])
            yield f"cancelled calls are planned too, on {found}. Leave them out with {advice}"


def _several_terminals(sight: Sight) -> Iterator[str]:
    for column in range(len(sight.table.header.cells)):
        heading = sight.table.heading(column)
        if _TERMINAL.fullmatch(without_units(heading)) and not sight.filtered(column):
            values = sight.lines_by_value(column)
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
            f"a ship arrives again before it can have left, and is planned twice: {names}, on {_lines(twins)}. "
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
        far = _lines(entry for period in periods if period is not main for entry in period)
        yield f"the arrival on {far} is a year or more from the others. --from {begin} --until {end} keeps to those."


def _early_deadlines(sight: Sight) -> Iterator[str]:
    calls = ((entry.row.line, entry.call) for entry in sight.entries)
    if early := [line for line, call in calls if call.deadline is not None and call.deadline < call.arrival]:
        yield deadlines_precede(sight.table, early)


def _times_left_out(sight: Sight) -> Iterator[str]:
    for field in TIMES:
        if pair := left_beside(sight.table, field):
            both, title = "+".join(map(sight.table.heading, pair)), quote(sight.table.title(field))
            advice = f"--column {in_a_shell(f'{field}={both}')}"
            yield f"{field} comes from {title} alone. If its day and its time have a column each, use {advice}"


def _second_choices(sight: Sight) -> Iterator[str]:
    for field in sight.table.columns:
        if likelier := passed_over(sight.table, field, sight.options):
            title, advice = quote(sight.table.title(field)), f"--column {in_a_shell(f'{field}={likelier}')}"
            yield f"{field} comes from {title}, since {quote(likelier)} is mostly unfilled. {advice} overrules that."


def _no_moves(sight: Sight) -> Iterator[str]:
    empty = [entry for entry in sight.entries if entry.call.containers == 0]
    if "containers" in sight.table.columns and 2 * len(empty) > len(sight.entries):
        yield (
            f"most calls have no moves, and so take no time: {_lines(empty)}. "
            "--stays listed takes the stays from the departures, and --containers N gives every call the same."
        )


def _odd_moves(sight: Sight) -> Iterator[str]:
    table, advice = sight.table, "Use --column containers=HEADER, where A+B adds two, or --stays listed."
    if "containers" not in table.columns:
        return
    if absurd := [entry for entry in sight.entries if entry.call.containers > _NO_CALL and sight.instance.epoch]:
        yield f"no ship has as many moves as those on {_lines(absurd)}. Are they two numbers in one cell? {advice}"
    if without_units(table.title("containers")) in ("teu", "teus") and "containers" not in sight.options.columns:
        large = [entry for entry in sight.entries if entry.call.containers > _LARGE_CALL]
        moves = [heading for heading in map(cell_text, table.header.cells) if _MOVES.match(plain(heading))]
        if moves and not passed_over(table, "containers", sight.options):
            yield f"TEU is taken for the moves, though the list also has {listing(moves)}. {advice}"
        elif 4 * len(large) > len(sight.entries):
            yield f"the TEU on {_lines(large)} look like the ships' sizes, and are taken for their moves. {advice}"


def _odd_stays(sight: Sight) -> Iterator[str]:
    for what, odd in (("no time", lambda stay: stay == 0), ("over 60 days", lambda stay: stay > 60 * 24)):
        if sight.options.stays and (entries := [entry for entry in sight.entries if odd(entry.stay)]):
            yield f"the stay on {_lines(entries)} takes {what}. Mend it, or leave it out with --where HEADER!=VALUE."


def _unlikely_rates(sight: Sight) -> Iterator[str]:
    both = [
        (entry.stay, entry.call.containers)
        for entry in sight.entries
        if (entry.stay or 0) > 0 and entry.call.containers
    ]
    if sight.options.stays or not both:
        return
    rates = [speed.rate for speed in sight.terminal.offered_speeds()]
    listed, containers = median(stay or 0 for stay, _ in both), median(containers for _, containers in both)
    fastest, slowest = containers / max(rates), containers / min(rates)
    if listed > max(2 * fastest, slowest) or listed < fastest / 2:
        yield (
            f"at the fastest rate a typical call takes {fastest:.1f} h, and the list gives it {listed:.1f} h. "
            "--stays listed plans with the list's own stays, and --terminal with your own rates."
        )


def _unknown_sizes(sight: Sight) -> Iterator[str]:
    for size in ("length", "draught"):
        limited = any(getattr(berth, f"max_{size}") for berth in sight.terminal.named_berths)
        if not limited or sight.options.columns.get(size, size) in (None, ""):
            continue
        if size not in sight.table.columns:
            yield f"berths limit the {size}, and the list has no column for it. Name one with --column {size}=HEADER."
        elif re.search(r"\b(ft|feet)\b", sight.table.title(size), re.IGNORECASE):
            yield f"the list has the {size} in feet, and nothing is converted. Give max_{size} in feet too."
        elif unknown := [entry for entry in sight.entries if not getattr(entry.call, size)]:
            yield f"the {size} is missing on {_lines(unknown)}, and bars no berth. See --column {size}=HEADER."
