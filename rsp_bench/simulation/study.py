"""Many scenarios of one plan, or the one that really happened, and what they come to."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Result
from rsp_bench.base import limits
from rsp_bench.base.errors import InputError
from rsp_bench.base.settings import Count
from rsp_bench.problem.check import check_visits
from rsp_bench.problem.costs import total_cost
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, timetable
from rsp_bench.simulation.actual import Observed, as_it_happened, observed
from rsp_bench.simulation.delays import Delays
from rsp_bench.simulation.planner import Planner, in_hindsight
from rsp_bench.simulation.play import PlayedScenario, placements_of, play
from rsp_bench.simulation.scenarios import drawn, on_time

BAD_CASE = 90  # the percentile that one scenario in ten passes


class Trial(Delays):
    scenarios: Annotated[Count, Field(le=limits.SCENARIOS)] = 100

    def refuse_beside_actual(self) -> None:
        if given := sorted(self.model_fields_set & {"late", "spread", "scenarios"}):
            raise InputError(f"an actual list is the one scenario, so {' and '.join(given)} cannot be given with it")


class Risk(NamedTuple):
    """One call's waits, in hours."""

    ship: int
    planned: float
    mean: float
    bad_case: float
    missed_deadline: float  # the share of the scenarios


@dataclass(frozen=True, eq=False)
class Simulation:
    """What a plan comes to when ships are late.

    `cost` and `waiting_hours` are means over the scenarios. `hindsight` and `observed` need an actual list.
    """

    planned_cost: float
    planned_waiting_hours: float
    cost: float
    waiting_hours: float
    scenarios: list[PlayedScenario] = field(repr=False)
    calls: list[Risk] = field(repr=False)
    hindsight: Result | None = None
    observed: Observed | None = None


def require_feasible(instance: Instance, visits: Sequence[Visit]) -> None:
    if violations := check_visits(instance, visits).violations:
        more = f"; and {len(violations) - 3:,} more" if len(violations) > 3 else ""
        raise InputError(
            f"the plan does not fit this list: {'; '.join(violations[:3])}{more}. Is it for another list or terminal?"
        )


class Study:
    """One plan's way through the scenarios. `outcomes` holds those that were played so far, however `run` ends."""

    def __init__(
        self,
        instance: Instance,
        trial: Trial,
        planner: Planner,
        seed: int,
        actual: Instance | None,
        happened: NDArray[np.bool_] | None = None,
    ) -> None:
        """`actual` has the instance's calls in its order, and on its clock. Some may not have `happened` yet."""
        self._happened = np.ones(instance.ships, np.bool_) if happened is None else happened
        if actual:
            trial.refuse_beside_actual()
        self.instance = instance
        self.trial = trial
        self.planner = planner
        self.seed = seed
        self.count = 1 if actual else trial.scenarios
        self.outcomes = list[PlayedScenario]()
        for each in filter(None, (instance, actual)):
            trial.require_within_limits(each, self.count)
        limits.require_within("re-plans", self.count * trial.replans(instance), limits.ALL_REPLANS)
        self._on_time = on_time(instance)
        self._visits = list[Visit]()
        self._hindsight: Result | None = None
        self._truth = as_it_happened(self._on_time, actual) if actual else None

    def first_plan(self) -> list[Visit]:
        """The plan that is made from the list alone. If a deadline must be missed, it is the least late one."""
        result = self.planner.solve(self.instance, self.seed)
        if not result.feasible:
            logging.getLogger("rsp_bench").warning(f"the first plan is followed although {result.violations[0]}.")
        return timetable(self.instance, result.schedule)

    def run(self, visits: Sequence[Visit]) -> Iterator[PlayedScenario]:
        """Follow that plan through each scenario."""
        plan = placements_of(self.instance, visits)
        self._visits = list(visits)
        for number in range(self.count):
            truth = self._truth or drawn(self._on_time, self.trial, self.seed, number)
            self.outcomes.append(play(self.instance, truth, plan, self.trial, self.planner, (self.seed, number)))
            yield self.outcomes[-1]
        if self._truth:
            self._hindsight = in_hindsight(self._truth, self.planner.cores)

    @property
    def planned_move_cost(self) -> float:
        return check_visits(self.instance, self._visits).move_cost or 0.0

    def so_far(self) -> Simulation:
        instance = self.instance
        outcomes = self.outcomes
        planned = np.array([visit.start for visit in sorted(self._visits)]) - instance.arrival
        waits = np.array([each.placements["start"] - each.arrival for each in outcomes])
        missed = np.mean([each.missed for each in outcomes], axis=0)
        columns = planned, waits.mean(axis=0), np.percentile(waits, BAD_CASE, axis=0), missed
        return Simulation(
            planned_cost=total_cost(instance, self._visits),
            planned_waiting_hours=float(planned.sum()),
            cost=fmean(each.cost for each in outcomes),
            waiting_hours=fmean(each.waiting_hours for each in outcomes),
            scenarios=list(outcomes),
            calls=[Risk(ship, *row) for ship, row in enumerate(np.column_stack(columns).tolist())],
            hindsight=self._hindsight,
            observed=observed(self._on_time, self._truth, self._happened) if self._truth else None,
        )
