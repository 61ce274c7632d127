"""An experiment beside the best-known values of its cases."""

from collections.abc import Iterator
from statistics import fmean
from typing import Literal

from rsp_bench.base.errors import listing
from rsp_bench.report.deviations import is_below
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.text_table import Entry, Tabular, percent, plain, total_label

_MARKS = {"beaten": "<", "equalled": "=", "": ""}


def deviation_tables(outcome: Outcome) -> list[Tabular]:
    """Two tables of the percent above the best-known values, for the best runs and the means; none without values."""
    if not (found := outcome.deviations):
        return []

    def table(title: str, of: Literal["best", "mean"], note: str) -> Tabular:
        def entry(case: str, label: str) -> Entry:
            if (value := getattr(found[case, label], of)) is None:
                return Entry(outcome.samples[case, label].flaw_word)
            return Entry(percent(value), mark=_MARKS[found[case, label].reach] if of == "best" else "")

        def average(label: str) -> str:
            values = [getattr(found[case, label], of) for case in outcome.known]
            return percent(None if None in values else fmean(values))

        rows = [
            plain(case, f"{known.best:,.12g}") + [entry(case, label) for label in outcome.labels]
            for case, known in outcome.known.items()
        ]
        rows.append(plain(total_label("Average", outcome.names), "", *map(average, outcome.labels)))
        return Tabular(title, ["Case", "Best known", *outcome.labels], rows, note, keys=2, totals=1)

    note = "An = marks a value that is equalled, and a < one that is beaten."
    best = table("Best run above the best-known value", "best", note)
    return [best, table("Mean cost above the best-known value", "mean", "")]


def doubts(outcome: Outcome) -> Iterator[str]:
    """Warnings about the best-known values: contradictions, records that are none, and cases without a value.

    A cost that contradicts a bound means that someone has misread a file.
    """
    advice = "Check that the case is the published one, and that both count the same costs."
    under = []
    impossible = []
    for case, known in outcome.known.items():
        if not (landmarks := outcome.landmarks.get(case)):
            continue
        lowest = landmarks.best_found.cost
        if known.bound is not None and is_below(lowest, known.bound, known):
            under.append(f"{case} ({lowest:,.2f} against {known.bound:,.12g})")
        if landmarks.proven and is_below(known.best, landmarks.proven.cost, known):
            impossible.append(f"{case} ({known.best:,.12g} against {landmarks.proven.cost:,.2f})")
    if under:
        yield f"a plan costs less than the published lower bound on {listing(under)}. {advice}"
    if impossible:
        yield f"the best-known value is below the lower bound that we prove on {listing(impossible)}. {advice}"
    if outcome.no_records:
        cases = listing(f"{case} ({best:,.12g})" for case, best in outcome.no_records.items())
        yield f"beating your table is no record where we ship a value that is as low: {cases}."
    # Nobody has published a value for a generated case.
    lacking = [case.name for case in outcome.cases if case.name not in outcome.known and "ships" not in case.source]
    if outcome.known and lacking:
        yield f"there is no best-known value for {listing(lacking)}."
