"""The page of the standard sets: each file's best plan and bound, and how the paper's algorithms fare on them."""

from pathlib import Path
from statistics import fmean

from rsp_bench.base.files import write_file
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from rsp_bench.paper.pages import require_ours, signature, templates
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.text_table import Entry, Tabular, percent, plain
from rsp_bench.standard.best_plans import BestPlan, best_plan_of, best_plans
from rsp_bench.standard.sets import SETS, StandardSet

_PAGE = "README.md"
_SIGNATURE = signature("standard")


def require_our_page(folder: Path) -> None:
    require_ours(folder / _PAGE, _SIGNATURE)


def check_best_plans() -> int:
    """Check our best plan for each standard file that has been fetched, and give the number of plans checked."""
    checked = 0
    fetched = (plan.file for plan in best_plans().values() if plan.file.is_here)
    for file in fetched:
        instance = read_instance(file.path, ReadOptions()).instance
        if plan := best_plan_of(instance.digest):
            plan.checked_visits(instance)
            checked += 1
    return checked


def write_standard_page(outcome: Outcome, seeds: int, folder: Path) -> Path:
    text = templates.get_template("standard.md").render(
        signature=_SIGNATURE,
        seeds=seeds,
        overview=_overview(),
        algorithms=algorithms_table(outcome),
        sets=[(each, files_table(each)) for each in SETS.values()],
    )
    write_file(folder / _PAGE, text.rstrip() + "\n")
    return folder / _PAGE


def files_table(standard_set: StandardSet) -> Tabular:
    def row(plan: BestPlan) -> list[Entry]:
        file = plan.file
        bound = "optimal" if plan.is_proven else _cost(plan.bound)
        published = plain(_cost(file.published_best), _cost(file.published_bound))
        cost = Entry(_cost(plan.cost), best=_beats_the_published(plan))
        return [Entry(file.name), cost, *plain(bound, f"{plan.seconds:.1f}"), *published]

    header = ["File", "Our plan", "Our bound", "Seconds", "Published plan", "Published bound"]
    table = Tabular(standard_set.name, header, list(map(row, _plans_of(standard_set))))
    return table if standard_set.published_in else table.without(*header[-2:])


def algorithms_table(outcome: Outcome) -> Tabular:
    by_set: dict[str, list[str]] = {}
    for case in outcome.cases:
        by_set.setdefault(case.source["benchmark"], []).append(case.name)

    def entries(label: str, cases: list[str]) -> list[Entry]:
        deviations = [outcome.deviations[case, label] for case in cases]
        means = [each.mean for each in deviations if each.mean is not None]
        mean = percent(fmean(means)) if len(means) == len(cases) else f"infeasible on {len(cases) - len(means)}"
        return plain(mean, f"{sum(bool(each.reach) for each in deviations)} of {len(cases)}")

    header = ["Algorithm", *(f"{name}: {what}" for name in by_set for what in ("above", "reached"))]
    rows = [
        [Entry(label), *(entry for cases in by_set.values() for entry in entries(label, cases))]
        for label in outcome.labels
    ]
    return Tabular("", header, rows)


def _overview() -> Tabular:
    """A row for each set: how many of our plans are proven, and how they compare with the published ones."""
    header = [
        "Set",
        "Sizes",
        "Files",
        "Proven by us",
        "The others, above our bound",
        "Cheaper than published",
        "Dearer",
    ]
    return Tabular("", header, [_overview_row(each) for each in SETS.values()], keys=2)


def _overview_row(standard_set: StandardSet) -> list[Entry]:
    plans = _plans_of(standard_set)
    unproven = [plan for plan in plans if not plan.is_proven]
    gaps = [100 * (plan.cost / plan.bound - 1) for plan in unproven]
    above_our_bound = percent(fmean(gaps)) if gaps else ""
    row = plain(standard_set.name, standard_set.sizes, len(plans), len(plans) - len(unproven), above_our_bound)
    if not standard_set.published_in:
        return row + plain("", "")
    cheaper = sum(map(_beats_the_published, plans))
    dearer = sum(plan.cost > plan.known.best for plan in plans)
    return row + plain(cheaper, dearer)


def _plans_of(standard_set: StandardSet) -> list[BestPlan]:
    return [best_plans()[file.title] for file in standard_set.files]


def _beats_the_published(plan: BestPlan) -> bool:
    return plan.file.published_best is not None and plan.cost < plan.file.published_best


def _cost(cost: float | None) -> str:
    return "" if cost is None else f"{cost:,.12g}"
