"""Quay plans: time against distance along the quay, with a box for each ship, and below it the ships that wait."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from rsp_bench.problem.alongside import far_end
from rsp_bench.problem.geometry import Geometry
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import shared_pools
from rsp_bench.report.plots.plans.boxes import Boxes
from rsp_bench.report.plots.plans.parts import CLOSED, STRIP, Plan, add_legend, mark_now, pool_strip, roomy_width
from rsp_bench.report.plots.plans.time_axis import period, time_axis
from rsp_bench.report.plots.plans.waiting import Queue
from rsp_bench.report.plots.style import WIDTH, new_figure, short

_USUAL_SHIP = 1.3  # inches
_TALLEST = 9  # inches


def quay_plans(instance: Instance, geometry: Geometry, plans: Sequence[Plan], roomy: bool) -> Figure:
    """One panel for each plan and quay, on the same axis of time."""
    begin, end = period(instance, plans)
    pools = shared_pools(instance)
    lengths = geometry.quay_length
    width = roomy_width(plans[0].visits, end - begin) if roomy else WIDTH
    points_an_hour = 72 * (width - 0.9) / (end - begin)
    least, most = (min(width / 3, _TALLEST), _TALLEST) if roomy else (3, 3.5)
    height = np.clip(_USUAL_SHIP * lengths.sum() / np.median(geometry.length), least, most)
    quay_heights = [max(0.4, height * length / lengths.sum()) for length in lengths]
    queues = [Queue(instance, plan.visits, points_an_hour if roomy else None) for plan in plans]
    heights = []
    for queue in queues:
        heights += quay_heights
        if queue:
            heights.append(queue.inches)
        heights += [STRIP] * len(pools)
    figure = new_figure(0.9 + sum(heights) + 0.2 * len(heights))
    figure.set_figwidth(width)
    panels = iter(figure.subplots(len(heights), sharex=True, squeeze=False, height_ratios=heights).flat)
    for plan, queue in zip(plans, queues, strict=True):
        boxes = Boxes(instance, plan, lambda visit: (visit.position, far_end(instance, visit)), roomy)
        for quay, length in enumerate(lengths):
            axes = next(panels)
            axes.set(xlim=(begin, end), ylim=(0, length), title=plan.title if quay == 0 else "")
            boxes.draw(axes, range(quay, quay + 1), (points_an_hour, 72 * quay_heights[quay] / length))
            _mark_quay(axes, instance, quay)
        if queue:
            axes = next(panels)
            axes.set(ylim=(1, 0), yticks=[0.5], yticklabels=["Waiting"])
            axes.grid(axis="y", visible=False)
            queue.draw(axes, 0, 1)
        for name, size in pools.items():
            pool_strip(next(panels), instance, plan, name, size)
    time_axis(figure.axes, instance, width - 0.9)
    add_legend(figure)
    return figure


def _mark_quay(axes: Axes, instance: Instance, quay: int) -> None:
    axes.set_ylabel(short(instance.berth_name(quay)) if instance.berths > 1 else "Position along the quay")
    for closure in instance.closures_by_berth[quay]:
        low, high = np.clip([closure.low, closure.high], *axes.get_ylim())
        axes.add_patch(Rectangle((closure.start, low), closure.finish - closure.start, high - low, **CLOSED))
    mark_now(axes, instance)
