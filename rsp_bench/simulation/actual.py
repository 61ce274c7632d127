"""The scenario that really happened, and the delays that it had."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.problem.instance import Instance
from rsp_bench.simulation.scenarios import with_true_times


class Observed(NamedTuple):
    """Estimates of the settings `late` and `spread`, from the calls that have started since the list was made."""

    late: float
    spread: float


def as_it_happened(listed: Instance, actual: Instance) -> Instance:
    """The scenario that has the arrivals and stays of `actual`.

    `listed` is the scenario on time. `actual` has the same calls in the same order, on the same clock.
    """
    possible = np.isfinite(listed.duration)
    shortest, true_shortest = (each.duration.min(axis=(1, 2), keepdims=True) for each in (listed, actual))
    factor = np.divide(true_shortest, shortest, out=np.ones_like(shortest), where=shortest > 0)
    scaled = np.where(possible, listed.duration, 0) * factor  # where only the listed call may lie
    stays = np.where(possible, np.where(np.isfinite(actual.duration), actual.duration, scaled), np.inf)
    truth = with_true_times(listed, actual.arrival, stays)
    return replace(truth, handling_cost=np.where(listed.duration == 0, actual.handling_cost, truth.handling_cost))


def observed(listed: Instance, truth: Instance, happened: NDArray[np.bool_]) -> Observed:
    ships = happened & ~listed.commitments.timed if listed.commitments else happened
    expected, true = (each.duration[ships].min(axis=(1, 2)) for each in (listed, truth))
    both = (expected > 0) & (true > 0)
    factors = np.log(true[both] / expected[both])
    late = (truth.arrival - listed.arrival)[ships]
    return Observed(
        late=float(late.mean()) if len(late) else 0.0,
        spread=float(factors.std(ddof=1)) if len(factors) > 1 else 0.0,
    )
