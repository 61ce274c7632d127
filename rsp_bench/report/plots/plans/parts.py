"""What the charts of berths and of quays share: the axis of time, the pools' strips, and the marks of a new plan."""

import math
from collections.abc import Sequence
from datetime import timedelta
from typing import Any, NamedTuple

from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from rsp_bench.problem.changes import changes
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.equipment import Resources, in_words
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import use_over_time
from rsp_bench.problem.schedule import Visit

STRIP = 0.9  # inches
WAITING, ALERT = "#555555", "#D55E00"
FIXED = "#C4C4C4"
CLOSED: dict[str, Any] = {"facecolor": "#F3F3F3", "edgecolor": "#999999", "hatch": "xxx", "lw": 0}
OLD_PLACE: dict[str, Any] = {"facecolor": "none", "edgecolor": ALERT, "ls": "--", "lw": 1.1, "zorder": 2.5}
_NOW: dict[str, Any] = {"color": "#CC0033", "lw": 1.3, "zorder": 4}


class Plan(NamedTuple):
    title: str
    visits: Sequence[Visit]
    colour: str = "#0072B2"


def is_fixed(instance: Instance, visit: Visit) -> bool:
    return bool(instance.commitments and instance.commitments.timed[visit.ship])


def old_places(instance: Instance, plan: Plan) -> list[tuple[Visit, Visit]]:
    """Each call that moved, at its old place and at its new one. Both have the new times, unless the old are known."""
    moves = [(each.old, each.new) for each in changes(instance, plan.visits) or () if each.kind == "moved"]
    starts = [(old, new, new.start if math.isnan(old.start) else old.start) for old, new in moves if old and new]
    return [(old._replace(start=start, finish=start + new.finish - new.start), new) for old, new, start in starts]


def period(instance: Instance, plans: Sequence[Plan]) -> tuple[float, float]:
    """The hours that a chart shows."""
    begin, end = float(instance.arrival.min()), max(visit.finish for plan in plans for visit in plan.visits)
    now = instance.commitments and instance.commitments.now
    if now is not None and begin - (end - begin) / 2 < now:
        begin = min(begin, now)
    margin = (end - begin or 1.0) / 100
    return begin - margin, end + margin


def mark_now(axes: Axes, instance: Instance) -> None:
    if instance.commitments and instance.commitments.now is not None:
        axes.axvline(instance.commitments.now, **_NOW)


def add_legend(figure: Figure, instance: Instance, plans: Sequence[Plan], *more: Any) -> None:
    """For the marks that the chart has."""
    commitments, marks = instance.commitments, list(more)
    marks += [Line2D([], [], label="now", **_NOW)] * bool(commitments and commitments.now is not None)
    marks += [Patch(facecolor=FIXED, label="fixed: pinned or started")] * bool(commitments and commitments.timed.any())
    marks += [Patch(label="closed", **CLOSED)] * bool(instance.closures)
    marks += [Patch(label="old place of a moved call", **OLD_PLACE)] * any(old_places(instance, plan) for plan in plans)
    if marks:
        figure.legend(handles=marks, loc="outside lower center", ncols=len(marks))


def pool_strip(axes: Axes, instance: Instance, plan: Plan, name: str, size: int) -> None:
    times, use = use_over_time(instance, plan.visits, TIME_TOLERANCE)
    axes.fill_between(times, use[:, Resources._fields.index(name)], step="post", color=plan.colour, alpha=0.45, lw=0)
    axes.axhline(size, color=ALERT, lw=1, ls="--")
    axes.set(yticks=[0, size], ylim=(0, 1.15 * size))
    axes.set_ylabel(in_words(name).capitalize().replace(" ", "\n"), rotation=0, ha="right", va="center")


def shade_of(instance: Instance, visit: Visit, colour: str) -> tuple[float, ...]:
    """The slower the speed, the paler."""
    if is_fixed(instance, visit):
        return to_rgb(FIXED)
    hours = instance.duration[visit.ship, visit.berth]
    paleness = 0.55 * (hours < hours[visit.speed]).sum() / max(1, instance.speeds - 1)
    return tuple(part + (1 - part) * paleness for part in to_rgb(colour))


def time_axis(axes: Axes, instance: Instance, span: float, note: str, ticks: int = 12) -> None:
    unit = "Hours"
    if epoch := instance.epoch:
        steps = (1, 3, 6, 12, 24, 48, 96, 168, 336, 672, 2184, 8760, span)
        step = next(hours for hours in steps if span / hours <= ticks)
        midnight = -(epoch - epoch.replace(hour=0, minute=0, second=0, microsecond=0)) / timedelta(hours=1)
        pattern = "%d %b" if step >= 24 else "%d %b\n%H:%M"
        axes.xaxis.set_major_locator(ticker.MultipleLocator(step, offset=midnight))
        axes.xaxis.set_major_formatter(lambda hours, _: f"{instance.clock.date(hours):{pattern}}")
        unit = f"Date, from {epoch:%B %Y}"
    axes.set_xlabel(unit + note)
