"""What a user's algorithm scores its plans for a quay with."""

from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from rsp_bench.algorithms.core.ledger import charge, spent
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.placement.data import open_to
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.serve import serve
from rsp_bench.algorithms.sequence.evaluator import BudgetSpent, Evaluator
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.errors import InputError
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.schedule import valid_berths, valid_cranes, valid_numbers, valid_orders, valid_speeds

Choice = ArrayLike | None


class PlacementEvaluator(Evaluator):
    """Each ship in turn starts as soon as its place and its cranes are free. What is left out is chosen cheaply.

    With all the choices given it can express an optimal plan: serve that plan's ships in order of their start.
    """

    def __init__(self, run: Run) -> None:
        self._run = run

    def __call__(
        self,
        order: ArrayLike,
        berth: Choice = None,
        speed: Choice = None,
        position: Choice = None,
        first_crane: Choice = None,
    ) -> float:
        rows = (
            None if choice is None else np.asarray(choice)[None] for choice in (berth, speed, position, first_crane)
        )
        return float(self.batch(np.asarray(order)[None], *rows)[0])

    def batch(
        self,
        orders: ArrayLike,
        berths: Choice = None,
        speeds: Choice = None,
        positions: Choice = None,
        first_cranes: Choice = None,
    ) -> Floats:
        run = cast(PlacementRun, self._run)
        instance, rows = run.instance, valid_orders(run.instance, orders)
        wishes = np.tile(run.fixed, (len(rows), 1))
        for name, given in (
            ("berth", None if berths is None else valid_berths(instance, berths)),
            ("speed", None if speeds is None else valid_speeds(instance, speeds)),
            ("position", None if positions is None else valid_numbers(instance, "position", positions)),
            ("first_crane", None if first_cranes is None else valid_cranes(instance, first_cranes)),
        ):
            if given is not None and len(given) != len(rows):
                raise InputError(f"invalid population: {len(rows)} orders, but {len(given)} rows of {name}")
            if given is not None:
                wishes[name] = np.where(instance.facts, wishes[name], given)
        return np.array([self._score(run, order, each) for order, each in zip(rows, wishes, strict=True)])

    def _score(self, run: PlacementRun, order: np.ndarray, wishes: Placements) -> float:
        run.ledger.now[0] = run.elapsed()
        if spent(run.ledger):
            raise BudgetSpent
        possible = open_to(wishes, run.instance.duration)
        if stranded := np.flatnonzero(~possible.any(axis=(1, 2))).tolist():
            raise InputError(
                f"invalid schedule: ship {stranded[0]} cannot have that speed there; see instance.duration"
            )
        charge(run.ledger)
        return run.offer(serve(run.data, order, wishes))
