"""IVGGA as a plain GA in each group of berths, with ships moved from the dearest group to the cheapest in between."""

from typing import NamedTuple

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm
from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, spent
from rsp_bench.algorithms.core.random_numbers import Stream, below
from rsp_bench.algorithms.sequence.baselines.genetic import regroup
from rsp_bench.algorithms.sequence.baselines.genome import Size, best_of, worst_of
from rsp_bench.algorithms.sequence.baselines.textbook.parameters import GENETIC_SPACE, Genetic
from rsp_bench.algorithms.sequence.baselines.textbook.permutation import (
    Generation,
    evaluate,
    first_generation,
    next_generation,
)
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, allowed, copy, pack, unpack
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Berths
from rsp_bench.problem.instance import Floats


class Parameters(Genetic):
    group_berths: Berths = Field(2, description="berths in a group; on two berths a group is one")
    generations: Size = Field(10, description="generations of a group's GA in each round")


class Groups(NamedTuple):
    size: int  # in berths
    berths: Indices  # [b] group by group
    group_of: Indices  # [b]
    cost: Floats  # [group]
    plan: Indices  # the path of all the ships
    trial: Indices


@step
def _evolve_group(
    data: SequenceData,
    stream: Stream,
    ledger: Ledger,
    generation: Generation,
    groups: Groups,
    group: int,
    rounds: int,
    mutation: float,
) -> None:
    """A GA on the group's part of the plan, begun from copies of that part."""
    ships = 0
    for node in groups.plan:
        groups.trial[ships] = node
        ships += groups.group_of[unpack(node)[1]] == group
    groups.cost[group] = evaluate(data, ledger, groups.trial[:ships], generation.free_at) if ships else 0.0
    for member in range(len(generation.score)):
        copy(groups.trial[:ships], generation.paths[member])
        generation.score[member] = groups.cost[group]
    berths = groups.berths[group * groups.size : (group + 1) * groups.size]
    for _ in range(rounds if ships else 0):
        next_generation(data, stream, ledger, generation, ships, berths, mutation)
    best, place = best_of(generation.score), 0
    groups.cost[group] = generation.score[best]
    for at in range(len(groups.plan)):
        if groups.group_of[unpack(groups.plan[at])[1]] == group:
            groups.plan[at] = generation.paths[best, place]
            place += 1


@step
def transfer(data: SequenceData, stream: Stream, groups: Groups, path: Indices) -> None:
    """A ship of the dearest group goes to a random berth of the cheapest, and to a random place in the order."""
    dearest, cheapest, at = worst_of(groups.cost), best_of(groups.cost), below(stream, len(path))
    targets = groups.berths[cheapest * groups.size : (cheapest + 1) * groups.size]
    for _ in range(4 * len(path)):  # the group may have given away its last ship
        if groups.group_of[unpack(path[at])[1]] == dearest:
            break
        at = below(stream, len(path))
    (ship, old, speed), berth, place = unpack(path[at]), targets[below(stream, len(targets))], below(stream, len(path))
    onward = 1 if place > at else -1
    for between in range(at, place, onward):
        path[between] = path[between + onward]
    path[place] = pack(ship, berth if allowed(data, ship, berth) else old, speed)


@kernel
def _iterate(
    data: SequenceData,
    stream: Stream,
    ledger: Ledger,
    generation: Generation,
    groups: Groups,
    rounds: int,
    mutation: float,
) -> None:
    while not spent(ledger):
        regroup(stream, groups.berths, groups.size, groups.group_of)
        for group in range(len(groups.cost)):
            _evolve_group(data, stream, ledger, generation, groups, group, rounds, mutation)
        least = evaluate(data, ledger, groups.plan, generation.free_at)
        for _ in range(len(generation.score)):  # balancing gets the evaluations of one generation
            copy(groups.plan, groups.trial)
            transfer(data, stream, groups, groups.trial)
            score = evaluate(data, ledger, groups.trial, generation.free_at)
            if score <= least:
                least = score
                copy(groups.trial, groups.plan)


def _search(run: SequenceRun, parameters: Parameters) -> None:
    generation = first_generation(run, parameters)
    berths = np.arange(run.instance.berths, dtype=np.uint32)
    size = max(1, min(parameters.group_berths, len(berths) - 1))
    plan = generation.paths[generation.score.argmin()].copy()
    group_count = (len(berths) + size - 1) // size
    groups = Groups(size, berths, berths.copy(), np.zeros(group_count), plan, plan.copy())
    _iterate(run.data, run.stream, run.ledger, generation, groups, parameters.generations, float(parameters.mutation))


TEXTBOOK_IVGGA = Algorithm(
    "ivgga", "IVGGA textbook", "A generational GA in each group of berths", _search, Parameters, space=GENETIC_SPACE
)
