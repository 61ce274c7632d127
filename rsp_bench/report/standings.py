"""Each algorithm's record over all the cases."""

from statistics import fmean
from typing import NamedTuple

from rsp_bench.report.scores import Scores
from rsp_bench.report.yardsticks import excess


class Standing(NamedTuple):
    """One algorithm's record over all the cases. `excess` and `gap` are None if it lacks a mean on some case."""

    label: str
    cheapest_on: int  # cases on which its mean is lowest, alone or not
    excess: float | None  # percent above the lowest mean
    gap: float | None  # percent above the yardstick
    optimal_runs: int
    provable_runs: int  # its runs on cases whose optimum is known
    seconds: float | None  # of a run
    flaw: str | None
    evaluations: float | None  # of a run


def standings(scores: Scores) -> list[Standing]:
    means = {case: row for case in scores.names if (row := scores.means(case))}
    lowest = {case: min(row.values()) for case, row in means.items()}
    winners = [label for case in means for label in scores.best(case)]
    proven = {case: each for case, each in scores.landmarks.items() if each.optimum is not None}
    records = []
    for label in scores.labels:
        samples = {case: scores.samples[case, label] for case in scores.names}
        above = [float(excess(row[label], lowest[case])) for case, row in means.items() if label in row]
        runs = sum(len(sample.costs) for sample in samples.values())
        flaws = sorted({sample.flaw_word for sample in samples.values() if sample.flaw})
        records.append(
            Standing(
                label=label,
                cheapest_on=winners.count(label),
                excess=fmean(above) if above and len(above) == len(means) else None,
                gap=scores.average_gap(label),
                optimal_runs=sum(int(each.is_optimal(samples[case].costs).sum()) for case, each in proven.items()),
                provable_runs=sum(len(samples[case].costs) for case in proven),
                seconds=sum(sample.seconds for sample in samples.values()) / runs if runs else None,
                flaw=", ".join(flaws) or None,
                evaluations=sum(sample.evaluations for sample in samples.values()) / runs if runs else None,
            )
        )
    return records
