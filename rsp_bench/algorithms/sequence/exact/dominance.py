"""Which of a layer's candidates become labels: the best by bound that no other dominates."""

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, out_of_time
from rsp_bench.algorithms.sequence.data import copy
from rsp_bench.algorithms.sequence.exact.labels import Candidates, Labels, Model, advance
from rsp_bench.algorithms.sequence.exact.occupancy import Crews
from rsp_bench.algorithms.sequence.exact.options import Options
from rsp_bench.problem.instance import Floats, Ints


@step
def _next_arrival(model: Model, left: NDArray[np.bool_], leaving: int) -> float:
    for ship in range(len(left)):
        if left[ship] and ship != leaving:
            return model.options.arrival[ship]
    return 0.0


@step
def _used_until(options: Options, pool: int, time: float, free: Floats, held: Crews) -> float:
    """The use of a pool just before a time."""
    used = 0.0
    for berth in range(len(free)):
        used += options.needs[held[berth], pool] * (free[berth] >= time)
    return used


@step
def _lateness(options: Options, labels: Labels, one: int, other: int) -> float:
    """The least shift in time that puts the berths of `one`, and its use of every pool, under those of `other`."""
    ours, theirs, shift, their_first = labels.free[one], labels.free[other], 0.0, np.inf
    for berth in range(len(ours)):
        shift, their_first = max(shift, ours[berth] - theirs[berth]), min(their_first, theirs[berth])
    for pool in range(len(options.pool)):
        for leaves in ours:
            if leaves - their_first > shift:
                used, covered_until = _used_until(options, pool, leaves, ours, labels.held[one]), their_first
                for time in theirs:
                    if time > covered_until and _used_until(options, pool, time, theirs, labels.held[other]) >= used:
                        covered_until = time
                shift = max(shift, leaves - covered_until)
    return shift


@step
def _dominates(model: Model, labels: Labels, one: int, other: int) -> bool:
    """Whether `one` could follow any completion of `other`, later if need be, and still cost no more."""
    if labels.cost[one] > labels.cost[other]:
        return False
    lateness = _lateness(model.options, labels, one, other)
    if lateness > 0 and model.deadlines:
        return False
    left, rates = labels.left[one], 0.0
    for ship in range(len(left)):
        if left[ship] != labels.left[other, ship]:
            return False
        rates += model.options.wait_rate[ship] * left[ship]
    return labels.cost[one] + rates * lateness <= labels.cost[other]


@kernel
def sift(
    model: Model,
    ledger: Ledger,
    labels: Labels,
    found: Candidates,
    ranking: Ints,
    kept: Labels,
    buckets: Ints,
    chain: Ints,
) -> tuple[int, float]:
    """Keep the best candidates that no kept one dominates. Returns how many, and the lowest bound that was cut.

    `kept` has one row to spare. `buckets` and `chain` make a hash table of its sets of ships.
    """
    count = 0
    for candidate in ranking:
        parent, option = found.parent[candidate], found.option[candidate]
        ship = model.options.ship[option]
        copy(labels.left[parent], kept.left[count])
        kept.left[count, ship] = False
        kept.fingerprint[count] = labels.fingerprint[parent] ^ model.fingerprints[ship]
        next_arrival = _next_arrival(model, labels.left[parent], ship)
        start, occupancy = found.start[candidate], (kept.free[count], kept.held[count])
        kept.cost[count] = advance(model.options, labels, parent, option, start, next_arrival, occupancy)
        bucket = kept.fingerprint[count] % len(buckets)
        rival = buckets[bucket]
        while rival >= 0 and not (
            kept.fingerprint[rival] == kept.fingerprint[count] and _dominates(model, kept, rival, count)
        ):
            rival = chain[rival]
        if out_of_time(ledger) or (rival < 0 and count == len(kept.cost) - 1):
            return count, found.bound[candidate]
        if rival < 0:
            kept.parent[count], kept.option[count] = parent, option
            chain[count], buckets[bucket] = buckets[bucket], count
            count += 1
    return count, np.inf
