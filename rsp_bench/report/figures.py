"""Which figures an experiment gets."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from rsp_bench.base.errors import plural
from rsp_bench.base.files import write_file
from rsp_bench.experiment.store.results import Results
from rsp_bench.problem.schedule import timetable
from rsp_bench.report.convergence import Convergence
from rsp_bench.report.insert import Choices
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plots import gaps
from rsp_bench.report.plots.case_sweeps import case_sweep_panels
from rsp_bench.report.plots.convergence import convergence, targets_reached
from rsp_bench.report.plots.plans import Plan, plans_figure
from rsp_bench.report.plots.ranks import critical_differences
from rsp_bench.report.plots.style import looks, rendered, say_what_is_shown, short, styled
from rsp_bench.report.plots.sweeps import sweep_panels

_NAMES = ("cases", "sweeps", "gaps", "boxes", "convergence", "targets", "ranks", "plans")
_MOST_ALGORITHMS = 24
_MOST_RANKED = 100
_MOST_PANELS = 4
_MOST_LEGIBLE_SHIPS = 40


class Picture(NamedTuple):
    title: str
    caption: str
    png: bytes


def write_figures(results: Results, outcome: Outcome, choices: Choices, folder: Path) -> list[Picture]:
    """Write each figure into the folder as PNG and PDF, and return the pictures for the page."""
    case = _featured_case(outcome)
    instance = results.instance(case) if case else None
    names = [*instance.names, *instance.berth_names] if instance else []
    pictures = {}
    with styled([*outcome.names, *outcome.labels, *names]):
        if case:
            for name, title, caption, figure in _figures(results, outcome, choices, case):
                pictures[name] = Picture(title, f"{caption} {figure.get_suptitle()}".strip(), rendered(figure, "png"))
                write_file(folder / f"{name}.png", pictures[name].png)
                write_file(folder / f"{name}.pdf", rendered(figure, "pdf"))
    for name in set(_NAMES) - set(pictures):  # left by an earlier config
        for kind in ("png", "pdf"):
            (folder / f"{name}.{kind}").unlink(missing_ok=True)
    return list(pictures.values())


def _featured_case(outcome: Outcome) -> str | None:
    """The case on which the reference is furthest from the yardstick, among the small ones if there are any."""
    cases = [case for case in outcome.cases if outcome.means(case.name)]
    if not cases:
        return None
    legible = [case for case in cases if case.ships <= _MOST_LEGIBLE_SHIPS] or cases
    return max(legible, key=lambda case: outcome.average_gap(outcome.reference, [case.name]) or 0).name


def _spread(cases: list[str]) -> list[str]:
    """The cases that get a panel: the first, the last, and some at even steps between them."""
    return [cases[at] for at in np.linspace(0, len(cases) - 1, min(len(cases), _MOST_PANELS)).round().astype(int)]


def _shown(outcome: Outcome) -> list[str]:
    """The labels to draw. Of too many, the variants of sweeps are left out first, since they have their own figure."""
    if len(outcome.labels) <= _MOST_ALGORITHMS:
        return outcome.labels
    return ([each.label for each in outcome.algorithms if not each.sweep] or outcome.labels)[:_MOST_ALGORITHMS]


def _caption_of_ranks(outcome: Outcome) -> str:
    tests = outcome.tests
    first_test = "Friedman's test" if len(tests.ranks) > 2 else "The sign test"
    if not tests.ranks_differ:
        bars = f"{first_test} finds no difference, so one bar joins all the algorithms."
    elif len(tests.ranks) == 2:
        bars = "The sign test finds a difference."
    else:
        bars = "A bar joins algorithms whose ranks do not differ significantly by Nemenyi's test."
    sentences = [f"Over {plural(tests.ranked_cases, 'case')}.", bars, outcome.unequal_terms]
    if disputed := tests.disputed(outcome.reference):
        pairs = "; ".join(f"{outcome.reference} and {rival}" for rival in disputed)
        sentences.append(
            f"This diagram and Wilcoxon's test above disagree on these pairs: {pairs}. For a pair, quote Wilcoxon's "
            "test. Ranks ignore the size of a lead, and depend on which other algorithms take part."
        )
    return " ".join(filter(None, sentences))


def _figures(
    results: Results, everything: Outcome, choices: Choices, case: str
) -> Iterator[tuple[str, str, str, Figure]]:
    """The name, title, caption and drawing of each figure that applies. `case` is the featured one."""
    look = looks(everything.algorithms)
    if panels := case_sweep_panels(everything, look):
        yield "cases", "Cost against a key of the case", "One key varies at a time.", panels
    if panels := sweep_panels(everything, choices):
        yield "sweeps", "Parameters", "One parameter varies at a time. Bands are 95% confidence intervals.", panels
    outcome = everything.only(_shown(everything))

    def noting_omissions(labels: Collection[str], figure: Figure, **shown_of_all: tuple[int, int]) -> Figure:
        say_what_is_shown(figure, [each for each in everything.labels if each not in labels], **shown_of_all)
        return figure

    scale = "The scale is linear up to 0.1% and logarithmic above."
    yield "gaps", "Gaps", scale, noting_omissions(outcome.labels, gaps.gaps_by_case(outcome, look))
    caption = "Boxes hold the middle half of the runs, and whiskers all."
    yield "boxes", "Spread", caption, noting_omissions(outcome.labels, gaps.box_plots(outcome, look, case))
    curves = Convergence.of(results, outcome)
    if cases := _spread(curves.cases):
        caption = f"Lines are the median run, and bands the middle half of the runs. {scale}"
        if outcome.meaning_of_times:
            caption += " Runs stopped at the proven optimum, so a line may end before its budget."
        figure = convergence(outcome, curves, look, cases)
        figure = noting_omissions(curves.labels, figure, case=(len(cases), len(outcome.names)))
        yield "convergence", "Convergence", caption, figure
    if common := curves.common_cases:
        caption = f"The runs on {plural(len(common), 'case')}, each beside the lowest cost that is known for its case."
        figure = noting_omissions(curves.labels, targets_reached(outcome, curves, look))
        yield "targets", "Runs that have reached a target", caption, figure
    tests = everything.tests
    if 1 < len(tests.ranks) <= _MOST_RANKED:
        caption = _caption_of_ranks(everything)
        yield "ranks", "Ranks", caption, noting_omissions(tests.ranks, critical_differences(tests, look))
    if case in everything.delayed:  # each run has times of its own
        return
    instance = results.instance(case)
    plans = []
    for label in _labels_with_plans(everything, outcome, case):
        costs = np.sort(outcome.samples[case, label].costs)
        cost = costs[(len(costs) - 1) // 2]
        optimal = outcome.landmarks[case].is_optimal(cost)
        title = f"{look[label].name} on case {short(case)}: {cost:,.0f}" + (" (optimal)" if optimal else "")
        plans.append(Plan(title, timetable(instance, results.median_schedule(case, label)), look[label].colour))
    caption = "For a search, the run of median cost."
    yield "plans", f"{instance.kind.title()} plans", caption, plans_figure(instance, plans)


def _labels_with_plans(everything: Outcome, shown: Outcome, case: str) -> list[str]:
    """The algorithms whose plans are drawn: FCFS, the reference and the best one, as far as they have a mean."""
    best = everything.best(case)
    label_of = {each.name: each.label for each in shown.algorithms if each.built_in}
    winner = label_of["exact"] if label_of.get("exact") in best else best[0]
    means = everything.means(case)
    return [label for label in dict.fromkeys([label_of.get("fcfs"), shown.reference, winner]) if label in means]
