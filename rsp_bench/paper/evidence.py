"""The stored runs that bear on the paper, whichever experiments they come from."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any, NamedTuple, Self

import numpy as np

from rsp_bench.experiment.manifest import AlgorithmEntry
from rsp_bench.experiment.store.results import Results
from rsp_bench.paper.cases import FAMILIES, OURS, Case, CaseSet, by_digest, case_set
from rsp_bench.paper.findings import Score
from rsp_bench.paper.published import BASELINES, SIZES
from rsp_bench.problem.instance import Floats
from rsp_bench.report.scores import Scores
from rsp_bench.report.stats.inference import duel, holm
from rsp_bench.report.yardsticks import Yardstick, excess, kinds_of

# What the paper leaves open, by algorithm and form. It gives the colonies' parameters, and AEA's start.
_OPEN_POINTS: dict[tuple[str, str | None], set[str]] = {
    **{(name, None): {"ties"} for name in ("acs", "pacs")},
    **{(name, None): {"arrival_keys"} for name in BASELINES},
    **{(name, "textbook"): {"form", "mutation", "reinitialise", "start"} for name in ("ivgga", "rcmga")},
    ("aea", "textbook"): {"form", "mutation", "reinitialise"},
    ("sfla", "textbook"): {"form", "frogs", "rounds"},
}


class Variant(NamedTuple):
    """A built-in algorithm at the paper's budget, with the parameters that differ from its form's defaults."""

    name: str
    changes: tuple[tuple[str, Any], ...] = ()

    @classmethod
    def of(cls, name: str, **changes: Any) -> Self:
        return cls(name, tuple(sorted(changes.items())))

    @property
    def deterministic(self) -> bool:
        return self.name in ("fcfs", "fcfs-fast", "exact")

    @property
    def is_a_reading(self) -> bool:
        """Whether the paper's text allows this variant: it changes only what the paper leaves open."""
        return self == self.reading(self.name, dict(self.changes))

    @classmethod
    def reading(cls, name: str, changes: dict[str, Any]) -> Self:
        """The algorithm's variant with only those changes that concern it and that the paper leaves open."""
        open_points = _OPEN_POINTS.get((name, changes.get("form")), ())
        return cls.of(name, **{key: value for key, value in changes.items() if key in open_points})


PACS, ACS, FCFS, FCFS_FAST = map(Variant.of, ("pacs", "acs", "fcfs", "fcfs-fast"))
ACS_WITH_STEP_4 = Variant.of("pacs", preselect_pheromone=False, preselect_start=False)


def textbook(name: str) -> Variant:
    return Variant.of(name, form="textbook")


@dataclass
class Evidence:
    costs: dict[tuple[Case, Variant], Floats] = field(default_factory=dict)  # only of cells that lack no run
    traces: dict[tuple[Case, Variant], list[Floats]] = field(default_factory=dict)  # of the colonies
    yardsticks: dict[Case, Yardstick] = field(default_factory=dict)
    tuned_alike: dict[str, Variant] = field(default_factory=dict)  # by name, those that are labelled "NAME tuned"

    def add(self, scores: Scores, results: Results | None = None) -> Self:
        """Take in an experiment's runs on the cases that stand in for the paper's.

        If two experiments have run the same variant on the same case, the one with more runs counts.
        """
        for entry in scores.cases:
            case = by_digest(entry.ships, entry.berths).get(entry.digest)
            if not case:
                continue
            for label, variant in _variants(scores.algorithms):
                sample = scores.samples[entry.name, label]
                if sample.flaw:
                    continue
                if label == f"{variant.name.upper()} tuned":
                    self.tuned_alike[variant.name] = variant
                if case not in self.yardsticks or scores.yardsticks[entry.name].kind == "optimum":
                    self.yardsticks[case] = scores.yardsticks[entry.name]
                if len(sample.costs) > len(self.costs.get((case, variant), ())):
                    self.costs[case, variant] = sample.costs
                    if results and _needs_traces(variant):
                        self.traces[case, variant] = [each.steps for each in results.traces(entry.name, label)]
        return self

    def has(self, cases: Iterable[Case], *variants: Variant) -> bool:
        return all((case, variant) in self.costs for case in cases for variant in variants)

    def sizes(self, *variants: Variant, family: str = OURS) -> dict[str, tuple[Case, ...]]:
        """The small and the large cases of a family, as far as all the variants have run on them."""
        return {size: cases for size in SIZES if self.has(cases := case_set(family, size).cases, *variants)}

    def widest_set(self, family: str, *variants: Variant) -> CaseSet | None:
        """The whole family if all the variants have run on it, or else its cases of a size on which they have."""
        sets = (case_set(family, size) for size in ("all", *SIZES))
        return next((each for each in sets if self.has(each.cases, *variants)), None)

    def sets(self, *variants: Variant) -> list[CaseSet]:
        """The widest set of each family that has one."""
        return [cases for family in FAMILIES if (cases := self.widest_set(family, *variants))]

    def runs(self, cases: Iterable[Case], *variants: Variant) -> str:
        """The number of runs on each case, as text: "50", or "20 or 50" if it varies."""
        counts = sorted({len(self.costs[case, variant]) for case in cases for variant in variants})
        return " or ".join(map(str, counts))

    def readings(self, *names: str) -> list[Variant]:
        """The variants of these algorithms that have run and that the paper's text allows."""
        found = {variant for _, variant in self.costs if variant.name in names and variant.is_a_reading}
        return sorted(found, key=lambda variant: (names.index(variant.name), str(variant.changes)))

    def mean(self, case: Case, variant: Variant) -> float:
        return fmean(self.costs[case, variant])

    def above(self, variant: Variant, reference: Variant, cases: Iterable[Case]) -> float:
        """The mean percent by which the variant is dearer than the reference."""
        return fmean(float(excess(self.mean(case, variant), self.mean(case, reference))) for case in cases)

    def above_by_size(self, variant: Variant, reference: Variant, family: str = OURS) -> dict[str, float]:
        sizes = self.sizes(variant, reference, family=family)
        return {size: self.above(variant, reference, cases) for size, cases in sizes.items()}

    def compare(self, winner: Variant, rivals: Sequence[Variant], cases: Sequence[Case]) -> Score:
        """Score the claim that `winner` beats all its rivals. The margin is over the cheapest rival of each case."""
        duels = holm(
            [
                duel(self.costs[case, winner], self.costs[case, rival], (winner.deterministic, rival.deterministic))
                for case in cases
                for rival in rivals
            ]
        )
        margin = fmean(min(self.above(rival, winner, [case]) for rival in rivals) for case in cases)
        duels_by_case = [duels[at : at + len(rivals)] for at in range(0, len(duels), len(rivals))]
        return Score.of(duels_by_case, margin)

    def gap(self, variant: Variant, cases: Iterable[Case]) -> float:
        """The mean percent by which the variant is above the cases' yardsticks."""
        return fmean(float(np.mean(excess(self.costs[case, variant], self.yardsticks[case].cost))) for case in cases)

    @property
    def against(self) -> str:
        return kinds_of(self.yardsticks.values())


def _needs_traces(variant: Variant) -> bool:
    """Whether the variant takes part in the test of whether pre-selection speeds up the search."""
    return variant == ACS_WITH_STEP_4 or (variant.name in ("acs", "pacs") and variant.is_a_reading)


def _variants(algorithms: list[AlgorithmEntry]) -> Iterator[tuple[str, Variant]]:
    """The label and variant of each built-in algorithm that has the paper's budget."""
    for each in algorithms:
        if each.built_in and not (each.evaluations or each.time_limit):
            yield each.label, Variant.of(each.name, **each.changed)
