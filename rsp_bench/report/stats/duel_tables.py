"""The tables of the statistical tests."""

from rsp_bench.base.errors import plural
from rsp_bench.report.cost_tables import cost_table, decimals
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.stats.comparison import as_the_rival_sees
from rsp_bench.report.stats.inference import ALPHA, DuelResult, describe, seeds_needed
from rsp_bench.report.text_table import Entry, Tabular, p_value, percent, plain, total_label

_MARKS = {"win": "+", "tie": "≈", "loss": "−", "untold": "?"}


def marked_costs(outcome: Outcome) -> Tabular:
    return _marked(outcome).upright("Algorithm")


def costs_for_a_paper(outcome: Outcome) -> Tabular:
    """The table of mean costs with their standard deviations, and each algorithm's wins, ties and losses."""

    def with_deviation(case: str, label: str, entry: Entry) -> Entry:
        sample = outcome.samples[case, label]
        if sample.flaw or len(sample.costs) == 1:
            return entry
        return entry._replace(deviation=f"{describe(sample.costs).deviation:,.{decimals(outcome, case)}f}")

    table = _marked(outcome)
    rows = [
        row[: table.keys]
        + [with_deviation(case, *each) for each in zip(outcome.labels, row[table.keys :], strict=True)]
        for case, row in zip(outcome.names, table.rows, strict=True)
    ]
    note = f"The lowest mean of each case is bold. {table.note}"
    table = table._replace(title="Mean cost ± standard deviation", rows=rows, note=note)
    if outcome.tests.duels:
        records = plain(
            total_label(outcome.tests.record_header, outcome.names), "", "", *map(outcome.tests.record, outcome.labels)
        )
        note = f"{note} W/T/L counts an algorithm's wins, ties and losses against {outcome.reference}."
        table = table._replace(rows=[*rows, records], note=note, totals=1)
    return table


def across_cases_table(outcome: Outcome) -> Tabular:
    words = {"win": "cheaper", "tie": "a tie", "loss": "dearer", "untold": "too few cases"}
    rows = []
    for label, test in outcome.tests.across.items():
        p_values = (p_value(p or 0).removeprefix("p ").removeprefix("= ") for p in (test.raw_p, test.p))
        rows.append(plain(label, test.runs[0], f"{test.statistic:g}", *p_values, words[as_the_rival_sees(test)]))
    note = (
        f"Wilcoxon's two-sided signed-rank test on the mean costs, at {ALPHA:.0%} and with Holm's correction. "
        f"R+ is the sum of the ranks of the cases on which {outcome.reference} is cheaper. Tied cases are left out."
    )
    header = ["Algorithm", "Cases", "R+", "p", "Holm's p", "Outcome"]
    return Tabular(f"Each against {outcome.reference}, across the cases", header, rows, note)


def _marked(outcome: Outcome) -> Tabular:
    """The table of mean costs, each marked with the result of its test against the reference."""
    marks = {place: _MARKS[as_the_rival_sees(each)] for place, each in outcome.tests.duels.items()}
    note = f"A + means significantly cheaper than {outcome.reference}, − significantly dearer, and ≈ neither."
    if seeds := seeds_needed(outcome.tests.duels.values()):
        note += f" A ? means too few seeds to tell: {seeds} would do."
    return cost_table(outcome, marks, note if marks else "")


def duels_table(outcome: Outcome) -> Tabular:
    columns: dict[DuelResult, str] = {"win": "Wins", "tie": "Ties", "loss": "Losses", "untold": "Too few seeds"}
    rows = []
    for label in outcome.labels:
        effects = [each.effect for (_, rival), each in outcome.tests.duels.items() if rival == label]
        counts = [str(count) for count in outcome.tests.counts(label)] or ["-"] * len(outcome.tests.counted)
        effect = f"{sum(effects) / len(effects):.2f}" if effects else "-"
        rank = f"{outcome.tests.ranks[label]:.2f}" if label in outcome.tests.ranks else "-"
        rows.append(plain(label, *counts, effect, rank))
    note = (
        f"An algorithm wins a case if it is significantly cheaper than {outcome.reference}, and loses it if it is "
        f"significantly dearer. The tests are two-sided Mann–Whitney tests at {ALPHA:.0%}, or sign tests "
        "against a deterministic algorithm, with Holm's correction within each case. "
        f"A is the mean Vargha–Delaney effect: the chance that a run of {outcome.reference} is the cheaper."
    )
    header = ["Algorithm", *(columns[each] for each in outcome.tests.counted), "A", "Average rank"]
    if outcome.delayed:
        note += (
            " On a case with delays all algorithms meet the same scenarios, so the test is Wilcoxon's signed-rank test."
        )
    if outcome.tests.friedman_p is not None:
        cases = plural(outcome.tests.ranked_cases, "case")
        note += f" Friedman's test of equal ranks over {cases}: {p_value(outcome.tests.friedman_p)}."
    return Tabular(f"Each against {outcome.reference}, case by case", header, rows, note)


def details_table(outcome: Outcome) -> Tabular:
    rows = []
    for case in outcome.names:
        for label in outcome.labels:
            if flaw := outcome.samples[case, label].flaw:
                rows.append(plain(case, label, flaw, *["-"] * 6))
                continue
            mean, deviation, best, margin = describe(outcome.samples[case, label].costs)
            duel = outcome.tests.duels.get((case, label))
            numbers = ("-" if value is None else f"{value:,.1f}" for value in (mean, margin, deviation, best))
            effect = f"{duel.effect:.2f}" if duel else "-"
            p = p_value(duel.p) if duel and duel.p is not None else "-"
            rows.append(plain(case, label, *numbers, percent(outcome.average_gap(label, [case])), effect, p))
    header = ["Case", "Algorithm", "Mean", "± (95%)", "Deviation", "Best", "Gap", "A", "Holm's p"]
    return Tabular("Each case in detail", header, rows, keys=2)
