"""A run of the sequence engine, whose plans are paths."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import offer
from rsp_bench.algorithms.core.random_numbers import Stream, new_stream
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.core.speeds import SAME_ON_PAPER
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, pack, score_path, sequence_data, unpack
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.schedule import Schedule, timetable


class SequenceRun(Run):
    ties_go_to_faster = True  # False where the algorithm means the speeds that it gives

    @cached_property
    def data(self) -> SequenceData:
        return sequence_data(self.instance)

    @cached_property
    def stream(self) -> Stream:
        return new_stream(self.seed)

    @property
    def ceiling(self) -> float:
        return self.data.ceiling

    def plan_of(self, schedule: Schedule) -> Indices:
        visits = sorted(timetable(self.instance, schedule), key=lambda visit: (round(visit.start, 8), visit.finish))
        return np.array([pack(*visit[:3]) for visit in visits], np.uint32)

    def offer(self, plan: Indices) -> float:
        score = _score(self.data, plan, self.data.opens.copy())
        offer(self.ledger, plan, score)
        return score

    def best_so_far(self) -> tuple[Schedule, float]:
        path = self.ledger.path.copy()
        score = float(self.ledger.best[0])
        if self.ties_go_to_faster and self.instance.speeds > 1:
            _hasten(self.data, path, self.data.opens.copy())
        order, berths, speeds = unpack(path.astype(np.int64))
        schedule = Schedule(order, berths[order.argsort()], speeds[order.argsort()])
        if self.instance.closures or self.instance.commitments:  # facts have their own speeds, whatever the path says
            by_ship = sorted(timetable(self.instance, schedule))
            _, _, speed, start, _ = map(np.array, zip(*by_ship, strict=True))
            schedule = replace(schedule, speed=speed, start=start)
        return schedule, score


@kernel
def _score(data: SequenceData, path: Indices, free_at: Floats) -> float:
    return score_path(data, path, free_at)


@kernel
def _hasten(data: SequenceData, path: Indices, free_at: Floats) -> None:
    """Give a ship its fastest speed if that changes no cost. It makes no plan cheaper, but frees berths sooner."""
    score = score_path(data, path, free_at)
    for at, node in enumerate(path):
        ship, berth, speed = unpack(node)
        fastest = data.fastest[ship, berth]
        if speed != fastest and _same(data.handling_cost[ship, berth, speed], data.handling_cost[ship, berth, fastest]):
            path[at] = pack(ship, berth, fastest)
            if not _same(score_path(data, path, free_at), score):
                path[at] = node


@step
def _same(one: float, other: float) -> bool:
    return max(one, other) <= min(one, other) * SAME_ON_PAPER
