"""A finding: a claim of the paper, tested under every reading, and the rule that turns the tests into a verdict."""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from typing import Any, Literal, NamedTuple

from rsp_bench.paper.wording import joined
from rsp_bench.report.stats.inference import Duel, DuelResult, seeds_needed

RULE = (
    "A reading is one way to settle what the paper leaves open, and a test is one reading on one set of cases. "
    'A claim is "reproduced" if every test is for it, "depends" if only some are, "not reproduced" if none is, and '
    '"contradicted" if every test is against it.'
)

Side = Literal["for", "tie", "against", "untold"]
SIDES: dict[Side, str] = {"for": "for", "tie": "a tie", "against": "against", "untold": "too few seeds"}

_FOR_ONE_FORM = {"reproduced": "holds", "a tie": "a tie", "not reproduced": "fails", "contradicted": "fails"}
_CHOICES = {
    "algorithm": "the algorithm",
    "form": "the baselines' form",
    "start": "their starting plans",
    "mutation": "their mutation rate",
    "reinitialise": "whether they reinitialise",
    "arrival_keys": "whether their encoding uses the arrival times",
    "frogs": "the number of frogs",
    "rounds": "the number of frogs",  # the two change together
    "ties": "how the ants break ties",
    "family": "the set of cases",
}


class Score(NamedTuple):
    """How a claim fares on a set of cases."""

    outcomes: Sequence[DuelResult]  # on each case
    margin: float  # in percent, positive for the claim
    seeds_needed: int = 0  # if there were too few

    @classmethod
    def of(cls, duels: Sequence[Sequence[Duel]], margin: float) -> "Score":
        """The score of each case's corrected duels. To win a case takes a win over every rival; one loss loses it."""
        worst_first = ("loss", "untold", "tie", "win")
        outcomes = [min((each.outcome for each in case), key=worst_first.index) for case in duels]
        return cls(outcomes, margin, seeds_needed(each for case in duels for each in case))

    @property
    def side(self) -> Side:
        """The side that the score takes.

        It is for the claim if more cases are won than lost and the margin agrees, and against it in the reverse case.
        """
        count = Counter(self.outcomes)
        lead = count["win"] - count["loss"]
        if lead * self.margin > 0:
            return "for" if lead > 0 else "against"
        return "untold" if count["untold"] else "tie"


class Test(NamedTuple):
    choices: dict[str, Any]  # the set of cases, and where the reading differs from the defaults
    side: Side
    score: Score

    @classmethod
    def of(cls, choices: dict[str, Any], score: Score) -> "Test":
        return cls(choices, score.side, score)


class Finding(NamedTuple):
    claim: str
    tests: list[Test]
    figures: list[str]  # each a point of its own, in whole sentences
    papers: str  # a sentence on the paper's own figures

    @property
    def verdict(self) -> str:
        sides = {test.side for test in self.tests}
        if "for" in sides and sides & {"tie", "against"}:
            return "depends"
        if "untold" in sides:
            return "too few seeds"
        if len(sides) > 1:
            return "not reproduced"
        return {"for": "reproduced", "against": "contradicted", "tie": "a tie"}[sides.pop()]

    @property
    def seeds_needed(self) -> int:
        return max(test.score.seeds_needed for test in self.tests) if self.verdict == "too few seeds" else 0

    @property
    def qualified_verdict(self) -> str:
        """The verdict. A claim on all four baselines that met only one form of them is settled for that form only."""
        forms = {test.choices.get("form", "tuned") for test in self.tests if "size" in test.choices}
        if len(forms) != 1 or self.verdict not in _FOR_ONE_FORM:
            return self.verdict
        return f"{_FOR_ONE_FORM[self.verdict]} with {forms.pop()} baselines"

    def tally(self, side: Side) -> int:
        return sum(test.side == side for test in self.tests)

    @property
    def here(self) -> str:
        return " ".join(self.points)

    @property
    def points(self) -> list[str]:
        if self.verdict == "too few seeds":
            return [f"There are too few seeds to tell: {self.seeds_needed} would do.", *self.figures]
        if self.verdict == "depends":
            return [*self.figures, f"The outcome depends on {joined(self._deciding())}."]
        return self.figures

    def _deciding(self) -> list[str]:
        """The choices that alone decide whether a test is for the claim."""
        deciding = set[str]()
        for one, other in combinations((test for test in self.tests if test.side != "untold"), 2):
            differing = {words for key, words in _CHOICES.items() if one.choices.get(key) != other.choices.get(key)}
            if len(differing) == 1 and (one.side == "for") != (other.side == "for"):
                deciding |= differing
        return [words for words in dict.fromkeys(_CHOICES.values()) if words in deciding] or ["the reading"]
