"""The four baselines relative to PACS: in the paper, and in each form that we gave them."""

import numpy as np
from matplotlib import ticker
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from rsp_bench.paper.cases import OURS, case_set
from rsp_bench.paper.evidence import PACS, Evidence, Variant, textbook
from rsp_bench.paper.published import BASELINES, SIZES, published_lead
from rsp_bench.paper.wording import signed
from rsp_bench.report.plots.style import new_figure

_COLOURS = {
    "In the paper": "#555555",
    "Textbook form": "#E69F00",
    "Tuned form": "#0072B2",
    "Tuned form, and PACS tuned too": "#9CCBEA",
}


def _series(evidence: Evidence, size: str) -> dict[str, list[float]]:
    """The four baselines' percent above PACS, by label in the legend. A form that lacks runs is left out."""
    cases = case_set(OURS, size).cases
    tuned = evidence.tuned_alike
    in_the_paper, textbook_form, tuned_form, tuned_alike = _COLOURS
    pairs = {
        textbook_form: [(textbook(name), PACS) for name in BASELINES],
        tuned_form: [(Variant.of(name), PACS) for name in BASELINES],
    }
    if tuned.keys() >= {"pacs", *BASELINES}:
        pairs[tuned_alike] = [(tuned[name], tuned["pacs"]) for name in BASELINES]
    series = {in_the_paper: [published_lead(name, SIZES[size]) for name in BASELINES]}
    for label, four in pairs.items():
        if all(evidence.has(cases, *pair) for pair in four):
            series[label] = [evidence.above(*pair, cases) for pair in four]
    return series


def baselines_beside_pacs(evidence: Evidence) -> Figure:
    figure = new_figure(4.5)
    panels = {size: _series(evidence, size) for size in SIZES}
    values = [value for series in panels.values() for four in series.values() for value in four]
    for axes, (size, series) in zip(figure.subplots(1, 2, sharey=True), panels.items(), strict=True):
        for at, (label, four) in enumerate(series.items()):
            places = np.arange(len(BASELINES)) + 0.8 * ((at + 0.5) / len(series) - 0.5)
            bars = axes.barh(places, four, 0.72 / len(series), color=_COLOURS[label])
            axes.bar_label(bars, list(map(signed, four)), padding=3, size=8)
        axes.axvline(0, color="black", lw=1)
        axes.set_xscale("symlog", linthresh=10, linscale=1.5)
        axes.set(
            title=f"The {len(SIZES[size])} {size} cases", xlim=(min(6 * min(values), -8), max(5 * max(values), 20))
        )
        axes.xaxis.set_major_locator(ticker.FixedLocator([-10, -5, 0, 5, 10, 100]))
        axes.xaxis.set_major_formatter(ticker.FuncFormatter(lambda value, _: f"{value:,g}%"))
        axes.xaxis.set_minor_locator(ticker.NullLocator())
        axes.set_yticks(range(len(BASELINES)), list(map(str.upper, BASELINES)))
        axes.set(ylim=(len(BASELINES) - 0.5, -0.5), xlabel="← cheaper than PACS        dearer than PACS →")
        axes.grid(axis="y", visible=False)
    figure.supxlabel(
        "Mean cost relative to PACS. The axis is linear from -10% to 10%, and logarithmic beyond.", size=9.5
    )
    shown = dict.fromkeys(label for series in panels.values() for label in series)
    figure.legend([Patch(color=_COLOURS[label]) for label in shown], shown, loc="outside upper center", ncols=4)
    return figure
