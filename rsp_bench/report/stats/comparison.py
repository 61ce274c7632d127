"""The reference algorithm against each other one, and the ranks of them all."""

from collections import Counter
from dataclasses import dataclass
from typing import Self

import numpy as np

from rsp_bench.problem.errors import plural
from rsp_bench.report.scores import Scores
from rsp_bench.report.stats.inference import Duel, Outcome, duel, friedman, holm, seeds_needed


@dataclass(frozen=True)
class Comparison:
    duels: dict[tuple[str, str], Duel]  # by case and rival; the duels of a case are one family
    ranks: dict[str, float]
    ranked_cases: int  # those on which every ranked algorithm has a mean
    friedman_p: float | None

    @classmethod
    def of(cls, scores: Scores) -> Self:
        fixed = {each.label: each.deterministic for each in scores.algorithms}
        means, duels = {case: scores.means(case) for case in scores.names}, dict[tuple[str, str], Duel]()
        for case, row in means.items():
            ours = scores.samples[case, scores.reference].costs
            rivals = [label for label in row if label != scores.reference and scores.reference in row]
            family = [
                duel(ours, scores.samples[case, each].costs, (fixed[scores.reference], fixed[each])) for each in rivals
            ]
            duels |= {(case, rival): each for rival, each in zip(rivals, holm(family), strict=True)}
        labels = [label for label in scores.labels if any(label in row for row in means.values())]
        table = [[row[label] for label in labels] for row in means.values() if row and len(row) == len(labels)]
        if not table:
            return cls(duels, {}, 0, None)
        ranks, p = friedman(np.array(table))
        return cls(duels, dict(zip(labels, ranks.tolist(), strict=True)), len(table), p)

    @property
    def too_few_seeds(self) -> str:
        """A sentence, or nothing if there are enough."""
        if not (seeds := seeds_needed(self.duels.values())):
            return ""
        share = f"{self.tally()['untold']} of {plural(len(self.duels), 'significance test')}"
        return f"Too few seeds to tell in {share}: {seeds} seeds would do (--seeds {seeds})."

    def tally(self, rival: str | None = None) -> Counter[Outcome]:
        """The reference's outcomes against one rival, or against all."""
        return Counter(each.outcome for (_, label), each in self.duels.items() if rival in (None, label))
