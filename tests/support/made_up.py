"""An outcome from made-up costs, with no run behind them."""

from dataclasses import replace

import numpy as np

from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.experiment.manifest import AlgorithmEntry, CaseEntry
from rsp_bench.problem.generator import PAPER_CASES
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.scores import Sample
from rsp_bench.report.yardsticks import Landmarks, Yardstick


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
    optimum = Landmarks(Yardstick(50, "best found"), Yardstick(50, "optimum"))
    landmarks = {str(number): optimum for number in numbers}
    return Outcome([paper_case(number) for number in numbers], algorithms, algorithms[-1].label, samples, landmarks)


def measured(outcome, yardsticks):
    """The outcome with these yardsticks on some cases, whose best found is then that of their runs."""
    landmarks = {
        case: Landmarks(Yardstick(outcome.lowest(case), "best found"), None if each.kind == "best found" else each)
        for case, each in yardsticks.items()
    }
    return replace(outcome, landmarks=outcome.landmarks | landmarks)


# AEA is cheaper than PACS on case 1, level on case 2, and dearer on the other six.
MEANS = {
    "fcfs": [900, 910, 920, 930, 940, 950, 960, 970],
    "aea": [93, 100, 103, 104, 105, 106, 108, 109],
    "pacs": [100] * 8,
}


def three_on_eight(*labels):
    algorithms = [entry(name, label) for name, label in zip(MEANS, labels or MEANS, strict=True)]
    return made_up(range(1, 9), algorithms, lambda case, each: MEANS[each.name][case - 1])
