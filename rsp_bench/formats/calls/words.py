"""What a header is about, in any of the languages of words.toml."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from rsp_bench.formats.cells import units
from rsp_bench.formats.cells.grids import Row, cell_text
from rsp_bench.formats.cells.languages import either, folded, spaced, spelt
from rsp_bench.formats.cells.table import plain, without_units

Kind = Literal["estimated", "actual"]

_TOPICS = {"arrival": ("berthing", "arrival")}
_PAIRS = {"containers": ("discharge", "load"), "marks": ("bow", "stern")}  # two columns that make one field
_OF_TIME = ("berthing", "arrival", "departure", "promised", "stay")
_OPPOSITES = {"load": ("discharge",), "berthing": ("departure",), "berth": ("departure",), "length": ("load",)}
_BESIDE = {"status": ("call", "ship", "berth", "status_of"), "voyage": ("inward", "outward"), "ship": ("bollard",)}
_MEASURES = {"length": units.LENGTH, "draught": units.LENGTH, "stay": units.TIME}
_LAST = 1000  # a rank after all the nouns
_LONGEST = 60  # letters of a header


class Meaning(NamedTuple):
    rank: int  # of its noun
    kind: Kind | None


def bare(text: str) -> str:
    """The text as `plain` gives it, and without accents."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", plain(text)))


@cache
def words(*keys: str) -> list[str]:
    return list(dict.fromkeys(map(bare, spelt(*keys))))


def any_of(*keys: str) -> str:
    return "|".join(sorted(words(*keys), key=len, reverse=True)) or "(?!)"


@cache
def _pattern(topic: str) -> re.Pattern[str]:
    timely = ("estimated", "actual", "day", "clock", "places") if topic in _OF_TIME else ()
    around = f"(?:{any_of('filler', *timely, *_BESIDE.get(topic, ()))}){{0,5}}"
    own = f"(?:{any_of('estimates', 'actuals')})?" if timely else ""  # as in Llegada ETA
    return re.compile(f"({around}?)({any_of(topic)})({around}{own})")


@lru_cache(maxsize=20_000)
def meaning(topic: str, header: str) -> Meaning | None:
    """What a header says on that topic, or None if it is about another. Brackets may hold a unit or a remark."""
    for text in dict.fromkeys([bare(header), bare(without_units(header))]):
        if len(text) <= _LONGEST and (found := _pattern(topic).fullmatch(text)):
            is_chance = _is_within_a_word(topic, found[2], header)
            return None if is_chance else Meaning(words(topic).index(found[2]), _kind(found))
    return _with_a_unit(topic, header) if topic in _MEASURES and len(header) <= _LONGEST else None


def _is_within_a_word(topic: str, noun: str, header: str) -> bool:
    """Whether the noun is only a part of another word: Descarga is not "des" and "carga", nor Load LOA and "d"."""
    # For a length the words stay apart, or LOA de buque would contain "load".
    text = " ".join(map(bare, spaced(header).split())) if topic == "length" else bare(header)
    return any(noun in other != noun and other in text for other in words(*_OPPOSITES.get(topic, ())))


def _with_a_unit(topic: str, header: str) -> Meaning | None:
    """The meaning of a header that ends in a unit, as LOA_METRES or "Stay in days". Metres rank before feet."""
    parts = re.fullmatch(rf"(.+?)\W+(?:{either('in')} )?([^\W\d]+)\.?", spaced(header))
    if not parts:
        return None
    found = _pattern(topic).fullmatch(bare(parts[1]))
    if not found:
        return None
    size = _MEASURES[topic].size(parts[2])
    return Meaning(_LAST + (size != 1), _kind(found)) if size else None


def mentions(key: str, header: str) -> bool:
    """Whether one of the words under that key of words.toml stands anywhere in the header."""
    return bool(re.search(rf"(?<![a-z]){either(key)}(?![a-z])", spaced(header[:200])))


@cache
def _work_pattern(end: str) -> re.Pattern[str]:
    def choice(*keys: str) -> str:
        return "(?:" + "|".join(sorted({folded(plain(word)) for word in spelt(*keys)}, key=len, reverse=True)) + ")"

    around = choice("filler", "joiner", "actual", "day", "clock") + "{0,5}"
    work = choice("work")
    noun = f"{work}{around}{either(end)}|{either(end)}{around}{work}|{choice(f'work_{end}')}"
    return re.compile(f"{around}(?:{noun}){around}")


@lru_cache(maxsize=20_000)
def work_time(header: str) -> str | None:
    """work_start or work_end, if the header is that of the time at which work really began or ended."""
    texts = [folded(text) for text in (plain(header), without_units(header)) if len(text) <= _LONGEST]
    ends = (end for end in ("end", "start") if any(map(_work_pattern(end).fullmatch, texts)))
    end = next(ends, None)
    return f"work_{end}" if end and not mentions("estimated", header) else None


def _kind(found: re.Match[str]) -> Kind | None:
    beside = re.findall(
        any_of("estimated", "actual", "estimates", "actuals", "day", "clock", "filler"), found[1] + found[3]
    )
    said = {found[2], *beside}
    if said.intersection(words("actual", "actuals")):
        return "actual"
    return "estimated" if said.intersection(words("estimated", "estimates")) else None


def kind_of(field: str, header: str) -> Kind | None:
    found = (meaning(topic, header) for topic in _TOPICS.get(field, (field,)))
    return next((each.kind for each in found if each), None)


def about(topic: str, header: Row) -> list[str]:
    """The row's headers on a topic: estimates first, since a list has those for all its calls."""
    texts = dict.fromkeys(cell_text(cell)[:200] for cell in header.cells if cell != "")
    found = {text: said for text in texts if (said := meaning(topic, text))}
    return sorted(found, key=lambda text: (("estimated", None, "actual").index(found[text].kind), found[text].rank))


def headers_in(field: str, header: Row) -> Sequence[str]:
    """The row's headers that the languages know for a field, the likeliest first."""
    found = [text for topic in _TOPICS.get(field, (field,)) for text in about(topic, header)]
    if field == "arrival":
        found.sort(key=lambda text: kind_of(field, text) == "actual")
    if field == "marks":  # they may share their cell, and so their header, with the voyage
        found += [cell for cell in header.cells if isinstance(cell, str) and plain(cell).endswith("headbridgestern")]
    if field in _PAIRS:
        found += map("+".join, zip(*(about(topic, header)[:1] for topic in _PAIRS[field]), strict=False))
    return found
