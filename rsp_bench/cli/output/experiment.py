"""What the console shows while an experiment runs, and after it."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from rich import progress
from rich.padding import Padding
from rich.text import Text
from typer import Exit

from rsp_bench.cli.output.console import complain, err, log, out
from rsp_bench.cli.output.pace import Pace
from rsp_bench.cli.output.tables import show
from rsp_bench.experiment.store.results import open_results
from rsp_bench.paper.published import lowest_of_seven
from rsp_bench.problem.errors import plural, printable
from rsp_bench.report.case_sweeps import savings_tables
from rsp_bench.report.cost_tables import caveats, cost_table, standings_table
from rsp_bench.report.csv_files import write_csv_files
from rsp_bench.report.glossary import names_of
from rsp_bench.report.scores import Scores

if TYPE_CHECKING:
    from rsp_bench.experiment.config import Experiment
    from rsp_bench.experiment.runner import FailedRun, Progress
    from rsp_bench.paper.verdict import Verdict
    from rsp_bench.report.stats.comparison import Comparison

_LOG_SECONDS = 30
_MOST_TRACEBACKS = 3


@contextmanager
def progress_bar() -> Iterator[Callable[["Progress"], None]]:
    """A bar on a terminal; in a log, a line now and then."""
    logged, pace = time.monotonic(), Pace()
    bar = progress.Progress(
        progress.BarColumn(), "{task.description}", console=err, transient=True, disable=not err.is_terminal
    )
    task = bar.add_task("", total=1, visible=False)

    def watch(state: "Progress") -> None:
        nonlocal logged
        now, text = time.monotonic(), f"{state.runs_done:,} of {plural(state.runs, 'run')}"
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
            log.info(f"{case.name}: {' '.join(case.notes)}")
        for warning in case.warnings:
            log.warning(f"{case.name}: {warning}")


def show_failures(failures: list["FailedRun"], folder: Path) -> None:
    first_of_each = {(each.label, each.traceback.splitlines()[-1]): each for each in reversed(failures)}
    for failure in sorted(first_of_each.values())[:_MOST_TRACEBACKS]:
        complain(
            "\n".join(line[: len(line) - len(line.lstrip(" "))] + printable(line) for line in str(failure).splitlines())
        )
    if failures:
        err.print(
            f"{plural(len(failures), 'run')} failed. {folder / 'failures.log'} lists them; a rerun tries them again."
        )


def write_files(folder: Path, report: bool) -> tuple[Scores, "Comparison | None", "Verdict | None"]:
    with open_results(folder) as results:
        write_csv_files(results, scores := Scores.of(results), folder)
        if not report:
            return scores, None, None
        from rsp_bench.paper.evidence import Evidence
        from rsp_bench.paper.verdict import for_the_report, judge  # these load scipy and matplotlib
        from rsp_bench.report.page import write_report
        from rsp_bench.report.stats.comparison import Comparison

        comparison, verdict = Comparison.of(scores), judge(Evidence().add(scores, results))
        write_report(results, scores, comparison, for_the_report(verdict), folder)
    return scores, comparison, verdict


def publish(folder: Path, report: bool) -> bool:
    """Write the files, then show the tables. Returns whether every stored schedule is feasible."""
    with err.status("Writing the report", spinner="line"):
        scores, comparison, verdict = write_files(folder, report)
    show(cost_table(scores, *lowest_of_seven(scores)))
    if glossary := names_of(scores.algorithms):
        out.print(glossary, style="dim", end="\n\n")
    show(standings_table(scores))
    for table in savings_tables(scores):
        show(table)
    if comparison and comparison.too_few_seeds:
        out.print(comparison.too_few_seeds, end="\n\n")
    if verdict:
        show_verdict(verdict)
    if missing := scores.missing_runs():
        log.warning(f"the experiment is incomplete: it lacks {plural(missing, 'run')}.")
    for warning in caveats(scores):
        log.warning(warning)
    if infeasible := sum(sample.infeasible for sample in scores.samples.values()):
        log.warning(f"{plural(infeasible, 'run')} found no feasible schedule.")
    log.info(f"Wrote {folder / ('report.html' if report else 'table.csv')} and the files beside it.")
    return not infeasible


def show_verdict(verdict: "Verdict") -> None:
    if not verdict.findings:
        return
    out.print(verdict.question, style="bold")
    out.print(verdict.terms, style="dim", end="\n\n")
    for finding in verdict.findings:
        colour = {"reproduced": "blue", "not reproduced": "red", "contradicted": "red"}.get(finding.verdict, "yellow")
        out.print(Text.assemble(f"{finding.claim}: ", (finding.verdict, f"bold {colour}")))
        out.print(Padding(f"{finding.here} {finding.papers}", (0, 0, 0, 2), expand=False), style="dim")
    for question, answer, _ in verdict.answers:
        out.print(question)
        out.print(Padding(answer, (0, 0, 0, 2), expand=False), style="dim")
    out.print()
    out.print(verdict.caveat, style="dim", end="\n\n")
