"""What a user's algorithm scores its schedules with."""

import numpy as np
from numpy.typing import ArrayLike

from rsp_bench.algorithms.core.jit import kernel
from rsp_bench.algorithms.core.ledger import UNLIMITED, Ledger, charge, offer, spent
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, first_free, new_path, pack, serve, vacate
from rsp_bench.problem.errors import InputError
from rsp_bench.problem.instance import Floats, Ints
from rsp_bench.problem.schedule import valid_berths, valid_orders, valid_speeds

_NO_CHOICE = np.zeros((0, 0), np.int64)


class BudgetSpent(BaseException):
    """Ends a user's algorithm. It is no Exception, so that `except Exception` lets it through."""


class Evaluator:
    """Scores schedules, counts them, keeps the best, and ends the run at the budget.

    `order` lists the ships in the order of service; `berth` and `speed` are indexed by ship. All count from 0.
    Without berths each ship takes the one that frees first, and without speeds the fastest.
    A schedule that finishes too late scores above every feasible one, and the more the later it is.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self._path, self._free_at = new_path(run.data), run.data.opens.copy()

    def __call__(self, order: ArrayLike, berth: ArrayLike | None = None, speed: ArrayLike | None = None) -> float:
        berths, speeds = (None if choice is None else np.asarray(choice)[None] for choice in (berth, speed))
        return float(self.batch(np.asarray(order)[None], berths, speeds)[0])

    def batch(self, orders: ArrayLike, berths: ArrayLike | None = None, speeds: ArrayLike | None = None) -> Floats:
        """Score a population, one schedule a row. Each row counts as one evaluation."""
        run = self._run
        rows = valid_orders(run.instance, orders)
        berth_rows = _NO_CHOICE if berths is None else valid_berths(run.instance, berths)
        speed_rows = _NO_CHOICE if speeds is None else valid_speeds(run.instance, speeds)
        for given, choices in ((berths, berth_rows), (speeds, speed_rows)):
            if given is not None and len(choices) != len(rows):
                raise InputError(f"invalid population: {len(rows)} orders, but {len(choices)} rows of berths or speeds")
        run.ledger.now[0] = run.elapsed()
        scores = np.zeros(len(rows))
        if not _score(run.data, run.ledger, rows, berth_rows, speed_rows, self._path, self._free_at, scores):
            raise BudgetSpent
        return scores

    @property
    def evaluations(self) -> int:
        """How many have been used."""
        return int(self._run.ledger.used[0])

    @property
    def budget(self) -> int | None:
        """How many are allowed; None under a time limit alone."""
        allowed = int(self._run.ledger.allowed[0])
        return None if allowed == UNLIMITED else allowed

    @property
    def best(self) -> float:
        """The lowest score so far."""
        return float(self._run.ledger.best[0])


@kernel
def _score(
    data: SequenceData,
    ledger: Ledger,
    orders: Ints,
    berths: Ints,
    speeds: Ints,
    path: Indices,
    free_at: Floats,
    scores: Floats,
) -> bool:
    """False if the budget ended first."""
    for row in range(len(orders)):
        if spent(ledger):
            return False
        vacate(data, free_at)
        for at in range(len(path)):
            ship = orders[row, at]
            berth = berths[row, ship] if len(berths) else first_free(data, ship, free_at)
            path[at] = pack(ship, berth, speeds[row, ship] if len(speeds) else data.fastest[ship, berth])
            scores[row] += serve(data, path[at], free_at)
        charge(ledger)
        offer(ledger, path, scores[row])
    return True
