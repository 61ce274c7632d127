"""Berth plans: a lane for each berth, and below them a line for each ship from its arrival until it berths.

Each shared pool gets a strip under them, with its use against its size.
"""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import shared_pools
from rsp_bench.problem.schedule import Visit
from rsp_bench.problem.waits import why_they_wait
from rsp_bench.report.plots.plans.parts import (
    ALERT,
    CLOSED,
    OLD_PLACE,
    STRIP,
    WAITING,
    Plan,
    add_legend,
    mark_now,
    old_places,
    period,
    pool_strip,
    shade_of,
    time_axis,
)
from rsp_bench.report.plots.style import WIDTH, new_figure, short

_LANE = 0.55  # inches
_NAME_POINTS = 6.5


def berth_plans(instance: Instance, plans: Sequence[Plan], width: float = WIDTH) -> Figure:
    """One panel for each plan, on the same axis of time."""
    lane = min(_LANE if len(plans) > 1 else 2 * _LANE, 7 / len(plans) / (instance.berths + 1))
    pools = shared_pools(instance)
    heights = [0.4 + max(lane, 0.13) * (instance.berths + 1.3), *[STRIP] * len(pools)] * len(plans)
    figure = new_figure(0.6 + sum(heights))
    figure.set_figwidth(width)
    begin, end = period(instance, plans)
    span = end - begin
    queues = [_queue(instance, plan.visits) for plan in plans]
    deepest = max((place for queue in queues for place, *_ in queue), default=0) + 1
    panels = figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights).reshape(len(plans), -1)
    for (axes, *strips), plan, queue in zip(panels, plans, queues, strict=True):
        _lanes(axes, instance, plan, points_an_hour=72 * (width - 1) / span, lane_points=72 * lane * 0.8)
        levels = [instance.berths - 0.4 + (place + 0.5) / deepest for place, *_ in queue]
        thickness = min(3, 0.6 * 72 * lane / deepest)
        for colour, since, until in ((WAITING, 1, 2), (ALERT, 2, 3)):
            axes.hlines(
                levels, [each[since] for each in queue], [each[until] for each in queue], color=colour, lw=thickness
            )
        for strip, (name, size) in zip(strips, pools.items(), strict=True):
            pool_strip(strip, instance, plan, name, size)
        axes.set_yticks(
            [*range(instance.berths), instance.berths + 0.1],
            [
                *(
                    map(short, instance.berth_names)
                    if instance.berth_names
                    else (f"Berth {b + 1}" for b in range(instance.berths))
                ),
                "Waiting",
            ],
        )
        axes.set(title=plan.title, ylim=(instance.berths + 0.7, -0.5), xlim=(begin, end))
        axes.grid(axis="y", visible=False)
        _commitments(axes, instance, plan)
    note = "; a paler bar is a slower speed" * (instance.speeds > 1)
    time_axis(panels[-1, -1], instance, span, note + "; orange waits are for equipment" * bool(instance.pools))
    add_legend(figure, instance, plans)
    return figure


def _lanes(axes: Axes, instance: Instance, plan: Plan, points_an_hour: float, lane_points: float) -> None:
    for berth in range(instance.berths):
        visits = [visit for visit in plan.visits if visit.berth == berth]
        shades = [shade_of(instance, visit, plan.colour) for visit in visits]
        stays = [(visit.start, visit.finish - visit.start) for visit in visits]
        axes.broken_barh(
            stays, (berth - 0.4, 0.8), facecolors=shades, edgecolor="white", lw=min(0.6, 100 / instance.ships)
        )
        for visit, (start, hours), shade in zip(visits, stays, shades, strict=True):
            name, room = instance.names[visit.ship], hours * points_an_hour
            level = room > len(name) * _NAME_POINTS * (0.72 if name.isascii() else 1.1)
            letters = len(name) if level else int(lane_points / _NAME_POINTS / (0.68 if name.isascii() else 1.05))
            if level or (room > _NAME_POINTS and letters >= 4):
                ink = "white" if sum(shade) < 1.7 else "black"
                text = name if len(name) <= letters else name[: letters - 1] + "…"
                label = axes.text(start + hours / 2, berth, text, ha="center", va="center", size=_NAME_POINTS)
                label.set(color=ink, rotation=0 if level else 90, in_layout=False)


def _commitments(axes: Axes, instance: Instance, plan: Plan) -> None:
    mark_now(axes, instance)
    for closure in instance.closures:
        axes.broken_barh(
            [(closure.start, closure.finish - closure.start)], (closure.berth - 0.45, 0.9), zorder=0.9, **CLOSED
        )
    for old, new in old_places(instance, plan):
        axes.broken_barh([(old.start, old.finish - old.start)], (old.berth - 0.45, 0.9), **OLD_PLACE)
        side = 0.4 if new.berth > old.berth else -0.4
        ends = ((old.start + old.finish) / 2, old.berth + side), ((new.start + new.finish) / 2, new.berth - side)
        axes.annotate("", ends[1], ends[0], arrowprops={"arrowstyle": "->", "color": ALERT, "shrinkA": 0, "shrinkB": 0})


def _queue(instance: Instance, visits: Sequence[Visit]) -> list[tuple[int, float, float, float]]:
    """Each wait's place in the band, its beginning, the time from which it is for equipment, and its end."""
    for_equipment = [each.for_equipment for each in why_they_wait(instance, visits)]
    times = (
        (float(instance.arrival[v.ship]), v.start - wait, v.start)
        for v, wait in zip(visits, for_equipment, strict=True)
    )
    waits = sorted(each for each in times if each[2] > each[0])
    taken_until: list[float] = []
    queue = []
    for begin, berth_free, end in waits:
        place = next((at for at, until in enumerate(taken_until) if until < begin), len(taken_until))
        taken_until[place : place + 1] = [end]
        queue.append((place, begin, berth_free, end))
    return queue
