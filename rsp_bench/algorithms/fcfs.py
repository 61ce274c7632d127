"""First come, first served (section 3.2.2)."""

import numpy as np

from rsp_bench.algorithms.engine.harbour import Harbour, Indices, first_free, new_path, pack, serve, stay, vacate
from rsp_bench.algorithms.engine.jit import kernel
from rsp_bench.algorithms.engine.ledger import charge, offer
from rsp_bench.algorithms.engine.run import Algorithm, Run
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.settings import Settings


def first_come(harbour: Harbour, fast: bool) -> tuple[Indices, float]:
    """The path and its score, at the fastest or the slowest speed."""
    speeds = harbour.fastest if fast else harbour.duration.argmax(axis=2).astype(np.uint32)
    path = new_path(harbour)
    return path, _queue(harbour, speeds, path, harbour.opens.copy())


@kernel
def _queue(harbour: Harbour, speeds: Indices, path: Indices, free_at: Floats) -> float:
    vacate(harbour, free_at)
    score = 0.0
    for ship in range(len(path)):
        # The berth that frees first, passing over those at which the ship would finish too late.
        chosen, soonest = first_free(harbour, ship, free_at), np.inf
        for berth in range(len(free_at)):
            finish, _ = stay(harbour, pack(ship, berth, speeds[ship, berth]), free_at[berth])
            if free_at[berth] < soonest and finish < np.inf and finish <= harbour.due[ship, berth]:
                chosen, soonest = berth, free_at[berth]
        path[ship] = pack(ship, chosen, speeds[ship, chosen])
        score += serve(harbour, path[ship], free_at)
    return score


def _slowest(run: Run, _: Settings) -> None:
    charge(run.ledger)
    offer(run.ledger, *first_come(run.harbour, fast=False))


def _fastest(run: Run, _: Settings) -> None:
    charge(run.ledger)
    offer(run.ledger, *first_come(run.harbour, fast=True))


FCFS = Algorithm(
    "fcfs", "FCFS", "First come, first served, at the slowest speed", _slowest, deterministic=True, on_quay="slowest"
)
FCFS_FAST = Algorithm(
    "fcfs-fast", "fcfs-fast", "FCFS at the fastest speed", _fastest, deterministic=True, on_quay="fastest"
)
