"""The schedule that annealing starts from."""

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, new_path, pack, serve, stay, vacate
from rsp_bench.problem.instance import Floats


def dispatch(data: SequenceData) -> tuple[Indices, float]:
    """Whenever a berth frees, serve the waiting ship of least handling time ÷ waiting rate (Smith's rule)."""
    shortest = data.duration.min(axis=(1, 2))
    ranking = np.argsort(shortest / np.maximum(data.wait_rate, 1e-12), kind="stable").astype(np.uint32)
    path = new_path(data)
    return path, _dispatch(data, ranking, np.ones(len(path), np.bool_), path, data.opens.copy())


@kernel
def _dispatch(
    data: SequenceData, ranking: Indices, unserved: NDArray[np.bool_], path: Indices, free_at: Floats
) -> float:
    vacate(data, free_at)
    score, next_due = 0.0, 0
    for at in range(len(path)):
        while not unserved[next_due]:
            next_due += 1
        now = np.inf
        for time in free_at:
            now = min(now, time)
        rank = 0
        while not (unserved[ranking[rank]] and data.arrival[ranking[rank]] <= max(now, data.arrival[next_due])):
            rank += 1
        ship, best = ranking[rank], (np.inf, np.inf)
        for berth in range(len(free_at)):
            for speed in range(data.duration.shape[2] - 1, -1, -1):  # a slower one may find its crew sooner
                finish, _ = stay(data, pack(ship, berth, speed), free_at[berth])
                if finish < np.inf and (max(0.0, finish - data.due[ship, berth]), finish) < best:
                    path[at], best = pack(ship, berth, speed), (max(0.0, finish - data.due[ship, berth]), finish)
        unserved[ship] = False
        score += serve(data, path[at], free_at)
    return score
