"""Late acceptance hill climbing (Burke and Bykov, 2017) as an algorithm for rsp-bench."""

from itertools import count

import numpy as np

from rsp_bench import Evaluator, Instance


def late_acceptance(instance: Instance, rng: np.random.Generator, evaluate: Evaluator, memory: int = 50) -> None:
    """Swap two nearby ships, and keep the swap if it beats the present cost or that of `memory` steps ago."""
    order = np.argsort(instance.arrival)
    cost = evaluate(order)  # without berths and speeds: the berth that frees first, at the fastest speed
    history = [cost] * memory
    for step in count():  # evaluate() ends the run at the budget, and keeps the best schedule
        one = rng.integers(instance.ships)
        other = min(int(one + rng.geometric(0.3)), instance.ships - 1)
        trial = order.copy()
        trial[one], trial[other] = order[other], order[one]
        trial_cost = evaluate(trial)
        if trial_cost <= max(cost, history[step % memory]):
            order, cost = trial, trial_cost
        history[step % memory] = cost
