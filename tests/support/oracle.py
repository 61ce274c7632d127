"""Costs and optima worked out in the plainest way, with none of the package's code and no bounds."""

import math
from itertools import product


def true_cost(instance, schedule):
    """None if the schedule is infeasible."""
    assert sorted(schedule.order) == list(range(instance.ships))
    free, cost, held = list(instance.opens), 0.0, []
    for ship in schedule.order:
        berth, speed = schedule.berth[ship], schedule.speed[ship]
        hours = instance.duration[ship, berth, speed]
        start = _with_a_crew(_pools(instance), held, speed, max(free[berth], instance.arrival[ship]), hours)
        free[berth] = start + hours
        held.append((start, start + hours, speed))
        assert free[berth] < math.inf
        if free[berth] > min(instance.deadline[ship], instance.closes[berth]) + 1e-7:
            return None
        cost += instance.wait_rate[ship] * (start - instance.arrival[ship]) + instance.handling_cost[ship, berth, speed]
    return cost


def exhaustive_optimum(instance):
    """Over every split of the ships among the berths, every order and every speed. Infinite if none is feasible."""
    if _pools(instance):
        return _optimum_with_pools(instance)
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


def _pools(instance):
    """Each pool's size, and what each speed takes of it."""
    terminal = instance.terminal
    shared = terminal.shared_pools() if terminal else {}
    return [(size, [getattr(each.crew, name) for each in terminal.offered_speeds()]) for name, size in shared.items()]


def _with_a_crew(pools, held, speed, ready, hours):
    def fits(start):
        moments = [start] + [begin for begin, _, _ in held if start < begin < start + hours - 1e-9]
        return all(
            needs[speed] + sum(needs[other] for begin, end, other in held if begin <= moment < end - 1e-9) <= size
            for size, needs in pools
            for moment in moments
        )

    if not pools or hours <= 1e-9:
        return ready
    return next(start for start in sorted([ready] + [end for _, end, _ in held if end > ready]) if fits(start))


def _optimum_with_pools(instance):
    """Every order, berth and speed. A branch ends only when it is late, or already as dear as a whole schedule."""
    pools, best = _pools(instance), math.inf
    arrival, rate, deadline, closes, duration, handling = (
        getattr(instance, name).tolist()
        for name in ("arrival", "wait_rate", "deadline", "closes", "duration", "handling_cost")
    )

    def go_on(left, free, held, cost):
        nonlocal best
        best = best if left else cost
        for ship, berth, speed in product(left, range(instance.berths), range(instance.speeds)):
            if (hours := duration[ship][berth][speed]) == math.inf:
                continue
            start = _with_a_crew(pools, held, speed, max(free[berth], arrival[ship]), hours)
            total = cost + rate[ship] * (start - arrival[ship]) + handling[ship][berth][speed]
            if total < best and start + hours <= min(deadline[ship], closes[berth]) + 1e-7:
                later = [*free[:berth], start + hours, *free[berth + 1 :]]
                go_on([each for each in left if each != ship], later, [*held, (start, start + hours, speed)], total)

    go_on(sorted(range(instance.ships), key=arrival.__getitem__), instance.opens.tolist(), [], 0.0)
    return best
