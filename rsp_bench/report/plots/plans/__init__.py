"""Plans as charts."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from rsp_bench.problem.instance import Instance
from rsp_bench.report.plots.plans.berths import berth_plans
from rsp_bench.report.plots.plans.parts import Plan
from rsp_bench.report.plots.plans.quays import quay_plans
from rsp_bench.report.plots.style import WIDTH

__all__ = ["Plan", "plans_figure"]


def plans_figure(instance: Instance, plans: Sequence[Plan], roomy: bool = False) -> Figure:
    """A roomy figure grows with the list, and is not held to the width of a page."""
    if instance.geometry:
        return quay_plans(instance, instance.geometry, plans, roomy)
    return berth_plans(instance, plans, min(max(WIDTH, instance.ships / 4), 2.5 * WIDTH) if roomy else WIDTH)
