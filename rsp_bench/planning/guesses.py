"""Calls that only the kept plan has started: where they lie, and whether they can have started at all."""

import math
from collections.abc import Mapping

from rsp_bench.planning.course import Course
from rsp_bench.planning.fixed_calls import fits, short_of_equipment, visits_of
from rsp_bench.planning.fixed_places import at_its_listed_place, is_at
from rsp_bench.problem.alongside import collisions, meet, too_close
from rsp_bench.problem.check import TIME_TOLERANCE, closed_to
from rsp_bench.problem.commitments import Commitments, Placements, open_placements
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit

_RECENT = 200  # fixed calls that a started one may compete with; all of them are checked together in the end


def due_visits(
    instance: Instance, commitments: Commitments, guessed: Mapping[int, Course], known: list[Visit]
) -> list[Visit]:
    """The visits of the calls that only the kept plan has started, in order of start.

    Each lies where the list says, if that place is free.
    """
    due = sorted(visits_of(instance, commitments.kept, guessed), key=lambda each: (each.start, each.finish))
    as_listed = [at_its_listed_place(instance, visit, guessed[visit.ship]) for visit in due]
    if all(listed is kept for listed, kept in zip(as_listed, due, strict=True)):
        return due
    taken = {each.ship for pair in collisions(instance, [*known, *as_listed], TIME_TOLERANCE) for each in pair}
    return [kept if kept.ship in taken else listed for listed, kept in zip(as_listed, due, strict=True)]


def fix_guesses(
    instance: Instance, commitments: Commitments, fixed: Placements, due: list[Visit], known: list[Visit]
) -> tuple[list[Visit], list[str]]:
    """Fix the calls that were due to start. Returns them, and a note for each that cannot have started."""
    started = list[Visit]()
    notes = []
    now = math.inf if commitments.now is None else commitments.now
    there = [each for each in known if each.start <= now]
    for visit in due:
        ship = visit.ship
        there = [each for each in there if each.finish > visit.start]
        fixed[ship] = commitments.kept[ship]
        if not is_at(fixed[ship], visit):
            fixed[["berth", "position", "first_crane"]][ship] = visit.berth, visit.position, -1
        if reason := _why_not(instance, fixed, visit, there, [*known, *started[-_RECENT:]]):
            fixed[ship] = open_placements(1)[0]
            notes.append(f"Released {instance.describe(ship)}, which cannot have started: {reason}.")
        else:
            started.append(visit)
            there.append(visit)
    return started, notes


def _why_not(
    instance: Instance, fixed: Placements, visit: Visit, beside: list[Visit], others: list[Visit]
) -> str | None:
    """Why the call cannot have started as the kept plan has it, or None if it can have."""
    if not fits(instance, visit.ship, visit.berth, visit.position) or visit.finish == math.inf:
        return "it no longer fits its place"
    for other in beside:
        if meet(visit, other, TIME_TOLERANCE) and too_close(instance, visit, other):
            return f"{instance.describe(other.ship)} had its place"
    at_its_start = visit._replace(finish=visit.start + 3 * TIME_TOLERANCE)
    if any(closed_to(instance, at_its_start, TIME_TOLERANCE)):
        return "its place was closed"
    if short_of_equipment(instance, fixed, [*(each.ship for each in others[-_RECENT:]), visit.ship]):
        return "its cranes or its crew were taken"
    return None
