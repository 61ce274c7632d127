"""PACS with a compiled local search, as an algorithm for rsp-bench."""

import numba
import numpy as np

from rsp_bench import CompiledEvaluator, Evaluator, Instance


@numba.njit
def descend(compiled: CompiledEvaluator, rng: np.random.Generator, order: np.ndarray, tries: int) -> None:
    """Swap two ships that are up to four places apart, and undo the swap if it costs more."""
    cost = compiled.cost(order)  # each ship takes the berth that frees first, at the fastest speed
    for _ in range(tries):
        one = rng.integers(0, len(order))
        other = min(int(one + rng.integers(1, 5)), len(order) - 1)
        order[one], order[other] = order[other], order[one]
        trial = compiled.cost(order)
        if trial > cost:
            order[one], order[other] = order[other], order[one]
        cost = min(cost, trial)


def pacs_local_search(instance: Instance, rng: np.random.Generator, evaluate: Evaluator, tries: int = 1000) -> None:
    """Ten generations of ants and the local search take turns. The ants reinforce the best plan of either."""
    colony = evaluate.colony("pacs")
    while True:  # the colony or cost() ends the run at the budget
        colony.run(10)
        if best := evaluate.best_schedule:
            descend(evaluate.compiled, rng, best.order, tries)
