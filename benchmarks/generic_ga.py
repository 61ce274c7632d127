"""AEA and anneal beside pymoo's GA, on 40 ships and 2 berths at the paper's budget.

The GA has pymoo's defaults, the same keys as our baselines, and our compiled evaluator for whole populations.
"""

from collections.abc import Callable, Iterator
from statistics import fmean
from typing import Any

import numpy as np
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import Problem
from pymoo.optimize import minimize

import rsp_bench
from benchmarks.tools import above

SEEDS = range(1, 6)
LONGEST_DELAY = 12  # hours


def pymoo_ga(instance: rsp_bench.Instance, rng: np.random.Generator, evaluate: rsp_bench.Evaluator) -> None:
    class Berthing(Problem):
        def _evaluate(self, genes: np.ndarray, out: dict[str, Any], *_: object, **__: object) -> None:
            delay, berth, speed = np.split(np.minimum(genes, 1 - 1e-12), 3, axis=1)
            orders = np.argsort(instance.arrival + LONGEST_DELAY * delay, axis=1)
            berths, speeds = (berth * instance.berths).astype(int), (speed * instance.speeds).astype(int)
            out["F"] = evaluate.batch(orders, berths, speeds)

    problem = Berthing(n_var=3 * instance.ships, n_obj=1, xl=0.0, xu=1.0)
    minimize(problem, GA(), ("n_eval", evaluate.budget), seed=int(rng.integers(2**31)))


def measure() -> Iterator[str]:
    instance = rsp_bench.read("case18")
    optimum = rsp_bench.solve(instance, "exact").cost or 0
    contenders: dict[str, str | Callable[..., None]] = {"pymoo": pymoo_ga, "aea": "aea", "anneal": "anneal"}
    rounds = [{name: rsp_bench.solve(instance, each, seed=seed) for name, each in contenders.items()} for seed in SEEDS]
    seconds = {name: fmean(each[name].seconds for each in rounds) for name in contenders}
    for name in contenders:
        gap = fmean(above(each[name], optimum) for each in rounds)
        share = f"1/{seconds['pymoo'] / seconds[name]:.0f} of pymoo's time"
        yield f"{name:7} {gap:6.2%} above the optimum in {seconds[name]:6.3f} s, {share}"
    yield "(target: a lower cost in 1/20 of pymoo's time)"
