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
from rsp_bench.report.scores import Scores
from rsp_bench.report.text_table import Entry, Tabular

if TYPE_CHECKING:  # these load scipy
    from rsp_bench.paper.verdict import Verdict
    from rsp_bench.report.stats.comparison import Comparison


def show_summary(scores: Scores, comparison: "Comparison | None", verdict: "Verdict | None") -> None:
    out.print(Text(headline(scores), "bold"), end="\n\n")
    show_first_that_fits(_cost_tables(scores))
    for table in deviation_tables(scores)[:1]:
        show_first_that_fits([table, table.turned("Algorithm")])
    show(_standings(scores, comparison))
    for table in savings_tables(scores):
        show(table)
    if verdict and verdict.findings:
        show(verdict.in_brief())
    if comparison and (advice := comparison.too_few_seeds(verdict.seeds_needed if verdict else 0)):
        out.print(advice, style="yellow")


def _cost_tables(scores: Scores) -> Iterator[Tabular]:
    """From the one that says the most to the narrowest."""
    marks, note = lowest_of_seven(scores)
    costs, excesses = cost_table(scores, marks)._replace(note=note), excess_table(scores)
    few_cases = len(scores.cases) < len(scores.labels)
    yield costs.upright("Algorithm")
    if few_cases:
        yield costs.turned("Algorithm")
    yield excesses
    yield (narrow := excesses.without(*excesses.header[1 : excesses.keys]))
    if few_cases:
        yield narrow.turned("Algorithm")


def _standings(scores: Scores, comparison: "Comparison | None") -> Tabular:
    table = standings_table(scores)._replace(note=OVERRUN_NOTE if scores.overruns() else "")
    if not any(each.kind == "optimum" for each in scores.yardsticks.values()):
        table = table.without("Runs at optimum")
    title = f"Mean gap to the {scores.against}"
    if not (comparison and comparison.duels):
        return table._replace(title=title)
    rows = [[name, Entry(comparison.record(name.text)), *rest] for name, *rest in table.rows]
    header = [table.header[0], comparison.record_header, *table.header[1:]]
    title = f"Wins, ties and losses against {scores.reference}, and mean gap to the {scores.against}"
    return table._replace(title=title, header=header, rows=rows).without("Over best")


def show_verdict(verdict: "Verdict") -> None:
    if verdict.findings:
        show(verdict.in_brief())
    if seeds := verdict.seeds_needed:
        out.print(f"Too few seeds to judge every claim: {seeds} seeds would do (--seeds {seeds}).", style="yellow")
