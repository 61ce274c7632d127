"""What the paper reports.

tables.csv holds Tables 3 and 4 of Wang et al. (2024), doi:10.32604/cmc.2024.053564, with four misprinted thousands
separators mended.
"""

import csv
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from statistics import fmean

from rsp_bench.report.outcome import Outcome

BASELINES = ("sfla", "ivgga", "rcmga", "aea")
SEVEN = ("fcfs", *BASELINES, "acs", "pacs")
SIZES = {"small": range(1, 16), "large": range(16, 26)}
SEEDS = 50


@cache
def published() -> dict[int, dict[str, float]]:
    """The mean costs, by case and algorithm name."""
    with Path(__file__).with_name("tables.csv").open(encoding="utf-8") as file:
        return {int(row["case"]): {name: float(row[name.upper()]) for name in SEVEN} for row in csv.DictReader(file)}


def published_lead(name: str, numbers: Iterable[int]) -> float:
    """The mean percent by which an algorithm is dearer than PACS."""
    return fmean(100 * (published()[number][name] / published()[number]["pacs"] - 1) for number in numbers)


def published_margin(numbers: Iterable[int]) -> float:
    """The mean percent by which the cheapest baseline of each case is dearer than PACS."""
    return fmean(min(published_lead(name, [number]) for name in BASELINES) for number in numbers)


def published_lowest(numbers: Iterable[int]) -> int:
    """On how many of the cases no baseline has a lower mean than PACS."""
    return sum(published_margin([number]) >= 0 for number in numbers)


def papers_seven(outcome: Outcome) -> Outcome | None:
    """The outcome of only the paper's seven algorithms with their defaults, against PACS; None if it lacks one."""
    labels = {each.name: each.label for each in reversed(outcome.algorithms) if each.built_in and not each.changed}
    return outcome.only([labels[name] for name in SEVEN], labels["pacs"]) if labels.keys() >= set(SEVEN) else None


def lowest_of_seven(outcome: Outcome) -> tuple[dict[tuple[str, str], str], str]:
    """Marks for the lowest cost of the paper's seven on each case where another is lower still, and their note."""
    seven = papers_seven(outcome)
    if not seven:
        return {}, ""
    lowest = [(case, label) for case in outcome.names for label in seven.best(case)]
    marks = {(case, label): "^" for case, label in lowest if label not in outcome.best(case)}
    return marks, "^ marks the lowest of the paper's seven." if marks else ""
