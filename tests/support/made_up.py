"""Scores from made-up costs, with no run behind them."""

import numpy as np

from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.experiment.manifest import AlgorithmEntry, CaseEntry
from rsp_bench.problem.generator import PAPER_CASES
from rsp_bench.report.scores import Sample, Scores, Yardstick


def entry(name, label=None, **changed):
    algorithm = ALGORITHMS[name]
    return AlgorithmEntry(
        label=label or name,
        name=name,
        built_in=True,
        deterministic=algorithm.deterministic,
        parameters=dict(algorithm.parameters()) | changed,
        changed=changed,
        evaluations=None,
        time_limit=None,
        sweep=None,
    )


def paper_case(number):
    recipe = PAPER_CASES[number]
    digest = recipe.instance().digest
    return CaseEntry(name=str(number), ships=recipe.ships, berths=recipe.berths, digest=digest, source={})


def made_up(numbers, algorithms, mean_cost):
    """`mean_cost(case number, entry)`; a search's 50 runs lie evenly within 1 of it."""
    samples = {}
    for number in numbers:
        for each in algorithms:
            spread = np.zeros(1) if each.deterministic else np.linspace(-1, 1, 50)
            samples[str(number), each.label] = Sample(mean_cost(number, each) + spread, len(spread))
    yardsticks = {str(number): Yardstick(50, "optimum") for number in numbers}
    return Scores([paper_case(number) for number in numbers], algorithms, algorithms[-1].label, samples, yardsticks)
