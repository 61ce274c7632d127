"""`exact` at berths with closures, promises or commitments, by both engines.

Without those, the instance is a *relaxation* that the sequence engine solves quickly, and whose optimum is a bound.
A stretch whose plan costs no more with them is thereby proven. Only the others are left to the placement engine.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.placement.data import in_turn
from rsp_bench.algorithms.placement.proof import stretches as placement
from rsp_bench.algorithms.placement.proof.rounding import RoundingProof
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.algorithms.placement.serve import serve
from rsp_bench.algorithms.placement.starts import good_starts
from rsp_bench.algorithms.sequence.data import Indices, pack, unpack
from rsp_bench.algorithms.sequence.exact import search as sequence
from rsp_bench.algorithms.sequence.reservations import for_paths
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Instance, Ints

_RELAXED_SHARE = 0.6  # of the time, at the most


def exact_at_berths(run: PlacementRun, parameters: sequence.ExactParameters) -> None:
    proof = RoundingProof(run)
    good_starts(run)
    proof.bound(run.data.ships["least"].sum())
    if not (proof.goes_on and len(_free_ships(run))):
        placement.search_and_prove(proof)
        return
    with run.stage(time_share=_RELAXED_SHARE):
        stretches = _solve_relaxed(proof, _relaxed_run(run), parameters)
    placement.prove_by_stretches(proof, stretches, partial(_prove, parameters))


def relaxed(instance: Instance) -> Instance:
    """The instance without closures, promises and commitments.

    No plan of the instance costs less here. The calls with a fixed start are then to be left out.
    """
    return replace(for_paths(instance), closures=(), commitments=None, promises=None)


def _free_ships(run: PlacementRun) -> Ints:
    return np.flatnonzero(np.isnan(run.fixed["start"]))


def _relaxed_run(run: PlacementRun) -> SequenceRun:
    """A run on the relaxation, without the calls whose start is fixed. It begins with the given run's best plan."""
    free = _free_ships(run)
    plan = run.plan[free]
    other = run.beside(SequenceRun, relaxed(run.instance).only(free))
    other.cores = run.cores
    other.ledger.allowed[0] = run.evaluations_left
    order = in_turn(run.data.only(free), plan)
    other.offer(pack(order, plan["berth"][order], plan["speed"][order]).astype(np.uint32))
    return other


def _solve_relaxed(
    proof: Proof[PlacementRun], other: SequenceRun, parameters: sequence.ExactParameters
) -> list[placement.Stretch]:
    """Solve the relaxation, and return its stretches with their bounds.

    Each fixed call joins the stretch in which it starts.
    """
    run = proof.run
    free = _free_ships(run)
    solved = sequence.exact(other, parameters)
    run.ledger.used[0] += other.ledger.used[0]
    timed = np.setdiff1d(np.arange(run.instance.ships), free)
    begins = run.instance.earliest[free[[each.first for each in solved[1:]]]]
    home = np.searchsorted(begins, run.instance.earliest[timed], side="right")
    least = run.data.ships["least"]
    stretches = []
    for at, each in enumerate(solved):
        fixed = timed[home == at]
        stretches.append(_served(run, fixed, free, each.path, each.bound + least[fixed].sum()))
    run.offer(_served(run, timed, free, other.ledger.path, 0.0).plan)
    proof.bound(sum(each.bound for each in stretches))
    return stretches


def _served(run: PlacementRun, fixed: Ints, free: Ints, path: Indices, bound: float) -> placement.Stretch:
    """A stretch of the fixed calls as the best plan has them, and then the path's ships, served round the closures."""
    places, berths, speeds = unpack(path.astype(np.int64))
    on_path = free[places]
    order = np.concatenate([fixed, on_path])
    wishes = run.plan.copy()
    wishes["berth"][on_path] = berths
    wishes["speed"][on_path] = np.where(run.fixed["speed"][on_path] < 0, speeds, wishes["speed"][on_path])
    ships = np.sort(order)
    plan = serve(run.data.only(ships), np.searchsorted(ships, order), wishes[ships], ledger=run.ledger)
    return placement.new_stretch(run, ships, plan, bound)


def _prove(parameters: sequence.ExactParameters, proof: RoundingProof, stretch: placement.Stretch) -> None:
    """Prove one stretch. The sequence engine tries again first if its optimum could be the proof.

    That is so for a stretch that nothing touches, and that only lacked time.
    """
    run = proof.run
    free = _free_ships(run)
    if len(free) and proof.goes_on:
        other = _relaxed_run(run)
        fixed_cost = np.delete(run.data.ships["least"], free).sum()
        if proof.feasible and other.ledger.best[0] + fixed_cost > proof.cutoff:
            _solve_relaxed(proof, other, parameters)
    placement.prove_stretch(proof, stretch)
