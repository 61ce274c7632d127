"""The axis of time: hours, or days with their weekdays and times."""

import math
from collections.abc import Sequence
from datetime import datetime, timedelta

from matplotlib.axes import Axes

from rsp_bench.problem.instance import Instance
from rsp_bench.report.plots.plans.parts import Plan

_DAY = 0.85  # inches that a day's label needs
_HOUR = 0.42  # inches that an hour's label needs


def period(instance: Instance, plans: Sequence[Plan]) -> tuple[float, float]:
    """The hours that a chart shows. With dates it begins at midnight, so that the first day has its name."""
    visits = [visit for plan in plans for visit in plan.visits]
    begin = min(float(instance.arrival.min()), *(visit.start for visit in visits))
    end = max(begin, *(visit.finish for visit in visits)) + instance.buffer
    now = instance.commitments and instance.commitments.now
    if now is not None and begin - (end - begin) / 2 < now:
        begin = min(begin, now)
    margin = (end - begin or 1.0) / 100
    if instance.epoch:
        return instance.clock.hours(_midnight(instance, begin)), end + margin
    return begin - margin, end + margin


def time_axis(panels: Sequence[Axes], instance: Instance, inches: float, note: str = "") -> None:
    """Mark the axis of time that the panels share, which is so many inches long. The last panel has its labels."""
    axes = panels[-1]
    clock = instance.clock
    if not instance.epoch:
        axes.set_xlabel(f"Hours; {note}" if note else "Hours")
        axes.locator_params(axis="x", nbins=round(1.2 * inches), steps=[1, 2, 5, 10])
        return
    begin, end = axes.get_xlim()
    inches_an_hour = inches / (end - begin)
    first = _midnight(instance, begin)
    step = math.ceil(_DAY / (24 * inches_an_hour))  # days from one label to the next
    if step >= 5:
        step = 7 * math.ceil(step / 7)  # whole weeks
    days = [first + timedelta(days=day) for day in range(0, math.ceil((end - begin) / 24), step)]
    named = [_day_name(day, (end - clock.hours(day)) * inches_an_hour) for day in days]
    axes.set_xticks([clock.hours(day) for day in days], named, ha="left", weight="bold")
    hours_apart = next((each for each in (1, 2, 3, 6, 12) if each * inches_an_hour >= _HOUR), None)
    if hours_apart:
        times = [day + timedelta(hours=hour) for day in days for hour in range(hours_apart, 24, hours_apart)]
        axes.set_xticks([clock.hours(time) for time in times], [f"{time:%H:%M}" for time in times], minor=True)
        axes.tick_params(axis="x", which="minor", labelsize=7.5)
        axes.tick_params(axis="x", which="major", length=15, pad=1)
    for panel in panels:
        panel.grid(axis="x", which="major", color="#B8B8B8")
        panel.grid(axis="x", which="minor", color="#EEEEEE")
    axes.set(xlim=(begin, end), xlabel=note.capitalize())


def _day_name(day: datetime, inches_left: float) -> str:
    if inches_left >= _DAY:
        return f"{day:%a} {day.day} {day:%b}"
    return f"{day:%a}" if inches_left >= _HOUR else ""


def _midnight(instance: Instance, hours: float) -> datetime:
    """The start of that hour's day. It has no UTC offset, so that days stay whole when the clocks change."""
    return instance.clock.date(hours).replace(hour=0, minute=0, second=0, tzinfo=None)
