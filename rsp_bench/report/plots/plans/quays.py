"""Quay plans: time against distance along the quay, with a box for each ship and a line for its wait."""

import textwrap
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from rsp_bench.problem.alongside import far_end, gang
from rsp_bench.problem.geometry import Geometry
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import shared_pools
from rsp_bench.problem.schedule import Visit
from rsp_bench.report.plots.plans.parts import (
    ALERT,
    CLOSED,
    FIXED,
    OLD_PLACE,
    STRIP,
    WAITING,
    Plan,
    add_legend,
    is_fixed,
    mark_now,
    old_places,
    period,
    pool_strip,
    time_axis,
)
from rsp_bench.report.plots.style import WIDTH, new_figure, short

_USUAL_BOX = (0.75, 1.1)  # inches: the width and height that a label needs
_WIDEST, _TALLEST = 30, 9  # inches
_POINTS = (8, 7, 6, 5)
_OPACITY = 0.28  # of a box, so that black text stands out
_WAIT: dict[str, Any] = {"color": WAITING, "lw": 0.9, "ls": ":", "marker": "o", "markersize": 2.5, "markevery": [0]}


def quay_plans(instance: Instance, geometry: Geometry, plans: Sequence[Plan], roomy: bool) -> Figure:
    """One panel for each plan and quay, on the same axis of time."""
    (begin, end), pools = period(instance, plans), shared_pools(instance)
    usual_stay = float(np.median([visit.finish - visit.start for visit in plans[0].visits])) or 1.0
    width = float(np.clip(_USUAL_BOX[0] * (end - begin) / usual_stay, WIDTH, _WIDEST)) if roomy else WIDTH
    total = geometry.quay_length.sum()
    height = np.clip(_USUAL_BOX[1] * total / np.median(geometry.length), 3, _TALLEST if roomy else 3.5)
    quays = [max(0.4, height * length / total) for length in geometry.quay_length]
    heights = [*quays, *[STRIP] * len(pools)] * len(plans)
    figure = new_figure(1 + sum(heights) + 0.3 * len(heights))
    figure.set_figwidth(width)
    panels = figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights).reshape(len(plans), -1)
    for row, plan in zip(panels, plans, strict=True):
        row[0].set_title(plan.title)
        for quay, (axes, length) in enumerate(zip(row, geometry.quay_length, strict=False)):
            axes.set(xlim=(begin, end), ylim=(0, length))
            axes.set_ylabel(short(instance.berth_name(quay)) if instance.berths > 1 else "Position along the quay")
            _quay(axes, instance, plan, quay, (72 * (width - 0.9) / (end - begin), 72 * quays[quay] / length))
        for strip, (name, size) in zip(row[instance.berths :], pools.items(), strict=True):
            pool_strip(strip, instance, plan, name, size)
    time_axis(panels[-1, -1], instance, end - begin, "", ticks=round(1.4 * width))
    waits = any(visit.start > instance.arrival[visit.ship] for plan in plans for visit in plan.visits)
    add_legend(figure, instance, plans, *[Line2D([], [], label="waiting, from the arrival", **_WAIT)] * waits)
    return figure


def _box(instance: Instance, visit: Visit) -> Rectangle:
    return Rectangle(
        (visit.start, visit.position), visit.finish - visit.start, far_end(instance, visit) - visit.position
    )


def _middle(instance: Instance, visit: Visit) -> tuple[float, float]:
    return (visit.start + visit.finish) / 2, (visit.position + far_end(instance, visit)) / 2


def _quay(axes: Axes, instance: Instance, plan: Plan, quay: int, points: tuple[float, float]) -> None:
    """`points` are those of an hour, and of a unit of length."""
    visits, pale = [visit for visit in plan.visits if visit.berth == quay], (plan.colour, _OPACITY)
    fills = [FIXED if is_fixed(instance, visit) else pale for visit in visits]
    boxes = [_box(instance, visit) for visit in visits]
    axes.add_collection(PatchCollection(boxes, facecolors="white", lw=0, zorder=2))
    axes.add_collection(
        PatchCollection(boxes, facecolors=fills, edgecolor=plan.colour, lw=min(0.8, 200 / instance.ships), zorder=2)
    )
    for visit, box in zip(visits, boxes, strict=True):
        _label(axes, instance, visit, box.get_width() * points[0] - 3, box.get_height() * points[1] - 3)
        if visit.start > (arrival := instance.arrival[visit.ship]) and instance.ships <= 300:
            level = visit.position + box.get_height() * (0.04 + 0.03 * (visit.ship % 4))  # below the labels, and apart
            axes.plot([arrival, visit.start], [level, level], zorder=3, **_WAIT)
    mark_now(axes, instance)
    for closure in (each for each in instance.closures if each.berth == quay):
        low, high = np.clip([closure.low, closure.high], *axes.get_ylim())
        axes.add_patch(Rectangle((closure.start, low), closure.finish - closure.start, high - low, **CLOSED))
    for old, new in old_places(instance, plan):
        if old.berth == quay:
            axes.add_patch(_box(instance, old)).set(**OLD_PLACE)
        if old.berth == quay == new.berth:
            arrow = {"arrowstyle": "->", "color": ALERT, "shrinkA": 0, "shrinkB": 10}
            axes.annotate("", _middle(instance, new), _middle(instance, old), arrowprops=arrow)


def _label(axes: Axes, instance: Instance, visit: Visit, wide: float, high: float) -> None:
    """The largest print in which the name and the details fit the box, upright or on its side; or else less of them."""
    name, first, cranes = instance.names[visit.ship], (visit.first_crane or 0) + 1, gang(instance, visit)
    details = [f"crane {first}" if cranes == 1 else f"cranes {first}–{first + cranes - 1}"] * (cranes > 0)
    if (wait := visit.start - instance.arrival[visit.ship]) >= 0.05:
        details.append(f"waits {round(wait, 1):g} h")
    for shown, whole_words in ((details, True), (details, False), ([], False)):
        for size in _POINTS:
            for along, across, rotation in ((wide, high, 0), (high, wide, 90)):
                lines = _wrapped(name, along / size, whole_words) + shown
                if 1.2 * size * len(lines) <= across and max(map(_ems, lines)) * size <= along:
                    text = axes.text(*_middle(instance, visit), "\n".join(lines), ha="center", va="center", size=size)
                    text.set(rotation=rotation, in_layout=False, linespacing=1.1, zorder=3.5)
                    return


def _wrapped(name: str, ems: float, whole_words: bool) -> list[str]:
    """Unless the words must be whole, it is one line that may be cut short."""
    letters = max(int(ems * len(name) / (_ems(name) or 1)), 4)
    if whole_words:
        return textwrap.wrap(name.replace("(", " ("), letters, break_long_words=False) or [""]
    return [name if len(name) <= letters else name[: letters - 2] + "…"]


def _ems(text: str) -> float:
    """About how wide it is printed."""
    return sum(1.0 if unicodedata.east_asian_width(each) in "WF" else 0.7 if each.isupper() else 0.57 for each in text)
