"""Times that may mean something else."""

import re
from collections.abc import Iterator

from rsp_bench.base.errors import in_a_shell, lines, quote
from rsp_bench.base.remarks import Doubt
from rsp_bench.formats.calls.columns import TIMES
from rsp_bench.formats.calls.contents import holds_days, sample
from rsp_bench.formats.calls.rows import NO_DEADLINES, deadlines_precede
from rsp_bench.formats.calls.second_look.read_list import ReadList
from rsp_bench.formats.calls.split_times import DAY_WORDS, left_beside
from rsp_bench.formats.calls.words import bare
from rsp_bench.formats.cells import dates
from rsp_bench.formats.cells.grids import Cell, Midnight, cell_text
from rsp_bench.formats.cells.table import Table

_ZONE = re.compile(r"\b(?:(?P<universal>utc|gmt)|lt|local)\b", re.IGNORECASE)


def _early_deadlines(read: ReadList) -> Iterator[str]:
    calls = ((entry.row.line, entry.call) for entry in read.entries)
    if early := [line for line, call in calls if call.deadline is not None and call.deadline < call.arrival]:
        yield Doubt(deadlines_precede(read.table, early)).mended_by(NO_DEADLINES, columns={"deadline": ""})


def _times_left_out(read: ReadList) -> Iterator[str]:
    for field in TIMES:
        if pair := left_beside(read.whole, field):
            both = "+".join(map(read.table.heading, pair))
            title = quote(read.table.title(field))
            advice = f"--column {in_a_shell(f'{field}={both}')}"
            yield f"{field} comes from {title} alone. If its day and its time have a column each, use {advice}"
        elif field == "departure" and _only_days(read.table, field) and not _only_days(read.table, "arrival"):
            yield (
                f"{quote(read.table.title(field))} has no times of day, so every ship leaves at 00:00. "
                "If another column has them, use --column departure=DATE+TIME."
            )


def _days_among_times(read: ReadList) -> Iterator[str]:
    table = read.table
    for field in TIMES:
        if len(columns := table.columns.get(field, ())) != 1:
            continue
        days = [row.line for row in read.rows if _lacks_a_clock(row.at(columns[0]))]
        if days and any(
            dates.has_clock(cell) and not dates.at_midnight(cell) for cell in sample(read.whole, columns[0])
        ):
            yield f"{quote(table.title(field))} has no time of day on {lines(days)}, so 00:00 is taken. Write the time."


def _lacks_a_clock(cell: Cell) -> bool:
    if dates.has_clock(cell) or isinstance(cell, Midnight):
        return False
    return dates.is_date(cell) or dates.is_day_and_month(cell)


def _clocks_as_hours(read: ReadList) -> Iterator[str]:
    if read.instance.epoch or read.options.dates == "hours":
        return
    table = read.table
    texts = [table.text(row, "arrival") for row in read.rows]
    has_days = any(DAY_WORDS.fullmatch(bare(cell_text(cell))) for cell in table.header.cells)
    hhmm = dates.is_hhmm(texts) or dates.is_hhmm([table.text(row, "arrival") for row in read.whole.rows])
    within_a_day = 0 < read.instance.arrival.max() <= 24
    if (
        (hhmm and (has_days or all(len(text) >= 3 for text in texts)))  # hours would begin near 0
        or (dates.is_dotted(texts) and any(re.match(r"0\d", text) for text in texts))
        or (within_a_day and any(holds_days(table, at) for at in range(len(table.header.cells))))
    ):
        yield (
            f"the arrivals look like times of day, and {texts[0]} is taken for so many hours. Join a "
            "column of whole dates with --column arrival=DATE+TIME, or say that they are hours: --dates hours."
        )


def _dates_as_hours(read: ReadList) -> Iterator[str]:
    """Warn if every arrival has six digits. Hours would begin near 0, and 270524 may be a day, or a day and a time."""
    texts = [read.table.text(row, "arrival") for row in read.rows]
    if not (read.instance.epoch or read.options.dates) and all(re.fullmatch(r"\d{6}", text) for text in texts):
        yield (
            f"{quote(read.table.title('arrival'))} is read as hours, such as {texts[0]}. If those are dates, write "
            "them as in 2027-04-05 06:00; if not, add --dates hours."
        )


def _two_zones(read: ReadList) -> Iterator[str]:
    titles = [read.table.title(field) for field in TIMES]
    zones = {bool(zone["universal"]): title for title in titles if (zone := _ZONE.search(title))}
    if len(zones) > 1 and not (read.instance.epoch and read.instance.epoch.tzinfo):
        columns = " and ".join(map(quote, zones.values()))
        yield f"{columns} are on different clocks, and nothing is converted. See --column FIELD=HEADER."


def _only_days(table: Table, field: str) -> bool:
    columns = table.columns.get(field, ())
    return len(columns) == 1 and all(map(dates.at_midnight, sample(table, columns[0])))


LOOKS = _early_deadlines, _times_left_out, _days_among_times, _clocks_as_hours, _dates_as_hours, _two_zones
