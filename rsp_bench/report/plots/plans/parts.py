"""What the charts of berths and of quays share: their width, the pools' strips, the present time and the legend."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.equipment import Resources, in_words
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import use_over_time
from rsp_bench.problem.schedule import Visit
from rsp_bench.report.plots.style import WIDTH

STRIP = 0.9  # inches
ALERT = "#D55E00"
CLOSED: dict[str, Any] = {"facecolor": "#F3F3F3", "edgecolor": "#999999", "hatch": "xxx", "lw": 0, "label": "closed"}

_USUAL_STAY = 1.1  # inches
_WIDEST = 30  # inches


class Plan(NamedTuple):
    title: str
    visits: Sequence[Visit]
    colour: str = "#0072B2"


def roomy_width(visits: Sequence[Visit], span: float) -> float:
    """The width in inches at which a chart of `span` hours gives the usual stay room for its label, within limits."""
    usual_stay = float(np.median([visit.finish - visit.start for visit in visits])) or 1.0
    return float(np.clip(_USUAL_STAY * span / usual_stay, WIDTH, _WIDEST))


def mark_now(axes: Axes, instance: Instance) -> None:
    """Draw a line at the present time, if there is one. It lies under the labels, so that they stay readable."""
    if instance.commitments and (now := instance.commitments.now) is not None:
        label = f"now, {instance.clock.date(now):%a %H:%M}" if instance.epoch else f"now, hour {now:g}"
        axes.axvline(now, color="#CC0033", lw=1.3, zorder=2.8, label=label)


def add_legend(figure: Figure) -> None:
    """Add a legend that has each kind of mark in the figure once."""
    marks = {mark.get_label(): mark for axes in figure.axes for mark in axes.get_legend_handles_labels()[0]}
    if marks:
        columns = min(len(marks), int(figure.get_figwidth() / 1.7))
        figure.legend(handles=list(marks.values()), loc="outside lower center", ncols=columns)


def pool_strip(axes: Axes, instance: Instance, plan: Plan, name: str, size: int) -> None:
    times, use = use_over_time(instance, plan.visits, TIME_TOLERANCE)
    used = use[:, Resources._fields.index(name)]
    axes.fill_between(times, used, step="post", color=plan.colour, alpha=0.45, lw=0)
    axes.axhline(size, color=ALERT, lw=1, ls="--")
    axes.set(yticks=[0, size], ylim=(0, 1.15 * used.max(initial=size)))
    axes.set_ylabel(in_words(name).capitalize().replace(" ", "\n"), rotation=0, ha="right", va="center")
