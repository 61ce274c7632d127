"""A run on a quay, whose best plan has starts and positions."""

import threading
from functools import cached_property

import numpy as np

from rsp_bench.algorithms.core.ledger import offer
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.placement.cranes import numbered
from rsp_bench.algorithms.placement.data import PlacementData, in_turn, placement_data, scores
from rsp_bench.problem.commitments import Placements, open_placements
from rsp_bench.problem.schedule import Schedule

_NOISE = 1e-12  # relative; a plan that saves less does not replace the one before it
_OFFERING = threading.Lock()


class PlacementRun(Run):
    plan: Placements  # the best so far. It is replaced, and never changed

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
        return np.where(
            commitments.facts, numbered(self.data, facts, commitments.fixed["first_crane"]), commitments.fixed
        )

    def score(self, plan: Placements) -> float:
        return float(scores(self.data, plan).sum())

    def offer(self, plan: Placements) -> float:
        """Keep it if it is the best so far. Returns its score."""
        score = self.score(plan)
        with _OFFERING:
            if score < self.ledger.best[0] * (1 - _NOISE):
                self.plan = plan
                offer(self.ledger, self.ledger.path, score)
        return score

    def best_so_far(self) -> tuple[Schedule, float]:
        """A ship keeps the cranes that it had in the kept plan, where it can."""
        plan, commitments = self.plan, self.instance.commitments
        names = ["berth", "speed", "start"]
        if self.instance.geometry:
            plan = numbered(self.data, plan, commitments.kept["first_crane"] if commitments else np.full(len(plan), -1))
            names += ["position", "first_crane"]
        order = in_turn(self.data, plan)
        return Schedule(order, **{name: plan[name].copy() for name in names}), self.score(plan)
