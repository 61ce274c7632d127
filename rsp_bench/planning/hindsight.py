"""A list's own account of its calls, for those who check it, keep it or replay it, and for a look behind its period."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from rsp_bench.base.errors import InputError
from rsp_bench.base.errors import listing as in_words
from rsp_bench.base.remarks import Remarks
from rsp_bench.planning.course import Course, Source, as_known, started, state_by_the_list
from rsp_bench.planning.decisions import with_waits_promised_anew
from rsp_bench.planning.history import Evidence, History, history
from rsp_bench.planning.records import KeptCall, Listed, Listing, Status
from rsp_bench.planning.stays import listed_visits, longest_stay, until_its_finish, with_stays
from rsp_bench.problem.commitments import State
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit, fact_visits

_STILL_TRUE = 12  # hours after its departure time for which a ship is believed to be at work, if no present is given


def as_listed(listing: Listing, it: Listed, now: float = math.inf) -> Course:
    """The course that a call has if all the list's times hold."""
    return started(listing, as_known(listing, it, now), State.GONE, None, KeptCall(), math.inf)


def own_plan(past: History, evidence: Evidence) -> tuple[Instance, list[Visit]]:
    """The list's times and places as a plan, and the instance that has those times."""
    instance = past.instance
    now = math.inf if evidence.now is None else evidence.now
    courses = list(past.courses)
    for ship, it in enumerate(evidence.listing.calls):
        if not courses[ship].is_fixed:
            courses[ship] = as_listed(evidence.listing, it.delayed(courses[ship].arrival - it.eta), now)
    open_calls = [ship for ship, course in enumerate(past.courses) if not course.is_fixed]
    instance = with_waits_promised_anew(_retimed(instance, courses, open_calls), instance)
    facts = fact_visits(instance)
    visits = listed_visits(instance, evidence.listing, courses) | facts
    placeless = [instance.names[ship] for ship in range(instance.ships) if ship not in visits]
    if placeless:
        needs = "a position or marks, and its quay if there are several" if instance.geometry else "a berth"
        raise InputError(
            f"the list gives no place for {in_words(placeless, most=5)}, so it is no plan of its own. "
            f"Each call needs {needs}. Name that column with --column, or name a plan to check."
        )
    return instance, sorted(visits.values(), key=lambda visit: visit.start)


def as_happened(instance: Instance, listing: Listing) -> tuple[Instance, list[tuple[State, Source] | None]]:
    """The instance with the true arrivals and stays, and what the list's signs say of each call in the end."""
    courses = []
    signs = []
    for listed in listing.calls:
        it = as_known(listing, listed, math.inf)
        said = state_by_the_list(listing, it, math.inf)
        signs.append(said)
        course = as_listed(listing, listed)
        is_over = it.status or (said and said[0] == State.GONE)  # a replay lets a ship that is at work finish
        courses.append(course if is_over else course._replace(finish=math.nan))
    return _retimed(instance, courses, range(instance.ships)), signs


def _retimed(instance: Instance, courses: Sequence[Course], ships: Sequence[int]) -> Instance:
    """The instance with these ships' arrivals and stays as their courses have them."""
    arrival = instance.arrival.copy()
    stays = instance.duration.copy()
    for ship in ships:
        arrival[ship] = courses[ship].arrival
        stays[ship] = until_its_finish(courses[ship], stays[ship])
    return with_stays(replace(instance, arrival=arrival), stays)


def reaches_the_period(instance: Instance, listing: Listing, since: float) -> NDArray[np.bool_]:
    """[s] whether the list's own times have the call finish after that time."""
    courses = [as_listed(listing, it) for it in listing.calls]
    stays = _retimed(instance, courses, range(instance.ships)).duration
    return np.array([course.start + longest_stay(stays[ship], -1) > since for ship, course in enumerate(courses)])


def still_alongside(instance: Instance, evidence: Evidence) -> NDArray[np.bool_]:
    """[s] whether the ship is at the quay now, or when the period begins if that is later."""
    moment = max(time for time in (evidence.now, evidence.since) if time is not None)
    if moment != evidence.now:
        evidence = evidence._replace(now=None)
    past = history(instance, evidence, Remarks())

    def is_there(ship: int) -> bool:
        course = past.courses[ship]
        it = evidence.listing.calls[ship]
        if course.sources.finish == Source.OVERDUE and evidence.now is None:
            departure = np.fmax(it.etd, course.start + instance.duration[ship].min())
            return bool(it.status == Status.AT_THE_QUAY and moment - departure < _STILL_TRUE)
        if course.has_started:
            return course.state == State.ALONGSIDE
        return course.start <= moment < course.start + longest_stay(past.instance.duration[ship], -1)  # a pin

    return np.array([is_there(ship) for ship in range(instance.ships)])
