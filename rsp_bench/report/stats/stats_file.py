"""stats.csv: a row for every test."""

from collections.abc import Iterator, Sequence

from rsp_bench.base.files import inert
from rsp_bench.report.stats.comparison import Comparison
from rsp_bench.report.stats.inference import Duel

_HEADER = ("test", "case", "reference", "algorithm", "n", "statistic", "effect", "p", "p_holm", "outcome")
_OUTCOMES = {"win": "reference better", "tie": "tie", "loss": "reference worse", "untold": "too few"}


def stats_rows(reference: str, comparison: Comparison) -> Iterator[Sequence[object]]:
    def row(duel: Duel, case: str, rival: str) -> Sequence[object]:
        figures = map(_figure, (duel.statistic, duel.effect, duel.raw_p, duel.p))
        names = map(inert, (case, reference, rival))
        return [duel.test, *names, max(duel.runs, default=1), *figures, _OUTCOMES[duel.outcome]]

    yield _HEADER
    yield from (row(duel, *place) for place, duel in comparison.duels.items())
    yield from (row(duel, "", rival) for rival, duel in comparison.across.items())
    if (p := comparison.friedman_p) is not None:
        test = "Friedman" if len(comparison.ranks) > 2 else "sign"
        cases = comparison.ranked_cases
        yield [test, "", "", "", cases, "", "", _figure(p), "", "ranks differ" if comparison.ranks_differ else "tie"]
        yield ["Nemenyi", "", "", "", cases, _figure(comparison.critical_difference), "", "", "", ""]
        for label, rank in comparison.ranks.items():
            yield ["average rank", "", "", inert(label), cases, _figure(rank), "", "", "", ""]


def _figure(value: float | None) -> str:
    return "" if value is None else f"{value:.8g}"
