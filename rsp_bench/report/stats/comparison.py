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
        means = {case: scores.means(case) for case in scores.names}
        duels = dict[tuple[str, str], Duel]()
        for case, row in means.items():
            if scores.reference in row:
                rivals = [label for label in row if label != scores.reference]
                family = _duels_on_case(scores, case, rivals)
                duels |= {(case, rival): each for rival, each in zip(rivals, family, strict=True)}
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

        Demšar uses Nemenyi's test only after Friedman's has found a difference. For two, Friedman's says all.
        """
        labels = sorted(self.ranks, key=self.ranks.__getitem__)
        if not self.ranks_differ:
            return [labels]
        stretches = alike(sorted(self.ranks.values()), self.critical_difference) if len(labels) > 2 else []
        return [labels[first : last + 1] for first, last in stretches]

    def disputed(self, reference: str) -> list[str]:
        """The rivals that either Wilcoxon's test or the diagram of ranks tells from the reference, but not both."""
        disputed = []
        for rival, test in self.across.items():
            pair = {rival, reference}
            if pair <= self.ranks.keys():
                ranks_differ = not any(pair <= set(group) for group in self.groups)
                costs_differ = test.outcome in ("win", "loss")
                if ranks_differ != costs_differ:
                    disputed.append(rival)
        return disputed

    def too_few_seeds(self, needed_elsewhere: int = 0) -> str:
        """A sentence that says how many seeds would do; empty if there are enough."""
        seeds = max(seeds_needed(self.duels.values()), needed_elsewhere)
        if not seeds:
            return ""
        untold = self.tally()["untold"]
        purpose = f"tell in {untold} of {plural(len(self.duels), 'test')}" if untold else "judge every claim"
        return f"Too few seeds to {purpose}: {seeds} seeds would do (--seeds {seeds})."

    @cached_property
    def counted(self) -> list[DuelResult]:
        """The results that a record counts: wins, ties and losses, and cases with too few seeds if there are any."""
        return ["win", "tie", "loss", "untold"] if self.tally()["untold"] else ["win", "tie", "loss"]

    @property
    def record_header(self) -> str:
        return "W/T/L/?" if "untold" in self.counted else "W/T/L"

    def results_of(self, rival: str) -> dict[str, DuelResult]:
        """The rival's result against the reference on each case. Every table has the rival's point of view."""
        return {case: as_the_rival_sees(each) for (case, label), each in self.duels.items() if label == rival}

    def counts(self, rival: str) -> list[int]:
        """The rival's wins, ties and losses against the reference; empty if it was not tested."""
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
    if duel.outcome == "win":
        return "loss"
    if duel.outcome == "loss":
        return "win"
    return duel.outcome


def alike(ranks: Sequence[float], difference: float) -> list[tuple[int, int]]:
    """The first and last of each longest stretch of ascending ranks that lie within the critical difference."""
    first_of: dict[int, int] = {}
    for first, rank in enumerate(ranks):
        first_of.setdefault(int(np.searchsorted(ranks, rank + difference)) - 1, first)
    return [(first, last) for last, first in first_of.items() if first < last]


def _duels_on_case(scores: Scores, case: str, rivals: list[str]) -> list[Duel]:
    """The reference's duel with each rival on one case, corrected as one family."""
    deterministic = {each.label: each.deterministic for each in scores.algorithms}
    ours = scores.samples[case, scores.reference].costs
    family = []
    for rival in rivals:
        theirs = scores.samples[case, rival].costs
        if case in scores.delayed:  # both meet the same scenarios
            family.append(paired_duel(ours, theirs))
        else:
            family.append(duel(ours, theirs, (deterministic[scores.reference], deterministic[rival])))
    return holm(family)


def _across_cases(scores: Scores, means: list[dict[str, float]]) -> dict[str, Duel]:
    tests = {}
    rivals = [label for label in scores.labels if label != scores.reference]
    for rival in rivals:
        pairs = [(row[scores.reference], row[rival]) for row in means if scores.reference in row and rival in row]
        if len(pairs) > 1:
            tests[rival] = paired_duel(*np.array(pairs).T)
    return dict(zip(tests, holm(list(tests.values())), strict=True))
