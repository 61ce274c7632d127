"""Ask CP-SAT for a cheaper plan. If there is none, the best plan is proven."""

import math
import os
import threading

import numpy as np

from rsp_bench.algorithms.engine.ledger import out_of_time
from rsp_bench.algorithms.exact.proof import Proof
from rsp_bench.algorithms.quay.proof.prices import Bound
from rsp_bench.algorithms.quay.quayside import clashes
from rsp_bench.algorithms.quay.run import QuayRun
from rsp_bench.algorithms.quay.serve import serve


def prove_by_sat(proof: Proof, run: QuayRun, prices: Bound) -> None:
    from ortools.sat.python import cp_model  # slow to load, and large

    from rsp_bench.algorithms.quay.proof.model import Model, latest_starts

    quayside, cutoff, best = run.quayside, proof.cutoff, proof.best
    latest = latest_starts(quayside, prices.priced + (best - prices.value))
    if not (latest > -np.inf).any(axis=(1, 2)).all():
        proof.bound(best)
        return
    model, solver = Model(quayside, latest, clashes(quayside, run.plan), cutoff), cp_model.CpSolver()
    options = solver.parameters
    options.num_workers, options.random_seed, options.catch_sigint_signal = 1, run.seed % 2**31, False
    options.optimize_with_core, options.linearization_level = True, 0
    exec(os.environ.get("SAT", ""))

    finished = threading.Event()

    def watch() -> None:
        while not finished.wait(0.01):
            if out_of_time(run.ledger) or proof.complete:
                solver.stop_search()

    threading.Thread(target=watch, daemon=True).start()
    try:
        status = solver.solve(model.cp)
    finally:
        finished.set()
    if status == cp_model.INFEASIBLE:
        proof.bound(best)
    elif status != cp_model.MODEL_INVALID:
        bound = model.cost(solver.best_objective_bound)
        if status != cp_model.UNKNOWN:
            wishes = model.plan(solver)
            score = run.offer(serve(quayside, np.argsort(wishes["start"], kind="stable"), wishes))
            bound = score if model.exact and math.isclose(score, bound, rel_tol=1e-10, abs_tol=1e-7) else bound
        proof.bound(min(bound, best))
