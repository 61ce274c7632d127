"""A finding: a claim of the paper, tested under every reading, and the rule that turns the tests into a verdict."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from typing import Any, Literal, NamedTuple

from rsp_bench.report.stats.inference import Duel, holm

REPRODUCED, CONTRADICTED, DEPENDS, TIE = "reproduced", "contradicted", "depends", "a tie"
RULE = (
    'A test is one reading on one set of cases. A claim is "reproduced" only if every test is for it, and '
    '"contradicted" only if every test is against it.'
)

Side = Literal["for", "tie", "against"]

_CHOICES = {
    "form": "the baselines' form",
    "baseline": "which baseline it is",
    "start": "a GA's start",
    "mutation": "its mutation rate",
    "arrival_keys": "whether the keys hold the arrivals",
    "ties": "the rule for Eq. 33's ties",
    "size": "the size of the cases",
    "family": "the instances",
}


class Test(NamedTuple):
    choices: dict[str, Any]  # the reading and the set of cases
    side: Side
    margin: float  # in percent, positive for the claim


def side_of(duels: Sequence[Duel], margin: float) -> Side:
    """For the claim if it wins significantly on more cases than it loses and the mean agrees; against, the reverse."""
    outcomes = Counter(each.outcome for each in holm(duels))
    lead = outcomes["win"] - outcomes["loss"]
    return "for" if lead > 0 and margin > 0 else "against" if lead < 0 and margin < 0 else "tie"


class Finding(NamedTuple):
    claim: str
    tests: list[Test]
    here: str
    papers: str

    @property
    def verdict(self) -> str:
        sides = {test.side for test in self.tests}
        return DEPENDS if len(sides) > 1 else {"for": REPRODUCED, "against": CONTRADICTED, "tie": TIE}[sides.pop()]

    def depends_on(self) -> list[str]:
        """The choices that alone change a test's side; if some turn it right round, those."""
        turning, changing = set[str](), set[str]()
        for one, other in combinations(self.tests, 2):
            differing = [key for key in one.choices if one.choices[key] != other.choices[key]]
            if len(differing) == 1 and one.side != other.side:
                (changing if "tie" in (one.side, other.side) else turning).update(differing)
        return [words for key, words in _CHOICES.items() if key in (turning or changing)] or ["the reading"]

    @property
    def in_words(self) -> str:
        return f"depends on {joined(self.depends_on())}" if self.verdict == DEPENDS else self.verdict


def joined(items: Sequence[str]) -> str:
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} and {items[-1]}"


def signed(percent: float) -> str:
    return "0.0%" if abs(percent) < 0.05 else f"{percent:+,.{1 if abs(percent) < 100 else 0}f}%"


def span(percents: Sequence[float]) -> str:
    low, high = signed(min(percents)), signed(max(percents))
    return low if low == high else f"{low} to {high}"
