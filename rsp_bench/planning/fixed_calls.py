"""Calls whose start is fixed, as visits, and the rules that they break among themselves."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rsp_bench.problem.alongside import closures_at, collisions, meet
from rsp_bench.problem.check import TIME_TOLERANCE, broken_rules, closed_to
from rsp_bench.problem.commitments import Commitments, Placements, open_placements
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, placed_visits


class Clash(NamedTuple):
    visits: list[Visit]  # two that overlap, or one that breaks a rule alone
    fault: str

    def names(self, instance: Instance) -> str:
        return " and ".join(instance.describe(each.ship) for each in self.visits)


def fits(instance: Instance, ship: int, berth: int, position: float) -> bool:
    quay = instance.geometry
    overhangs = quay and position + quay.length[ship] > quay.quay_length[berth] + POSITION_TOLERANCE
    return bool(instance.usable[ship, berth]) and not overhangs


def has_place(placements: Placements, ship: int) -> bool:
    return placements["berth"][ship] >= 0 and not math.isnan(placements["position"][ship])


def slowest_or_fastest(hours: np.ndarray, slowest: bool) -> np.ndarray:
    """The slowest allowed speed, or the fastest, of hours whose last axis is over the speeds."""
    return np.where(hours < np.inf, hours, -1).argmax(axis=-1) if slowest else hours.argmin(axis=-1)


def visits_of(instance: Instance, placements: Placements, ships: Iterable[int], slowest: bool = False) -> list[Visit]:
    return list(placed_visits(instance, _with_speeds(instance, placements, slowest), ships).values())


def _with_speeds(instance: Instance, placements: Placements, slowest: bool) -> Placements:
    """The placements with each open speed set to the slowest or the fastest."""
    hours = instance.duration[np.arange(instance.ships), placements["berth"]]
    settled = placements.copy()
    settled["speed"] = np.where(placements["speed"] < 0, slowest_or_fastest(hours, slowest), placements["speed"])
    return settled


def clashes(instance: Instance, visits: list[Visit]) -> Iterator[Clash]:
    """The overlaps, closed places and missed deadlines of these visits, all of which the check lets pass in facts."""
    for pair in collisions(instance, visits, TIME_TOLERANCE):
        yield Clash(list(pair), "overlap")
    for visit in visits:
        yield from (Clash([visit], fault) for fault in closed_to(instance, visit, TIME_TOLERANCE))
        if visit.finish > instance.deadline[visit.ship] + TIME_TOLERANCE:
            yield Clash([visit], "finishes after its deadline")


def buffer_is_closed(instance: Instance, visit: Visit) -> bool:
    """Whether a closure of the visit's place meets its stay or the buffer after it."""
    reserved = visit._replace(finish=visit.finish + instance.buffer)
    return any(meet(reserved, closure, TIME_TOLERANCE) for closure in closures_at(instance, visit))


def faults_among(instance: Instance, fixed: Placements, ships: Iterable[int]) -> list[str]:
    """A message for each rule that these calls break even as facts, whichever cranes they have."""
    visits = placed_visits(instance, fixed, ships).values()
    facts = replace(instance, commitments=Commitments(open_placements(instance.ships), fixed)) if visits else instance
    unnumbered = [each.at(each.position) if instance.geometry else each for each in visits]
    return list(broken_rules(facts, unnumbered, TIME_TOLERANCE))


def short_of_equipment(instance: Instance, fixed: Placements, ships: list[int]) -> bool:
    """Whether these calls lack cranes or crews, although those whose speed is open take the slowest."""
    pools = instance.terminal and instance.terminal.shared_pools()
    limited = pools or (instance.geometry and instance.geometry.cranes.any())
    return bool(limited and faults_among(instance, _with_speeds(instance, fixed, slowest=True), ships))
