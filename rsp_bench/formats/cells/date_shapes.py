"""What the text of a date says, before the order of day and month, or a missing year, is settled.

A lenient parser such as dateutil's would fill in what is missing and reorder what does not fit: 32 Mar 26 would be in
2032. So a text must have one of the shapes below, and every word in it must be known.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from dateutil import parser

from rsp_bench.formats.cells import languages, units
from rsp_bench.formats.cells.languages import either, spelt

_ENGLISH = parser.parserinfo()
_MONTHS = {name.lower(): number for number, names in enumerate(_ENGLISH.MONTHS, start=1) for name in names}
_WEEKDAYS = {
    name.lower()[:letters]: frozenset([number])
    for number, (_, name) in enumerate(_ENGLISH.WEEKDAYS)
    for letters in range(3, len(name) + 1)
}
_O_CLOCK = spelt("o_clock")  # so the 18 of 5 Apr 18h is no year

_CENTURY = r"(?:19|20|21)\d\d"
_YEAR, _MONTH = rf"(?P<year>{_CENTURY}|\d\d)", r"(?<![a-z])(?P<month>[a-z]{3,10}|[一-十]{1,2}月)(?![a-z])"
_DAY, _MARK, _OF = rf"(?P<day>\d\d?){either('ordinal')}?", r" ?[-/.] ?", f"(?:{either('of')} )?"
_WORDS = r"[^\d:+/]*?"
_CLOCK = r"""(?P<hour>\d\d?)
    (?: (?:(?P<mark>[:.hu])|(?<=\d\d)) (?P<minute>\d\d) (?: :? (?P<second>\d\d(?:[.,]\d+)?) )? | (?=\ ?[ap]m) )"""
_OFFSET = r"(?P<sign>[-+])(?P<east>\d\d?):?(?P<more>\d\d)?"
_WITH_A_YEAR = (
    rf"(?P<a>{_CENTURY}|\d\d?){_MARK}(?P<b>\d\d?){_MARK}(?P<c>{_CENTURY}|\d\d?)",
    rf"{_DAY}[-/. ]*{_OF}{_MONTH}[-/., ]*{_OF}{_YEAR}",
    rf"{_MONTH}[-/. ]*{_DAY}[-/, ]+{_YEAR}",
    rf"(?P<year>{_CENTURY})[-/. 年]{_MONTH}[-/. ]?{_DAY}",
    rf"(?P<a>{_CENTURY})(?P<b>\d\d)(?P<c>\d\d)(?![\d.,])",
)
_WITHOUT_A_YEAR = (r"(?P<a>\d\d?)[-/.](?P<b>\d\d?)", rf"{_DAY}[-/. ]*{_OF}{_MONTH}", rf"{_MONTH}[-/. ]*{_DAY}")


class Clock(NamedTuple):
    hour: int
    minute: int
    second: float
    half: str | None  # am or pm
    east: int | None  # of Greenwich, in minutes


class Written(NamedTuple):
    numbers: tuple[str, ...]  # two or three whose order is open; or none, and the next three are given
    year: int | None
    month: int
    day: int
    weekdays: frozenset[int]  # those that its name could mean
    clock: Clock | None
    date: str  # the text without the clock
    bare: bool  # only two numbers, as 12/04, which could as well be discharge and load

    @property
    def has_year(self) -> bool:
        return bool(self.year) or len(self.numbers) == 3


@lru_cache(maxsize=2**17)  # a cell is tried in each order
def written(text: str, yearless: bool = False) -> Written | None:
    """5 Apr 2030 is taken to have a year. With `yearless` it has a time of day."""
    if len(text) > 100 or not re.search(r"\d", text):
        return None
    tidy = _tidy(text)
    for foreign in (False, True):
        for shape in _WITHOUT_A_YEAR if yearless else _WITH_A_YEAR + _WITHOUT_A_YEAR:
            if (parts := _pattern(shape).fullmatch(tidy)) and (found := _understood(parts, foreign)):
                return found
    return None


@cache
def _pattern(shape: str) -> re.Pattern[str]:
    clock = rf"(?P<between>\.?t|{_WORDS} {_WORDS})(?<!-)(?P<clock>(?x:{_CLOCK}))"
    return re.compile(rf"(?P<before>{_WORDS}){shape}(?:{clock})?(?P<after>{_WORDS})(?:{_OFFSET})?", re.ASCII)


def _tidy(text: str) -> str:
    text = re.sub(rf"^({_CENTURY}\d{{4}})(\d\d)(\d\d|\d{{4}})?$", _compact, languages.folded(text))
    if not text.isascii():  # Chinese, Japanese and Korean mark each number with its unit
        text = re.sub(r"(\d\d)?(\d\d)[年년] ?(\d+)[月월] ?(\d+)[日일号號]", _marked_date, text)
        text = re.sub(r"\b(1[0-2]|0?[1-9])[月월] ?(\d+)[日일号號]", _marked_day, text)
        text = re.sub(r"(\d+) ?[時时시点點](?![間间간]) ?(?:(\d+)[分분]?)? ?(?:(\d+)[秒초])?", _marked_clock, text)
        text = re.sub(r"(오[전후] ?\d\d?)(?![\d:.h])", r"\1:00", text)
    text = re.sub(rf"(?<=[-./]\d\d[-./])({_CENTURY}|\d\d) ?/ ?(?=\d\d:?\d\d$)", r"\1 ", text)  # 24.05.2027/1200
    text = re.sub(r"(?<![a-z])([ap])\. ?m\b\.?", r"\1m", text)
    return " ".join(re.sub(r"[()\[\]]", " ", text).split())


def _compact(parts: re.Match[str]) -> str:
    return f"{parts[1]}t{parts[2]}{parts[3] or '00'}"


def _marked_date(parts: re.Match[str]) -> str:
    return f"{parts[1] or 20}{parts[2]}-{parts[3]}-{parts[4]} "


def _marked_day(parts: re.Match[str]) -> str:
    return f"{parts[2]} {_ENGLISH.MONTHS[int(parts[1]) - 1][0].lower()} "


def _marked_clock(parts: re.Match[str]) -> str:
    return f"{parts[1]}:{int(parts[2] or 0):02}:{int(parts[3] or 0):02}"


def _understood(parts: re.Match[str], foreign: bool) -> Written | None:
    got = parts.groupdict("")
    numbers = tuple(got[name] for name in "abc" if name in got)
    has_year = len(numbers) == 3 or "year" in got
    if foreign and not _may_be_foreign(parts, has_year):
        return None
    month = (languages.months() if foreign else _MONTHS).get(got["month"]) if "month" in got else 0
    if month is None or (words := _words(" ".join((got["before"], got["between"], got["after"])), foreign)) is None:
        return None
    if _is_weekday_and_date(parts):
        return None
    names, halves = _vocabulary(foreign)[:2]
    weekdays = frozenset(day for word in words for day in names.get(word, ()))
    half = {halves[word] for word in words if word in halves}
    universal = not {"z", "utc", "gmt"}.isdisjoint(words)
    if len(half) > 1 or (got["before"].endswith(("-", ".")) and not weekdays):  # as in -1.5
        return None
    of_a_clock = half or universal or got["sign"] or any(word in _O_CLOCK for word in words)
    if not got["clock"] and (of_a_clock or (words and not (has_year or weekdays))):
        return None
    bare = len(numbers) == 2 and not (got["clock"] or weekdays or parts[0].count(".") == 2)
    if bare and "." in parts[0]:  # a number
        return None
    return Written(
        numbers,
        _ENGLISH.convertyear(int(got["year"])) if "year" in got else None,
        month,
        int(got.get("day", 0)),
        weekdays,
        _clock(got, half.pop() if half else None, universal) if got["clock"] else None,
        parts[0][: parts.start("between")] if got["clock"] else parts[0],
        bare,
    )


def _is_weekday_and_date(parts: re.Match[str]) -> bool:
    """The Spanish mar 13/04 is a Tuesday in April, and no day of March 2004."""
    got = parts.groupdict("")
    if not (got.get("month") and len(got.get("year", "")) == 2 and parts.start("month") < parts.start("day")):
        return False
    as_a_date = parts.string[parts.end("day") : parts.start("year")] in ("/", "-") and int(got["year"]) <= 12
    return as_a_date and got["month"] in languages.weekdays()


def is_offset(minutes: int) -> bool:
    """Whether any place on earth is that far east of Greenwich."""
    return -12 * 60 <= minutes <= 14 * 60 and minutes % (15 if minutes > 0 else 30) == 0


def _may_be_foreign(parts: re.Match[str], has_year: bool) -> bool:
    """Not the likes of Pier 4, 12 days or the voyages 0151W and 1XRBK, for which Babel would be loaded in vain."""
    got = parts.groupdict("")
    if not (got["between"] + got["after"] + got.get("month", "")).isascii():
        return True
    if got["clock"]:
        return bool(got["mark"] or got["before"] or "month" in got)
    if "month" not in got:
        return has_year or (len(got["before"].strip()) > 1 and not got["after"].strip("."))
    follows_a_day = parts.end("day") < parts.start("month") or re.fullmatch(r"\d\d[a-z]{3}", parts[0])
    return has_year or (bool(follows_a_day) and got["month"] not in units.ENGLISH)


def _clock(got: dict[str, str], half: str | None, universal: bool) -> Clock:
    east = (60 * int(got["east"] or 0) + int(got["more"] or 0)) * (-1 if got["sign"] == "-" else 1)
    second = float(got["second"].replace(",", ".") or 0)
    return Clock(int(got["hour"]), int(got["minute"] or 0), second, half, east if universal or got["sign"] else None)


@lru_cache(maxsize=1000)
def _words(text: str, foreign: bool) -> tuple[str, ...] | None:
    """None unless all are known. Chinese and Japanese put no spaces between them."""
    known = _vocabulary(foreign)[2]
    return None if known.sub("", text).strip(" ,.-") else tuple(known.findall(text))


@cache
def _vocabulary(foreign: bool) -> tuple[Mapping[str, frozenset[int]], Mapping[str, str], re.Pattern[str]]:
    """The weekdays, the halves of the day, and a pattern for any word that may stand beside a date."""
    weekdays, halves = _WEEKDAYS, {"am": "am", "pm": "pm"}
    if foreign:
        weekdays, halves = weekdays | languages.weekdays(), halves | languages.halves_of_the_day()
    fillers = spelt("beside_a_date", language=None if foreign else "english")
    words = sorted({*weekdays, *halves, *_O_CLOCK, *fillers}, key=len, reverse=True)
    return weekdays, halves, re.compile(rf"(?<![a-z])(?:{'|'.join(map(re.escape, words))})(?![a-z])")
