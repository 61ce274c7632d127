"""The stored runs that bear on the paper, whichever experiments they come from."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any, NamedTuple, Self

import numpy as np

from rsp_bench.experiment.manifest import AlgorithmEntry
from rsp_bench.experiment.store.results import Results
from rsp_bench.paper.cases import Case, by_digest
from rsp_bench.paper.published import BASELINES
from rsp_bench.problem.instance import Floats
from rsp_bench.report.scores import Scores, Yardstick, excess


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
        """Whether the paper's text allows it. The text gives the colonies' parameters, and AEA's start."""
        changed = dict(self.changes).keys()
        if self.name in BASELINES and "form" in changed:
            return changed <= {"form", "mutation", *["start"] * (self.name != "aea")}
        if self.name in BASELINES:
            return changed <= {"arrival_keys"}
        return self.name in ("acs", "pacs") and changed <= {"ties"}

    def choices(self) -> dict[str, Any]:
        """What a reading of a baseline or a colony has settled."""
        changes = dict(self.changes)
        if self.name not in BASELINES:
            return {"ties": changes.get("ties", "preferred")}
        settled = {"baseline": self.name, "form": changes.get("form", "tuned")}
        return settled | {key: changes.get(key, "usual") for key in ("start", "mutation", "arrival_keys")}


PACS, ACS, FCFS, FCFS_FAST = map(Variant.of, ("pacs", "acs", "fcfs", "fcfs-fast"))


def textbook(name: str) -> Variant:
    return Variant.of(name, form="textbook")


@dataclass
class Evidence:
    costs: dict[tuple[Case, Variant], Floats] = field(default_factory=dict)  # only of cells that lack no run
    traces: dict[tuple[Case, Variant], list[Floats]] = field(default_factory=dict)  # of the colonies
    yardsticks: dict[Case, Yardstick] = field(default_factory=dict)
    tuned_alike: dict[str, Variant] = field(default_factory=dict)  # by name, those that are labelled "NAME tuned"

    def add(self, scores: Scores, results: Results | None = None) -> Self:
        """Of two experiments with the same cell, the one with more runs counts."""
        for entry in scores.cases:
            case = by_digest(entry.ships, entry.berths).get(entry.digest)
            for label, variant in _variants(scores.algorithms) if case else ():
                sample = scores.samples[entry.name, label]
                if not case or sample.flaw:
                    continue
                if label == f"{variant.name.upper()} tuned":
                    self.tuned_alike[variant.name] = variant
                if case not in self.yardsticks or scores.yardsticks[entry.name].kind == "optimum":
                    self.yardsticks[case] = scores.yardsticks[entry.name]
                if len(sample.costs) > len(self.costs.get((case, variant), ())):
                    self.costs[case, variant] = sample.costs
                    if results and variant.name in ("acs", "pacs") and variant.is_a_reading:
                        self.traces[case, variant] = results.traces(entry.name, label)
        return self

    def has(self, cases: Iterable[Case], *variants: Variant) -> bool:
        return all((case, variant) in self.costs for case in cases for variant in variants)

    def readings(self, *names: str) -> list[Variant]:
        found = {variant for _, variant in self.costs if variant.name in names and variant.is_a_reading}
        return sorted(found, key=lambda variant: (names.index(variant.name), str(variant.changes)))

    def mean(self, case: Case, variant: Variant) -> float:
        return fmean(self.costs[case, variant])

    def above(self, variant: Variant, reference: Variant, cases: Iterable[Case]) -> float:
        """The mean percent by which one is dearer than the other."""
        return fmean(float(excess(self.mean(case, variant), self.mean(case, reference))) for case in cases)

    def gap(self, variant: Variant, cases: Iterable[Case]) -> float:
        return fmean(float(np.mean(excess(self.costs[case, variant], self.yardsticks[case].cost))) for case in cases)

    @property
    def against(self) -> str:
        return " or ".join(sorted({each.kind for each in self.yardsticks.values()}, reverse=True))


def _variants(algorithms: list[AlgorithmEntry]) -> Iterator[tuple[str, Variant]]:
    for each in algorithms:
        if each.built_in and not (each.evaluations or each.time_limit):
            yield each.label, Variant.of(each.name, **each.changed)
