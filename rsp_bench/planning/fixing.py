"""Fixing the calls whose start is settled, whether they have begun, are pinned, or have a start that is set."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rsp_bench.base.errors import InputError
from rsp_bench.base.remarks import Remarks
from rsp_bench.planning.course import Course, Source
from rsp_bench.planning.fixed_calls import (
    buffer_is_closed,
    clashes,
    faults_among,
    has_place,
    short_of_equipment,
    visits_of,
)
from rsp_bench.planning.fixed_places import given_places, guess_places, is_at, lies_at
from rsp_bench.planning.guesses import due_visits, fix_guesses
from rsp_bench.planning.history import History
from rsp_bench.planning.stays import with_stays
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.commitments import Commitments, Placements, State
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, fact_visits


class _Attempt(NamedTuple):
    fixed: Placements
    short: bool  # of cranes or crews
    notes: list[str]
    warnings: list[str]


def committed(past: History, commitments: Commitments, remarks: Remarks) -> History:
    """The history whose instance has its calls fixed. A guess that cannot be true is taken back."""
    instance = past.instance
    known = {ship: it for ship, it in enumerate(past.courses) if it.is_fixed and not it.is_a_guess}
    guessed = {ship: it for ship, it in enumerate(past.courses) if it.is_a_guess}
    fixed, short, notes, warnings = _best_attempt(instance, commitments, known, guessed)
    if short and any(it.state == State.GONE for it in known.values()):
        instance = _with_the_gone_in_turn(instance, known)
        fixed, _, notes, warnings = _best_attempt(instance, commitments, known, guessed)
        warnings.append(
            "the cranes or crews cannot have sufficed for the ships that have gone, so each is shown only until "
            "another berthed. Give the list their actual times, or leave them out with --from."
        )
    remarks.note(*notes)
    remarks.warn(*warnings)
    courses = list(past.courses)
    stays = instance.duration.copy()
    for ship, it in enumerate(past.courses):
        if not math.isnan(fixed["start"][ship]):
            courses[ship] = _as_fixed(instance, commitments, fixed, ship, it)
        elif it.is_a_guess:
            courses[ship] = Course(State.NOT_IN, it.arrival)
            stays[ship] = past.listed_stays[ship]
        else:
            fixed["berth"][ship] = it.berth
            fixed["position"][ship] = it.position
    states = np.array([it.state for it in courses], np.int8)
    commitments = _without_moves(commitments._replace(fixed=fixed, states=states))
    instance = replace(with_stays(instance, stays), commitments=commitments)
    _require_possible(instance, fixed, courses)
    return past._replace(instance=instance, courses=courses)


def _as_fixed(instance: Instance, commitments: Commitments, fixed: Placements, ship: int, it: Course) -> Course:
    """The course with the place that it was given. A pin has started if its time has come."""
    (visit,) = visits_of(instance, fixed, [ship])
    now = commitments.now
    if not it.has_started and now is not None and visit.start <= now + TIME_TOLERANCE:
        state = State.GONE if visit.finish <= now else State.ALONGSIDE
        it = it._replace(state=state, sources=it.sources._replace(state=it.sources.start))
    if not has_place(fixed, ship):
        return it
    source = it.sources.place
    if not (it.has_place and lies_at(it, visit)):
        source = Source.KEPT if is_at(commitments.kept[ship], visit) else Source.ROOM
    return it._replace(berth=visit.berth, position=visit.position, sources=it.sources._replace(place=source))


def _without_moves(commitments: Commitments) -> Commitments:
    """The commitments with each berthed ship's true place as its kept one.

    A ship that has berthed elsewhere than planned cannot be moved back, and so pays nothing for it.
    """
    kept = commitments.kept.copy()
    fixed = commitments.fixed
    placed = (kept["berth"] >= 0) & (fixed["berth"] >= 0) & ~np.isnan(fixed["position"])
    berthed = placed & (commitments.states != State.NOT_IN)
    for name in ("berth", "position"):
        kept[name][berthed] = fixed[name][berthed]
    if kept.tobytes() == commitments.kept.tobytes():
        return commitments
    return commitments._replace(kept=kept, as_kept=commitments.kept)


def _require_possible(instance: Instance, fixed: Placements, courses: list[Course]) -> None:
    facts = fact_visits(instance)
    decided = [visit for ship, visit in facts.items() if _is_only_decided(courses[ship])]
    faults = [
        f"the buffer after {instance.describe(visit.ship)} runs into a closure"
        for visit in decided
        if buffer_is_closed(instance, visit)
    ]
    if not faults:
        faults = faults_among(instance, fixed, facts)
    if faults:
        if decided:
            raise InputError(f"what is set cannot be done: {'; '.join(faults[:5])}")
        raise InputError(
            f"the started and pinned calls cannot all be placed: {'; '.join(faults[:5])}. "
            "Check the terminal and --pin, or leave out the past with --from."
        )


def _is_only_decided(course: Course) -> bool:
    return course.decided and not course.has_started


def _with_the_gone_in_turn(instance: Instance, known: Mapping[int, Course]) -> Instance:
    """The instance with each gone ship's stay cut so that it meets no other fixed call. Costs stay as they are."""
    stays = instance.duration.copy()
    in_turn = sorted(known, key=lambda ship: known[ship].start)
    next_starts = [*(known[ship].start for ship in in_turn[1:]), math.inf]
    is_alone = True
    for ship, next_start in zip(in_turn, next_starts, strict=True):
        if known[ship].state == State.GONE:
            most = next_start - known[ship].start if is_alone else 0
            np.minimum(stays[ship], most, out=stays[ship], where=np.isfinite(stays[ship]))
        is_alone &= known[ship].state != State.ALONGSIDE
    return replace(instance, duration=stays)


