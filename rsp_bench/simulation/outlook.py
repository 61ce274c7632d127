"""What a terminal knows at some moment, as an instance to plan anew."""

from dataclasses import replace

import numpy as np

from rsp_bench.planning.decisions import with_waits_promised_anew
from rsp_bench.planning.stays import OVERDUE
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.commitments import Commitments, Placements, open_placements
from rsp_bench.problem.instance import Floats, Instance, Ints


def expected_arrivals(listed: Instance, true_arrival: Floats, now: float, notice: float) -> Floats:
    """[s] the arrivals as they are expected now. A ship that has not given notice is at least `notice` hours away."""
    known = true_arrival - notice <= now + TIME_TOLERANCE
    return np.where(known, true_arrival, np.maximum(listed.arrival, now + notice))


def outlook(
    listed: Instance, arrival: Floats, plan: Placements, happened: Placements, alongside: Ints, now: float
) -> tuple[Instance, Ints]:
    """The instance to plan anew, and its ships' numbers in the list. No true stay is given, so none can be betrayed.

    A ship that is alongside is a fixed call; but where it holds nothing but a berth, that berth just opens later.
    """
    there = happened[alongside]
    to_come = np.flatnonzero(happened["berth"] < 0)
    finish = there["start"] + listed.duration[alongside, there["berth"], there["speed"]]
    finish = np.where(finish <= now + TIME_TOLERANCE, now + OVERDUE, finish)
    opens = listed.opens.copy()
    duration = listed.duration.copy()
    arrival = arrival.copy()
    if not listed.geometry:
        np.maximum.at(opens, there["berth"], finish + listed.buffer)
    duration[alongside, there["berth"], there["speed"]] = finish - there["start"]

    fixed = listed.commitments.fixed.copy() if listed.commitments else open_placements(listed.ships)
    arrival = np.fmax(arrival, fixed["start"])  # a fixed start may be out of reach, so it becomes the earliest start
    fixed["start"] = np.nan
    fixed[alongside] = there
    arrival[alongside] = there["start"]
    commitments = Commitments(plan, fixed, now, listed.usual_move_cost)
    ships = np.union1d(to_come, alongside) if listed.geometry or listed.pools else to_come
    known = replace(listed, arrival=arrival, opens=opens, duration=duration, commitments=commitments)
    return with_waits_promised_anew(known, listed).only(ships), ships
