"""The tables that need no statistical test."""

from rsp_bench.problem.equipment import in_words
from rsp_bench.problem.errors import listing
from rsp_bench.report.scores import Scores
from rsp_bench.report.standings import standings
from rsp_bench.report.text_table import Entry, Tabular, duration, percent, plain

_MOST_COLUMNS = 12


def cost_table(scores: Scores, marks: dict[tuple[str, str], str] | None = None, note: str = "") -> Tabular:
    """A row for each case; turned on its side for many algorithms on few cases."""
    entries = {case: _costs(scores, case, marks or {}) for case in scores.names}
    if len(scores.labels) > max(_MOST_COLUMNS, len(scores.cases)):
        rows = [[Entry(label), *(entries[case][at] for case in scores.names)] for at, label in enumerate(scores.labels)]
        return Tabular("Mean cost by case", ["Algorithm", *scores.names], rows, note)
    rows = [plain(case.name, case.ships, case.berths) + entries[case.name] for case in scores.cases]
    return Tabular("Mean cost", ["Case", "|S|", "|B|", *scores.labels], rows, note, keys=3)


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
    bound, overruns = "bound" in scores.against, scores.overruns()
    rows = [
        plain(
            each.label,
            each.wins,
            each.flaw if each.excess is None else percent(each.excess),
            percent(each.gap),
            f"{each.optimal_runs} of {each.provable_runs}" if each.provable_runs else "-",
            duration(each.seconds) + "!" * (each.label in overruns),
        )
        for each in standings(scores)
    ]
    note = "Wins: cases with the lowest mean. Over best: mean excess over that. "
    note += f"Gap: mean excess over the {scores.against}."
    note += " A gap to a bound overstates the true one." * bound
    note += " A ! marks an algorithm that passed its time limit by far." * bool(overruns)
    header = ["Algorithm", "Wins", "Over best", "Gap to bound" if bound else "Gap", "Runs at optimum", "Time a run"]
    return Tabular("Algorithms", header, rows, note)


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
