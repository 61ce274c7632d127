"""What is written in a ship's box."""

import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from rsp_bench.planning.waits import NOTICEABLE, hours_waited
from rsp_bench.problem.alongside import far_end, gang
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit

SMALLEST = 5.5  # points
_POINTS: tuple[float, ...] = (9, 8, 7, 6, SMALLEST)


class Label(NamedTuple):
    text: str
    size: float
    rotation: int

    @property
    def room(self) -> tuple[float, float]:
        """Its width and height on the page, in points."""
        lines = self.text.split("\n")
        along = max(map(ems, lines)) * self.size
        across = 1.2 * self.size * len(lines)
        return (across, along) if self.rotation else (along, across)


def details(instance: Instance, visit: Visit, old: Visit | None, roomy: bool) -> Iterator[str]:
    """The lines under a ship's name, the most useful first. `old` is the place from which the ship has moved."""
    if roomy:
        yield _stay(instance, visit)
    if roomy and instance.geometry:
        yield f"at {_number(visit.position)}–{_number(far_end(instance, visit))}"
    if cranes := gang(instance, visit):
        yield _cranes(visit, cranes)
    if roomy or instance.geometry:
        wait = hours_waited(instance, visit)
        if wait >= 0.05:
            yield f"waits {_number(wait)} h"
    if old and old.berth == visit.berth:
        yield f"was at {_number(old.position)}"
    elif old:
        yield f"was at {instance.berth_name(old.berth) if instance.berth_names else instance.describe_berth(old.berth)}"


def _cranes(visit: Visit, cranes: int) -> str:
    if visit.first_crane is None:
        return f"cranes: {cranes}"
    first = visit.first_crane + 1
    return f"crane {first}" if cranes == 1 else f"cranes {first}–{first + cranes - 1}"


def _stay(instance: Instance, visit: Visit) -> str:
    if not instance.epoch:
        return f"{_number(visit.start)}–{_number(visit.finish)} h"
    start, finish = (instance.clock.date(hours + NOTICEABLE) for hours in (visit.start, visit.finish))
    if start.date() == finish.date():
        return f"{start:%H:%M}–{finish:%H:%M}"
    return f"{start:%a %H:%M}–\n{finish:%a %H:%M}"


def _number(value: float) -> str:
    return f"{round(value, 1):.10g}"


def fitted(name: str, more: Sequence[str], wide: float, high: float, largest: float = 9) -> Label | None:
    """The whole name and as many details as fit the box, upright if they can be; or else a part of the name."""
    ways = ((wide, high, 0), (high, wide, 90))
    for kept in range(len(more), -1, -1):
        for along, across, rotation in ways:
            for size in _POINTS[_POINTS.index(largest) :]:
                if 1.2 * size * (1 + kept) <= across:
                    label = Label("\n".join([*_wrapped(name, along / size), *more[:kept]]), size, rotation)
                    width, height = label.room
                    if width <= wide and height <= high:
                        return label
    along, _, rotation = max(ways)
    letters = int(along / SMALLEST * len(name) / (ems(name) or 1))
    return Label(name[: letters - 2] + "…", SMALLEST, rotation) if 4 <= letters < len(name) else None


def _wrapped(name: str, room: float) -> list[str]:
    if ems(name) <= room:
        return [name]
    letters = max(int(room * len(name) / ems(name)), 4)
    return textwrap.wrap(name.replace("(", " ("), letters, break_long_words=False) or [""]


@lru_cache(maxsize=1000)
def ems(text: str) -> float:
    """About how wide the text is printed, in multiples of the font's size."""
    return sum(map(_ems_of_letter, text))


def _ems_of_letter(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF":  # wide or full-width
        return 1.0
    return 0.7 if letter.isupper() else 0.58
