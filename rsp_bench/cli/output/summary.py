"""What the console shows of an experiment's results. The explanations are in the report."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from rich.text import Text

from rsp_bench.cli.output.console import out
from rsp_bench.cli.output.tables import show, show_first_that_fits
from rsp_bench.paper.published import lowest_of_seven
from rsp_bench.report.best_known import deviation_tables
from rsp_bench.report.case_sweeps import savings_tables
from rsp_bench.report.cost_tables import OVERRUN_NOTE, cost_table, excess_table, standings_table
from rsp_bench.report.headline import headline
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.text_table import Entry, Tabular

if TYPE_CHECKING:  # it loads scipy
    from rsp_bench.paper.verdict import Verdict


def show_summary(outcome: Outcome, tested: bool, verdict: "Verdict | None") -> None:
    out.print(Text(headline(outcome, tested), "bold"))
    if outcome.unequal_terms:
        out.print(outcome.unequal_terms, style="yellow")
    out.print()
    show_first_that_fits(_cost_tables(outcome))
    if deviations := deviation_tables(outcome):
        show_first_that_fits([deviations[0], deviations[0].turned("Algorithm")])
    standings = _standings(outcome, tested)
    show_first_that_fits([standings, standings.without("Cheapest on")])
    for table in savings_tables(outcome):
        show(table)
    if verdict and verdict.findings:
        show(verdict.in_brief())
    if tested:
        advice = outcome.tests.too_few_seeds(verdict.seeds_needed if verdict else 0)
        if advice:
            out.print(advice, style="yellow")


def _cost_tables(outcome: Outcome) -> Iterator[Tabular]:
    """The tables of costs to choose from, from the one that says the most to the narrowest."""
    marks, note = lowest_of_seven(outcome)
    costs = cost_table(outcome, marks)._replace(note=note)
    excesses = excess_table(outcome)
    few_cases = len(outcome.cases) < len(outcome.labels)
    yield costs.upright("Algorithm")
    if few_cases:
        yield costs.turned("Algorithm")
    yield excesses
    narrow = excesses.without(*excesses.header[1 : excesses.keys])
    yield narrow
    if few_cases:
        yield narrow.turned("Algorithm")


def _standings(outcome: Outcome, tested: bool) -> Tabular:
    table = standings_table(outcome)._replace(note=OVERRUN_NOTE if outcome.overruns() else "")
    table = table.noting(outcome.meaning_of_times)
    if not any(each.provable_runs for each in outcome.standings):
        table = table.without("Runs at optimum")
    title = f"Mean gap to the {outcome.against}"
    if not (tested and outcome.tests.duels):
        return table._replace(title=title)
    rows = [[name, Entry(outcome.tests.record(name.text)), *rest] for name, *rest in table.rows]
    header = [table.header[0], outcome.tests.record_header, *table.header[1:]]
    title = f"Wins, ties and losses against {outcome.reference}, and mean gap to the {outcome.against}"
    return table._replace(title=title, header=header, rows=rows).without("Over best")


def show_verdict(verdict: "Verdict") -> None:
    if verdict.findings:
        show(verdict.in_brief())
    if seeds := verdict.seeds_needed:
        out.print(f"Too few seeds to judge every claim: {seeds} seeds would do (--seeds {seeds}).", style="yellow")
