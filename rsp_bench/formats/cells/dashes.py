"""What a dash before a time of day means: an offset from UTC, the end of a span, or only a separator.

One cell cannot tell, since 06:00-07:00 is both a span and a time in California. A list's times together can.
"""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from rsp_bench.formats.cells import dates
from rsp_bench.formats.cells.date_shapes import Clock, is_offset, written
from rsp_bench.formats.cells.grids import Cell
from rsp_bench.formats.cells.languages import either, folded

_TO = re.compile(rf" ?(?:[-–—~〜→/>]+|(?<![a-z]){either('until')}(?![a-z])) ?")
_DASHED = re.compile(r"(.*\S)( ?[-–] ?)(\d\d?):(\d\d)((?::\d\d)?(?: ?[ap]m)?)", re.IGNORECASE)
_USUAL_SPAN = 8 * 60  # minutes


class Span(NamedTuple):
    start: str
    end: str


class Dashes:
    def __init__(self, cells: Sequence[Cell]) -> None:
        texts = [cell for cell in cells if isinstance(cell, str)]
        clocks = {text: date.clock for text in texts if (date := written(text)) and date.clock}
        self._in_spans = _are_spans(clocks)
        dashed = [found for text in texts if (found := _after_a_day(text))]
        as_offsets = {-60 * int(found[3]) - int(found[4]) for found in dashed}  # minutes
        self._as_separators = any(found[2][-1] == " " for found in dashed) or _are_no_offsets(as_offsets)

    def span(self, cell: Cell) -> Span | None:
        return span(cell, self._in_spans)

    def plain(self, cell: Cell) -> Cell:
        """The cell without a dash that only parts a day from its time."""
        if self._as_separators and isinstance(cell, str) and not written(cell) and (found := _after_a_day(cell)):
            return f"{found[1]} {found[3]}:{found[4]}{found[5]}"
        return cell


def span(cell: Cell, or_offset: bool = False) -> Span | None:
    """The span in a cell that has two dates, or a date and the time of day at which it ends; else None.

    With `or_offset`, what could also be a UTC offset is taken for that time of day.
    """
    if not isinstance(cell, str) or len(cell) > 100:
        return None
    if whole := written(cell):
        clock = whole.clock
        if not clock or clock.east is None:
            return None
        if is_offset(clock.east) and not (or_offset and _is_open(cell, clock)):
            return None
    text = folded(cell)
    for mark in _TO.finditer(text):
        start, end = text[: mark.start()], text[mark.end() :]
        if not (dates.is_date(start) and (first := written(start))):
            continue
        if dates.is_date(end) and dates.has_clock(end) == bool(first.clock):
            return Span(start, end)
        same_day = f"{first.date} {end}:00" if re.fullmatch(r"\d\d?", end) else f"{first.date} {end}"
        if first.clock and dates.is_date(same_day) and (last := written(same_day)) and last.clock:
            is_clear = bool(first.clock.half) == bool(last.clock.half)  # 1:00-3:00 pm does not begin at night
            return Span(start, dates.following(start, same_day)) if is_clear else None
    return None


def joins_two_clocks(cell: Cell) -> bool:
    is_joined = isinstance(cell, str) and _TO.search(folded(cell)) and not dates.is_date(cell)
    return bool(is_joined and span(f"2000-01-01 {cell}"))


def _after_a_day(text: str) -> re.Match[str] | None:
    found = _DASHED.fullmatch(text) if len(text) <= 100 else None
    day = found[1].rstrip() if found else ""
    return found if (dates.is_date(day) or dates.is_day_and_month(day)) and not dates.has_clock(day) else None


def _is_open(text: str, clock: Clock) -> bool:
    """Whether what reads as the text's UTC offset could also be the end of a span.

    A program's offset follows a T, seconds or the word UTC, and a person's span follows none of them.
    """
    return clock.east is not None and bool(re.search(r"(?<![\dT:])\d\d?:?\d\d ?-\d\d?(:?\d\d)?$", text))


def _are_no_offsets(minutes: Collection[int]) -> bool:
    """Whether these cannot be the UTC offsets of one port, which has one, and another in summer."""
    return (
        not all(map(is_offset, minutes)) or len(minutes) > 2 or max(minutes, default=0) - min(minutes, default=0) > 60
    )


def _are_spans(clocks: dict[str, Clock]) -> bool:
    doubtful = [clock for text, clock in clocks.items() if _is_open(text, clock)]
    offsets = {clock.east or 0 for clock in doubtful}
    if len(offsets) > 2 or not all(map(is_offset, offsets)):
        return True
    short = all(0 < (-(each.east or 0) - 60 * each.hour - each.minute) % 1440 <= _USUAL_SPAN for each in doubtful)
    return short and (len(offsets) == 2 or any(clock.east is None for clock in clocks.values()))
