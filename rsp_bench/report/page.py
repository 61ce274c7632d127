"""report.html, and the files beside it."""

import base64
from pathlib import Path

import jinja2

from rsp_bench.base.files import csv_text, write_file
from rsp_bench.experiment.store.results import Results
from rsp_bench.report.best_known import deviation_tables
from rsp_bench.report.case_sweeps import savings_tables
from rsp_bench.report.cost_tables import caveats, standings_table
from rsp_bench.report.figures import write_figures
from rsp_bench.report.glossary import names_of
from rsp_bench.report.headline import headline
from rsp_bench.report.insert import Insert
from rsp_bench.report.latex import latex_tables
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.paper_tables import tables_for_a_paper
from rsp_bench.report.resolved_config import resolved_config
from rsp_bench.report.stats.duel_tables import (
    across_cases_table,
    details_table,
    duels_table,
    marked_costs,
)
from rsp_bench.report.stats.stats_file import stats_rows
from rsp_bench.report.summary import Summary
from rsp_bench.report.summary_files import summary_tables

templates = jinja2.Environment(
    loader=jinja2.PackageLoader("rsp_bench.report"),
    autoescape=jinja2.select_autoescape(["html"]),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
templates.filters["base64"] = lambda data: base64.b64encode(data).decode()


def write_report(results: Results, outcome: Outcome, summary: Summary, insert: Insert, folder: Path) -> None:
    across = [across_cases_table(outcome)] if outcome.tests.across else []
    deviations = [table.upright("Algorithm") for table in deviation_tables(outcome)]
    summaries = list(summary_tables(summary, outcome))
    write_file(folder / "table.tex", latex_tables(tables_for_a_paper(outcome)))
    write_file(folder / "summary.tex", latex_tables(summaries))
    write_file(folder / "stats.csv", csv_text(stats_rows(outcome.reference, outcome.tests)))
    page = templates.get_template("report.html").render(
        manifest=results.manifest,
        algorithms=len(outcome.labels),
        insert=insert,
        answer=_answer(outcome),
        glossary=names_of(outcome.algorithms),
        too_few_seeds=outcome.tests.too_few_seeds(insert.seeds_needed),
        caveats=caveats(outcome),
        unequal_terms=outcome.unequal_terms,
        missing=outcome.missing_runs(),
        tables=[
            *savings_tables(outcome),
            *(tall for _, tall in summaries[:-1]),  # the table of the groups, if there is one
            marked_costs(outcome),
            *deviations,
            standings_table(outcome),
            *([duels_table(outcome)] if len(outcome.labels) > 1 else []),
            *across,
        ],
        pictures=write_figures(results, outcome, insert.choices, folder / "figures"),
        details=details_table(outcome),
        config=resolved_config(results.manifest),
    )
    write_file(folder / "report.html", page)


def _answer(outcome: Outcome) -> str:
    """The page's first sentences: the headline, and the reference's wins, ties and losses if any could be tested."""
    tally = outcome.tests.tally()
    if tally.total() == tally["untold"]:
        return headline(outcome)
    record = f"wins {tally['win']}, ties {tally['tie']} and loses {tally['loss']}"
    return f"{headline(outcome)} Tested case by case against each of the others, {outcome.reference} {record}."
