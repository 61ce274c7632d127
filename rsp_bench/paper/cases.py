"""Our stand-ins for the paper's instances, which are not public, and the sets of them on which a claim is tested."""

from functools import cache
from typing import NamedTuple

from rsp_bench.paper.published import SIZES
from rsp_bench.problem.generator import PAPER_CASES, Recipe

# For each case the first seed, with whole-hour gaps, whose FCFS cost is within 1% of the paper's.
MATCHED_SEEDS = (5, 617, 264, 22, 167, 296, 11, 593, 94, 990, 355, 23, 53, 81, 14, 51, 12, 61, 17, 19, 24, 8, 4, 4, 7)


class Case(NamedTuple):
    number: int  # of the paper's case that has its size
    kind: str = "our"  # "our", "matched" or "denser"

    @property
    def recipe(self) -> Recipe:
        changes: dict[str, dict[str, object]] = {
            "our": {},
            "matched": {"seed": MATCHED_SEEDS[self.number - 1], "whole_hours": True},
            "denser": {"mean_gap": 1.25},
        }
        return PAPER_CASES[self.number].model_copy(update=changes[self.kind])


class CaseSet(NamedTuple):
    family: str
    size: str  # small, large, or all
    cases: tuple[Case, ...]

    @property
    def sizes(self) -> list[str]:
        return list(SIZES) if self.size == "all" else [self.size]


OURS = "our cases"
MATCHED = "matched cases"
SAMPLE = "sample"
DENSER = "denser cases"
FAMILIES = {
    OURS: [Case(number) for number in PAPER_CASES],
    MATCHED: [Case(number, "matched") for number in PAPER_CASES],
    SAMPLE: [Case(number) for number in (13, 14, 15, 16, 18, 22)],  # those of configs/readings.yaml
    DENSER: [Case(number, "denser") for number in (13, 14, 15, 16, 18)],
}


def case_set(family: str, size: str = "all") -> CaseSet:
    cases = (case for case in FAMILIES[family] if size == "all" or case.number in SIZES[size])
    return CaseSet(family, size, tuple(cases))


@cache
def by_digest(ships: int, berths: int) -> dict[str, Case]:
    """The cases with so many ships and berths, by digest, so that an experiment's cases are recognised by content."""
    cases = {case for family in FAMILIES.values() for case in family}
    return {
        case.recipe.instance().digest: case
        for case in cases
        if (case.recipe.ships, case.recipe.berths) == (ships, berths)
    }
