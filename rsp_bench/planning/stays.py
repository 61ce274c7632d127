"""How long ships stay, once it is known when some began or ended."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rsp_bench.planning.course import Course, Source
from rsp_bench.planning.records import Listing
from rsp_bench.problem.commitments import State
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.schedule import Visit

OVERDUE = 1.0  # hours for which a ship that should have left is still expected to stay


def with_stays(instance: Instance, stays: Floats) -> Instance:
    """The instance with these durations. Handling costs as much for each hour as before."""
    if np.array_equal(stays, instance.duration):
        return instance
    changed = (stays != instance.duration) & (instance.duration > 0)
    scale = np.divide(stays, instance.duration, out=np.ones_like(stays), where=changed)
    return replace(instance, duration=stays, handling_cost=instance.handling_cost * scale)


def longest_stay(stays: Floats, speed: int) -> float:
    """The longest of a call's [b, h] stays, at that speed if it is known."""
    stays = stays[:, speed] if speed >= 0 and np.isfinite(stays[:, speed]).any() else stays
    return float(stays.max(where=np.isfinite(stays), initial=0))


def until_its_finish(course: Course, stays: Floats) -> Floats:
    """A call's [b, h] stays, which are all the same if its finish is known."""
    hours = course.finish - course.start
    is_as_listed = course.sources.start == Source.ARRIVAL and course.sources.finish == Source.ETD
    if math.isnan(hours) or (is_as_listed and abs(stays.min() - hours) < 1e-9 and stays.shape[1] == 1):
        return stays  # rounding noise would change the digest
    return np.where(np.isfinite(stays), hours, np.inf)


def stays_of(course: Course, stays: Floats, speed: int, now: float) -> tuple[Floats, Course]:
    """A call's [b, h] stays and its course. A ship that has gone holds its place no longer, and one alongside does."""
    stays = until_its_finish(course, stays)
    so_far = now - course.start
    if course.sources.state in (Source.KEPT, Source.DECISION):  # its state follows from its stay
        return stays, course
    if course.state == State.GONE and so_far >= 0:
        return np.where(np.isfinite(stays), np.minimum(stays, so_far), stays), course
    if course.state == State.ALONGSIDE:
        if longest_stay(stays, speed) <= so_far:
            course = course._replace(finish=now + OVERDUE, sources=course.sources._replace(finish=Source.OVERDUE))
        return np.where(stays <= so_far, so_far + OVERDUE, stays), course
    return stays, course


def listed_visits(instance: Instance, listing: Listing, courses: Sequence[Course]) -> dict[int, Visit]:
    """The visit of each call that the list gives a place, by ship. One with a single usable berth is at that."""
    visits = {}
    for ship, (it, course) in enumerate(zip(listing.calls, courses, strict=True)):
        usable = np.flatnonzero(instance.usable[ship])
        berth = it.berth if it.berth >= 0 or len(usable) > 1 else int(usable[0])
        if berth >= 0 and not (instance.geometry and math.isnan(it.position)):
            stay = float(until_its_finish(course, instance.duration[ship]).min())
            visit = Visit(ship, berth, 0, course.start, course.start + stay)
            visits[ship] = visit.at(it.position) if instance.geometry else visit
    return visits
