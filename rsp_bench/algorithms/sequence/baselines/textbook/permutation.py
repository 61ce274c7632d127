"""A generational GA whose chromosome is a path: a permutation of the ships, each with its berth and speed."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, charge, offer, spent
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.sequence.baselines.genetic import tournament
from rsp_bench.algorithms.sequence.baselines.genome import best_of
from rsp_bench.algorithms.sequence.baselines.textbook.parameters import Genetic
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, allowed, copy, pack, score_path, unpack
from rsp_bench.algorithms.sequence.fcfs import first_come
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats


class Generation(NamedTuple):
    paths: Indices  # [member, place]
    score: Floats
    children: Indices  # the next one, while it is bred
    childrens_score: Floats
    crossover: float
    reinitialise: bool
    inherited: NDArray[np.bool_]  # [s] working space
    free_at: Floats


def first_generation(run: SequenceRun, parameters: Genetic) -> Generation:
    """A scored generation of random paths, or of copies of FCFS."""
    instance = run.instance
    members = parameters.members(instance)
    paths = np.tile(first_come(run.data, fast=False)[0], (members, 1))
    if parameters.start == "random":
        for path in paths:
            _randomise(run.data, run.stream, path)
    scores = np.full((2, members), np.inf)
    free_at = run.data.opens.copy()
    generation = Generation(
        paths,
        scores[0],
        paths.copy(),
        scores[1],
        float(parameters.crossover),
        parameters.reinitialise,
        np.zeros(instance.ships, np.bool_),
        free_at,
    )
    _evaluate_all(run.data, run.ledger, generation)
    return generation


@kernel
def _randomise(data: SequenceData, stream: Stream, path: Indices) -> None:
    _, berths, speeds = data.duration.shape
    for ship in range(len(path)):
        at, berth = below(stream, ship + 1), below(stream, berths)
        while not allowed(data, ship, berth):
            berth = below(stream, berths)
        path[ship] = path[at]
        path[at] = pack(ship, berth, below(stream, speeds))


@kernel
def _evaluate_all(data: SequenceData, ledger: Ledger, generation: Generation) -> None:
    for member in range(len(generation.score)):
        generation.score[member] = evaluate(data, ledger, generation.paths[member], generation.free_at)


@step
def evaluate(data: SequenceData, ledger: Ledger, path: Indices, free_at: Floats) -> float:
    """The path's score, or infinity once the budget is spent."""
    if spent(ledger):
        return np.inf
    score = score_path(data, path, free_at)
    charge(ledger)
    offer(ledger, path, score)
    return score


@step
def order_crossover(child: Indices, other: Indices, begin: int, end: int, inherited: NDArray[np.bool_]) -> None:
    """The child keeps a stretch. The places outside it take the remaining ships in the other parent's order."""
    for at in range(len(child)):
        inherited[unpack(child[at])[0]] = (begin <= at) & (at < end)
    at = 0
    for node in other:
        at = end if at == begin else at
        if not inherited[unpack(node)[0]]:
            child[at] = node
            at += 1


@step
def plain_crossover(child: Indices, other: Indices, begin: int, end: int, inherited: NDArray[np.bool_]) -> bool:
    """Outside its stretch the child copies the other parent. False, and no change, if a ship would then come twice."""
    for at in range(len(child)):
        inherited[unpack(child[at])[0]] = (begin <= at) & (at < end)
    for at in range(begin, end):
        if not inherited[unpack(other[at])[0]]:
            return False
    copy(other[:begin], child)
    copy(other[end:], child[end:])
    return True


@step
def redraw(data: SequenceData, stream: Stream, path: Indices, berths: Indices) -> None:
    """The same ships in a random order, at random speeds, each at a random one of the berths if it may use that."""
    for place in range(len(path)):
        ship, old, _ = unpack(path[place])
        at, berth = below(stream, place + 1), berths[below(stream, len(berths))]
        speed = below(stream, data.duration.shape[2])
        path[place] = path[at]
        path[at] = pack(ship, berth, speed) if allowed(data, ship, berth) else pack(ship, old, speed)


@step
def _cross(data: SequenceData, stream: Stream, generation: Generation, child: Indices, berths: Indices) -> None:
    cut, other_cut = below(stream, len(child) + 1), below(stream, len(child) + 1)
    begin, end = min(cut, other_cut), max(cut, other_cut)
    mate = generation.paths[tournament(stream, generation.score), : len(child)]
    if not generation.reinitialise:
        order_crossover(child, mate, begin, end, generation.inherited)
    elif not plain_crossover(child, mate, begin, end, generation.inherited):
        redraw(data, stream, child, berths)


@step
def mutate(data: SequenceData, stream: Stream, path: Indices, berths: Indices, chance: float) -> None:
    """Each with the given chance: two ships swap places, one draws a berth from those given, one draws a speed."""
    if uniform(stream) < chance:
        one, other = below(stream, len(path)), below(stream, len(path))
        path[one], path[other] = path[other], path[one]
    if uniform(stream) < chance:
        at, berth = below(stream, len(path)), berths[below(stream, len(berths))]
        ship, _, speed = unpack(path[at])
        path[at] = pack(ship, berth, speed) if allowed(data, ship, berth) else path[at]
    if uniform(stream) < chance:
        at = below(stream, len(path))
        ship, berth, _ = unpack(path[at])
        path[at] = pack(ship, berth, below(stream, data.duration.shape[2]))


@kernel
def next_generation(
    data: SequenceData,
    stream: Stream,
    ledger: Ledger,
    generation: Generation,
    ships: int,
    berths: Indices,
    mutation: float,
) -> None:
    """The best member lives on, and children of tournament winners replace the others. Paths have so many ships."""
    paths, children, scores = generation.paths, generation.children, generation.childrens_score
    elite = best_of(generation.score)
    for member in range(len(scores)):
        child = children[member, :ships]
        copy(paths[tournament(stream, generation.score) if member else elite, :ships], child)
        if member and uniform(stream) < generation.crossover:
            _cross(data, stream, generation, child, berths)
        if member:
            mutate(data, stream, child, berths, mutation)
        scores[member] = evaluate(data, ledger, child, generation.free_at) if member else generation.score[elite]
    for member in range(len(scores)):
        copy(children[member, :ships], paths[member])
        generation.score[member] = scores[member]
