"""The pre-selection strategy that turns ACS into PACS (Eqs. 30, 31)."""

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, pack, serve, stay, unpack, vacate
from rsp_bench.problem.instance import Floats

_SAME_COST = 1e-6  # 950/120 and 2850/360 are equal on paper only


@step
def starting_ship(stream: Stream, ships: int, early_ships: int, xi: float) -> int:
    """Eq. 31: an ant's first ship. With the chance xi it is drawn from the early ships, and else from all."""
    return below(stream, early_ships if uniform(stream) < xi else ships)


@kernel
def reselect_speeds(data: SequenceData, path: Indices, free_at: Floats) -> float:
    """Eq. 30: give each ship the speed that minimises its handling plus the next ship's waiting. Returns the score."""
    vacate(data, free_at)
    score = 0.0
    for at in range(len(path)):
        ship, berth, _ = unpack(path[at])
        behind = at + 1
        while behind < len(path) and unpack(path[behind])[1] != berth:
            behind += 1
        least, soonest = np.inf, np.inf
        for speed in range(data.duration.shape[2]):
            finish, cost = stay(data, pack(ship, berth, speed), free_at[berth])  # with any waiting for its crew
            if behind < len(path):
                follower = unpack(path[behind])[0]
                cost += data.wait_rate[follower] * max(0.0, finish - data.arrival[follower])
            if finish > data.due[ship, berth]:
                cost = data.ceiling
            if cost < least - _SAME_COST or (cost <= least + _SAME_COST and finish <= soonest):
                path[at], least, soonest = pack(ship, berth, speed), cost, finish
        score += serve(data, path[at], free_at)
    return score
