"""What a visit costs. Shares no code with the kernels."""

import math
from collections.abc import Callable, Collection

from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit


def waiting_cost(instance: Instance, visit: Visit) -> float:
    return float(instance.wait_rate[visit.ship] * (visit.start - instance.arrival[visit.ship]))  # Eqs. 25, 26


def handling_cost(instance: Instance, visit: Visit) -> float:
    return float(instance.handling_cost[visit.ship, visit.berth, visit.speed])  # Eq. 29


def position_cost(instance: Instance, visit: Visit) -> float:
    geometry = instance.geometry
    assert geometry
    distance = abs(visit.position - geometry.preferred[visit.ship])
    return 0.0 if math.isnan(distance) else float(geometry.position_rate[visit.ship, visit.berth] * distance)


def late_cost(instance: Instance, visit: Visit) -> float:
    promised, rate = instance.lateness
    return float(rate[visit.ship] * max(0.0, visit.finish - promised[visit.ship]))


def move_cost(instance: Instance, visit: Visit) -> float:
    assert instance.commitments
    return instance.commitments.move_cost * has_moved(instance, visit)


def has_moved(instance: Instance, visit: Visit) -> bool:
    """Whether the visit has left its place in the kept plan. A call that had no place there has not."""
    if not instance.commitments:
        return False
    kept = instance.commitments.kept[visit.ship]
    if kept["berth"] < 0:
        return False
    return bool(visit.berth != kept["berth"] or abs(visit.position - kept["position"]) > POSITION_TOLERANCE)


def total_cost(instance: Instance, visits: Collection[Visit]) -> float:
    """The cost of the visits, whether or not they break a rule."""
    return sum(costs_by_kind(instance, visits).values())


def costs_by_kind(instance: Instance, visits: Collection[Visit]) -> dict[str, float]:
    """The plan's cost of each kind that the instance has."""
    return {
        name: math.fsum(cost(instance, visit) for visit in visits) for name, cost in kinds_of_cost(instance).items()
    }


def kinds_of_cost(instance: Instance) -> dict[str, Callable[[Instance, Visit], float]]:
    """The function for each kind of cost that a plan for this instance can have, by name."""
    applies = {
        waiting_cost: True,
        handling_cost: True,
        position_cost: instance.geometry and any(map(math.isfinite, instance.geometry.preferred)),
        late_cost: instance.lateness.counts,
        move_cost: instance.commitments and instance.commitments.has_kept_plan,
    }
    return {kind.__name__: kind for kind, counts in applies.items() if counts}
