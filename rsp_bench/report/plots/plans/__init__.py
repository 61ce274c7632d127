"""Plans as charts."""

import textwrap
from collections.abc import Sequence

from matplotlib.figure import Figure

from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit
from rsp_bench.report.plots.plans.berths import berth_plans
from rsp_bench.report.plots.plans.parts import Plan
from rsp_bench.report.plots.plans.quays import quay_plans

__all__ = ["Plan", "plans_figure", "wall_chart"]

_LETTERS_AN_INCH = 13  # of the remarks


def plans_figure(instance: Instance, plans: Sequence[Plan], roomy: bool = False) -> Figure:
    """A chart of the plans, one above the other.

    A roomy one grows with the list, is not held to the width of a page, and says more of each ship.
    """
    if instance.geometry:
        return quay_plans(instance, instance.geometry, plans, roomy)
    return berth_plans(instance, plans, roomy)


def wall_chart(instance: Instance, visits: Sequence[Visit], title: str, remarks: str) -> Figure:
    """One plan, which need not be feasible, under a title and some remarks."""
    figure = plans_figure(instance, [Plan("", visits)], roomy=True)
    width, height = figure.get_size_inches()
    figure.set_figheight(height + 0.6)
    figure.suptitle(title, x=0.1 / width, ha="left", size=min(13 + (width - 9) / 2, 20), weight="bold")
    figure.axes[0].set_title(textwrap.fill(remarks, round(_LETTERS_AN_INCH * (width - 1))), color="#333333")
    return figure
