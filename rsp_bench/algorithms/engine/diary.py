"""The closures and the fixed calls, which every path must work round."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.engine.jit import step
from rsp_bench.algorithms.engine.roster import Roster, book, crew_free
from rsp_bench.problem.instance import Floats, Instance, Ints
from rsp_bench.problem.schedule import MOMENT, fact_visits


class Diary(NamedTuple):
    """An entry e blocks a berth for a time. Entries are in order of their start."""

    berths: Ints  # [e]
    starts: Floats
    finishes: Floats
    speeds: Ints  # -1 for a closure
    fixed_start: Floats  # [s] of a fact; NaN for the other ships


def new_diary(instance: Instance) -> Diary | None:
    facts = fact_visits(instance)
    entries = [(each.start, each.finish, each.berth, -1) for each in instance.closures]
    entries += [(each.start, each.finish, each.berth, each.speed) for each in facts.values()]
    if not entries:
        return None
    starts, finishes, berths, speeds = np.array(sorted(entries), float).T.copy()
    fixed_start = np.where(instance.facts, instance.earliest, np.nan)
    return Diary(berths.astype(np.int64), starts, finishes, speeds.astype(np.int64), fixed_start)


@step
def is_fact(diary: Diary | None, ship: int) -> bool:
    """Here and below, numba compiles the case of None apart, so that an instance without a diary pays nothing."""
    if diary is None:
        return False
    return not np.isnan(diary.fixed_start[ship])


@step
def book_facts(diary: Diary | None, roster: Roster | None) -> None:
    if diary is not None:
        for entry in range(len(diary.speeds)):
            if diary.speeds[entry] >= 0:
                book(roster, diary.speeds[entry], diary.starts[entry], diary.finishes[entry])


@step
def first_opening(
    diary: Diary | None, roster: Roster | None, node: tuple[int, int, int], ready: float, hours: float
) -> float:
    """The earliest start from `ready` on at which the stay meets no entry at its berth, and has its crew."""
    ship, berth, speed = node
    if diary is None:
        return crew_free(roster, speed, ready, hours)
    if is_fact(diary, ship):
        return diary.fixed_start[ship]
    while True:
        start = ready = crew_free(roster, speed, ready, hours)
        for entry in range(len(diary.berths)):
            meets = diary.starts[entry] < ready + hours - MOMENT and ready < diary.finishes[entry] - MOMENT
            ready = diary.finishes[entry] if meets and diary.berths[entry] == berth else ready
        if ready == start:
            return start
