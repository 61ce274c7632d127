"""Where a fixed call lies: where the list says, else where the kept plan has it, else where there is room."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from rsp_bench.base.errors import InputError
from rsp_bench.planning.course import Course, Source
from rsp_bench.planning.fixed_calls import fits, has_place, slowest_or_fastest, visits_of
from rsp_bench.problem.alongside import far_end, meet, too_close
from rsp_bench.problem.check import TIME_TOLERANCE, closed_to
from rsp_bench.problem.commitments import Commitments, Placements, State, open_placements
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit


def given_places(
    instance: Instance, commitments: Commitments, known: Mapping[int, Course], keep_speeds: bool, warnings: list[str]
) -> Placements:
    """The placements of the known calls, as far as the list and the kept plan give them."""
    fixed = open_placements(instance.ships)
    for ship, it in known.items():
        course = _on_the_terminal(instance, ship, it, warnings)
        fixed[ship] = _placement(instance, commitments, ship, course, keep_speeds)
    _leave_taken_places(instance, fixed, known, warnings)
    return fixed


def guess_places(
    instance: Instance, fixed: Placements, known: Mapping[int, Course], avoided: list[Visit], slowest: bool
) -> None:
    """Write a place into `fixed` for each started call that has none. Without room, it is the one of least overlap."""
    unplaced = [ship for ship, it in known.items() if it.state != State.NOT_IN and not has_place(fixed, ship)]
    there = [*visits_of(instance, fixed, (ship for ship in known if has_place(fixed, ship)), slowest), *avoided]
    for ship in sorted(unplaced, key=lambda ship: known[ship].start):
        there = [each for each in there if each.finish > known[ship].start]
        tries = _tries(instance, ship, known[ship], there, slowest)
        visit = min(tries, key=lambda each: _misfit(instance, each, there))
        fixed["berth"][ship] = visit.berth
        fixed["position"][ship] = visit.position
        there.append(visit)


def is_at(placement: np.void, visit: Visit) -> bool:
    return bool(placement["berth"] == visit.berth and abs(placement["position"] - visit.position) <= POSITION_TOLERANCE)


def lies_at(it: Course, visit: Visit) -> bool:
    """Whether the visit agrees with as much of a place as the course has."""
    same_position = math.isnan(it.position) or abs(it.position - visit.position) <= POSITION_TOLERANCE
    return it.berth in (-1, visit.berth) and same_position


def at_its_listed_place(instance: Instance, visit: Visit, it: Course) -> Visit:
    """The visit moved to the place that the list gives, or the visit itself if it is there already or cannot be."""
    berths = _berths_for(instance, visit.ship, it)
    if not berths or lies_at(it, visit):
        return visit
    moved = visit._replace(berth=visit.berth if visit.berth in berths else berths[0])
    if math.isinf(instance.duration[moved.ship, moved.berth, moved.speed]):
        return visit
    return moved.at(it.position) if instance.geometry else moved


def _berths_for(instance: Instance, ship: int, it: Course) -> list[int]:
    return [at for at in range(instance.berths) if it.berth in (-1, at) and fits(instance, ship, at, it.position)]


def _on_the_terminal(instance: Instance, ship: int, it: Course, warnings: list[str]) -> Course:
    """The course with a place where the ship fits.

    A pin that does not fit is a mistake. What has happened is none, so that ship is put where it comes closest.
    """
    if _berths_for(instance, ship, it):
        return it
    where = instance.describe_berth(max(it.berth, 0)) if it.berth >= 0 or instance.berths == 1 else "a quay"
    if it.position >= 0:
        where = f"position {it.position:g} of {where}"
    if it.state == State.NOT_IN:
        raise InputError(f"{instance.describe(ship)} is pinned at {where}, where it does not fit. Check the terminal.")
    warnings.append(f"the list has {instance.describe(ship)} at {where}, where it does not fit. Check the terminal.")
    if not (quay := instance.geometry):
        return it._replace(berth=-1)
    return it._replace(position=float(quay.quay_length[instance.usable[ship]].max() - quay.length[ship]))


def _placement(
    instance: Instance, commitments: Commitments, ship: int, it: Course, keep_speed: bool
) -> tuple[int, int, float, float, int]:
    """The PLACEMENT record of a fixed call. With `keep_speed`, a ship at work has its speed of the kept plan."""
    has_set_start = it.sources.start == Source.DECISION
    start_alone = has_set_start and not it.sources.state  # the rest is left to the search
    kept = open_placements(1)[0] if start_alone else commitments.kept[ship]
    kept_berth, kept_speed, kept_start, kept_position, first_crane = kept.item()
    berths = _berths_for(instance, ship, it)
    position = it.position
    placed = it.has_place or has_set_start
    if kept_berth in berths and (position >= 0 or fits(instance, ship, kept_berth, kept_position)):
        berths = [kept_berth]
        position = position if position >= 0 else kept_position
        placed = True
    berth = berths[0] if placed and len(berths) == 1 else -1
    speeds = np.flatnonzero(np.isfinite(instance.duration[ship, berths]).any(axis=0)).tolist()
    at_work = it.state != State.NOT_IN or (commitments.now is not None and max(it.start, kept_start) <= commitments.now)
    keeps_it = keep_speed and at_work and kept_speed in speeds and berth >= 0
    if len(speeds) == 1:
        speed = speeds[0]
    elif keeps_it:
        speed = kept_speed
    else:
        speed = -1
    return berth, speed, it.start, position if instance.geometry else 0.0, first_crane


def _leave_taken_places(
    instance: Instance, fixed: Placements, known: Mapping[int, Course], warnings: list[str]
) -> None:
    """Move the later of two ships alongside in one place to a free one, if only the kept plan has it there."""
    alongside = (ship for ship, it in known.items() if it.state == State.ALONGSIDE and has_place(fixed, ship))
    visits = sorted(
        visits_of(instance, fixed, alongside), key=lambda each: (not known[each.ship].has_place, each.start)
    )
    for at, visit in enumerate(visits):
        if known[visit.ship].has_place or not _overlap(instance, visit, visits[:at]):
            continue
        others = visits[:at] + visits[at + 1 :]
        tries = _tries(instance, visit.ship, known[visit.ship], others, slowest=False)
        free = next((each for each in tries if not any(_misfit(instance, each, others))), None)
        if free:
            visits[at] = free
            fixed[["berth", "position", "first_crane"]][visit.ship] = free.berth, free.position, -1
            where = f"position {free.position:g} of " if instance.geometry else ""
            warnings.append(
                f"{instance.describe(visit.ship)} is alongside, but another ship has its place in the kept plan, so it "
                f"is taken to lie at {where}{instance.describe_berth(free.berth)}. Give the list its place."
            )


def _tries(instance: Instance, ship: int, it: Course, there: list[Visit], slowest: bool) -> Iterator[Visit]:
    """The visits to try for a call: at each berth that it may use, beginning with those that fewest ships may use.

    On a quay they lie where the list says, or else at the quay's ends and beside each ship that is there.
    """
    quay = instance.geometry
    for berth in np.argsort(instance.usable.sum(axis=0), kind="stable").tolist():
        speed = int(slowest_or_fastest(instance.duration[ship, berth], slowest))
        visit = Visit(ship, berth, speed, it.start, it.start + float(instance.duration[ship, berth, speed]))
        if not instance.usable[ship, berth]:
            continue
        if not quay:
            yield visit
            continue
        last = quay.quay_length[berth] - quay.length[ship]
        beside = (far_end(instance, each) + quay.clearance[berth] for each in there if each.berth == berth)
        positions = [min(it.position, last)] if it.position >= 0 else [0.0, last, *beside]
        for position in positions:
            if position >= 0 and fits(instance, ship, berth, position):
                yield visit.at(float(position))


def _misfit(instance: Instance, visit: Visit, others: list[Visit]) -> tuple[float, bool]:
    """The hours for which the visit overlaps the others, and whether its place is closed to it."""
    return _overlap(instance, visit, others), any(closed_to(instance, visit, TIME_TOLERANCE))


def _overlap(instance: Instance, visit: Visit, others: list[Visit]) -> float:
    in_its_way = (each for each in others if meet(visit, each, TIME_TOLERANCE) and too_close(instance, visit, each))
    return math.fsum(min(each.finish, visit.finish) - max(each.start, visit.start) for each in in_its_way)
