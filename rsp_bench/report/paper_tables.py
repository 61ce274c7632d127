"""The tables of table.tex, each in the layouts that suit it."""

from collections.abc import Iterator

from rsp_bench.report.best_known import deviation_tables
from rsp_bench.report.latex import with_deviations_below
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.stats.duel_tables import across_cases_table, costs_for_a_paper
from rsp_bench.report.text_table import Tabular


def tables_for_a_paper(outcome: Outcome) -> Iterator[list[Tabular]]:
    costs = costs_for_a_paper(outcome).noting(outcome.unequal_terms)
    on_its_side = costs.turned("Algorithm")
    as_in_the_paper = costs._replace(header=["Case", "|S|", "|B|", *outcome.labels])
    as_in_the_paper = as_in_the_paper.noting(f"|S| counts the ships, and |B| the {costs.header[2].lower()}.")
    yield [
        costs,
        *map(with_deviations_below, (costs, as_in_the_paper)),
        on_its_side,
        with_deviations_below(on_its_side),
    ]
    for table in deviation_tables(outcome):
        yield [each.noting(outcome.unequal_terms) for each in (table, table.turned("Algorithm"))]
    if outcome.tests.across:
        yield [across_cases_table(outcome).noting(outcome.unequal_terms)]
