"""The optimum on a quay, or at berths with closures, promises or commitments, by trying every plan.

It uses none of the package's code. Ships are added in order of their start. Some optimal plan starts each when it may
first, or when something ends. Where all lengths are multiples of one unit, some optimal plan has its positions on it.
"""

import math
from itertools import product
from typing import NamedTuple

TINY = 1e-7


class Stay(NamedTuple):
    ship: int
    quay: int
    speed: int
    start: float
    end: float
    low: float
    high: float


def optimum_below(instance, unit, ceiling=math.inf):
    """The least cost, if it is below the ceiling; else the ceiling."""
    return best_below(instance, unit, ceiling)[0]


def best_below(instance, unit, ceiling=math.inf):
    """That cost, and the stays of a plan that has it."""
    ships, best, plan = range(instance.ships), ceiling, []
    options = [sorted(_options(instance, ship, unit)) for ship in ships]
    least = [each[0][0] if each else math.inf for each in options]
    facts = [_is_fact(instance, ship) for ship in ships]
    arrival, rate = instance.arrival.tolist(), instance.wait_rate.tolist()
    ready = [_ready(instance, ship) for ship in ships]
    promised, late_rate = (each.tolist() for each in instance.lateness)
    openings = {*instance.opens.tolist(), *(closure.finish for closure in instance.closures)}

    terminal = instance.terminal
    shared = terminal.shared_pools() if terminal else {}
    pools = [(size, [getattr(each.crew, name) for each in terminal.offered_speeds()]) for name, size in shared.items()]

    def go_on(left, stays, cost):
        nonlocal best, plan
        best, plan = (best, plan) if left else (cost, stays)
        # Ships that start together come in one order only, unless one waits for a stay of no time.
        now = (stays[-1].start, stays[-1].ship if stays[-1].end > stays[-1].start else -1) if stays else (0, -1)
        for ship in left:
            first, fixed = ready[ship]
            starts = [first] if fixed else sorted(t for t in {first, *openings, *(s.end for s in stays)} if t >= first)
            for start in (each for each in starts if (each, ship) > now):
                others = sum(least[o] + rate[o] * (max(start, ready[o][0]) - arrival[o]) for o in left if o != ship)
                waited = cost + rate[ship] * (start - arrival[ship])
                for price, quay, speed, hours, low, high in options[ship]:
                    if waited + price + others >= best:
                        break
                    total = waited + price + late_rate[ship] * max(0, start + hours - promised[ship])
                    stay = Stay(ship, quay, speed, start, start + hours, low, high)
                    if total + others < best and _fits(instance, pools, facts, stays, stay):
                        go_on([other for other in left if other != ship], [*stays, stay], total)

    go_on(sorted(ships, key=lambda ship: ready[ship][0]), [], 0.0)
    return best, plan


def _is_fact(instance, ship):
    if not instance.commitments:
        return False
    berth, speed, start, position, _ = instance.commitments.fixed[ship].item()
    return berth >= 0 and speed >= 0 and not math.isnan(start + position)


def _ready(instance, ship):
    """Its first start, and whether that is the only one."""
    if (commitments := instance.commitments) and not math.isnan(start := float(commitments.fixed["start"][ship])):
        return start, True
    return max(float(instance.arrival[ship]), (commitments and commitments.now) or 0), False


def _options(instance, ship, unit):
    """Each quay, speed and position, with what it costs whenever it starts."""
    geometry, commitments = instance.geometry, instance.commitments
    for quay, speed in product(range(instance.berths), range(instance.speeds)):
        hours, length = float(instance.duration[ship, quay, speed]), float(geometry.length[ship]) if geometry else 1
        room = round((geometry.quay_length[quay] - length) / unit) if geometry else 0
        is_late = _ready(instance, ship)[0] + hours > instance.deadline[ship] + TINY and not _is_fact(instance, ship)
        if hours == math.inf or is_late:
            continue
        for position in (step * unit for step in range(room + 1)):
            price = float(instance.handling_cost[ship, quay, speed])
            if geometry and not math.isnan(geometry.preferred[ship]):
                price += float(geometry.position_rate[ship, quay] * abs(position - geometry.preferred[ship]))
            if commitments:
                fixed, kept = commitments.fixed[ship], commitments.kept[ship]
                if fixed["berth"] not in (-1, quay) or fixed["speed"] not in (-1, speed):
                    continue
                if abs(fixed["position"] - position) > 1e-5:
                    continue
                moved = kept["berth"] >= 0 and (kept["berth"] != quay or abs(kept["position"] - position) > 1e-5)
                price += commitments.move_cost * bool(moved)
            yield price, quay, speed, hours, position, position + length


def _together(one, other):
    return one.quay == other.quay and one.start < other.end - TINY and other.start < one.end - TINY


def _fits(instance, pools, facts, stays, new):
    geometry = instance.geometry
    clearance = float(geometry.clearance[new.quay]) if geometry else 0

    def below(one, other):
        return one.high + clearance <= other.low + 1e-5

    for other in stays:
        if _together(new, other) and not (
            below(new, other) or below(other, new) or (facts[new.ship] and facts[other.ship])
        ):
            return False
    if not facts[new.ship]:
        if (
            new.start < instance.opens[new.quay]
            or new.end > min(instance.deadline[new.ship], instance.closes[new.quay]) + TINY
        ):
            return False
        for quay, start, end, low, high in instance.closures:
            if (
                _together(new, Stay(-1, quay, -1, start, end, low, high))
                and new.low < high - 1e-5
                and low < new.high - 1e-5
            ):
                return False
    for size, crews in pools if new.end > new.start else ():
        if sum(crews[each.speed] for each in (*stays, new) if each.end > new.start + TINY) > size:
            return False
    if geometry and geometry.cranes[new.quay]:
        last_crane = {}
        for stay in sorted((each for each in (*stays, new) if each.quay == new.quay), key=lambda each: each.low):
            taken = (last for other, last in last_crane.items() if _together(stay, other) and other.low < stay.low)
            last_crane[stay] = max(taken, default=0) + geometry.gang[stay.speed]
        return max(last_crane.values()) <= geometry.cranes[new.quay]
    return True
