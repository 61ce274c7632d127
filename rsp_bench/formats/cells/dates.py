"""Dates as people write them. Day or month first is settled for a whole column.

dateutil's parser would fill in what is missing and reorder what does not fit: 32 Mar 26 would be in 2032. So a text
must have one of the shapes below, and dateutil only supplies the months' names.
"""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, time, timedelta, timezone
from functools import lru_cache

from dateutil import parser

from rsp_bench.formats.cells.grids import Cell, Elapsed, cell_text
from rsp_bench.problem.errors import InputError, quote

_ORDERS = {"day-first": "dmy", "month-first": "mdy", "year-first": "ymd"}
_YEAR, _DAY, _MONTH = r"(?:\d{4}|\d{2})", r"\d{1,2}(?:st|nd|rd|th)?", r"[a-z]{3,9}"
_MOMENT = re.compile(
    rf"""(?: (?P<a>\d{{4}}|\d\d?) \ ?[-/.]\ ? (?P<b>\d\d?) \ ?[-/.]\ ? (?P<c>\d{{4}}|\d\d?) \.?
           | (?P<day_first>{_DAY} [-/.\ ]* {_MONTH} [-/.,\ ]* {_YEAR} | {_MONTH} [-/.\ ]* {_DAY} [-/,\ ]+ {_YEAR})
           | (?P<year_first>\d{{4}} [-/.\ ] {_MONTH} [-/.\ ] {_DAY} | \d{{8}}(?=t)) )
        (?P<clock> (?:t|,?\ (?:at\ |-\ )?)
            (?P<hour>\d\d?)
            (?: (?:[:.h]|(?<=\d\d)) (?P<minute>\d\d) (?: :? (?P<second>\d\d(?:[.,]\d+)?) )? | (?=\ ?[ap]m) )
            \ ?(?P<half>[ap]m)? \ ?(?P<utc>z|utc|gmt)? (?: (?P<sign>[-+]) (?P<east>\d\d?) :? (?P<more>\d\d)? )?
        )?""",
    re.VERBOSE | re.ASCII,
)
_WEEKDAY = r"\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b[.,]?|\([월화수목금토일]\)"
_AFTER_A_CLOCK = r"(?<=\d\d)( ?(h|hrs?|hours|uhr|lt|local( time)?)\.?)+$"

_ENGLISH = parser.parserinfo()

SERIAL_DAYS = (36526, 73050)  # the years 2000 to 2099, as spreadsheets count them


def from_serial(days: float) -> datetime:
    return datetime(1899, 12, 30) + timedelta(seconds=round(days * 86400))


@lru_cache(maxsize=2**17)  # a cell is tried in each order
def _tidy(text: str) -> str:
    text = re.sub(_WEEKDAY, " ", unicodedata.normalize("NFKC", text[:100]).lower())
    text = re.sub(r"(\d+)년 ?(\d+)월 ?(\d+)일", r"\1-\2-\3", text)
    text = re.sub(r"오(전|후) ?([\d:]+)", lambda match: match[2] + ("am" if match[1] == "전" else "pm"), text)
    text = " ".join(re.sub(r"[()\[\]]", " ", re.sub(r"([ap])\.m\.", r"\1m", text)).split())
    return re.sub(_AFTER_A_CLOCK, "", text)


def moment(cell: Cell, order: str) -> datetime | None:
    """None unless the cell is a date, with or without a time, when read in that order."""
    if isinstance(cell, str) and (parts := _MOMENT.fullmatch(_tidy(cell))):
        with suppress(ValueError, OverflowError, IndexError):
            if 1900 <= (day := _day(parts, order)).year < 2200:
                return _at_clock(day, parts)
    return None


def _day(parts: re.Match[str], order: str) -> datetime:
    if named := parts["day_first"] or parts["year_first"]:
        return _named_day(named, year_first=bool(parts["year_first"]))
    field = dict(zip("ymd" if len(parts["a"]) == 4 else _ORDERS[order], parts.group("a", "b", "c"), strict=True))
    if len(field["y"]) < 2:
        raise ValueError(field)
    return datetime(int(field["y"]) + (2000 if len(field["y"]) == 2 else 0), int(field["m"]), int(field["d"]))


def _named_day(text: str, year_first: bool) -> datetime:
    if text.isdigit():
        return datetime.strptime(text, "%Y%m%d")
    month = _ENGLISH.month(re.findall(_MONTH, re.sub(r"(?<=\d)(st|nd|rd|th)", "", text))[0])
    day, year = map(int, re.findall(r"\d+", text)[:: -1 if year_first else 1])
    return datetime(_ENGLISH.convertyear(year), month or 0, day)


