"""The tables that need no statistical test."""

from rsp_bench.base.errors import listing, plural
from rsp_bench.problem.equipment import in_words
from rsp_bench.report.best_known import doubts
from rsp_bench.report.glossary import forms_of
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.text_table import Entry, Tabular, cost_decimals, duration, percent, plain
from rsp_bench.report.yardsticks import excess

OVERRUN_NOTE = "A ! marks an algorithm that passed its time limit by far."


def cost_table(outcome: Outcome, marks: dict[tuple[str, str], str] | None = None, note: str = "") -> Tabular:
    rows = [
        plain(case.name, case.ships, case.berths) + _costs(outcome, case.name, marks or {}) for case in outcome.cases
    ]
    note = f"{note} {forms_of(outcome.algorithms)}".strip()
    return Tabular("Mean cost", [*_keys(outcome), *outcome.labels], rows, note, keys=3)


def _keys(outcome: Outcome) -> list[str]:
    return ["Case", "Ships", "/".join(sorted({"Quays" if case.on_quays else "Berths" for case in outcome.cases}))]


def decimals(outcome: Outcome, case: str) -> int:
    return cost_decimals(min(outcome.means(case).values(), default=0))


def _costs(outcome: Outcome, case: str, marks: dict[tuple[str, str], str]) -> list[Entry]:
    means = outcome.means(case)
    best = outcome.best(case)
    digits = decimals(outcome, case)
    return [
        Entry(f"{means[label]:,.{digits}f}", label in best, marks.get((case, label), ""))
        if label in means
        else Entry(outcome.samples[case, label].flaw_word)
        for label in outcome.labels
    ]


def excess_table(outcome: Outcome) -> Tabular:
    """The table of costs in less room: each case's lowest mean, and each algorithm's percent above it."""
    rows = []
    for case in outcome.cases:
        means = outcome.means(case.name)
        least = min(means.values(), default=0)
        texts = (
            _briefly(float(excess(means[label], least)))
            if label in means
            else outcome.samples[case.name, label].flaw_word
            for label in outcome.labels
        )
        lowest = f"{least:,.{decimals(outcome, case.name)}f}" if means else "-"
        rows.append(plain(case.name, case.ships, case.berths, lowest, *texts))
    title = "Mean cost: the lowest of each case, and the percent above it"
    return Tabular(title, [*_keys(outcome), "Lowest", *outcome.labels], rows, keys=3)


def _briefly(share: float) -> str:
    if share < 0.005:
        return "<.01" if share else "0"
    if share < 9.995:
        return f"{share:.2f}"
    return f"{share:.1f}" if share < 99.95 else f"{share:.0f}"


def standings_table(outcome: Outcome) -> Tabular:
    is_to_a_bound = "bound" in outcome.against
    overruns = outcome.overruns()
    # Where some algorithm always reaches the optimum, the excess over the best is the gap.
    over_best = any(percent(each.excess) != percent(each.gap) for each in outcome.standings)
    rows = [
        plain(
            each.label,
            plural(each.cheapest_on, "case"),
            percent(each.excess),
            each.flaw if each.gap is None else percent(each.gap),
            f"{each.optimal_runs} of {each.provable_runs}" if each.provable_runs else "-",
            _count(each.evaluations),
            duration(each.seconds) + ("!" if each.label in overruns else ""),
        )
        for each in outcome.standings
    ]
    notes = {
        "Cheapest on: the cases where its mean is the lowest, alone or not.": True,
        "Over best: mean excess over the lowest mean.": over_best,
        f"Gap: mean excess over the {outcome.against}.": True,
        "A gap to a bound overstates the true one.": is_to_a_bound,
        "Evaluations and time are the means of a run.": True,
        outcome.meaning_of_times: bool(outcome.meaning_of_times),
        OVERRUN_NOTE: bool(overruns),
    }
    header = [
        "Algorithm",
        "Cheapest on",
        "Over best",
        "Gap to bound" if is_to_a_bound else "Gap",
        "Runs at optimum",
        "Evaluations",
        "Time a run",
    ]
    table = Tabular("Algorithms", header, rows, " ".join(note for note, applies in notes.items() if applies))
    return table if over_best else table.without("Over best")


def _count(mean: float | None) -> str:
    return "-" if mean is None else f"{mean:,.0f}"


def caveats(outcome: Outcome) -> list[str]:
    """Warnings of what the tables alone would hide."""
    warnings = [
        f"{label} ran for up to {duration(longest)} under a time limit of {limit:g} s."
        for label, (longest, limit) in outcome.overruns().items()
    ]
    for each in outcome.algorithms:
        if runs := sum(outcome.samples[case, each.label].overtime for case in outcome.names):
            warnings.append(
                f"{each.label} handed in {plural(runs, 'plan')} after its time limit of {each.time_limit:g} s. "
                'Such a run is marked "overtime", and leaves its case without a mean, a rank or a test.'
            )
    warnings += doubts(outcome)
    if loose := [case for case in outcome.cases if case.loose_counts]:
        kinds = dict.fromkeys(in_words(name) for case in loose for name in case.loose_counts)
        warnings.append(
            f"on {listing(case.name for case in loose)}, a plan may use more {' or '.join(kinds)} than the terminal "
            "has, so the optimum is one without the limits on equipment. A case with shared: true keeps to them."
        )
    return warnings
