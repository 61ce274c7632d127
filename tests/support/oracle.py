"""Costs and optima worked out in the plainest way, with none of the package's code and no pruning."""

import math
from itertools import product


def true_cost(instance, schedule):
    """None if the schedule is infeasible."""
    assert sorted(schedule.order) == list(range(instance.ships))
    free, cost = list(instance.opens), 0.0
    for ship in schedule.order:
        berth, speed = schedule.berth[ship], schedule.speed[ship]
        start = max(free[berth], instance.arrival[ship])
        free[berth] = start + instance.duration[ship, berth, speed]
        assert free[berth] < math.inf
        if free[berth] > min(instance.deadline[ship], instance.closes[berth]) + 1e-7:
            return None
        cost += instance.wait_rate[ship] * (start - instance.arrival[ship]) + instance.handling_cost[ship, berth, speed]
    return cost


def exhaustive_optimum(instance):
    """Over every split of the ships among the berths, every order and every speed. Infinite if none is feasible."""
    tables = [_cheapest_by_set(instance, berth) for berth in range(instance.berths)]
    return min(
        sum(table[sum(1 << ship for ship, at in enumerate(split) if at == berth)] for berth, table in enumerate(tables))
        for split in product(range(instance.berths), repeat=instance.ships)
    )


def _cheapest_by_set(instance, berth):
    least = [math.inf] * (1 << instance.ships)
    columns = instance.arrival, instance.wait_rate, instance.deadline
    columns += instance.duration[:, berth], instance.handling_cost[:, berth]
    ships, closes = list(zip(*(column.tolist() for column in columns), strict=True)), float(instance.closes[berth])

    def go_on(served, free, cost):
        least[served] = min(least[served], cost)
        for ship, (arrival, rate, deadline, durations, prices) in enumerate(ships):
            start = max(free, arrival)
            for hours, price in () if served >> ship & 1 else zip(durations, prices, strict=True):
                if hours < math.inf and start + hours <= min(deadline, closes) + 1e-7:
                    go_on(served | 1 << ship, start + hours, cost + rate * (start - arrival) + price)

    go_on(0, float(instance.opens[berth]), 0.0)
    return least
