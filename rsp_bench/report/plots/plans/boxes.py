"""The ships of a plan as boxes, with their buffers and their collisions."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb

from rsp_bench.planning.changes import changes
from rsp_bench.planning.summary import state_in_words
from rsp_bench.problem.alongside import collisions
from rsp_bench.problem.buffer import reserved_hours
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, with_later_finishes
from rsp_bench.report.plots.plans.labels import SMALLEST, details, fitted
from rsp_bench.report.plots.plans.parts import Plan

Colour = tuple[float, ...]

_COLOURS = {"gone": "#8C8C8C", "alongside": "#009E73", "fixed": "#AA4499", "moved": "#E69F00"}
_BUFFER: dict[str, Any] = {"facecolor": "white", "edgecolor": "#777777", "hatch": "/////", "lw": 0.3, "zorder": 1.9}
_COLLISION: dict[str, Any] = {"facecolor": ("#E00000", 0.22), "edgecolor": "#C00000", "lw": 1.2, "zorder": 2.5}
_MOST_COLLISIONS = 2000  # on a quay, every pair of ships could collide
_NEIGHBOURS = 30  # the latest labels, which the next one keeps clear of


class _Box(NamedTuple):
    start: float
    finish: float
    low: float
    high: float


class Boxes:
    """Draws a plan's visits as labelled boxes. `across` gives a visit's two ends on the upright axis."""

    def __init__(
        self, instance: Instance, plan: Plan, across: Callable[[Visit], tuple[float, float]], roomy: bool
    ) -> None:
        self._instance = instance
        self._plan = plan
        self._across = across
        self._roomy = roomy
        changed = changes(instance, plan.visits) or ()
        self._old = {each.new.ship: each.old for each in changed if each.kind == "moved" and each.new}
        self._buffer = reserved_hours(instance)
        self._collisions = self._colliding(plan.visits) if roomy else []  # a report's plans are feasible
        if roomy and instance.buffer and not self._collisions:  # as the check has it
            self._collisions = self._colliding(with_later_finishes(plan.visits, self._buffer))
        self._ships_that_collide = {visit.ship for pair in self._collisions for visit in pair}

    def draw(self, axes: Axes, berths: range, points: tuple[float, float]) -> None:
        """Draw the visits at these berths. `points` has the size on the page of an hour, and of an upright unit."""
        visits = [visit for visit in self._plan.visits if visit.berth in berths]
        by_kind = defaultdict[str, list[Visit]](list)
        for visit in visits:
            by_kind[self._kind(visit)].append(visit)
        taken: list[_Box] = []
        for kind, alike in by_kind.items():
            colour = _COLOURS.get(kind, self._plan.colour)
            line = min(0.9, 200 / self._instance.ships)
            fills = [self._fill(visit, colour) for visit in alike]
            _add(axes, map(self._box, alike), facecolors=fills, edgecolor=colour, lw=line, zorder=2, label=kind)
            for visit, fill in zip(alike, fills, strict=True):
                self._label(axes, visit, fill, points, taken)
        if self._instance.buffer:
            reserved = zip(visits, with_later_finishes(visits, self._buffer), strict=True)
            tails = (self._box(longer)._replace(start=visit.finish) for visit, longer in reserved)
            _add(axes, tails, label=f"buffer, {self._instance.buffer:g} h", **_BUFFER)
        pairs = (pair for pair in self._collisions if pair[0].berth in berths)
        _add(axes, (_shared(*map(self._box, pair)) for pair in pairs), label="collision", **_COLLISION)

    def _kind(self, visit: Visit) -> str:
        """The visit's word in the legend, which also picks its colour; empty for an ordinary visit."""
        if state := state_in_words(self._instance, visit.ship):
            return state
        return "moved" if visit.ship in self._old else ""

    def _colliding(self, visits: Sequence[Visit]) -> list[tuple[Visit, Visit]]:
        """The pairs of visits that collide, but for those in which both calls are fixed in every respect."""
        facts = self._instance.facts
        pairs = collisions(self._instance, visits, TIME_TOLERANCE)
        return list(islice((pair for pair in pairs if not all(facts[v.ship] for v in pair)), _MOST_COLLISIONS))

    def _box(self, visit: Visit) -> _Box:
        return _Box(visit.start, visit.finish, *self._across(visit))

    def _fill(self, visit: Visit, colour: str) -> Colour:
        """A pale shade of the colour, so that black text stands out. At berths, the slower the speed the paler."""
        instance = self._instance
        strength = 0.28
        if instance.speeds > 1 and not instance.geometry:
            hours = instance.duration[visit.ship, visit.berth]
            strength = 0.45 - 0.35 * (hours < hours[visit.speed]).sum() / (instance.speeds - 1)
        return tuple(1 - strength * (1 - part) for part in to_rgb(colour))

    def _label(self, axes: Axes, visit: Visit, fill: Colour, points: tuple[float, float], taken: list[_Box]) -> None:
        """Write the visit's label in its box, if there is room.

        A ship that collides has only its name, at the spot that is clearest of other such labels: those are `taken`.
        """
        box = self._box(visit)
        name = self._instance.names[visit.ship]
        sides = (box.finish - box.start) * points[0], (box.high - box.low) * points[1]
        if min(sides) < 1.2 * SMALLEST:
            return
        wide, tall = (max(side - 3, 1.2 * SMALLEST) for side in sides)
        collides = visit.ship in self._ships_that_collide
        if collides:
            label = fitted(name, [], wide, tall, largest=7)
        else:
            more = details(self._instance, visit, self._old.get(visit.ship), self._roomy)
            label = fitted(name, list(more), wide, tall)
        if not label:
            return
        spots = _spots(box, label.room[0] / points[0], label.room[1] / points[1])
        spot = next(spots)
        if collides:
            spot = min([spot, *spots], key=lambda each: sum(_overlap(each, other) for other in taken[-_NEIGHBOURS:]))
            taken.append(spot)
        text = axes.text((spot.start + spot.finish) / 2, (spot.low + spot.high) / 2, label.text, size=label.size)
        text.set(ha="center", va="center", rotation=label.rotation, in_layout=False, linespacing=1.1, zorder=3.5)
        now = self._instance.commitments and self._instance.commitments.now
        if now is not None and spot.start < now < spot.finish:  # or its line would strike the text out
            text.set_bbox({"facecolor": fill, "lw": 0, "pad": 1})


def _spots(box: _Box, wide: float, high: float) -> Iterator[_Box]:
    """The spots that a label of that size may take, from the middle of the box to its two ends."""
    start = (box.start + box.finish - wide) / 2
    for share in (0.5, 0.7, 0.3, 0.95, 0.05):
        low = box.low + share * (box.high - box.low - high)
        yield _Box(start, start + wide, low, low + high)


def _overlap(one: _Box, other: _Box) -> float:
    start, finish, low, high = _shared(one, other)
    return max(0, finish - start) * max(0, high - low)


def _shared(one: _Box, other: _Box) -> _Box:
    """The box in which two boxes overlap; or the gap between two that are too close."""
    return _Box(
        max(one.start, other.start), min(one.finish, other.finish), max(one.low, other.low), min(one.high, other.high)
    )


def _add(axes: Axes, boxes: Iterable[_Box], **style: Any) -> None:
    corners = [[(start, low), (finish, low), (finish, high), (start, high)] for start, finish, low, high in boxes]
    if corners:
        axes.add_collection(PolyCollection(corners, **style), autolim=False)
