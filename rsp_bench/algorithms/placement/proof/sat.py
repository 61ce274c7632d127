"""Ask CP-SAT for a cheaper plan. If there is none, the best plan is proven."""

import math
import threading
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from rsp_bench.algorithms.placement.data import clashes, in_turn
from rsp_bench.algorithms.placement.proof.limits import Priced, limits_below
from rsp_bench.algorithms.placement.proof.model import Model
from rsp_bench.algorithms.placement.proof.orders import Graph
from rsp_bench.algorithms.placement.proof.rounding import RoundingProof
from rsp_bench.algorithms.placement.proof.time_indexed import TimeIndexedModel, choices_of
from rsp_bench.algorithms.placement.run import PlacementRun

_TICK, _GRACE = 0.005, 0.3  # seconds between looks at the clock, and for the solver to stop
_ONE_AT_A_TIME = threading.Lock()  # the bounds have one working space for both searches


def prove_by_sat(
    proof: RoundingProof,
    bounds: Sequence[Priced],
    by_cores: bool,
    goes_on: Callable[[], bool],
    graph: Graph | None = None,
) -> None:
    """Ask CP-SAT for ever cheaper plans, until there is none or `goes_on` says to stop.

    Search by cores raises the bound, and suits ships that meet few others. Plain search suits a dense knot.
    At berths, plain search has a choice for each start where those are few.
    """
    run = proof.run
    again = True
    nearly = False
    while again and goes_on():
        data = run.data
        best, cutoff = (proof.nearly, proof.nearly) if nearly else (proof.best, proof.cutoff)
        with _ONE_AT_A_TIME:
            limits = limits_below(data, cutoff, bounds, graph)
        if not (limits.latest > -np.inf).any(axis=(1, 2)).all():
            proof.bound(best)
            return
        choices = None if by_cores or run.instance.geometry else choices_of(data, limits.latest)
        model: Model | TimeIndexedModel
        if choices is None:
            model = Model(data, limits, clashes(data, run.fixed), cutoff, by_cores)
        else:
            model = TimeIndexedModel(data, choices, cutoff)
        proof.rounded |= not model.exact
        attempt = _Attempt(proof, run, model, best)
        attempt.make(by_cores, goes_on)
        # With rounded times the best plan itself may pass the cutoff, so that only a lower one can be proven.
        nearly = not (nearly or attempt.outdone or model.exact)
        again = attempt.outdone or nearly


class _Attempt(cp_model.CpSolverSolutionCallback):
    """One call of the solver. What it proves holds for plans below `best`."""

    def __init__(self, proof: RoundingProof, run: PlacementRun, model: Model | TimeIndexedModel, best: float) -> None:
        super().__init__()
        self._proof = proof
        self._run = run
        self._model = model
        self._best = best
        self._score = math.inf  # of its last plan
        self.outdone = False

    def make(self, by_cores: bool, goes_on: Callable[[], bool]) -> None:
        solver: Any = cp_model.CpSolver()
        options = solver.parameters
        statuses = []
        options.num_workers = 1
        options.random_seed = self._run.seed % 2**31
        options.catch_sigint_signal = False
        options.optimize_with_core = by_cores
        options.linearization_level = 2 if isinstance(self._model, TimeIndexedModel) else 0
        options.use_sat_inprocessing = False
        options.cp_model_probing_level = 0
        options.presolve_inclusion_work_limit = 0  # the step of presolve that large coefficients mislead
        solver.best_bound_callback = self._bound
        solving = threading.Thread(target=lambda: statuses.append(solver.solve(self._model.cp, self)), daemon=True)
        solving.start()
        while solving.is_alive() and goes_on() and not self.outdone:
            solving.join(_TICK)
        for _ in range(round(_GRACE / _TICK)):  # a solver that will not stop must not hold up the run
            if solving.is_alive():
                solver.stop_search()
                solving.join(_TICK)
        if statuses == [cp_model.INFEASIBLE]:
            self._proof.bound(self._best)
        elif statuses == [cp_model.OPTIMAL]:
            self._bound(solver.objective_value)
            # Where the objective lacks its low digits, only asking below the new best plan proves that one.
            self.outdone |= self._proof.best < self._best
            self._proof.rounded |= not self.outdone

    def on_solution_callback(self) -> None:
        """Serve the solver's plan, and offer it to the run.

        Where time has fine steps the solver creeps down them, so start again from a plan that closed up well.
        """
        wishes = self._model.plan(self)
        self._score = self._run.offer(self._run.serve(in_turn(self._run.data, wishes), wishes))
        self.outdone |= self._proof.best < min(self._model.objective.cost(self.objective_value), self._best) * (
            1 - 1e-6
        )

    def _bound(self, objective: float) -> None:
        bound = self._model.objective.cost(objective)
        exact = self._model.exact and self._model.objective.exact
        is_its_plan = exact and math.isclose(self._score, bound, rel_tol=1e-10, abs_tol=1e-7)
        self._proof.bound(min(self._score if is_its_plan else bound, self._best))
