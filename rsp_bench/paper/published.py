"""What the paper reports, and which stored runs repeat its experiments.

tables.csv holds Tables 3 and 4 of Wang et al. (2024), doi:10.32604/cmc.2024.053564, with four misprinted
thousands separators mended.
"""

import csv
from functools import cache
from pathlib import Path

import numpy as np

from rsp_bench.experiment.manifest import AlgorithmEntry, CaseEntry
from rsp_bench.problem.equipment import PAPER_SPEEDS
from rsp_bench.problem.generator import PAPER_CASES
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.terminal import Terminal
from rsp_bench.report.scores import Sample, Scores

SEVEN = ("fcfs", "sfla", "ivgga", "rcmga", "aea", "acs", "pacs")
SETS = {"small": range(1, 16), "large": range(16, 26)}
SEEDS = 50
DRAWN_INSTANCES = 500


@cache
def published() -> dict[int, dict[str, float]]:
    """The mean costs, by case and algorithm name."""
    with Path(__file__).with_name("tables.csv").open(encoding="utf-8") as file:
        return {int(row["case"]): {name: float(row[name.upper()]) for name in SEVEN} for row in csv.DictReader(file)}


def as_in_the_paper(algorithm: AlgorithmEntry, varied: str | None = None) -> bool:
    """Built in, at the paper's budget, and with its parameters apart from the one that is varied."""
    own_budget = algorithm.evaluations or algorithm.time_limit
    return algorithm.built_in and not own_budget and not algorithm.changed.keys() - {varied}


def papers_seven(scores: Scores) -> Scores | None:
    labels = {each.name: each.label for each in reversed(scores.algorithms) if each.built_in and not each.changed}
    return scores.only([labels[name] for name in SEVEN], labels["pacs"]) if labels.keys() >= set(SEVEN) else None


def lowest_of_seven(scores: Scores) -> tuple[dict[tuple[str, str], str], str]:
    """Marks for a table of costs, and their note."""
    seven = papers_seven(scores)
    lowest = [(case, label) for case in scores.names for label in (seven.best(case) if seven else ())]
    marks = {(case, label): "+" for case, label in lowest if label not in scores.best(case)}
    return marks, "+ marks the lowest of the paper's seven where another is lower still." * bool(marks)


@cache
def _digest(number: int) -> str:
    return PAPER_CASES[number].instance().digest


def case_number(case: CaseEntry) -> int | None:
    """Which of our 25 cases this is, going by its content."""
    sized = (
        number for number, recipe in PAPER_CASES.items() if (recipe.ships, recipe.berths) == (case.ships, case.berths)
    )
    return next((number for number in sized if _digest(number) == case.digest), None)


def replication(experiments: list[Scores]) -> Scores | None:
    """The whole sets of the paper's cases on which its seven algorithms ran to the end, under the paper's names.

    fcfs-fast and anneal are included if they ran on all of those cases.
    """
    cases, algorithms, samples, yardsticks = {}, {}, dict[tuple[str, str], Sample](), {}
    for scores in experiments:
        found = {each.name: each for each in reversed(scores.algorithms) if as_in_the_paper(each)}
        numbered = {case_number(case): case for case in scores.cases}
        for numbers in SETS.values():
            if not numbered.keys() >= set(numbers):
                continue
            whole = [
                name
                for name, each in found.items()
                if not any(scores.samples[numbered[n].name, each.label].flaw for n in numbers)
            ]
            for number in numbers if set(whole) >= set(SEVEN) else ():
                case = numbered[number]
                cases[number] = case.model_copy(update={"name": str(number)})
                yardsticks[str(number)] = scores.yardsticks[case.name]
                for name in whole:
                    algorithms[name] = found[name].model_copy(update={"label": name})
                    samples[str(number), name] = scores.samples[case.name, found[name].label]
    if not cases:
        return None
    everywhere = [name for name in (*SEVEN, "fcfs-fast", "anneal") if all((str(n), name) in samples for n in cases)]
    ordered = [cases[number] for number in sorted(cases)]
    return Scores(ordered, [algorithms[name] for name in everywhere], "pacs", samples, yardsticks)


@cache
def fcfs_on_drawn_instances(number: int) -> Floats:
    """The cost of FCFS on instances of a case's size from our generator, with the seeds 1, 2, 3 and so on."""
    recipes = (PAPER_CASES[number].model_copy(update={"seed": seed}) for seed in range(1, DRAWN_INSTANCES + 1))
    ships = np.array([list(recipe.draws()) for recipe in recipes])
    free_at, costs = np.zeros((len(ships), PAPER_CASES[number].berths)), np.zeros(len(ships))
    slowest, waiting_cost = PAPER_SPEEDS[0], Terminal().waiting_cost
    for arrival, containers in ships.transpose(1, 2, 0):  # all the instances at once
        start, hours = np.maximum(arrival, free_at[:, 0]), containers / slowest.rate
        costs += waiting_cost * (start - arrival) + slowest.cost * hours
        free_at[:, 0] = start + hours
        free_at.sort(axis=1)
    return costs
