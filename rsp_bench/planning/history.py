"""What has happened to each call: whether it has started, when and where, and how we know.

A status or an actual time decides. Then comes the planner's word, then a time of berthing that is only listed, and
last the kept plan. Every command that needs to know asks here.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rsp_bench.base.errors import InputError
from rsp_bench.base.remarks import Remarks
from rsp_bench.planning.course import (
    MINUTE,
    Course,
    Source,
    Sources,
    as_known,
    has_same_arrival,
    is_unchanged,
    started,
    state_by_the_list,
    with_listed_place,
)
from rsp_bench.planning.decisions import delayed, with_decided_place
from rsp_bench.planning.records import Decided, Kept, KeptCall, Listed, Listing, Status
from rsp_bench.planning.stays import listed_visits, longest_stay, stays_of, with_stays
from rsp_bench.problem.alongside import collisions
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.commitments import State
from rsp_bench.problem.instance import Floats, Instance


class Evidence(NamedTuple):
    """All that is said of an instance's calls."""

    listing: Listing
    kept: Kept
    now: float | None = None
    since: float | None = None  # the beginning of the period that was asked for
    decisions: Mapping[int, Decided] = {}  # by call


class History(NamedTuple):
    instance: Instance  # with the arrivals and stays that came true
    courses: Sequence[Course]
    listed_stays: Floats  # [s, b, h] as they are for a call that has not started


def history(instance: Instance, evidence: Evidence, remarks: Remarks) -> History:
    listed_stays = _with_kept_finishes(instance, evidence)
    listed = with_stays(instance, listed_stays)
    calls = [_Call(listed, evidence, ship, remarks) for ship in range(instance.ships)]
    courses = _without_wishes(instance, evidence.listing, [call.course() for call in calls])
    stays = listed_stays.copy()
    for ship, call in enumerate(calls):
        stays[ship], courses[ship] = stays_of(courses[ship], stays[ship], call.kept.speed, call.now)
    instance = delayed(instance, np.array([call.delay for call in calls]))
    arrival = np.array([course.arrival for course in courses])
    if not np.array_equal(arrival, instance.arrival):
        instance = replace(instance, arrival=arrival)
    return History(with_stays(instance, stays), courses, listed_stays)


def _without_wishes(instance: Instance, listing: Listing, courses: list[Course]) -> list[Course]:
    """The courses, without the listed place of each guess that the list gives to another ship as well.

    Where a list has two ships in one place, that is only their wish, and the kept plan has settled who gets it.
    """
    if not any(course.is_a_guess and course.has_place for course in courses):
        return courses
    arrivals = [Course(State.NOT_IN, it.eta, it.eta) for it in listing.calls]
    pairs = collisions(instance, list(listed_visits(instance, listing, arrivals).values()), TIME_TOLERANCE)
    contested = {visit.ship for pair in pairs for visit in pair}
    return [
        course._replace(berth=-1, position=math.nan) if course.is_a_guess and ship in contested else course
        for ship, course in enumerate(courses)
    ]


def _with_kept_finishes(instance: Instance, evidence: Evidence) -> Floats:
    """[s, b, h] the stays, less the kept plan's wait where a listed departure was copied from that plan."""
    if not evidence.listing.stays_are_listed:
        return instance.duration
    stays = instance.duration.copy()
    for ship, it in enumerate(evidence.listing.calls):
        kept = evidence.kept.call(ship)
        waited = kept.start > kept.arrival + MINUTE or (evidence.now is not None and kept.start <= evidence.now)
        if abs(it.etd - kept.finish) < MINUTE and waited and kept.start > it.eta:
            stays[ship][np.isfinite(stays[ship])] = max(it.etd - kept.start, 0)
    return stays