def _best_attempt(
    instance: Instance, commitments: Commitments, known: Mapping[int, Course], guessed: Mapping[int, Course]
) -> _Attempt:
    """The attempt with the kept speeds, unless only other speeds leave enough cranes and crews."""
    first = _attempt(instance, commitments, known, guessed, keep_speeds=True, slowest=False)
    attempt = first
    for slowest in (False, True):
        if attempt.short:
            attempt = _attempt(instance, commitments, known, guessed, keep_speeds=False, slowest=slowest)
    return first if attempt.short else attempt


def _attempt(
    instance: Instance,
    commitments: Commitments,
    known: Mapping[int, Course],
    guessed: Mapping[int, Course],
    keep_speeds: bool,
    slowest: bool,
) -> _Attempt:
    """Place the known and the guessed calls. One that needs a speed and has none takes the fastest or the slowest."""
    warnings = list[str]()
    given = given_places(instance, commitments, known, keep_speeds, warnings)
    at_given_places = visits_of(instance, given, (ship for ship in known if has_place(given, ship)))
    due = due_visits(instance, commitments, guessed, at_given_places)
    fixed = given.copy()
    guess_places(instance, fixed, known, due, slowest)
    placed = visits_of(instance, fixed, (ship for ship in known if has_place(fixed, ship)), slowest)
    for visit in placed:
        it = known[visit.ship]
        if it.state == State.GONE or (buffer_is_closed(instance, visit) and not _is_only_decided(it)):
            fixed["speed"][visit.ship] = visit.speed
    started, notes = fix_guesses(instance, commitments, fixed, due, placed)
    warnings += _accept_clashes(instance, commitments.now, fixed, [*placed, *started], known)
    at_work = [each for each in placed if not _is_only_decided(known[each.ship])] + started
    short = short_of_equipment(instance, fixed, [each.ship for each in at_work])
    loose = [each for each in placed if known[each.ship].state == State.ALONGSIDE and not has_place(given, each.ship)]
    if loose and _have_room(instance, loose, [*placed, *started]):  # so the search may choose their places
        ships = [each.ship for each in loose]
        fixed[ships] = given[ships]
    return _Attempt(fixed, short, notes, warnings)


def _have_room(instance: Instance, visits: list[Visit], among: list[Visit]) -> bool:
    clashing = {each.ship for clash in clashes(instance, among) for each in clash.visits}
    return not any(each.ship in clashing or buffer_is_closed(instance, each) for each in visits)


def _accept_clashes(
    instance: Instance, now: float | None, fixed: Placements, visits: list[Visit], known: Mapping[int, Course]
) -> list[str]:
    """Fix the speed of each visit that breaks a rule, which makes it a fact, and return the warnings.

    A clash that is over gets no warning. The future has no facts, so there a clash is a mistake.
    """
    warnings = []
    mistakes = []
    for clash in clashes(instance, visits):
        alone = len(clash.visits) == 1
        problem = f"{clash.names(instance)} {'is' if alone else 'are both'} fixed, and {clash.fault}"
        ahead = [each for each in clash.visits if now is not None and each.start > now + TIME_TOLERANCE]
        if any(each.ship in known and _is_only_decided(known[each.ship]) for each in clash.visits):
            raise InputError(f"what is set cannot be done: {clash.names(instance)} {clash.fault}")
        if any(not known[each.ship].has_started for each in ahead):
            mistakes.append(problem)
        elif now is None or min(each.finish for each in clash.visits) > now:
            warnings.append(f"{problem}. {'It stays as it is' if alone else 'The others are planned around both'}.")
        for visit in clash.visits:
            fixed["speed"][visit.ship] = visit.speed
    if mistakes:
        raise InputError(f"pinned calls that start after now must be possible: {'; '.join(mistakes[:5])}. Pin fewer.")
    return warnings