def _at_clock(day: datetime, parts: re.Match[str]) -> datetime:
    hour, minute, second = (
        int(parts["hour"] or 0),
        int(parts["minute"] or 0),
        float((parts["second"] or "0").replace(",", ".")),
    )
    if parts["half"] and hour > 12:
        raise ValueError(hour)
    hour = hour % 12 + 12 * (parts["half"] == "pm") if parts["half"] else hour
    if minute > 59 or second >= 60 or (hour, minute, second) > (24, 0, 0):
        raise ValueError(parts[0])
    result = day + timedelta(hours=hour, minutes=minute, seconds=second)
    if not (parts["utc"] or parts["sign"]):
        return result
    offset = timedelta(hours=int(parts["east"] or 0), minutes=int(parts["more"] or 0))
    return result.replace(tzinfo=timezone(-offset if parts["sign"] == "-" else offset))


def has_clock(cell: Cell) -> bool:
    return isinstance(cell, str) and bool((parts := _MOMENT.fullmatch(_tidy(cell))) and parts["hour"])


def at_midnight(cell: Cell) -> bool:
    found = next(filter(None, (moment(cell, order) for order in _ORDERS)), None)
    return found is not None and found.time() == time()


def joined(day: str, clock: str) -> str:
    """An export may give the day a time of 00:00, and a workbook may hold the whole date in both cells."""
    if day == clock:
        return day
    if clock and at_midnight(day) and (parts := _MOMENT.fullmatch(_tidy(day))):
        day = parts[0].removesuffix(parts["clock"] or "")
    return f"{day} {clock}".strip()


def is_clock(cell: Cell) -> bool:
    """A time of day that could be nothing else."""
    if not isinstance(cell, str):
        return isinstance(cell, Elapsed)
    return not cell.isdigit() and "." not in cell[:3] and has_clock(f"2000-01-01 {cell}")


def is_hhmm(cells: Sequence[Cell]) -> bool:
    """Whether a column holds times such as 0530, which a spreadsheet turns into 530."""
    texts = [cell_text(cell) for cell in cells if cell != ""]
    clocks = [text for text in texts if re.fullmatch(r"(([01]?\d|2[0-3])?[0-5])?\d|2400", text, re.ASCII)]
    telling = any(len(text) == 4 or int(text) >= 500 for text in clocks)  # 100, 120 and 135 might be hours
    return telling and len(clocks) >= 0.8 * len(texts)


def is_date(cell: Cell) -> bool:
    return any(moment(cell, order) for order in _ORDERS)


def settle_order(title: str, cells: Sequence[Cell]) -> str | None:
    """The one order in which a column's dates make sense; None if the order changes nothing."""
    unclear = [
        cell for cell in dict.fromkeys(cells) if isinstance(cell, str) and re.match(r"\d\d? ?[-/.] ?\d", _tidy(cell))
    ]
    read = {order: [moment(cell, order) for cell in unclear] for order in _ORDERS}
    readable = [any(each) for each in zip(*read.values(), strict=True)]
    fitting = [order for order in _ORDERS if list(map(bool, read[order])) == readable]
    if len(fitting) > 1 and "year-first" in fitting and _span(read["year-first"]) >= _span(read[fitting[0]]):
        fitting.remove("year-first")  # 17/08/26 could be in 2017, but then the list would stretch over years
    if fitting == ["year-first"]:  # or one slip, such as 32/03/26, would turn all the others round
        tighter = (order for order in _ORDERS if _span(read[order]) + timedelta(days=300) < _span(read["year-first"]))
        fitting = [order for order in tighter if 2 * sum(map(bool, read[order])) >= sum(readable)] or fitting
    if not any(readable):
        return None
    if not fitting:
        odd = [
            next(c for c, got, can in zip(unclear, read[order], readable, strict=True) if can and not got)
            for order in _ORDERS
        ]
        raise InputError(
            f"column {quote(title)} mixes month-first dates ({quote(odd[0])}) with day-first ones ({quote(odd[1])}). "
            "Write them all one way."
        )
    for at, cell in enumerate(unclear):
        if len({read[order][at] for order in fitting}) > 1:
            choices = " or ".join(f"--dates {order}" for order in fitting)
            raise InputError(f"in column {quote(title)}, {quote(cell)} can be read as different days. Use {choices}.")
    return fitting[0]


def _span(moments: Sequence[datetime | None]) -> timedelta:
    days = [each.date() for each in moments if each]
    return max(days) - min(days) if days else timedelta()
