"""Which calls are fixed when a plan is made anew: those that are pinned, and those that have started."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rsp_bench.problem.alongside import meet, meetings, too_close
from rsp_bench.problem.check import TIME_TOLERANCE, broken_rules, closed_to
from rsp_bench.problem.commitments import Commitments, Placements, open_placements
from rsp_bench.problem.errors import InputError, plural
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, placed_visits

_RECENT = 200  # fixed calls that a started one may compete with; all of them are checked together in the end


class Place(NamedTuple):
    """As a list gives it for a pinned call."""

    berth: int = -1
    position: float = math.nan


class Replanning(NamedTuple):
    instance: Instance
    notes: list[str]
    warnings: list[str]


def committed(instance: Instance, commitments: Commitments, pins: Mapping[int, Place]) -> Replanning:
    """The instance under these commitments, with the pinned and the started calls fixed."""
    attempts = []
    for keep_speeds, slowest in ((True, False), (False, False), (False, True)):  # until the cranes and crews suffice
        fixed = open_placements(instance.ships)
        for ship, place in pins.items():
            fixed[ship] = _pinned(instance, commitments, ship, place, keep_speeds)
        placed = _visits(instance, fixed, [ship for ship in pins if _has_place(fixed, ship)], slowest)
        started, notes = _started(instance, commitments, fixed, placed)
        attempts.append((fixed, notes, _accept_clashes(instance, fixed, [*placed, *started])))
        if not _short_of_equipment(instance, fixed, [each.ship for each in (*placed, *started)]):
            attempts.reverse()
            break
    fixed, notes, warnings = attempts[0]
    instance = replace(instance, commitments=commitments._replace(fixed=fixed))
    if faults := _faults_among(instance, fixed, np.flatnonzero(instance.facts)):
        raise InputError(
            f"the pinned calls cannot all be placed: {'; '.join(faults[:5])}. Check the terminal and --pin."
        )
    if commitments.now is not None:
        begun = (fixed["start"] <= commitments.now + TIME_TOLERANCE).sum()
        notes.insert(0, f"Now is {instance.describe_time(commitments.now)}, and {begun:,} of the calls have started.")
    return Replanning(instance, [f"--pin fixes {plural(len(pins), 'call')}."] * bool(pins) + notes, warnings)


def _has_place(placements: Placements, ship: int) -> bool:
    return placements["berth"][ship] >= 0 and not math.isnan(placements["position"][ship])


def _fits(instance: Instance, ship: int, berth: int, position: float) -> bool:
    quay = instance.geometry
    overhangs = quay and position + quay.length[ship] > quay.quay_length[berth] + POSITION_TOLERANCE
    return bool(instance.usable[ship, berth]) and not overhangs


def _has_started(instance: Instance, commitments: Commitments, ship: int) -> bool:
    start = commitments.kept["start"][ship]
    return (
        commitments.now is not None
        and instance.arrival[ship] - TIME_TOLERANCE <= start <= commitments.now + TIME_TOLERANCE
    )


def _pinned(
    instance: Instance, commitments: Commitments, ship: int, place: Place, keep_speed: bool
) -> tuple[int, int, float, float, int]:
    """Its place is the list's, else the kept plan's, else open. Once it is at work, it keeps its speed."""
    kept_berth, kept_speed, _, kept_position, first_crane = commitments.kept[ship].item()
    berths = [
        at for at in range(instance.berths) if _fits(instance, ship, at, place.position) and place.berth in (-1, at)
    ]
    if not berths:
        where = instance.describe_berth(max(place.berth, 0)) if place.berth >= 0 or instance.berths == 1 else "a quay"
        where = f"position {place.position:g} of {where}" if place.position >= 0 else where
        raise InputError(f"{instance.describe(ship)} is pinned at {where}, where it does not fit. Check the terminal.")
    position, placed = place.position, place.berth >= 0 or place.position >= 0
    if kept_berth in berths and (position >= 0 or _fits(instance, ship, kept_berth, kept_position)):
        berths, position, placed = [kept_berth], position if position >= 0 else kept_position, True
    berth = berths[0] if placed and len(berths) == 1 else -1
    speeds = np.flatnonzero(np.isfinite(instance.duration[ship, berths]).any(axis=0)).tolist()
    at_work = (
        keep_speed
        and commitments.now is not None
        and max(instance.arrival[ship], commitments.kept["start"][ship]) <= commitments.now
    )
    speed = speeds[0] if len(speeds) == 1 else kept_speed if at_work and kept_speed in speeds and berth >= 0 else -1
    return berth, speed, instance.arrival[ship], position if instance.geometry else 0.0, first_crane


def _with_speeds(instance: Instance, placements: Placements, slowest: bool) -> Placements:
    """Each open speed becomes the slowest or the fastest."""
    hours, settled = instance.duration[np.arange(instance.ships), placements["berth"]], placements.copy()
    speeds = np.where(hours < np.inf, hours, -1).argmax(axis=1) if slowest else hours.argmin(axis=1)
    settled["speed"] = np.where(placements["speed"] < 0, speeds, placements["speed"])
    return settled


def _visits(instance: Instance, placements: Placements, ships: list[int], slowest: bool) -> list[Visit]:
    return list(placed_visits(instance, _with_speeds(instance, placements, slowest), ships).values())


def _short_of_equipment(instance: Instance, fixed: Placements, ships: list[int]) -> bool:
    """Whether these calls lack cranes or crews, although those whose speed is open take the slowest."""
    limited = (instance.terminal and instance.terminal.shared_pools()) or (
        instance.geometry and instance.geometry.cranes.any()
    )
    return bool(limited and _faults_among(instance, _with_speeds(instance, fixed, slowest=True), ships))


def _started(
    instance: Instance, commitments: Commitments, fixed: Placements, pins: list[Visit]
) -> tuple[list[Visit], list[str]]:
    """Fix the calls that have started. Returns them, and a note for each that cannot have."""
    ships = [
        s for s in range(instance.ships) if math.isnan(fixed["start"][s]) and _has_started(instance, commitments, s)
    ]
    started, notes = list[Visit](), []
    there = [each for each in pins if each.start <= (commitments.now or 0)]
    for visit in sorted(
        _visits(instance, commitments.kept, ships, slowest=False), key=lambda each: (each.start, each.finish)
    ):
        ship, beside = visit.ship, [each for each in (*there, *started) if each.finish > visit.start]
        fixed[ship] = commitments.kept[ship]
        if reason := _why_not(instance, fixed, visit, beside, [*pins, *started]):
            fixed[ship] = open_placements(1)[0]
            notes.append(f"Released {instance.describe(ship)}, which cannot have started: {reason}.")
        else:
            started.append(visit)
    return started, notes


def _why_not(
    instance: Instance, fixed: Placements, visit: Visit, beside: list[Visit], others: list[Visit]
) -> str | None:
    """Why the call cannot have started as the kept plan has it."""
    if not _fits(instance, visit.ship, visit.berth, visit.position) or visit.finish == math.inf:
        return "it no longer fits its place"
    for other in beside:
        if meet(visit, other, TIME_TOLERANCE) and too_close(instance, visit, other):
            return f"{instance.describe(other.ship)} had its place"
    at_its_start = visit._replace(finish=visit.start + 3 * TIME_TOLERANCE)
    if any(closed_to(instance, at_its_start, TIME_TOLERANCE)):
        return "its place was closed"
    if _short_of_equipment(instance, fixed, [*(each.ship for each in others[-_RECENT:]), visit.ship]):
        return "its cranes or its crew were taken"
    return None


def _faults_among(instance: Instance, fixed: Placements, ships: Iterable[int]) -> list[str]:
    """What these facts break among themselves, whichever cranes they have."""
    visits = placed_visits(instance, fixed, ships).values()
    facts = replace(instance, commitments=Commitments(open_placements(instance.ships), fixed)) if visits else instance
    unnumbered = [each.at(each.position) if instance.geometry else each for each in visits]
    return list(broken_rules(facts, unnumbered, TIME_TOLERANCE))


def _accept_clashes(instance: Instance, fixed: Placements, visits: list[Visit]) -> list[str]:
    """Calls with a place that break a rule at these speeds become facts at them. Returns warnings."""
    warnings, clashing = [], []
    for ahead, visit in meetings(visits, TIME_TOLERANCE):
        if too_close(instance, ahead, visit):
            clashing += [ahead, visit]
            pair = f"{instance.describe(ahead.ship)} and {instance.describe(visit.ship)}"
            warnings.append(f"{pair} are both fixed, and overlap. The others are planned around both.")
    for visit in visits:
        late = visit.finish > instance.deadline[visit.ship] + TIME_TOLERANCE
        for fault in (*closed_to(instance, visit, TIME_TOLERANCE), *["finishes after its deadline"] * bool(late)):
            clashing.append(visit)
            warnings.append(f"{instance.describe(visit.ship)} is fixed, and stays as it is although it {fault}.")
    for visit in clashing:
        fixed["speed"][visit.ship] = visit.speed
    return warnings
