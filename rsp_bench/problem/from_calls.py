"""From calls and a terminal to the fields of an Instance."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError
from rsp_bench.problem.call import Call
from rsp_bench.problem.clock import Clock, Offsets
from rsp_bench.problem.geometry import Floats, Geometry
from rsp_bench.problem.lateness import Lateness
from rsp_bench.problem.terminal import Terminal

_MOST_MISFITS = 10  # that a message names


def fields_from_calls(
    calls: Sequence[Call], terminal: Terminal, epoch: datetime | None, stays: Sequence[float] | None, offsets: Offsets
) -> dict[str, Any]:
    """The fields, by name, of the instance that `Instance.from_calls` gives."""
    limits.require_within("ships", len(calls), limits.SHIPS)
    hours, cost = _handling(calls, terminal) if stays is None else (np.array(stays)[:, None, None], 0.0)
    clock = Clock(epoch, offsets)
    places = terminal.places
    windows = [place.window(clock) for place in places] or [(0, np.inf)] * terminal.berths
    duration = np.where(_fitting(calls, terminal)[:, :, None], hours, np.inf)
    lateness = Lateness.of(calls, terminal)
    geometry = None
    if terminal.quays:
        geometry = Geometry.of(calls, terminal, lateness, listed_stays=stays is not None)
        too_few_cranes = (geometry.cranes[:, None] > 0) & (geometry.cranes[:, None] < geometry.gang)  # [b, h]
        duration[:, too_few_cranes] = np.inf
    if terminal.stay_cost:
        cost = cost + terminal.stay_cost * hours
    return {
        "names": tuple(call.name for call in calls),
        "arrival": np.array([call.arrival for call in calls]),
        "wait_rate": np.array([terminal.waiting_cost if c.waiting_cost is None else c.waiting_cost for c in calls]),
        "deadline": np.array([np.inf if call.deadline is None else call.deadline for call in calls]),
        "opens": np.array(windows)[:, 0],
        "closes": np.array(windows)[:, 1],
        "duration": duration,
        "handling_cost": np.broadcast_to(cost, duration.shape),
        "terminal": terminal if stays is None else None,
        "epoch": epoch,
        "berth_names": tuple(place.name for place in places),
        "geometry": geometry,
        "closures": tuple(each for at, place in enumerate(places) for each in place.closures(at, clock)),
        "offsets": offsets,
        "promises": lateness if not geometry and lateness.counts and terminal.late_cost is not None else None,
        "buffer": terminal.buffer,
        "move_cost": terminal.hourly(terminal.move_cost),
    }


def _handling(calls: Sequence[Call], terminal: Terminal) -> tuple[Floats, Floats]:
    """[s, 1, h] the hours and the cost of handling each ship at each speed."""
    speeds = terminal.offered_speeds()
    with np.errstate(over="ignore"):
        hours = np.array([call.containers for call in calls])[:, None, None] / [speed.rate for speed in speeds]
    hours = np.minimum(hours, 2 * limits.HOURS)  # an overflow must stay "too long": infinity means "not allowed"
    return hours, hours * [speed.cost for speed in speeds]


def _fitting(calls: Sequence[Call], terminal: Terminal) -> NDArray[np.bool_]:
    """[s, b] whether the ship may use the berth."""
    if not terminal.places:
        return np.ones((len(calls), terminal.berths), np.bool_)
    fits = []
    misfits = []
    for ship, call in enumerate(calls):
        try:
            fits.append(call.fitting(terminal))
        except InputError as misfit:
            misfits.append(f"call {ship + 1} ({call.name}) {misfit}.")
    if misfits:
        lines = misfits[:_MOST_MISFITS]
        if len(misfits) > _MOST_MISFITS:
            lines.append(f"Nor do {len(misfits) - _MOST_MISFITS} more.")
        raise InputError("\n".join(lines))
    return np.array(fits)
