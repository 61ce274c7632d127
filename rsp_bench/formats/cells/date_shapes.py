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
_YEAR = rf"(?P<year>{_CENTURY}|\d\d)"
_MONTH = r"(?<![a-z])(?P<month>[a-z]{3,10}|[一-十]{1,2}月)(?![a-z])"
_DAY = rf"(?P<day>\d\d?){either('ordinal')}?"
_MARK = r" ?[-/.] ?"
_OF = f"(?:{either('of')} )?"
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


class _Vocabulary(NamedTuple):
    weekdays: Mapping[str, frozenset[int]]
    halves: Mapping[str, str]  # of the day
    any_word: re.Pattern[str]  # that may stand beside a date


class _Beside(NamedTuple):
    """What the words around a date's numbers say."""

    words: tuple[str, ...]
    weekdays: frozenset[int]
    half: str | None
    is_universal: bool  # whether the time is in UTC


@lru_cache(maxsize=2**17)  # a cell is tried in each order
def written(text: str, yearless: bool = False) -> Written | None:
    """What the text says, or None if it has no shape of a date.

    In 5 Apr 2030 the last number is taken for the year, and with `yearless` for the time of day.
    """
    if len(text) > 100 or not re.search(r"\d", text):
        return None
    tidy = _tidy(text)
    shapes = _WITHOUT_A_YEAR if yearless else _WITH_A_YEAR + _WITHOUT_A_YEAR
    for foreign in (False, True):
        for shape in shapes:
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
    """What a text of a date's shape says, or None if its words or its parts do not go together."""
    got = parts.groupdict("")
    numbers = tuple(got[name] for name in "abc" if name in got)
    has_year = len(numbers) == 3 or "year" in got
    if foreign and not _may_be_foreign(parts, has_year):
        return None
    month = _month(got, foreign)
    if month is None:
        return None
    beside = _beside(got, foreign)
    if beside is None or _is_weekday_and_date(parts) or not _suits_the_numbers(beside, got, has_year):
        return None
    bare = len(numbers) == 2 and not (got["clock"] or beside.weekdays or parts[0].count(".") == 2)
    if bare and "." in parts[0]:  # a number
        return None
    return Written(
        numbers=numbers,
        year=_ENGLISH.convertyear(int(got["year"])) if "year" in got else None,
        month=month,
        day=int(got.get("day", 0)),
        weekdays=beside.weekdays,
        clock=_clock(got, beside) if got["clock"] else None,
        date=parts[0][: parts.start("between")] if got["clock"] else parts[0],
        bare=bare,
    )


def _month(got: dict[str, str], foreign: bool) -> int | None:
    """The number of the month that is named: 0 if none is, and None if the name is unknown."""
    if "month" not in got:
        return 0
    months = languages.months() if foreign else _MONTHS
    return months.get(got["month"])


def _beside(got: dict[str, str], foreign: bool) -> _Beside | None:
    """What the other words say, or None if one is unknown, or if they name both halves of the day."""
    words = _words(" ".join((got["before"], got["between"], got["after"])), foreign)
    if words is None:
        return None
    vocabulary = _vocabulary(foreign)
    halves = {vocabulary.halves[word] for word in words if word in vocabulary.halves}
    if len(halves) > 1:
        return None
    weekdays = frozenset(day for word in words for day in vocabulary.weekdays.get(word, ()))
    is_universal = any(word in ("z", "utc", "gmt") for word in words)
    return _Beside(words, weekdays, next(iter(halves), None), is_universal)


def _suits_the_numbers(beside: _Beside, got: dict[str, str], has_year: bool) -> bool:
    if got["before"].endswith(("-", ".")) and not beside.weekdays:  # as in -1.5
        return False
    if got["clock"]:
        return True
    needs_a_clock = beside.half or beside.is_universal or got["sign"] or any(word in _O_CLOCK for word in beside.words)
    if needs_a_clock:
        return False
    return has_year or bool(beside.weekdays) or not beside.words


def _is_weekday_and_date(parts: re.Match[str]) -> bool:
    """Whether its month is really a weekday: the Spanish mar 13/04 is a Tuesday in April, and not in March 2004."""
    got = parts.groupdict("")
    if not (got.get("month") and len(got.get("year", "")) == 2 and parts.start("month") < parts.start("day")):
        return False
    as_a_date = parts.string[parts.end("day") : parts.start("year")] in ("/", "-") and int(got["year"]) <= 12
    return as_a_date and got["month"] in languages.weekdays()


def is_offset(minutes: int) -> bool:
    """Whether any place on earth is that far east of Greenwich."""
    return -12 * 60 <= minutes <= 14 * 60 and minutes % (15 if minutes > 0 else 30) == 0


def _may_be_foreign(parts: re.Match[str], has_year: bool) -> bool:
    """Whether loading other languages is worth it. It is not for Pier 4, 12 days, or the voyages 0151W and 1XRBK."""
    got = parts.groupdict("")
    if not (got["between"] + got["after"] + got.get("month", "")).isascii():
        return True
    if got["clock"]:
        return bool(got["mark"] or got["before"] or "month" in got)
    if "month" not in got:
        return has_year or (len(got["before"].strip()) > 1 and not got["after"].strip("."))
    follows_a_day = parts.end("day") < parts.start("month") or re.fullmatch(r"\d\d[a-z]{3}", parts[0])
    return has_year or (bool(follows_a_day) and got["month"] not in units.ENGLISH)


def _clock(got: dict[str, str], beside: _Beside) -> Clock:
    east = None
    if beside.is_universal or got["sign"]:
        minutes = 60 * int(got["east"] or 0) + int(got["more"] or 0)
        east = -minutes if got["sign"] == "-" else minutes
    second = float(got["second"].replace(",", ".") or 0)
    return Clock(int(got["hour"]), int(got["minute"] or 0), second, beside.half, east)


@lru_cache(maxsize=1000)
def _words(text: str, foreign: bool) -> tuple[str, ...] | None:
    """The text's words, or None unless all are known. Chinese and Japanese put no spaces between them."""
    known = _vocabulary(foreign).any_word
    return None if known.sub("", text).strip(" ,.-") else tuple(known.findall(text))


@cache
def _vocabulary(foreign: bool) -> _Vocabulary:
    weekdays = dict(_WEEKDAYS)
    halves = {"am": "am", "pm": "pm"}
    if foreign:
        weekdays |= languages.weekdays()
        halves |= languages.halves_of_the_day()
    fillers = spelt("beside_a_date", language=None if foreign else "english")
    words = sorted({*weekdays, *halves, *_O_CLOCK, *fillers}, key=len, reverse=True)
    return _Vocabulary(weekdays, halves, re.compile(rf"(?<![a-z])(?:{'|'.join(map(re.escape, words))})(?![a-z])"))
