"""A run on a quay, whose best plan has starts and positions."""

import threading
from functools import cached_property

import numpy as np

from rsp_bench.algorithms.engine.ledger import offer
from rsp_bench.algorithms.engine.run import Run
from rsp_bench.algorithms.quay.cranes import numbered
from rsp_bench.algorithms.quay.quayside import Quayside, build_quayside, in_turn, scores
from rsp_bench.problem.commitments import Placements, open_placements
from rsp_bench.problem.schedule import Schedule

_NOISE = 1e-12  # relative; a plan that saves less does not replace the one before it
_OFFERING = threading.Lock()


class QuayRun(Run):
    plan: Placements  # the best so far. It is replaced, and never changed

    @cached_property
    def quayside(self) -> Quayside:
        return build_quayside(self.instance)

    @property
    def ceiling(self) -> float:
        return self.quayside.ceiling

    @cached_property
    def fixed(self) -> Placements:
        """The wishes that every plan starts from: what is fixed, with cranes for the facts."""
        if not (bound := self.instance.commitments):
            return open_placements(self.instance.ships)
        facts = np.where(bound.facts, bound.fixed, open_placements(1))
        return np.where(bound.facts, numbered(self.quayside, facts, bound.fixed["first_crane"]), bound.fixed)

    def score(self, plan: Placements) -> float:
        return float(scores(self.quayside, plan).sum())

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
        plan, bound = self.plan, self.instance.commitments
        names = ["berth", "speed", "start"]
        if self.instance.geometry:
            plan = numbered(self.quayside, plan, bound.kept["first_crane"] if bound else np.full(len(plan), -1))
            names += ["position", "first_crane"]
        order = in_turn(self.quayside, plan)
        return Schedule(order, **{name: plan[name].copy() for name in names}), self.score(plan)
