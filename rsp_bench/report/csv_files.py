"""The CSV files of an experiment. Those without times repeat byte for byte."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from rsp_bench.base.files import csv_text, inert, write_file
from rsp_bench.experiment.store.results import Results
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plan_files import save_records
from rsp_bench.report.summary import Summary
from rsp_bench.report.summary_files import case_rows, group_rows

Rows = Iterator[Sequence[object]]


def write_csv_files(results: Results, outcome: Outcome, summary: Summary, folder: Path) -> list[Path]:
    """Write the CSV files and the plans that set a record, and return the files of those plans."""
    records = save_records(results, outcome, folder)
    files = {
        "table.csv": _table(outcome),
        "gaps.csv": _gaps(outcome),
        "summary.csv": case_rows(summary),
        "groups.csv": group_rows(summary) if summary.groups else None,
        "deviations.csv": _deviations(outcome, records) if outcome.known else None,
        "runs.csv": _runs(results),
    }
    for name, rows in files.items():
        if rows:
            write_file(folder / name, csv_text(rows))
        else:  # an earlier config may have left one
            (folder / name).unlink(missing_ok=True)
    write_file(folder / "traces.csv", "".join(_traces(results)))
    return [folder / name for name in records.values()]


def _table(outcome: Outcome) -> Rows:
    yield ["Case", "|S|", "|B|", *map(inert, outcome.labels)]
    for case in outcome.cases:
        samples = (outcome.samples[case.name, label] for label in outcome.labels)
        yield [inert(case.name), case.ships, case.berths, *(each.flaw or f"{each.mean:.2f}" for each in samples)]


def _gaps(outcome: Outcome) -> Rows:
    yield ["algorithm", "mean_gap_percent", "gap_to", "runs_at_optimum", "runs_with_known_optimum"]
    for each in outcome.standings:
        gap = each.flaw if each.gap is None else f"{each.gap:.4f}"
        yield [inert(each.label), gap, outcome.against, each.optimal_runs, each.provable_runs]


def _deviations(outcome: Outcome, records: dict[tuple[str, str], str]) -> Rows:
    yield ["case", "algorithm", "best_known", "bound", "best_percent", "mean_percent", "outcome", "plan"]
    for (case, label), (best, mean, reach) in outcome.deviations.items():
        known = outcome.known[case]
        flaw = outcome.samples[case, label].flaw
        values = ("" if value is None else f"{value:.15g}" for value in (known.best, known.bound))
        percents = (flaw if value is None else f"{value:.4f}" for value in (best, mean))
        yield [inert(case), inert(label), *values, *percents, reach, records.get((case, label), "")]


def _runs(results: Results) -> Rows:
    """The rows of runs.csv. The columns overtime and stopped are there only where a run can need them."""
    columns = ("seed", "cost", "evaluations", "seconds")
    needed = {"overtime": results.any_overtime, "stopped": results.manifest.stop_at}
    marks = [name for name, is_needed in needed.items() if is_needed]
    yield ["case", "algorithm", *columns, *marks]
    for case, label in results.cells:
        marked = {"overtime": results.overtime(case, label), "stopped": results.column(case, label, "stopped") == 1}
        values = (results.column(case, label, column).tolist() for column in columns)
        for run, (seed, cost, evaluations, seconds) in enumerate(zip(*values, strict=True)):
            shown = "infeasible" if math.isnan(cost) else f"{cost:.2f}"
            row = [inert(case), inert(label), int(seed), shown, int(evaluations), f"{seconds:.4f}"]
            yield row + ["yes" if marked[name][run] else "no" for name in marks]


def _traces(results: Results) -> Iterator[str]:
    """The text of traces.csv, in pieces. There may be millions of rows, so each run's are formatted at once."""
    yield "case,algorithm,seed,evaluations,cost,seconds\n"
    for case, label in results.cells:
        names = csv_text([[inert(case), inert(label)]]).removesuffix("\n").replace("%", "%%")
        for seed, steps, seconds in results.traces(case, label):
            row = f"{names},{seed},%d,%.2f,{'' if seconds is None else '%.4f'}\n"
            figures = steps if seconds is None else np.column_stack([steps, seconds])
            yield (row * len(steps)) % tuple(figures.ravel().tolist())
