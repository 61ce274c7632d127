"""A long list as stretches between which the berths fall empty. Each is proven alone, and their bounds add up."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rsp_bench.algorithms.core.jit import kernel
from rsp_bench.algorithms.core.ledger import UNLIMITED
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, pack, serve, unpack, vacate
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.check import COST_TOLERANCE
from rsp_bench.problem.instance import Floats

_FIRST_ROUND, _LATER_ROUNDS = 0.5, 0.9  # of the time left; the rest is for stretches that must then be joined
_FIRST_TRY = 0.05  # of a round's time left, at the least: most stretches need little of it
_WHOLE = 0.8  # a stretch with this share of the ships is as hard as the list, and cutting would only cost time


@dataclass(eq=False)
class Stretch:
    first: int  # ship
    path: Indices  # its best, with the ships numbered as in the whole list
    bound: float = 0.0
    score: float = np.inf  # of that path with the terminal to itself, once it has been worked on and is feasible
    done: bool = False  # proven, or given up with time to spare

    @property
    def ships(self) -> int:
        return len(self.path)


def cut(data: SequenceData, path: Indices) -> list[Stretch]:
    """The path as stretches, cut wherever it has seen off all earlier ships when the next one arrives."""
    ships = unpack(path)[0]
    _, finishes = _served(data, path)
    all_gone = np.maximum.accumulate(finishes[np.argsort(ships)])
    firsts = np.append(0, np.flatnonzero(all_gone[:-1] <= data.arrival[1:]) + 1)
    in_stretches = path[np.argsort(np.searchsorted(firsts, ships, side="right"), kind="stable")]
    return [Stretch(int(first), part) for first, part in zip(firsts, np.split(in_stretches, firsts[1:]), strict=True)]


def worth_cutting(stretches: list[Stretch]) -> bool:
    sizes = [stretch.ships for stretch in stretches]
    return max(sizes) <= _WHOLE * sum(sizes)


def prove_by_stretches(
    proof: Proof[SequenceRun], stretches: list[Stretch], prove: Callable[[Proof[SequenceRun]], None]
) -> list[Stretch]:
    """In rounds: work on the stretches that lack a proof, put their plans together, and join those that collide."""
    rounds = 0
    while proof.goes_on and not all(stretch.done for stretch in stretches):
        with proof.run.stage(time_share=_LATER_ROUNDS if rounds else _FIRST_ROUND):
            _round(proof, [stretch for stretch in stretches if not stretch.done], prove, rounds)
        path = np.concatenate([stretch.path for stretch in stretches])
        proof.found(path)
        stretches = _joined(proof.run.data, stretches, path)
        rounds = rounds + 1
        proof.bound(sum(stretch.bound for stretch in stretches))
    return stretches


def _round(
    proof: Proof[SequenceRun], stretches: list[Stretch], prove: Callable[[Proof[SequenceRun]], None], number: int
) -> None:
    """Work on each stretch. The short ones go first, so that the time which they leave falls to the long ones."""
    run = proof.run
    ledger = proof.run.ledger
    stretches = sorted(stretches, key=lambda stretch: -stretch.ships)

    ships_to_go = np.cumsum([stretch.ships for stretch in stretches]).tolist()
    evaluations = int(ledger.allowed[0] - ledger.used[0]) // ships_to_go[-1]
    used = []

    def work(at: int) -> None:
        stretch = stretches[at]
        if not proof.goes_on:
            return
        part = run.part(stretch.first + np.arange(stretch.ships), seed=number)
        part.cores = run.cores if len(stretches) == 1 else 1
        part.ledger.allowed[0] = UNLIMITED if ledger.allowed[0] == UNLIMITED else evaluations * stretch.ships
        share = max(run.cores * stretch.ships / ships_to_go[at], 0 if number else _FIRST_TRY)
        with part.stage(time_share=min(share, 1.0)):
            _work_on(stretch, Proof(part, proof.grain), prove)
        used.append(part.ledger.used[0])

    run.side_by_side(work, range(len(stretches) - 1, -1, -1))
    ledger.used[0] += sum(used)


def _work_on(stretch: Stretch, proof: Proof[SequenceRun], prove: Callable[[Proof[SequenceRun]], None]) -> None:
    run = proof.run
    offset = np.uint32(pack(stretch.first, 0, 0))
    proof.found(stretch.path - offset)
    proof.bound(stretch.bound)
    prove(proof)
    stretch.path = run.ledger.path + offset
    stretch.done = proof.complete or proof.goes_on
    stretch.score = proof.best if proof.feasible else np.inf
    stretch.bound = proof.proven


def _joined(data: SequenceData, stretches: list[Stretch], path: Indices) -> list[Stretch]:
    """The stretches, with each that costs more behind the others than alone joined to the one before it."""
    scores = np.add.reduceat(_served(data, path)[0], [stretch.first for stretch in stretches])
    joined = stretches[:1]
    for stretch, score in zip(stretches[1:], scores[1:], strict=True):
        if score > stretch.score * (1 + COST_TOLERANCE / 100):
            before = joined.pop()
            stretch = Stretch(before.first, np.concatenate([before.path, stretch.path]), before.bound + stretch.bound)
        joined.append(stretch)
    return joined


def _served(data: SequenceData, path: Indices) -> tuple[Floats, Floats]:
    """Each node's score and finish."""
    scores, finishes = np.zeros((2, len(path)))
    _serve_all(data, path, data.opens.copy(), scores, finishes)
    return scores, finishes


@kernel
def _serve_all(data: SequenceData, path: Indices, free_at: Floats, scores: Floats, finishes: Floats) -> None:
    vacate(data, free_at)
    for at, node in enumerate(path):
        scores[at] = serve(data, node, free_at)
        finishes[at] = free_at[unpack(node)[1]]
