"""The reference algorithm against each other one, and the ranks of them all."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from rsp_bench.base.errors import plural
from rsp_bench.report.scores import Scores
from rsp_bench.report.stats.inference import (
    ALPHA,
    Duel,
    DuelResult,
    critical_difference,
    duel,
    friedman,
    holm,
    paired_duel,
    seeds_needed,
)


@dataclass(frozen=True)
class Comparison:
    duels: dict[tuple[str, str], Duel]  # by case and rival; the duels of a case are one family
    across: dict[str, Duel]  # by rival, over the cases on which both have a mean; one family
    ranks: dict[str, float]
    ranked_cases: int  # those on which every ranked algorithm has a mean
    friedman_p: float | None

    @classmethod
    def of(cls, scores: Scores) -> Self:
        fixed = {each.label: each.deterministic for each in scores.algorithms}
        means = {case: scores.means(case) for case in scores.names}
        duels = dict[tuple[str, str], Duel]()
        for case, row in means.items():
            ours = scores.samples[case, scores.reference].costs
            rivals = [label for label in row if label != scores.reference and scores.reference in row]
            family = [
                paired_duel(ours, theirs)
                if case in scores.delayed
                else duel(ours, theirs, (fixed[scores.reference], fixed[each]))
                for each, theirs in ((each, scores.samples[case, each].costs) for each in rivals)
            ]
            duels |= {(case, rival): each for rival, each in zip(rivals, holm(family), strict=True)}
        across = _across_cases(scores, list(means.values()))
        labels = [label for label in scores.labels if any(label in row for row in means.values())]
        table = [[row[label] for label in labels] for row in means.values() if row and len(row) == len(labels)]
        if not table:
            return cls(duels, across, {}, 0, None)
        ranks, p = friedman(np.array(table))
        return cls(duels, across, dict(zip(labels, ranks.tolist(), strict=True)), len(table), p)

    @cached_property
    def critical_difference(self) -> float:
        return critical_difference(len(self.ranks), self.ranked_cases)

    @property
    def ranks_differ(self) -> bool:
        return self.friedman_p is not None and self.friedman_p < ALPHA

    @cached_property
    def groups(self) -> list[list[str]]:
        """The longest runs of algorithms whose ranks do not differ, in order of rank.

        Demšar uses Nemenyi's test only after Friedman's has found a difference. For two, that one says all.
        """
        labels = sorted(self.ranks, key=self.ranks.__getitem__)
        if not self.ranks_differ:
            return [labels]
        stretches = alike(sorted(self.ranks.values()), self.critical_difference) if len(labels) > 2 else []
        return [labels[first : last + 1] for first, last in stretches]

    def disputed(self, reference: str) -> list[str]:
        """The rivals that only one of two tells from the reference: Wilcoxon's test, or the diagram of ranks."""
        ranked = (rival for rival in self.across if {rival, reference} <= self.ranks.keys())
        return [
            rival
            for rival in ranked
            if any({rival, reference} <= set(group) for group in self.groups)
            == (self.across[rival].outcome in ("win", "loss"))
        ]

    def too_few_seeds(self, needed_elsewhere: int = 0) -> str:
        """A sentence, or nothing if there are enough."""
        if not (seeds := max(seeds_needed(self.duels.values()), needed_elsewhere)):
            return ""
        untold = self.tally()["untold"]
        purpose = f"tell in {untold} of {plural(len(self.duels), 'test')}" if untold else "judge every claim"
        return f"Too few seeds to {purpose}: {seeds} seeds would do (--seeds {seeds})."

    @cached_property
    def counted(self) -> list[DuelResult]:
        """What a record counts. Cases with too few seeds are among that only if there are any."""
        return ["win", "tie", "loss", "untold"] if self.tally()["untold"] else ["win", "tie", "loss"]

    @property
    def record_header(self) -> str:
        return "W/T/L/?" if "untold" in self.counted else "W/T/L"

    def results_of(self, rival: str) -> dict[str, DuelResult]:
        """By case, as the rival sees them. Every table has this point of view."""
        return {case: as_the_rival_sees(each) for (case, label), each in self.duels.items() if label == rival}

    def counts(self, rival: str) -> list[int]:
        """Its wins, ties and losses against the reference; empty if it was not tested."""
        results = Counter(self.results_of(rival).values())
        return [results[each] for each in self.counted] if results else []

    def record(self, rival: str) -> str:
        return "/".join(map(str, self.counts(rival))) or "-"

    def tally(self) -> Counter[DuelResult]:
        """The reference's own results against all its rivals."""
        return Counter(each.outcome for each in self.duels.values())

    def shows_the_lead_over(self, rival: str) -> bool:
        """Whether the reference wins across the cases; or, where those are too few, wins most and loses none."""
        if (across := self.across.get(rival)) and across.outcome != "untold":
            return across.outcome == "win"
        results = Counter(self.results_of(rival).values())
        return not results["win"] and 2 * results["loss"] > results.total()


def as_the_rival_sees(duel: Duel) -> DuelResult:
    return "loss" if duel.outcome == "win" else "win" if duel.outcome == "loss" else duel.outcome


def alike(ranks: Sequence[float], difference: float) -> list[tuple[int, int]]:
    """The first and last of each longest stretch of ascending ranks that lie within the critical difference."""
    first_of: dict[int, int] = {}
    for first, rank in enumerate(ranks):
        first_of.setdefault(int(np.searchsorted(ranks, rank + difference)) - 1, first)
    return [(first, last) for last, first in first_of.items() if first < last]


def _across_cases(scores: Scores, means: list[dict[str, float]]) -> dict[str, Duel]:
    tests = {}
    for rival in (label for label in scores.labels if label != scores.reference):
        pairs = [(row[scores.reference], row[rival]) for row in means if scores.reference in row and rival in row]
        if len(pairs) > 1:
            tests[rival] = paired_duel(*np.array(pairs).T)
    return dict(zip(tests, holm(list(tests.values())), strict=True))
