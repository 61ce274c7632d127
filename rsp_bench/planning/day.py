"""From the instance that a file describes to the one that is planned, and what the user should know of that step."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rsp_bench.base.errors import listing, plural
from rsp_bench.base.remarks import Remarks
from rsp_bench.planning.course import Course, Source
from rsp_bench.planning.decisions import longest_waits, repriced, with_waits_promised
from rsp_bench.planning.fixing import committed
from rsp_bench.planning.history import Evidence, History, history
from rsp_bench.planning.records import Status
from rsp_bench.planning.stays import OVERDUE
from rsp_bench.problem.commitments import Commitments, State, open_placements
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.terminal import Terminal

_STALE = 6  # hours after its time of berthing. Nine ships in ten are less late than that, by docs/delays.md


class Day(NamedTuple):
    evidence: Evidence
    history: History  # its instance is the one to plan
    longest_wait: Floats  # [s] hours


def planned_day(instance: Instance, evidence: Evidence, terminal: Terminal, remarks: Remarks) -> Day:
    kept = evidence.kept
    now = evidence.now
    pins = sum(it.pinned for it in evidence.listing.calls)
    has_kept_plan = bool((kept.placements["berth"] >= 0).any() or kept.dropped)
    is_a_replan = has_kept_plan or now is not None or pins > 0
    move_cost = instance.usual_move_cost if is_a_replan else 0.0
    if has_kept_plan:
        matched = (kept.placements["berth"] >= 0).sum()
        remarks.note(f"The kept plan has {matched:,} of these calls, and moving one costs {move_cost:,.12g}.")
    if pins:
        remarks.note(f"--pin fixes {plural(pins, 'call')}.")
    past = history(repriced(instance, evidence.decisions), evidence, remarks)
    fixing = Remarks()
    if is_a_replan or any(course.is_fixed or course.has_place for course in past.courses):
        sailed = tuple(now is not None and start <= now for start in kept.dropped_starts)
        commitments = Commitments(
            kept.placements, open_placements(instance.ships), now, move_cost, kept.dropped, sailed
        )
        past = committed(past, commitments, fixing)
    remarks.note(*_what_has_started(past, now), *fixing.notes)
    remarks.warn(*_doubts(past, evidence), *fixing.warnings, *_past_but_planned_anew(past, evidence))
    longest = longest_waits(instance, evidence.decisions, terminal.max_wait)
    to_plan = with_waits_promised(past.instance, longest, terminal.late_cost)
    return Day(evidence, past._replace(instance=to_plan), longest)


def _names(past: History, ships: Iterable[int]) -> str:
    return listing((past.instance.names[ship] for ship in ships), most=5)


def _what_has_started(past: History, now: float | None) -> Iterator[str]:
    def ships_that_are(state: State, source: Source | None = None) -> list[int]:
        courses = enumerate(past.courses)
        return [ship for ship, it in courses if it.state == state and source in (None, it.sources.state)]

    if now is not None:
        gone = len(ships_that_are(State.GONE))
        alongside = len(ships_that_are(State.ALONGSIDE))
        yield (
            f"Now is {past.instance.describe_time(now)}, and {gone + alongside:,} of the calls have started: "
            f"{gone:,} gone, {alongside:,} alongside."
        )
    for state in (State.GONE, State.ALONGSIDE):
        for source in Source:
            if ships := ships_that_are(state, source):
                yield f"{state.words.capitalize()} by the {source}: {_names(past, ships)}."
    if any(it.has_started and it.sources.state == Source.ETB for it in past.courses):
        yield "The list has no status and no actual times, so it is assumed that its times of berthing have held."


def _doubts(past: History, evidence: Evidence) -> Iterator[str]:
    """Warnings about calls whose status or times do not agree with each other, or with the present time."""
    now = math.nan if evidence.now is None else evidence.now  # no time is before or after NaN
    denied = []
    stale = []
    early = []
    overdue = []
    for ship, (it, course) in enumerate(zip(evidence.listing.calls, past.courses, strict=True)):
        if course.sources.finish == Source.OVERDUE:
            overdue.append(ship)
        if course.has_started and (course.start > now or course.sources.start == course.sources.state == Source.STATUS):
            early.append(ship)
        if course.is_fixed or course.sources.state != Source.STATUS:
            continue
        delay = course.arrival - it.eta
        if (it.atb <= now and it.atb != it.ata) or it.work_start <= now or it.work_end <= now:
            denied.append(ship)
        elif it.status == Status.EXPECTED and (it.etb + delay + _STALE < now or it.etd + delay < now):
            stale.append(ship)
    if denied:
        yield (
            f"not in yet by its status, but with an actual time of berthing: {_names(past, denied)}. "
            "The status decides, so correct it if the ship has berthed."
        )
    if stale:
        yield (
            f"the status looks stale for {_names(past, stale)}: still expected, long after the time of berthing. "
            "Such a call is planned from now on. Correct its status if the ship has berthed, or fix it with --pin."
        )
    if early:
        yield f"by its status, {_names(past, early)} has berthed, but it arrives after now. Check --now."
    if overdue:
        yield (
            f"still alongside after its departure time: {_names(past, overdue)}. "
            f"Each is taken to leave in {OVERDUE:g} h. Give the list a later time if it will not."
        )


def _past_but_planned_anew(past: History, evidence: Evidence) -> Iterator[str]:
    """A warning about the calls whose listed times have passed, although nothing says that they have started.

    A call is left out if the kept plan has it wait, since that explains why its times have passed.
    """
    if (now := evidence.now) is None:
        return

    def is_unexplained(ship: int, course: Course) -> bool:
        it = evidence.listing.calls[ship]
        it = it.delayed(course.arrival - it.eta)
        is_explained = course.is_fixed or course.sources.state or evidence.kept.call(ship).start >= now
        return not is_explained and (it.etd < now or it.etb < now)

    if ships := [ship for ship, course in enumerate(past.courses) if is_unexplained(ship, course)]:
        yield (
            f"nothing says that these calls have started, so they are planned anew, although the list had them berth "
            f"before now: {_names(past, ships)}. Give the list a Status or "
            "actual times, or leave out the past with --from."
        )
