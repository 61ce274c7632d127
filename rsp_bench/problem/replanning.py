"""The places and speeds of the calls that are fixed when a plan is made anew."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rsp_bench.problem.alongside import collisions, far_end, meet, too_close
from rsp_bench.problem.check import TIME_TOLERANCE, broken_rules, closed_to
from rsp_bench.problem.commitments import Commitments, Placements, State, open_placements
from rsp_bench.problem.errors import InputError
from rsp_bench.problem.geometry import POSITION_TOLERANCE
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.progress import Fixed
from rsp_bench.problem.schedule import Visit, placed_visits

_RECENT = 200  # fixed calls that a started one may compete with; all of them are checked together in the end


class Replanning(NamedTuple):
    instance: Instance
    notes: list[str]
    warnings: list[str]


class _Attempt(NamedTuple):
    fixed: Placements
    short: bool  # of cranes or crews
    notes: list[str]
    warnings: list[str]


def committed(
    instance: Instance, commitments: Commitments, known: Mapping[int, Fixed], silent: list[int]
) -> Replanning:
    """The instance with the `known` calls fixed, and those of the `silent` ones that the kept plan has started."""
    first = attempt = _attempt(instance, commitments, known, silent, keep_speeds=True, slowest=False)
    for slowest in (False, True):
        if attempt.short:
            attempt = _attempt(instance, commitments, known, silent, keep_speeds=False, slowest=slowest)
    fixed, _, notes, warnings = first if attempt.short else attempt
    states = _states(instance, commitments.now, fixed, known)
    kept = _without_moves(instance, commitments.kept, fixed, states)
    instance = replace(instance, commitments=commitments._replace(kept=kept, fixed=fixed, states=states))
    if faults := _faults_among(instance, fixed, np.flatnonzero(instance.facts)):
        raise InputError(
            f"the started and pinned calls cannot all be placed: {'; '.join(faults[:5])}. "
            "Check the terminal and --pin, or leave out the past with --from."
        )
    return Replanning(instance, notes, warnings)


def _attempt(
    instance: Instance,
    commitments: Commitments,
    known: Mapping[int, Fixed],
    silent: list[int],
    keep_speeds: bool,
    slowest: bool,
) -> _Attempt:
    """A call that needs a speed here, and has none, takes the fastest or the slowest."""
    fixed, warnings = open_placements(instance.ships), list[str]()
    for ship, it in known.items():
        fixed[ship] = _placement(
            instance, commitments, ship, _onto_the_terminal(instance, ship, it, warnings), keep_speeds
        )
    _guess_places(instance, fixed, known, slowest)
    placed = _visits(instance, fixed, [ship for ship in known if _has_place(fixed, ship)], slowest)
    for visit in placed:
        if known[visit.ship].state == State.GONE:
            fixed["speed"][visit.ship] = visit.speed
    started, notes = _started(instance, commitments, fixed, silent, placed)
    warnings += _accept_clashes(instance, commitments.now, fixed, [*placed, *started], known)
    short = _short_of_equipment(instance, fixed, [each.ship for each in (*placed, *started)])
    return _Attempt(fixed, short, notes, warnings)


def _states(instance: Instance, now: float | None, fixed: Placements, known: Mapping[int, Fixed]) -> np.ndarray:
    states = np.full(instance.ships, State.NOT_IN, np.int8)
    if now is not None:
        begun = np.flatnonzero(fixed["start"] <= now + TIME_TOLERANCE).tolist()
        for visit in _visits(instance, fixed, begun, slowest=False):
            states[visit.ship] = State.GONE if visit.finish <= now else State.ALONGSIDE
        for ship, it in known.items():
            states[ship] = it.state or states[ship]
    return states


def _without_moves(instance: Instance, kept: Placements, fixed: Placements, states: np.ndarray) -> Placements:
    """A ship that has berthed elsewhere than planned cannot be moved back, and so pays nothing for it."""
    kept = kept.copy()
    berthed = (states != State.NOT_IN) & (kept["berth"] >= 0) & (fixed["berth"] >= 0) & ~np.isnan(fixed["position"])
    for name in ("berth", "position"):
        kept[name][berthed] = fixed[name][berthed]
    return kept


def _has_place(placements: Placements, ship: int) -> bool:
    return placements["berth"][ship] >= 0 and not math.isnan(placements["position"][ship])


def fits(instance: Instance, ship: int, berth: int, position: float) -> bool:
    quay = instance.geometry
    overhangs = quay and position + quay.length[ship] > quay.quay_length[berth] + POSITION_TOLERANCE
    return bool(instance.usable[ship, berth]) and not overhangs


def _berths_for(instance: Instance, ship: int, it: Fixed) -> list[int]:
    return [at for at in range(instance.berths) if it.berth in (-1, at) and fits(instance, ship, at, it.position)]


def _onto_the_terminal(instance: Instance, ship: int, it: Fixed, warnings: list[str]) -> Fixed:
    """A pin that does not fit is a mistake. What has happened is none, so it is put where it comes closest."""
    if _berths_for(instance, ship, it):
        return it
    where = instance.describe_berth(max(it.berth, 0)) if it.berth >= 0 or instance.berths == 1 else "a quay"
    where = f"position {it.position:g} of {where}" if it.position >= 0 else where
    if it.state == State.NOT_IN:
        raise InputError(f"{instance.describe(ship)} is pinned at {where}, where it does not fit. Check the terminal.")
    warnings.append(f"the list has {instance.describe(ship)} at {where}, where it does not fit. Check the terminal.")
    if not (quay := instance.geometry):
        return it._replace(berth=-1)
    return it._replace(position=float(quay.quay_length[instance.usable[ship]].max() - quay.length[ship]))


def _placement(
    instance: Instance, commitments: Commitments, ship: int, it: Fixed, keep_speed: bool
) -> tuple[int, int, float, float, int]:
    """Its place is the list's, else the kept plan's, else open. Once it is at work, it keeps its speed."""
    kept_berth, kept_speed, kept_start, kept_position, first_crane = commitments.kept[ship].item()
    berths, position, placed = _berths_for(instance, ship, it), it.position, it.berth >= 0 or it.position >= 0
    if kept_berth in berths and (position >= 0 or fits(instance, ship, kept_berth, kept_position)):
        berths, position, placed = [kept_berth], position if position >= 0 else kept_position, True
    berth = berths[0] if placed and len(berths) == 1 else -1
    speeds = np.flatnonzero(np.isfinite(instance.duration[ship, berths]).any(axis=0)).tolist()
    at_work = it.state != State.NOT_IN or (commitments.now is not None and max(it.start, kept_start) <= commitments.now)
    keeps_it = keep_speed and at_work and kept_speed in speeds and berth >= 0
    speed = speeds[0] if len(speeds) == 1 else kept_speed if keeps_it else -1
    return berth, speed, it.start, position if instance.geometry else 0.0, first_crane


def _guess_places(instance: Instance, fixed: Placements, known: Mapping[int, Fixed], slowest: bool) -> None:
    """For the calls that have started, and whose place nobody gives. Those that are alongside need none if all fit.

    So a list that had more ships at once than the terminal has room for is still planned.
    """
    unplaced = [ship for ship, it in known.items() if it.state != State.NOT_IN and not _has_place(fixed, ship)]
    there, before = _visits(instance, fixed, [ship for ship in known if _has_place(fixed, ship)], slowest), fixed.copy()
    all_fit = True
    for ship in sorted(unplaced, key=lambda ship: known[ship].start):
        there = [each for each in there if each.finish > known[ship].start]
        overlap, visit = min(
            ((_overlap(instance, each, there), each) for each in _tries(instance, fixed, ship, there, slowest)),
            key=lambda each: each[0],
        )
        fixed["berth"][ship], fixed["position"][ship] = visit.berth, visit.position
        all_fit &= overlap <= TIME_TOLERANCE and not any(closed_to(instance, visit, TIME_TOLERANCE))
        there.append(visit)
    for ship in unplaced if all_fit else ():
        if known[ship].state == State.ALONGSIDE:
            fixed[ship] = before[ship]


def _tries(instance: Instance, fixed: Placements, ship: int, there: list[Visit], slowest: bool) -> Iterable[Visit]:
    """At each berth, the least sought first; on a quay at its ends and beside each ship."""
    quay, start, given = instance.geometry, float(fixed["start"][ship]), float(fixed["position"][ship])
    for berth in np.argsort(instance.usable.sum(axis=0), kind="stable").tolist():
        speed = int(_slowest_or_fastest(instance.duration[ship, berth], slowest))
        visit = Visit(ship, berth, speed, start, start + float(instance.duration[ship, berth, speed]))
        positions = [given]
        if quay and math.isnan(given):
            beside = (far_end(instance, each) + quay.clearance[berth] for each in there if each.berth == berth)
            positions = [0.0, quay.quay_length[berth] - quay.length[ship], *beside]
        for position in positions:
            if position >= 0 and fits(instance, ship, berth, position):
                yield visit.at(float(position)) if quay else visit


def _overlap(instance: Instance, visit: Visit, others: list[Visit]) -> float:
    in_its_way = (each for each in others if meet(visit, each, TIME_TOLERANCE) and too_close(instance, visit, each))
    return sum(min(each.finish, visit.finish) - max(each.start, visit.start) for each in in_its_way)


def _slowest_or_fastest(hours: np.ndarray, slowest: bool) -> np.ndarray:
    """Along the last axis."""
    return np.where(hours < np.inf, hours, -1).argmax(axis=-1) if slowest else hours.argmin(axis=-1)


def _with_speeds(instance: Instance, placements: Placements, slowest: bool) -> Placements:
    """Each open speed becomes the slowest or the fastest."""
    hours, settled = instance.duration[np.arange(instance.ships), placements["berth"]], placements.copy()
    settled["speed"] = np.where(placements["speed"] < 0, _slowest_or_fastest(hours, slowest), placements["speed"])
    return settled


def _visits(instance: Instance, placements: Placements, ships: list[int], slowest: bool) -> list[Visit]:
    return list(placed_visits(instance, _with_speeds(instance, placements, slowest), ships).values())


def _short_of_equipment(instance: Instance, fixed: Placements, ships: list[int]) -> bool:
    """Whether these calls lack cranes or crews, although those whose speed is open take the slowest."""
    pools = instance.terminal and instance.terminal.shared_pools()
    limited = pools or (instance.geometry and instance.geometry.cranes.any())
    return bool(limited and _faults_among(instance, _with_speeds(instance, fixed, slowest=True), ships))


def _started(
    instance: Instance, commitments: Commitments, fixed: Placements, silent: list[int], known: list[Visit]
) -> tuple[list[Visit], list[str]]:
    """Fix the silent calls that the kept plan has started. Returns them, and a note for each that cannot have."""
    if (now := commitments.now) is None:
        return [], []
    starts = commitments.kept["start"]
    ships = [ship for ship in silent if instance.arrival[ship] - TIME_TOLERANCE <= starts[ship] <= now + TIME_TOLERANCE]
    started, notes, there = list[Visit](), [], [each for each in known if each.start <= now]
    planned = _visits(instance, commitments.kept, ships, slowest=False)
    for visit in sorted(planned, key=lambda each: (each.start, each.finish)):
        ship, beside = visit.ship, [each for each in (*there, *started) if each.finish > visit.start]
        fixed[ship] = commitments.kept[ship]
        if reason := _why_not(instance, fixed, visit, beside, [*known, *started]):
            fixed[ship] = open_placements(1)[0]
            notes.append(f"Released {instance.describe(ship)}, which cannot have started: {reason}.")
        else:
            started.append(visit)
    return started, notes


def _why_not(
    instance: Instance, fixed: Placements, visit: Visit, beside: list[Visit], others: list[Visit]
) -> str | None:
    """Why the call cannot have started as the kept plan has it."""
    if not fits(instance, visit.ship, visit.berth, visit.position) or visit.finish == math.inf:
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


def _accept_clashes(
    instance: Instance, now: float | None, fixed: Placements, visits: list[Visit], known: Mapping[int, Fixed]
) -> list[str]:
    """Calls with a place that break a rule at these speeds become facts at them. Returns warnings, but not of the past.

    The future has no facts, so there a clash is a mistake.
    """
    warnings, mistakes = [], []
    for involved, problem, outcome in _clashes(instance, visits):
        ahead = [each for each in involved if now is not None and each.start > now + TIME_TOLERANCE]
        if any(known[each.ship].state == State.NOT_IN for each in ahead):
            mistakes.append(problem)
        elif now is None or min(each.finish for each in involved) > now:
            warnings.append(f"{problem}. {outcome}")
        for visit in involved:
            fixed["speed"][visit.ship] = visit.speed
    if mistakes:
        raise InputError(f"pinned calls that start after now must be possible: {'; '.join(mistakes[:5])}. Pin fewer.")
    return warnings


def _clashes(instance: Instance, visits: list[Visit]) -> Iterable[tuple[list[Visit], str, str]]:
    for ahead, visit in collisions(instance, visits, TIME_TOLERANCE):
        pair = f"{instance.describe(ahead.ship)} and {instance.describe(visit.ship)}"
        yield [ahead, visit], f"{pair} are both fixed, and overlap", "The others are planned around both."
    for visit in visits:
        faults = list(closed_to(instance, visit, TIME_TOLERANCE))
        if visit.finish > instance.deadline[visit.ship] + TIME_TOLERANCE:
            faults.append("finishes after its deadline")
        for fault in faults:
            yield [visit], f"{instance.describe(visit.ship)} is fixed, and {fault}", "It stays as it is."
