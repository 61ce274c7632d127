"""First come, first served (section 3.2.2)."""

import numpy as np

from rsp_bench.algorithms.core.algorithm import Algorithm
from rsp_bench.algorithms.core.jit import kernel
from rsp_bench.algorithms.core.ledger import charge, offer
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, first_free, new_path, pack, serve, stay, vacate
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Settings
from rsp_bench.problem.instance import Floats


def first_come(data: SequenceData, fast: bool) -> tuple[Indices, float]:
    """The path of first come, first served and its score, at the fastest or the slowest speed."""
    speeds = data.fastest if fast else data.duration.argmax(axis=2).astype(np.uint32)
    path = new_path(data)
    return path, _queue(data, speeds, path, data.opens.copy())


@kernel
def _queue(data: SequenceData, speeds: Indices, path: Indices, free_at: Floats) -> float:
    vacate(data, free_at)
    score = 0.0
    for ship in range(len(path)):
        # The berth that frees first, passing over those at which the ship would finish too late.
        chosen, soonest = first_free(data, ship, free_at), np.inf
        for berth in range(len(free_at)):
            finish, _ = stay(data, pack(ship, berth, speeds[ship, berth]), free_at[berth])
            if free_at[berth] < soonest and finish < np.inf and finish <= data.due[ship, berth]:
                chosen, soonest = berth, free_at[berth]
        path[ship] = pack(ship, chosen, speeds[ship, chosen])
        score += serve(data, path[ship], free_at)
    return score


def _slowest(run: SequenceRun, _: Settings) -> None:
    run.ties_go_to_faster = False
    charge(run.ledger)
    offer(run.ledger, *first_come(run.data, fast=False))


def _fastest(run: SequenceRun, _: Settings) -> None:
    charge(run.ledger)
    offer(run.ledger, *first_come(run.data, fast=True))


FCFS = Algorithm(
    "fcfs",
    "FCFS",
    "First come, first served, at the slowest speed",
    _slowest,
    deterministic=True,
)
FCFS_FAST = Algorithm(
    "fcfs-fast",
    "fcfs-fast",
    "FCFS at the fastest speed",
    _fastest,
    deterministic=True,
)
