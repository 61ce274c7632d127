"""A method under `stop_at: optimum`. Its runs have the costs of full ones, but neither their times nor their keys."""

import hashlib
from dataclasses import dataclass, replace

from rsp_bench.experiment.method import Method
from rsp_bench.problem.check import highest_equal
from rsp_bench.problem.instance import Instance
from rsp_bench.simulation.planner import Planner


@dataclass(frozen=True)
class Stopping(Method):
    optimum: float | None  # None until it is proven

    def planner(self, cores: int = 1) -> Planner:
        return replace(super().planner(cores), optimum=self.optimum)

    def stops_at(self, cost: float | None) -> bool:
        return cost is not None and self.optimum is not None and cost <= highest_equal(self.optimum)

    def key(self, instance: Instance) -> str:
        return hashlib.sha256(f"{super().key(instance)} stops at the optimum".encode()).hexdigest()


def stopping(method: Method, optimum: float | None) -> Method:
    """The method, made to end at the optimum. A deterministic one stays as it is, so that `exact` still proves."""
    if method.deterministic:
        return method
    return Stopping(method.name, method.code, method.parameters, method.budget, optimum)
