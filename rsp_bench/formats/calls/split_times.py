"""A day in one column and its time in another: which belong together."""

import re

from rsp_bench.formats.calls.contents import holds_clocks, holds_days, mostly, sample
from rsp_bench.formats.calls.words import any_of, bare, meaning, work_time
from rsp_bench.formats.cells import dates
from rsp_bench.formats.cells.table import Table, without_units

DAY_WORDS = re.compile(any_of("day"))
_CLOCK_WORDS = re.compile(any_of("clock"))
_ABOUT = {topic: re.compile(any_of(f"{topic}_stems")) for topic in ("arrival", "departure", "deadline", "other")}


def with_its_other_half(table: Table, field: str, column: int) -> tuple[int, ...]:
    """The columns of a day and of its time, if this is one of such a pair; else this column alone."""
    everywhere = range(len(table.header.cells) + 1)
    days = [at for at in everywhere if holds_days(table, at)]
    clocks = [at for at in everywhere if holds_clocks(table, at)]
    if column in days:
        clock = _time_of(table, field, column, days, clocks)
        return (column,) if clock is None else (column, clock)
    day = _day_of(table, field, column, days) if column in clocks else None
    return (column,) if day is None else (day, column)


def left_beside(table: Table, field: str) -> tuple[int, int] | None:
    """Two columns side by side that may be days and their times, if the field uses only one of them."""
    if len(table.columns.get(field, ())) != 1:
        return None
    (column,) = table.columns[field]
    used = {at for columns in table.columns.values() for at in columns}
    before, after = (at >= 0 and at not in used and _about(table, at) <= {field} for at in (column - 1, column + 1))
    if after and sample(table, column + 1) and holds_days(table, column):
        named = _CLOCK_WORDS.search(_name(table, column + 1)) and not mostly(table, column + 1, dates.is_date)
        if named or mostly(table, column + 1, dates.is_clock):
            return column, column + 1
    if before and holds_clocks(table, column) and holds_days(table, column - 1):
        return column - 1, column
    return None


def _time_of(table: Table, field: str, day: int, days: list[int], clocks: list[int]) -> int | None:
    """The column of a day's times: one whose header is about this field, else a plain "Time".

    No other day may stand between that and this day.
    """
    if named := [at for at in clocks if at != day and _about(table, at) == {field}]:
        return min(named, key=lambda at: (abs(at - day), at < day))
    plain = [at for at in clocks if not _about(table, at) and _is_plain_time(table, at, days)]
    # The table's first pair shows whether a time stands before its day or after it.
    in_turn = sorted({*days, *plain}, reverse=bool(plain) and plain[0] < days[0])
    beyond = in_turn[in_turn.index(day) + 1 :]
    if len(days) == 1 and day + 1 in plain:
        return day + 1
    return beyond[0] if beyond and beyond[0] in plain else None


def _is_plain_time(table: Table, column: int, days: list[int]) -> bool:
    """Whether the header only says "Time". Beside a day it may also say "Local time", or be empty."""
    name = _name(table, column)
    beside = column - 1 in days or column + 1 in days
    return bool(_CLOCK_WORDS.fullmatch(name) or (beside and (_CLOCK_WORDS.search(name) or not name)))


def _day_of(table: Table, field: str, clock: int, days: list[int]) -> int | None:
    """The column of a time's days: one whose header is about this field, else a plain "Date".

    That must stand just before the time, or be the only column of days.
    """
    for at in sorted(set(days) - {clock}, key=lambda at: at != clock - 1):
        name = _name(table, at)
        about = _about(table, at)
        just_before = at == clock - 1 and (DAY_WORDS.search(name) or not name)
        the_only_one = len(days) == 1 and DAY_WORDS.fullmatch(name)
        if about == {field} or (not about and (just_before or the_only_one)):
            return at
    return None


def _name(table: Table, column: int) -> str:
    return bare(without_units(table.heading(column)))


def _about(table: Table, column: int) -> set[str]:
    """The fields and topics that a column's header speaks of."""
    if DAY_WORDS.fullmatch(_name(table, column)):  # the Italian Data means a date, and is not d' and ATA
        return set()
    if work := work_time(table.heading(column)):
        return {work}
    for topic in ("berthing", "arrival", "departure", "promised"):
        if meaning(topic, table.heading(column)):
            return {"arrival" if topic == "berthing" else topic}
    rest = re.sub(f"(?<!up)({DAY_WORDS.pattern})|{_CLOCK_WORDS.pattern}", "", _name(table, column))
    return {topic for topic, pattern in _ABOUT.items() if pattern.search(rest)}
