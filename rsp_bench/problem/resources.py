"""The equipment that a plan ties up. The model does not limit it, so passing a pool is a warning."""

from collections.abc import Sequence

import numpy as np

from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit
from rsp_bench.problem.terminal import Resources

RESOURCE_NAMES = tuple(name.replace("_", " ") for name in Resources._fields)


def crews(instance: Instance) -> list[Resources]:
    """What each speed takes; empty unless that is known for all of them."""
    speeds = instance.terminal.offered_speeds() if instance.terminal else ()
    known = [speed.crew for speed in speeds if speed.crew]
    return known if len(known) == len(speeds) else []


def peak_use(instance: Instance, visits: Sequence[Visit]) -> Resources | None:
    if not (needs := crews(instance)):
        return None
    # A crew that finishes at some moment is free for a ship that starts at that moment.
    changes = sorted([(v.finish, -1, v.speed) for v in visits] + [(v.start, 1, v.speed) for v in visits])
    in_use = np.cumsum([sign * np.array(needs[speed]) for _, sign, speed in changes], axis=0)
    return Resources(*in_use.max(axis=0).tolist())


def shortages(instance: Instance, visits: Sequence[Visit]) -> list[str]:
    pools = instance.terminal.pools() if instance.terminal else None
    if not pools or not (peak := peak_use(instance, visits)):
        return []
    warnings = [
        f"at its peak the plan uses {used} {name}, and the terminal has {pool}"
        for name, used, pool in zip(RESOURCE_NAMES, peak, pools, strict=True)
        if used > pool
    ]
    if pools.quay_cranes > pools.yard_cranes:
        warnings.append(f"{pools.quay_cranes} quay cranes outnumber the {pools.yard_cranes} yard cranes (Eq. 18)")
    return warnings
