"""Berth plans: a lane for each berth, and below them one for the ships that wait.

Each shared pool gets a strip under them, with its use against its size.
"""

from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import shared_pools
from rsp_bench.report.plots.plans.boxes import Boxes
from rsp_bench.report.plots.plans.parts import CLOSED, STRIP, Plan, add_legend, mark_now, pool_strip, roomy_width
from rsp_bench.report.plots.plans.time_axis import period, time_axis
from rsp_bench.report.plots.plans.waiting import Queue
from rsp_bench.report.plots.style import WIDTH, new_figure, short

_LANE = 0.55  # inches


def berth_plans(instance: Instance, plans: Sequence[Plan], roomy: bool) -> Figure:
    """One panel for each plan, on the same axis of time."""
    begin, end = period(instance, plans)
    pools = shared_pools(instance)
    berths = range(instance.berths)
    width = roomy_width(plans[0].visits, end - begin) if roomy else WIDTH
    points_an_hour = 72 * (width - 1) / (end - begin)
    lane = _lane_height(len(plans), len(berths), roomy)
    queues = [Queue(instance, plan.visits, points_an_hour if roomy else None) for plan in plans]
    band = max(queue.inches for queue in queues)
    heights = [lane * len(berths) + band, *[STRIP] * len(pools)] * len(plans)
    figure = new_figure(0.8 + sum(heights) + 0.35 * len(heights))
    figure.set_figwidth(width)
    panels = figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights).reshape(len(plans), -1)
    names = [short(name) for name in instance.berth_names] or [f"Berth {berth + 1}" for berth in berths]
    band_top = len(berths) - 0.5  # in lanes, as is its depth
    band_depth = band / lane
    for (axes, *strips), plan, queue in zip(panels, plans, queues, strict=True):
        axes.set_yticks([*berths, band_top + band_depth / 2], [*names, "Waiting"])
        axes.set(title=plan.title, ylim=(band_top + band_depth, -0.5), xlim=(begin, end))
        axes.grid(axis="y", visible=False)
        axes.axhline(band_top, color="#999999", lw=0.6)
        boxes = Boxes(instance, plan, lambda visit: (visit.berth - 0.42, visit.berth + 0.42), roomy)
        boxes.draw(axes, berths, (points_an_hour, 72 * lane))
        if queue:
            queue.draw(axes, band_top, band_depth)
        for each in instance.closures:
            axes.add_patch(Rectangle((each.start, each.berth - 0.45), each.finish - each.start, 0.9, **CLOSED))
        mark_now(axes, instance)
        for strip, (name, size) in zip(strips, pools.items(), strict=True):
            pool_strip(strip, instance, plan, name, size)
    time_axis(figure.axes, instance, width - 1, "a paler box is a slower speed" if instance.speeds > 1 else "")
    add_legend(figure)
    return figure


def _lane_height(plans: int, berths: int, roomy: bool) -> float:
    """The height of a berth's lane in inches: its share of the figure, within limits."""
    tallest = _LANE if plans > 1 else 2 * _LANE
    all_lanes = 12 if roomy else 7
    return max(0.13, min(tallest, all_lanes / plans / (berths + 1)))
