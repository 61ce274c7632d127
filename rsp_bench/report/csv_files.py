"""The CSV files of an experiment. Only runs.csv has times, so the others repeat byte for byte."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

from rsp_bench.experiment.store.results import Results
from rsp_bench.formats.files import csv_text, inert, write_file
from rsp_bench.report.scores import Scores
from rsp_bench.report.standings import standings

Rows = Iterator[Sequence[object]]


def write_csv_files(results: Results, scores: Scores, folder: Path) -> None:
    for name, rows in (("table", _table(scores)), ("gaps", _gaps(scores)), ("runs", _runs(results))):
        write_file(folder / f"{name}.csv", csv_text(rows))


def _table(scores: Scores) -> Rows:
    yield ["Case", "|S|", "|B|", *map(inert, scores.labels)]
    for case in scores.cases:
        samples = (scores.samples[case.name, label] for label in scores.labels)
        yield [inert(case.name), case.ships, case.berths, *(each.flaw or f"{each.mean:.2f}" for each in samples)]


def _gaps(scores: Scores) -> Rows:
    yield ["algorithm", "mean_gap_percent", "gap_to", "runs_at_optimum", "runs_with_known_optimum"]
    for each in standings(scores):
        gap = each.flaw if each.gap is None else f"{each.gap:.4f}"
        yield [inert(each.label), gap, scores.against, each.optimal_runs, each.provable_runs]


def _runs(results: Results) -> Rows:
    columns = ("seed", "cost", "evaluations", "seconds")
    yield ["case", "algorithm", *columns]
    for case, label in results.cells:
        for seed, cost, evaluations, seconds in zip(
            *(results.column(case, label, c).tolist() for c in columns), strict=True
        ):
            shown = "infeasible" if math.isnan(cost) else f"{cost:.2f}"
            yield [inert(case), inert(label), int(seed), shown, int(evaluations), f"{seconds:.4f}"]
