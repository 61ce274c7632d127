"""The speeds that are worth trying."""

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel
from rsp_bench.problem.instance import Floats, Instance

Flags = NDArray[np.bool_]

SAME_ON_PAPER = 1 + 1e-13  # a ratio; 950/120 and 2850/360 differ as floats


def worthwhile(instance: Instance, allowed: Flags | None = None) -> Flags:
    """[s, b, h] the allowed speeds that no other beats or matches in time, cost, cranes and crew."""
    keep = np.isfinite(instance.duration) if allowed is None else allowed.copy()
    needs_no_more = np.ones((instance.berths, instance.speeds, instance.speeds), np.bool_)  # [b, other, h]
    if pools := instance.pools:
        needs_no_more &= (pools.crew[:, None] <= pools.crew).all(axis=2)
    if geometry := instance.geometry:
        needs_no_more[geometry.cranes > 0] &= geometry.gang[:, None] <= geometry.gang
    _drop_beaten(instance.duration, instance.handling_cost, needs_no_more, keep)
    return keep


@kernel
def _drop_beaten(hours: Floats, cost: Floats, needs_no_more: Flags, keep: Flags) -> None:
    for ship, berth, speed in np.ndindex(keep.shape):
        for other in range(keep.shape[2] if keep[ship, berth, speed] else 0):
            if (
                other != speed
                and keep[ship, berth, other]
                and needs_no_more[berth, other, speed]
                and hours[ship, berth, other] <= hours[ship, berth, speed]
                and cost[ship, berth, other] <= cost[ship, berth, speed] * SAME_ON_PAPER
            ):
                keep[ship, berth, speed] = False
                break
