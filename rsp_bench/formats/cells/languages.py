"""The words of ten languages: those of words.toml, and the months, weekdays and units of Babel's Unicode CLDR.

Babel is slow to load, so ask only for a word that English does not explain. All names are `folded`.
"""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeVar

if TYPE_CHECKING:
    from babel import Locale

_TABLES = tomllib.loads((Path(__file__).parents[1] / "words.toml").read_text(encoding="utf-8"))
SETTLED = {field: names.split(", ") for field, names in _TABLES.pop("settled").items()}

_LENGTHS: tuple[Literal["long", "short", "narrow"], ...] = ("long", "short", "narrow")
_Meaning = TypeVar("_Meaning")


def folded(text: str) -> str:
    """The text in lower case, and without the accents that lists often leave out."""
    if text.isascii():
        return text.lower()
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text).casefold()))


def spaced(header: str) -> str:
    """The header folded, and with the words of LOA_METRES or lengthMeters apart."""
    return folded(re.sub(r"_|(?<=[a-z]{2})(?=[A-Z][a-z]|[A-Z]$)", " ", header))


def spelt(*keys: str, language: str | None = None) -> list[str]:
    """The words under those keys as words.toml has them, of one language or of all."""
    tables = [_TABLES[language]] if language else _TABLES.values()
    return [word for key in keys for table in tables if key in table for word in table[key].split(", ")]


@cache
def either(*keys: str) -> str:
    """A pattern for any of those words in a folded text."""
    words = sorted(dict.fromkeys(map(folded, spelt(*keys))), key=len, reverse=True)
    return "(?:" + "|".join(re.escape(word).replace(r"\*", r"[^\W\d_]{0,20}") for word in words) + ")"


@cache
def months() -> dict[str, int]:
    """The number of each month's name, from January as 1. A name for two months is left out, as the French jui is."""
    return _unambiguous(_calendar_names("months"))


@cache
def weekdays() -> dict[str, frozenset[int]]:
    """The days that each name may mean, from Monday as 0. Di is a Tuesday in German and a Sunday in French."""
    return _meanings(_calendar_names("days"))


@cache
def halves_of_the_day() -> dict[str, str]:
    """The words for the halves of the day, each with its meaning: am or pm."""
    names = []
    for locale in _locales():
        for width in ("wide", "abbreviated"):
            periods = locale.day_periods["format"][width]
            names += [(_name(periods[half]), half) for half in ("am", "pm") if half in periods]
    return _unambiguous(names)


@cache
def unit_names(units: tuple[str, ...]) -> dict[str, str]:
    """The unit that each name means, among `units`, which are CLDR identifiers."""
    from babel.units import format_unit, get_unit_name

    names = []
    for locale, unit, length in product(_locales(), units, _LENGTHS):
        texts = [get_unit_name(unit, length, locale), *(format_unit(n, unit, length, locale=locale) for n in (1, 2))]
        for text in texts:
            if text and unit not in text:  # Babel gives the identifier where a language has no name
                names.append((_name(re.sub(r"\d", "", text)), unit))
    return _unambiguous(names)


def _locales() -> list["Locale"]:
    from babel import Locale

    return [Locale.parse(name) for name in spelt("locales")]


def _calendar_names(kind: str) -> Iterator[tuple[str, int]]:
    """The names of the "months" or "days" in every language, each with its number.

    Exports also cut a name short after three or four letters, whatever the language's own abbreviation.
    """
    for locale in _locales():
        for widths in getattr(locale, kind).values():
            for width in widths.keys() & {"wide", "abbreviated", "short"}:
                for number, text in widths[width].items():
                    name = _name(text)
                    yield from ((each, number) for each in ([name, name[:3], name[:4]] if name.isascii() else [name]))


def _name(text: str) -> str:
    return " ".join(folded(text).split()).rstrip(".")


def _meanings(names: Iterable[tuple[str, _Meaning]]) -> dict[str, frozenset[_Meaning]]:
    found = defaultdict(set)
    for name, meaning in names:
        found[name].add(meaning)
    return {name: frozenset(meanings) for name, meanings in found.items()}


def _unambiguous(names: Iterable[tuple[str, _Meaning]]) -> dict[str, _Meaning]:
    return {name: meaning for name, meanings in _meanings(names).items() if len(meanings) == 1 for meaning in meanings}
