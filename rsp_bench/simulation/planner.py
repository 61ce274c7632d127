"""The algorithm that a simulation plans with, and what it has spent."""

from dataclasses import dataclass

from rsp_bench.algorithms.core.algorithm import Algorithm, Budget, Result
from rsp_bench.algorithms.own.function import enclosing_evaluator
from rsp_bench.algorithms.registry import built_in
from rsp_bench.algorithms.solve import solve
from rsp_bench.base.settings import Settings
from rsp_bench.problem.instance import Instance

HINDSIGHT = Budget(time_limit=10)


@dataclass
class Planner:
    algorithm: Algorithm
    parameters: Settings
    budget: Budget
    cores: int = 1
    evaluations: int = 0  # of all its searches so far
    seconds: float = 0.0
    processor_seconds: float | None = None  # the same, if it is a program
    optimum: float | None = None  # a cost at which a search ends

    def solve(self, instance: Instance, seed: int) -> Result:
        return self._solve(instance, self.algorithm.budget(instance, self.budget), seed)

    def solve_again(self, instance: Instance, seed: int) -> Result:
        """Solve a re-plan. The algorithm's usual budget is reckoned only from the calls that have not started."""
        budget = self.algorithm.budget(instance.only((~instance.facts).nonzero()[0]), self.budget)
        return self._solve(instance, budget, seed)

    def _solve(self, instance: Instance, budget: Budget, seed: int) -> Result:
        """Solve, and add up what that took. A user's function that simulates is charged for every plan."""
        if evaluator := enclosing_evaluator(instance):
            result = evaluator.solve_within(instance, self.algorithm, self.parameters, budget, seed)
        else:
            result = solve(instance, self.algorithm, self.parameters, budget, seed, self.cores, optimum=self.optimum)
        self.evaluations += result.evaluations
        self.seconds += result.seconds
        if result.processor_seconds is not None:
            self.processor_seconds = (self.processor_seconds or 0.0) + result.processor_seconds
        return result


def in_hindsight(truth: Instance, cores: int = 1) -> Result:
    """The best plan for a scenario whose times are all known, and a bound on it."""
    exact = built_in("exact")
    return Planner(exact, exact.parameters.parse({}), HINDSIGHT, cores).solve(truth, seed=1)
