"""A run's accounts: what it has spent, its best score so far, and the trace of its improvements."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import step
from rsp_bench.problem.instance import Floats, Ints

UNLIMITED = 2**62

# The trace keeps the last improvement of each stretch in which the evaluations grow by 6%.
_SLOTS_PER_E_FOLD = 16


class BudgetSpent(BaseException):
    """Ends a user's algorithm. It is no Exception, so that `except Exception` lets it through."""


class Ledger(NamedTuple):
    """A run's budget, best score and trace.

    Single values are arrays of one, so that kernels and the supervising thread share them.
    """

    used: Ints  # evaluations
    allowed: Ints
    now: Floats  # seconds since the run began
    deadline: Floats
    best: Floats
    enough: Floats  # a score that ends the run
    path: NDArray[np.uint32]  # the best one, for kernels that offer paths
    trace: Floats  # [slot] evaluations, score, seconds


def new_ledger(ships: int, evaluations: int, seconds: float) -> Ledger:
    return Ledger(
        used=np.zeros(1, np.int64),
        allowed=np.array([evaluations], np.int64),
        now=np.zeros(1),
        deadline=np.array([seconds], np.float64),
        best=np.array([np.inf]),
        enough=np.array([-np.inf]),
        path=np.zeros(ships, np.uint32),
        trace=np.full((_SLOTS_PER_E_FOLD * 44, 3), np.inf),
    )


@step
def out_of_time(ledger: Ledger) -> bool:
    return ledger.now[0] >= ledger.deadline[0]


@step
def has_enough(ledger: Ledger) -> bool:
    return ledger.best[0] <= ledger.enough[0]


@step
def spent(ledger: Ledger) -> bool:
    """Whether the search must stop. The first evaluation is always allowed, so that there is a result."""
    return ledger.used[0] >= ledger.allowed[0] or has_enough(ledger) or (out_of_time(ledger) and ledger.used[0] > 0)


@step
def charge(ledger: Ledger) -> None:
    """Count one evaluation, whole or partial."""
    ledger.used[0] += 1


@step
def trace(ledger: Ledger, evaluations: int, score: float, seconds: float) -> None:
    slot = int(_SLOTS_PER_E_FOLD * math.log(1 + evaluations))
    ledger.trace[slot, 0], ledger.trace[slot, 1], ledger.trace[slot, 2] = evaluations, score, seconds


@step
def book_best(ledger: Ledger, score: float) -> None:
    ledger.best[0] = score
    trace(ledger, ledger.used[0], score, ledger.now[0])


@step
def offer(ledger: Ledger, path: NDArray[np.uint32], score: float) -> None:
    """Keep the path if it is the best so far. Only a path of all the ships can be."""
    if score < ledger.best[0] and len(path) == len(ledger.path):
        for at in range(len(path)):
            ledger.path[at] = path[at]
        book_best(ledger, score)
