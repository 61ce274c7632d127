"""The course of one call, and the rules that give each part of it. docs/replanning.md has them as tables."""

import math
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from rsp_bench.planning.records import KeptCall, Listed, Listing, Status
from rsp_bench.problem.commitments import State

MINUTE = 1 / 60


class Source(StrEnum):
    """What an answer rests on."""

    STATUS = "status"
    ATD = "actual departure"
    WORK_END = "end of work"
    ATB = "actual berthing"
    WORK_START = "start of work"
    ETB = "listed berthing"
    ETD = "listed departure"
    ARRIVAL = "arrival"
    STAY = "stay"
    OVERDUE = "overdue"
    LIST = "list"
    KEPT = "kept plan"
    PIN = "pin"
    DECISION = "decision"
    ROOM = "room"


class Sources(NamedTuple):
    state: Source | None = None
    start: Source | None = None
    finish: Source | None = None
    place: Source | None = None


class Course(NamedTuple):
    """What is settled about a call. NaN and -1 leave the choice to the plan; without a finish, its stay decides."""

    state: State
    arrival: float
    start: float = math.nan
    finish: float = math.nan
    berth: int = -1
    position: float = math.nan
    sources: Sources = Sources()
    decided: bool = False  # the planner has given it another time or place

    @property
    def is_fixed(self) -> bool:
        return not math.isnan(self.start)

    @property
    def has_started(self) -> bool:
        return self.state != State.NOT_IN

    @property
    def has_place(self) -> bool:
        return self.berth >= 0 or self.position >= 0

    @property
    def is_a_guess(self) -> bool:
        """Whether only the kept plan says that it has started."""
        return self.sources.state == Source.KEPT and not self.decided


def as_known(listing: Listing, it: Listed, now: float) -> Listed:
    """The call as far as it is known by now. Where no column is about berthing, an actual arrival stands for that."""
    if not listing.times & {"etb", "atb", "work_start"}:
        it = it._replace(atb=it.ata)
    return it.known_by(now)


def state_by_the_list(listing: Listing, it: Listed, now: float) -> tuple[State, Source] | None:
    """What a call's status and actual times say, by the first rule that applies. None if they are silent."""
    until_it_departs = State.ALONGSIDE if it.etd > now else State.GONE
    if not math.isnan(it.atd):
        return State.GONE, Source.ATD
    if it.status == Status.GONE:
        return State.GONE, Source.STATUS
    if it.status == Status.FINISHED:
        return until_it_departs, Source.STATUS
    if it.status and not it.status.has_berthed:
        return State.NOT_IN, Source.STATUS
    if not math.isnan(it.work_end):
        return until_it_departs, Source.WORK_END
    if it.status:
        return State.ALONGSIDE, Source.STATUS
    if not math.isnan(it.atb):
        return State.ALONGSIDE, Source.ATB
    if not math.isnan(it.work_start):
        return State.ALONGSIDE, Source.WORK_START
    if "work_start" in listing.times:  # other calls have one
        return State.NOT_IN, Source.WORK_START
    if "atb" in listing.times or ("ata" in listing.times and "etb" not in listing.times):
        return State.NOT_IN, Source.ATB
    return None


def started(listing: Listing, it: Listed, state: State, why: Source | None, kept: KeptCall, now: float) -> Course:
    """The course of a call that the list takes to have started."""
    arrival, start, start_source = _arrival_and_start(it, kept, now)
    for latest, source in ((it.work_start, Source.WORK_START), (it.atd, Source.ATD)):
        if latest < start:  # it came before it was expected
            start, start_source = latest, source
    if start > now and state == State.ALONGSIDE:
        start = max(now, 0)
        start_source = why or start_source
    # Unless stays are listed, the kept finish came from the rates, so a later departure in the list is news.
    outlasts_the_kept_plan = not listing.stays_are_listed and it.etd > kept.finish
    as_kept = start_source == Source.KEPT and is_unchanged(listing, it, kept) and not outlasts_the_kept_plan
    finish, finish_source = _finish(listing, it, state, start, as_kept, now)
    sources = Sources(why, start_source, finish_source)
    return with_listed_place(Course(state, min(arrival, start), start, finish, sources=sources), it)


def with_listed_place(course: Course, it: Listed) -> Course:
    course = course._replace(berth=it.berth, position=it.position)
    return course._replace(sources=course.sources._replace(place=Source.LIST)) if course.has_place else course


def has_same_arrival(arrival: float, kept: KeptCall) -> bool:
    """Whether the kept plan has this arrival, to the minute. One that gives no arrival counts as having it."""
    return math.isnan(kept.arrival) or abs(kept.arrival - arrival) <= MINUTE


def is_unchanged(listing: Listing, it: Listed, kept: KeptCall) -> bool:
    """Whether the list has the times that the kept plan was made for, as far as that plan shows them."""
    longer = (it.etd - it.eta) - (kept.finish - kept.start)
    has_another_stay = listing.stays_are_listed and abs(longer) > MINUTE
    return has_same_arrival(it.eta, kept) and not has_another_stay


def _arrival_and_start(it: Listed, kept: KeptCall, now: float) -> tuple[float, float, Source]:
    """A started call's arrival, its start, and the source of that start.

    A ship has waited only as far as the list or the kept plan records that.
    """
    if not math.isnan(it.atb):
        return float(np.fmin(it.ata, it.atb)), it.atb, Source.ATB
    arrival = it.eta if math.isnan(it.ata) else it.ata
    if it.pinned:
        return arrival, arrival, Source.ARRIVAL
    if not math.isnan(it.etb):
        return arrival, float(np.fmax(it.etb, it.ata)), Source.ETB
    if has_same_arrival(arrival, kept) and arrival < kept.start <= np.fmin(now, it.atd):
        return arrival, kept.start, Source.KEPT
    return arrival, arrival, Source.ARRIVAL


def _finish(
    listing: Listing, it: Listed, state: State, start: float, as_kept: bool, now: float
) -> tuple[float, Source]:
    """A started call's finish and its source. The finish is NaN where the stay decides.

    A departure that has not changed since the kept plan made the ship wait leaves out that wait, and is ignored.
    """
    if not math.isnan(it.atd):
        return it.atd, Source.ATD
    is_out_of_date = it.etd <= start or as_kept
    if math.isnan(it.etd) or is_out_of_date:
        return math.nan, Source.STAY
    if state == State.GONE:
        return (min(it.etd, now) if start <= now else it.etd), Source.ETD
    if it.etd > now or listing.stays_are_listed:
        return it.etd, Source.ETD
    return math.nan, Source.STAY
