"""What an experiment comes to: gaps, records, tests and leaders. Every output only lays it out."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from rsp_bench.report.deviations import Deviation, Reach, deviation, reach
from rsp_bench.report.effort import meaning_of_times, unequal_terms
from rsp_bench.report.scores import Scores
from rsp_bench.report.standings import Standing, standings
from rsp_bench.report.yardsticks import kinds_of, of_one_kind
from rsp_bench.standard.best_plans import best_plan_of

if TYPE_CHECKING:
    from rsp_bench.report.stats.comparison import Comparison

_SAME_GAP = 1e-7  # percent


class Lead(NamedTuple):
    """Who leads among the heuristics, which are all the algorithms but `exact`."""

    gaps: dict[str, float]  # the mean percent above one kind of yardstick, the lowest first
    against: str
    leaders: list[str]  # those with the lowest gap


@dataclass(frozen=True)
class Outcome(Scores):
    @cached_property
    def standings(self) -> list[Standing]:
        return standings(self)

    @cached_property
    def deviations(self) -> dict[tuple[str, str], Deviation]:
        """The deviation from the best-known value, by case and label, for the cases that have such a value."""
        places = ((case, label) for case in self.known for label in self.labels)
        return {place: deviation(self.samples[place], self.known[place[0]]) for place in places}

    @cached_property
    def reached(self) -> dict[str, Reach]:
        """Whether the cheapest run beats or equals the best-known value, for each case that has one."""
        return {case: reach(self.lowest(case), known) for case, known in self.known.items()}

    @cached_property
    def no_records(self) -> dict[str, float]:
        """The value that we ship, for each case whose runs beat the value of a user's table but not ours."""
        beaten = (case for case in self.cases if self.reached.get(case.name) == "beaten")
        shipped = {case.name: plan.known for case in beaten if (plan := best_plan_of(case.digest))}
        return {case: known.best for case, known in shipped.items() if reach(self.lowest(case), known) != "beaten"}

    @cached_property
    def tests(self) -> "Comparison":
        return self._tests_of(self.reference)

    @cached_property
    def lead(self) -> Lead:
        yardsticks = of_one_kind(self.landmarks)
        gaps = {label: gap for label in self.heuristics if (gap := self.mean_above(label, yardsticks)) is not None}
        lowest = min(gaps.values(), default=0)
        leaders = [label for label, gap in gaps.items() if gap <= lowest + _SAME_GAP]
        return Lead(dict(sorted(gaps.items(), key=lambda each: each[1])), kinds_of(yardsticks.values()), leaders)

    @cached_property
    def close_behind(self) -> list[str]:
        """The heuristics that the tests do not show to be worse than the first leader. Without any, it is the best."""
        leader = self.lead.leaders[0]
        tests = self.tests if leader == self.reference else self._tests_of(leader)
        return [label for label in self.lead.gaps if label != leader and not tests.shows_the_lead_over(label)]

    @cached_property
    def unequal_terms(self) -> str:
        """What every ranking must say about the algorithms' effort; empty if they ran on equal terms."""
        return unequal_terms(self)

    @cached_property
    def meaning_of_times(self) -> str:
        """What every table of times or evaluations must say; empty if all the runs spent their budget."""
        return meaning_of_times(self)

    def _tests_of(self, reference: str) -> "Comparison":
        from rsp_bench.report.stats.comparison import Comparison  # scipy is slow to load

        return Comparison.of(self.only(self.labels, reference))
