"""What a header is about, in any of the languages of words.toml."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from rsp_bench.formats.cells.grids import Row, cell_text
from rsp_bench.formats.cells.languages import spelt
from rsp_bench.formats.cells.table import plain, without_units

Kind = Literal["estimated", "actual"]

_TOPICS = {"arrival": ("berthing", "arrival")}
_PAIRS = {"containers": ("discharge", "load"), "marks": ("bow", "stern")}  # two columns that make one field
_OF_TIME = ("berthing", "arrival", "departure", "promised", "stay")
_OPPOSITES = {"load": ("discharge",), "berthing": ("departure",), "berth": ("departure",)}
_LONGEST = 60  # letters of a header


class Meaning(NamedTuple):
    rank: int  # of its noun
    kind: Kind | None


def bare(text: str) -> str:
    """Without accents, too."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", plain(text)))


@cache
def words(*keys: str) -> list[str]:
    return list(dict.fromkeys(map(bare, spelt(*keys))))


def any_of(*keys: str) -> str:
    return "|".join(sorted(words(*keys), key=len, reverse=True)) or "(?!)"


@cache
def _pattern(topic: str) -> re.Pattern[str]:
    timely = ("estimated", "actual", "day", "clock", "places") * (topic in _OF_TIME)
    around = f"(?:{any_of('filler', *timely)}){{0,5}}"
    own = f"(?:{any_of('estimates', 'actuals')})?" * (topic in _OF_TIME)  # as in Llegada ETA
    return re.compile(f"({around}?)({any_of(topic)})({around}{own})")


@lru_cache(maxsize=20_000)
def meaning(topic: str, header: str) -> Meaning | None:
    """None unless the header is about that topic. What stands in brackets may be a unit or a remark."""
    for text in dict.fromkeys([bare(header), bare(without_units(header))]):
        if len(text) <= _LONGEST and (found := _pattern(topic).fullmatch(text)):
            # Descarga is not "des" and "carga".
            within = any(found[2] in noun != found[2] and noun in text for noun in words(*_OPPOSITES.get(topic, ())))
            return None if within else Meaning(words(topic).index(found[2]), _kind(found))
    return None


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
    """Those of the row that the languages know for a field, the likeliest first."""
    found = [text for topic in _TOPICS.get(field, (field,)) for text in about(topic, header)]
    if field == "arrival":
        found.sort(key=lambda text: kind_of(field, text) == "actual")
    if field == "marks":  # they may share their cell, and so their header, with the voyage
        found += [cell for cell in header.cells if isinstance(cell, str) and plain(cell).endswith("headbridgestern")]
    if field in _PAIRS:
        found += map("+".join, zip(*(about(topic, header)[:1] for topic in _PAIRS[field]), strict=False))
    return found
