"""The few figures by which a planner judges a plan. They need no feasible one."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Self

from rsp_bench.planning.waits import NOTICEABLE, hours_waited
from rsp_bench.problem.commitments import State
from rsp_bench.problem.costs import kinds_of_cost
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit


class Summary(NamedTuple):
    waiting_hours: float
    longest_wait: float
    on_arrival: int  # the calls that wait no time
    occupancy: float  # a share

    @classmethod
    def of(cls, instance: Instance, visits: Sequence[Visit]) -> Self:
        waits = [hours_waited(instance, visit) for visit in visits]
        on_arrival = sum(hours <= NOTICEABLE for hours in waits)
        return cls(math.fsum(waits), max(waits, default=0.0), on_arrival, _occupancy(instance, visits))


def _occupancy(instance: Instance, visits: Sequence[Visit]) -> float:
    """The share of the berths, or of the quays' length, that is taken between the first start and the last finish."""
    hours = max((visit.finish for visit in visits), default=0) - min((visit.start for visit in visits), default=0)
    quay = instance.geometry
    taken = math.fsum((visit.finish - visit.start) * (quay.length[visit.ship] if quay else 1) for visit in visits)
    room = float(quay.quay_length.sum()) if quay else instance.berths
    return taken / (hours * room) if hours > 0 else 0.0


def state_in_words(instance: Instance, ship: int) -> str:
    """The word "gone" or "alongside" for a started call, "fixed" for another whose start is fixed, or else nothing."""
    if state := State(instance.states[ship]):
        return state.words
    return "fixed" if instance.commitments and not math.isnan(instance.commitments.fixed["start"][ship]) else ""


def is_at_the_terminal(instance: Instance, visit: Visit) -> bool:
    """Whether the visit's berth and speed exist. A plan from a file may name ones that do not."""
    return 0 <= visit.berth < instance.berths and 0 <= visit.speed < instance.speeds


def costs_as_it_stands(instance: Instance, visits: Sequence[Visit]) -> dict[str, float] | None:
    """The plan's costs by kind, whatever rules it breaks. None unless each call has one visit, which has a price."""
    priced = all(
        is_at_the_terminal(instance, visit) and instance.duration[visit.ship, visit.berth, visit.speed] < math.inf
        for visit in visits
    )
    if not priced or sorted(visit.ship for visit in visits) != list(range(instance.ships)):
        return None
    return {
        name: math.fsum(max(0.0, cost(instance, visit)) for visit in visits)  # a start before the arrival earns nothing
        for name, cost in kinds_of_cost(instance).items()
    }
