"""A run of the placement engine, whose plans have starts and positions."""

import threading
from functools import cached_property
from typing import Any

import numpy as np

from rsp_bench.algorithms.core.ledger import book_best
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.placement.cranes import numbered
from rsp_bench.algorithms.placement.data import PlacementData, in_turn, placement_data, scores
from rsp_bench.algorithms.placement.serve import serve
from rsp_bench.problem.commitments import Placements, open_placements
from rsp_bench.problem.instance import Instance, Ints
from rsp_bench.problem.schedule import Schedule, timetable

_NOISE = 1e-12  # relative; a plan that saves less does not replace the one before it
_OFFERING = threading.Lock()


class PlacementRun(Run):
    settled: Instance | None = None  # the instance with places for its pinned calls, in which they surely fit

    @cached_property
    def plan(self) -> Placements:
        """The best plan so far."""
        return open_placements(self.instance.ships)

    @cached_property
    def data(self) -> PlacementData:
        return placement_data(self.instance)

    @property
    def ceiling(self) -> float:
        return self.data.ceiling

    @cached_property
    def fixed(self) -> Placements:
        """The wishes that every plan starts from: what is fixed, with cranes for the facts."""
        if not (commitments := self.instance.commitments):
            return open_placements(self.instance.ships)
        facts = np.where(commitments.facts, commitments.fixed, open_placements(1))
        facts = numbered(self.data, facts, commitments.fixed["first_crane"])
        return np.where(commitments.facts, facts, commitments.fixed)

    def serve(self, order: Ints, wishes: Placements, **options: Any) -> Placements:
        """The plan that serving the ships in this order gives. It is made in a hurry once the time limit has passed."""
        return serve(self.data, order, wishes, ledger=self.ledger, **options)

    def plan_of(self, schedule: Schedule) -> Placements:
        wishes = self.fixed.copy()
        for visit in timetable(self.instance, schedule):
            if self.data.modes[visit[:3]]["hours"] < np.inf and not self.instance.facts[visit.ship]:
                first_crane = -1 if visit.first_crane is None else visit.first_crane
                wishes[visit.ship] = visit.berth, visit.speed, visit.start, visit.position, first_crane
        wishes = numbered(self.data, wishes, wishes["first_crane"])
        return self.serve(in_turn(self.data, wishes), wishes)

    def score(self, plan: Placements) -> float:
        return float(scores(self.data, plan).sum())

    def offer(self, plan: Placements) -> float:
        score = self.score(plan)
        with _OFFERING:
            if score < self.ledger.best[0] * (1 - _NOISE):
                self.plan[:] = plan
                book_best(self.ledger, score)
        return score

    def best_so_far(self) -> tuple[Schedule, float]:
        """The best schedule so far, and its score. A ship keeps the cranes of the kept plan, where it can."""
        with _OFFERING:
            plan = self.plan.copy()
            commitments = self.instance.commitments
        names = ["berth", "speed", "start"]
        if self.instance.geometry:
            plan = numbered(self.data, plan, commitments.kept["first_crane"] if commitments else np.full(len(plan), -1))
            names += ["position", "first_crane"]
        order = in_turn(self.data, plan)
        return Schedule(order, **{name: plan[name].copy() for name in names}), self.score(plan)
