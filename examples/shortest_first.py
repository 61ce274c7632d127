"""A plain rule as an algorithm for rsp-bench: whenever a berth frees, serve the shortest ship that is waiting."""

import numpy as np

from rsp_bench import Evaluator, Instance


def shortest_first(instance: Instance, rng: np.random.Generator, evaluate: Evaluator) -> None:
    """For berths that are alike. In a re-plan, `instance.opens` says when each is expected to be free."""
    stay, free_at = instance.duration.min(axis=(1, 2)), instance.opens.copy()
    left, order = list(range(instance.ships)), []
    while left:
        berth = free_at.argmin()
        now = max(free_at[berth], instance.arrival[left].min())
        ship = min((each for each in left if instance.arrival[each] <= now), key=lambda each: stay[each])
        left.remove(ship)
        order.append(ship)
        free_at[berth] = now + stay[ship]
    evaluate(order)  # each ship takes the berth that frees first, at the fastest speed
