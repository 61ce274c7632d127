"""The tables that need no statistical test."""

from rsp_bench.problem.equipment import in_words
from rsp_bench.problem.errors import listing, plural
from rsp_bench.report.glossary import forms_of
from rsp_bench.report.scores import Scores
from rsp_bench.report.standings import standings
from rsp_bench.report.text_table import Entry, Tabular, duration, percent, plain

_MOST_COLUMNS = 12


def cost_table(scores: Scores, marks: dict[tuple[str, str], str] | None = None, note: str = "") -> Tabular:
    """A row for each case; turned on its side for many algorithms on few cases."""
    note = f"{note} {forms_of(scores.algorithms)}".strip()
    entries = {case: _costs(scores, case, marks or {}) for case in scores.names}
    if len(scores.labels) > max(_MOST_COLUMNS, len(scores.cases)):
        rows = [[Entry(label), *(entries[case][at] for case in scores.names)] for at, label in enumerate(scores.labels)]
        return Tabular("Mean cost by case", ["Algorithm", *scores.names], rows, note)
    rows = [plain(case.name, case.ships, case.berths) + entries[case.name] for case in scores.cases]
    places = "/".join(sorted({"Quays" if case.on_quays else "Berths" for case in scores.cases}))
    return Tabular("Mean cost", ["Case", "Ships", places, *scores.labels], rows, note, keys=3)


def _costs(scores: Scores, case: str, marks: dict[tuple[str, str], str]) -> list[Entry]:
    means, best = scores.means(case), scores.best(case)
    least = min(means.values(), default=0)
    digits = 0 if least >= 1e5 else 1 if least >= 1e3 else 2
    return [
        Entry(f"{means[label]:,.{digits}f}", label in best, marks.get((case, label), ""))
        if label in means
        else Entry(str(scores.samples[case, label].flaw).split()[0])
        for label in scores.labels
    ]


def standings_table(scores: Scores) -> Tabular:
    bound, overruns, records = "bound" in scores.against, scores.overruns(), standings(scores)
    # Where some algorithm always reaches the optimum, the excess over the best is the gap.
    over_best = any(percent(each.excess) != percent(each.gap) for each in records)
    rows = [
        plain(
            each.label,
            plural(each.cheapest_on, "case"),
            *[percent(each.excess)] * over_best,
            each.flaw if each.gap is None else percent(each.gap),
            f"{each.optimal_runs} of {each.provable_runs}" if each.provable_runs else "-",
            duration(each.seconds) + "!" * (each.label in overruns),
        )
        for each in records
    ]
    note = "Cheapest on: the cases where its mean is the lowest, alone or not. "
    note += "Over best: mean excess over the lowest mean. " * over_best
    note += f"Gap: mean excess over the {scores.against}."
    note += " A gap to a bound overstates the true one." * bound
    note += " A ! marks an algorithm that passed its time limit by far." * bool(overruns)
    gaps = [*["Over best"] * over_best, "Gap to bound" if bound else "Gap"]
    return Tabular("Algorithms", ["Algorithm", "Cheapest on", *gaps, "Runs at optimum", "Time a run"], rows, note)


def caveats(scores: Scores) -> list[str]:
    """What the tables alone would hide."""
    warnings = [
        f"{label} ran for up to {duration(longest)} under a time limit of {limit:g} s, so its rank is not a fair one."
        for label, (longest, limit) in scores.overruns().items()
    ]
    if loose := [case for case in scores.cases if case.loose_counts]:
        kinds = dict.fromkeys(in_words(name) for case in loose for name in case.loose_counts)
        warnings.append(
            f"on {listing(case.name for case in loose)}, a plan may use more {' or '.join(kinds)} than the terminal "
            "has, so the optimum is one without the limits on equipment. A case with shared: true keeps to them."
        )
    return warnings
