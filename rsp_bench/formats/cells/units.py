"""Units of time and of length, in a cell or in its column's header."""

import re
from functools import lru_cache
from typing import NamedTuple

from rsp_bench.formats.cells import languages
from rsp_bench.formats.cells.grids import Cell, WithUnit
from rsp_bench.formats.cells.languages import either


class Measure:
    """The units of one kind, each with its size and the English names that need no Babel."""

    def __init__(self, units: dict[str, tuple[float, str]]) -> None:
        self._sizes = {unit: size for unit, (size, _) in units.items()}
        self.english = {name: size for size, names in units.values() for name in names.split()}

    def names(self) -> dict[str, float]:
        units = languages.unit_names(tuple(self._sizes))
        return {name: self._sizes[unit] for name, unit in units.items()} | self.english

    def size(self, name: str) -> float | None:
        """The size of the unit with that folded name, or None if there is no such unit."""
        return self.english.get(name) or (self.names().get(name) if name and name not in ENGLISH else None)


TIME = Measure(  # in hours
    {
        "duration-week": (168, "w wk wks week weeks"),
        "duration-day": (24, "d day days"),
        "duration-hour": (1, "h hh hr hrs hs hour hours"),
        "duration-minute": (1 / 60, "m mn min mins minute minutes"),
        "duration-second": (1 / 3600, "s sec secs second seconds"),
    }
)
LENGTH = Measure(  # in metres
    {
        "length-meter": (1, "m mt mts mtr mtrs meter meters metre metres"),
        "length-centimeter": (0.01, "cm"),
        "length-foot": (0.3048, "ft foot feet '"),
    }
)
ENGLISH = TIME.english.keys() | LENGTH.english.keys()

# Words of a header that are known to be no unit.
_PLAIN = re.compile(
    r"stay|port|berth|quay|time|alongside|duration|length|ship|vessel|call|at|in|of|on|loa|overall|draught|draft|max"
    r"|planned|plan|est|estimated?|expected|actual|approx|total|net|gross|decimal|local|lt|utc|gmt"
)
_COMPOUND = re.compile(f"^{either('before_a_unit')}(?=...)")  # as Liegetage, but not séjour or estadias
_SELDOM = (168, 1 / 3600)  # the sizes of a week and a second
_BRACKETS = r"[(\[【]([^()\[\]]*)[)\]】]"
_IN = f"{either('in')} "
_TERM = re.compile(r" ?(\d[\d.,]*(?: \d{3}[\d.,]*)*|[.,]\d+) ?([^\W\d]+|')\.?,?" f"(?: {either('and')}(?= ))?")
_CLOCK = re.compile(r" ?(\d{1,4}):([0-5]\d)(?::([0-5]\d))? ?([^\W\d]*)\.?", re.ASCII)


class Term(NamedTuple):
    number: Cell  # as it is written
    size: float | None  # of its unit, if it names one


class Heading(NamedTuple):
    size: float | None  # of the unit that it names
    unknown: str = ""  # what stands where a unit would, and is none that we know


def is_unit(text: str) -> bool:
    """Whether a text is only the name of a unit of time or length, as h, (días) or "in Tagen" is."""
    name = _bare(languages.folded(text[:50]))
    return not re.search(r"\d", name) and any(_size_in_any_case(name, measure) for measure in (TIME, LENGTH))


def terms(cell: Cell, measure: Measure) -> list[Term]:
    """The parts of 1d 12h, 12h30 or 1 day, 12:30. Any other cell is one term without a unit."""
    if isinstance(cell, WithUnit):
        return [Term(cell, _shown_size(cell.unit, measure))]
    if not isinstance(cell, str) or len(cell) > 100:
        return [Term(cell, None)]
    text = languages.folded(cell).replace("\N{PRIME}", "'").replace("’", "'")
    found = list[Term]()
    at = 0
    while (term := _TERM.match(text, at)) and (size := measure.size(term[2])):
        found.append(Term(term[1], size))
        at = term.end()
    rest = text[at:]
    if measure is TIME and (clock := _CLOCK.fullmatch(rest)) and (not clock[4] or TIME.size(clock[4]) == 1):
        found += [Term(float(part), 60**-place) for place, part in enumerate(clock.group(1, 2, 3)) if part]
    elif measure is TIME and found and found[-1].size == 1 and re.fullmatch(r" ?[0-5]\d", rest, re.ASCII):
        found.append(Term(float(rest), 1 / 60))
    elif rest:
        found = []
    sizes = [term.size or 0 for term in found]
    return found if found and sizes == sorted(set(sizes), reverse=True) else [Term(cell, None)]


def in_heading(header: str, measure: Measure, anywhere: bool = False) -> Heading:
    """The unit that comes first in brackets, or after a comma, a slash or "in"; or, if asked, in any other place."""
    text = languages.spaced(header[:200]).replace("(s)", "s")
    places = re.findall(_BRACKETS, text) or re.findall(rf"(?:[,/]|\b{_IN})([^,/]+)$", text)
    doubtful = [place for place in map(_bare, places) if _words(place) or (place and not re.search(r"\w", place))]
    said = [*doubtful, text] if anywhere else [place.split()[0] for place in doubtful if place.strip()]
    for part in said:
        if len(sizes := _sizes_in(part, measure)) == 1:
            return Heading(sizes.pop(), doubtful[0] if doubtful and part is text else "")
    return Heading(None, doubtful[0] if doubtful else "")


@lru_cache(maxsize=100)
def _shown_size(unit: str, measure: Measure) -> float | None:
    return measure.size(_bare(languages.folded(unit))) or in_heading(unit, measure, anywhere=True).size


def is_plain(header: str) -> bool:
    """Whether every word of the header is known to be no unit."""
    return not _words(languages.folded(header))


def _bare(text: str) -> str:
    return re.sub(f"^{_IN}", "", text.strip(" ()[]【】")).rstrip(".")


def _words(text: str) -> list[str]:
    return [word for word in re.findall(r"\b[^\W\d]+\b", text.replace("_", " ")) if not _PLAIN.fullmatch(word)]


def _size_in_any_case(word: str, measure: Measure) -> float | None:
    """The size of the unit that a word names, also with the ending of the German dative, as "in Tagen" has."""
    return measure.size(word) or (measure.size(word[:-1]) if len(word) > 4 and word.endswith("n") else None)


def _sizes_in(text: str, measure: Measure) -> set[float]:
    """The sizes of the units that a text names.

    Among other words, a letter counts only at the end, unlike the d of durée d'escale. A week or a second counts there
    only as "weeks", "seconds" or "secs", since "week" names a period.
    """
    is_one_word = len(_words(text)) == 1 and text.isalpha()
    if is_one_word and (size := _size_in_any_case(text, measure)):
        return {size}
    words = _words(text.replace("'s", ""))
    words = [word for word in words[:-1] if len(word) > 1 or not word.isascii()] + words[-1:]
    words = [_COMPOUND.sub("", word) for word in words]
    english = {word: measure.english[word] for word in words if word in measure.english}
    sizes = english or {
        word: size for word in words if (size := _size_in_any_case(word, measure) or _ending(word, measure))
    }
    return {size for word, size in sizes.items() if size not in _SELDOM or word in ("weeks", "seconds", "secs")}


def _ending(word: str, measure: Measure) -> float | None:
    """The size of the unit that ends a word. Chinese, Japanese and Korean put no space before one.

    A last character for "number" is passed over, so 日数 is a number of days.
    """
    stem = re.sub("[数數수]$", "", word)
    names = {} if word.isascii() else measure.names()
    return next((size for name, size in names.items() if not name.isascii() and stem.endswith(name)), None)
