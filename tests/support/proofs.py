"""The parts of a proof, each without the help of the others."""

from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.placement.proof.rounding import RoundingProof
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.starts import first_come
from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.algorithms.solve import solve

PATIENCE = 120  # seconds; a guard against hanging


def from_first_come(instance):
    run = PlacementRun(instance.by_arrival, Budget(time_limit=PATIENCE), seed=1)
    run.offer(first_come(run, fast=False))
    return run, RoundingProof(run)


def exact_unaided(instance):
    """On one core, and with no search."""
    exact = ALGORITHMS["exact"]
    return solve(instance, exact, exact.parameters.parse({}), Budget(evaluations=1, time_limit=PATIENCE), seed=1)
