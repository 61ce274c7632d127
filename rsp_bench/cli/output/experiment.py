"""What the console shows while an experiment runs, and after it."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from rich import progress
from typer import Exit

from rsp_bench.base.errors import listing, plural, printable
from rsp_bench.cli.output.console import complain, err, log
from rsp_bench.cli.output.pace import Pace
from rsp_bench.cli.output.summary import show_summary
from rsp_bench.experiment.store.results import open_results
from rsp_bench.report.cost_tables import caveats
from rsp_bench.report.csv_files import write_csv_files
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plan_files import PLANS, save_best_plans
from rsp_bench.report.selection import Selection
from rsp_bench.report.summary import Summary

if TYPE_CHECKING:
    from rsp_bench.experiment.config import Experiment
    from rsp_bench.experiment.runner import FailedRun, Progress
    from rsp_bench.paper.verdict import Verdict

_LOG_SECONDS = 30
_MOST_TRACEBACKS = 3
_EVERYTHING = Selection()


@contextmanager
def progress_bar() -> Iterator[Callable[["Progress"], None]]:
    """Gives a function that shows the runs' progress: as a bar on a terminal, and as a line now and then in a log."""
    logged = time.monotonic()
    pace = Pace()
    bar = progress.Progress(
        progress.BarColumn(), "{task.description}", console=err, transient=True, disable=not err.is_terminal
    )
    task = bar.add_task("", total=1, visible=False)

    def watch(state: "Progress") -> None:
        nonlocal logged
        now = time.monotonic()
        text = f"{state.runs_done:,} of {plural(state.runs, 'run')}"
        pace.note(state.share, state.seconds)
        if remaining := pace.remaining():
            text += f", {remaining} remaining"
        bar.update(task, completed=state.share, description=text, visible=True)
        if not err.is_terminal and now - logged > _LOG_SECONDS:
            logged = now
            err.print(text)

    with bar:
        yield watch


@contextmanager
def resumable(advice: str) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        err.print(f"\nStopped. The finished runs are stored. Run the same command again{advice}")
        raise Exit(130) from None


def show_notes(experiment: "Experiment") -> None:
    for case in experiment.cases:
        if case.notes:
            name = case.sweep[0] if case.sweep and case.delays else case.name  # a sweep's steps read the list alike
            log.info(f"{name}: {' '.join(case.notes)}")
        for warning in case.warnings:
            log.warning(f"{case.name}: {warning}")


def show_failures(failures: list["FailedRun"], folder: Path) -> None:
    first_of_each = {(each.label, each.traceback.splitlines()[-1]): each for each in reversed(failures)}
    for failure in sorted(first_of_each.values())[:_MOST_TRACEBACKS]:
        complain("\n".join(map(_printable_with_indent, str(failure).splitlines())))
    if failures:
        err.print(
            f"{plural(len(failures), 'run')} failed. {folder / 'failures.log'} lists them; a rerun tries them again."
        )


def _printable_with_indent(line: str) -> str:
    indent = len(line) - len(line.lstrip(" "))
    return line[:indent] + printable(line)


class Written(NamedTuple):
    outcome: Outcome
    records: list[Path]  # the plans that beat a best-known value
    verdict: "Verdict | None" = None


def write_files(folder: Path, report: bool, selection: Selection = _EVERYTHING) -> Written:
    with open_results(folder) as results:
        outcome = selection.of(Outcome.of(results))
        summary = Summary.of(results, outcome)
        records = write_csv_files(results, outcome, summary, folder)
        if not report:
            return Written(outcome, records)
        from rsp_bench.paper.evidence import Evidence
        from rsp_bench.paper.verdict import for_the_report, judge  # these load scipy and matplotlib
        from rsp_bench.report.page import write_report

        verdict = judge(Evidence().add(outcome, results))
        write_report(results, outcome, summary, for_the_report(verdict), folder)
    return Written(outcome, records, verdict)


def publish(folder: Path, report: bool, selection: Selection = _EVERYTHING, plans: bool = False) -> bool:
    """Write the files, then show the tables. Returns whether every stored schedule is feasible."""
    with err.status("Writing the report", spinner="line"):
        outcome, records, verdict = write_files(folder, report, selection)
    show_summary(outcome, report, verdict)
    if missing := outcome.missing_runs():
        log.warning(f"the experiment is incomplete: it lacks {plural(missing, 'run')}.")
    for warning in caveats(outcome):
        log.warning(warning)
    if infeasible := sum(sample.infeasible for sample in outcome.samples.values()):
        log.warning(f"{plural(infeasible, 'run')} found no feasible schedule.")
    if records:
        log.info(f"Checked and saved {plural(len(records), 'plan')} below a best-known value in {records[0].parent}.")
    log.info(f"Wrote {folder / ('report.html' if report else 'table.csv')} and the files beside it.")
    if plans:
        _publish_plans(folder, outcome)
    return not infeasible


def _publish_plans(folder: Path, outcome: Outcome) -> None:
    with open_results(folder) as results:
        files = save_best_plans(results, outcome, folder)
    log.info(f"Checked and saved {plural(len(files), 'plan')} in {folder / PLANS}.")
    if outcome.delayed:
        log.warning(
            f"no plan is written for {listing(sorted(outcome.delayed))}: with delays, each run has other times."
        )