class _Call:
    def __init__(self, instance: Instance, evidence: Evidence, ship: int, remarks: Remarks) -> None:
        self._instance = instance
        self._ship = ship
        self._remarks = remarks
        self._listing = evidence.listing
        self._listed = evidence.listing.calls[ship]
        self._decided = evidence.decisions.get(ship, Decided())
        self.kept = evidence.kept.call(ship)
        self.delay = 0.0  # the planner's delay, once course() finds that it applies
        self.now = math.nan if evidence.now is None else evidence.now  # no time is before NaN, so nothing has started
        if evidence.now is None and evidence.since is not None and self._listed.earlier:
            self._look_back(evidence.since)

    def course(self) -> Course:
        it = as_known(self._listing, self._listed, self.now)
        said = None if math.isnan(self.now) else state_by_the_list(self._listing, it, self.now)
        if said and said[0] != State.NOT_IN:
            return self._beyond_decisions(started(self._listing, it, *said, self.kept, self.now))
        if it.pinned:
            pinned = self._pinned(0.0)
            if pinned.start <= self.now + TIME_TOLERANCE:
                return self._beyond_decisions(pinned)
        self.delay = self._decided.delay
        it = it.delayed(self.delay)
        if it.pinned:
            course = self._pinned(self.delay)
        elif said:
            course = Course(State.NOT_IN, it.eta, sources=Sources(said[1]))
        else:
            course = self._assumed(it)
        course = self._with_decided_start(course, it)
        course = with_decided_place(self._instance, self._ship, course, self._decided)
        return course._replace(decided=True) if self.delay and it.pinned else course

    def _look_back(self, since: float) -> None:
        """Take an earlier call as it stood when the period began, for want of a present time. The list may be newer."""
        it = self._listed
        self.now = since
        if it.status == Status.GONE and it.atd > since:
            it = it._replace(status=Status.AT_THE_QUAY, etd=it.atd)
            self._listed = it
        if it.status and it.status.has_berthed:
            self.now = float(np.fmax(since, it.etb if math.isnan(it.atb) else it.atb))

    def _beyond_decisions(self, course: Course) -> Course:
        """The course of a started call as it is, with a note if a decision would have moved it."""
        if self._decided.moves_the_call:
            self._remarks.note(f"{self._instance.names[self._ship]} has started, so it keeps its times and its place.")
        return course

    def _pinned(self, delay: float) -> Course:
        """The course of a pinned call. A pin holds whatever the present time is, and so does its actual berthing."""
        it = as_known(self._listing, self._listed, math.inf)
        if math.isnan(it.atb):
            arrival = start = it.eta
        else:
            arrival = float(np.fmin(it.ata, it.atb))
            start = it.atb
        has_berthed = start <= self.now < it.etd or (self._listing.stays_are_listed and start == it.atb)
        finish = it.etd if has_berthed and it.etd > start else math.nan
        sources = Sources(Source.PIN, Source.PIN, Source.STAY if math.isnan(finish) else Source.ETD)
        return with_listed_place(
            Course(State.NOT_IN, arrival + delay, start + delay, finish + delay, sources=sources), it
        )

    def _assumed(self, it: Listed) -> Course:
        """The course of a call that has no status and no actual time."""
        kept = self.kept
        still_to_come = Course(State.NOT_IN, it.eta)
        waits_as_kept = has_same_arrival(it.eta, kept) and kept.start > it.etb + MINUTE
        has_both_times = not math.isnan(it.etb + self.now)
        if self._listing.only_estimates and has_both_times and not waits_as_kept:
            if it.etb > self.now:
                return still_to_come._replace(sources=Sources(Source.ETB))
            return started(self._listing, it, self._state(it.etb, it.etd), Source.ETB, KeptCall(), self.now)
        was_due = it.eta - TIME_TOLERANCE <= kept.start <= self.now + TIME_TOLERANCE  # False if a time is NaN
        if not was_due:
            return still_to_come
        follows_the_list = it.etd > self.now and not is_unchanged(self._listing, it, kept)
        return self._begun_at(kept.start, it.etd if follows_the_list else math.nan, Source.KEPT, it)

    def _begun_at(self, start: float, finish: float, source: Source, it: Listed) -> Course:
        sources = Sources(source, source, Source.STAY if math.isnan(finish) else Source.ETD)
        return with_listed_place(Course(self._state(start, finish), it.eta, start, finish, sources=sources), it)

    def _state(self, start: float, finish: float) -> State:
        """The state of a call that is taken to have begun, by its times alone."""
        if math.isnan(finish) or finish <= start:
            stays = self._instance.duration[self._ship]
            finish = start + (longest_stay(stays, self.kept.speed) if self.kept.speed >= 0 else stays.min())
        return State.GONE if finish <= self.now else State.ALONGSIDE

    def _with_decided_start(self, course: Course, it: Listed) -> Course:
        """The course with the start that the planner has set, if there is one.

        A start in the past can only correct that of a call which is taken to have started.
        """
        start = self._decided.start
        if math.isnan(start):
            return course
        first = course.arrival if course.has_started else float(np.fmax(course.arrival, self.now))
        if start < first - TIME_TOLERANCE:
            self._refuse(start, "its arrival" if start < course.arrival else "now", first)
            return course
        start = max(start, first)
        if course.has_started and start <= self.now:
            return self._begun_at(start, math.nan, Source.DECISION, it)._replace(decided=True)
        decided = Course(State.NOT_IN, course.arrival, start, sources=Sources(start=Source.DECISION), decided=True)
        if it.pinned:
            return with_listed_place(decided._replace(sources=Sources(Source.PIN, Source.DECISION)), it)
        return decided

    def _refuse(self, start: float, limit: str, first: float) -> None:
        time = self._instance.describe_time
        call = self._instance.describe(self._ship)
        problem = f"the start that is set for {call}, {time(start)}, is before {limit}"
        if not self._decided.from_terminal:
            raise InputError(f"{problem}, {time(first)}")
        self._remarks.warn(f"{problem}, so it is left aside.")
