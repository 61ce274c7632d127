"""IVGGA, the iterative variable grouping genetic algorithm (the paper's reference 6)."""

from typing import NamedTuple

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm, between
from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, spent
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.sequence.baselines.genetic import admit, breed, regroup, trade_places
from rsp_bench.algorithms.sequence.baselines.genome import (
    BERTH,
    GENES,
    Codec,
    GenomeParameters,
    Population,
    Size,
    berth_gene,
    berth_of,
    best_of,
    evaluate,
    new_codec,
    new_population,
    scatter,
)
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, copy, new_path, unpack
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Berths, Share
from rsp_bench.problem.instance import Floats


class IvggaParameters(GenomeParameters):
    group_berths: Berths = Field(2, description="berths in a group; on two berths a group is one")
    population: Size = Field(20, description="individuals in a group's GA")
    generations: Size = Field(10, description="generations of a group's GA in each round")
    transfers: Size = Field(50, description="moves between groups tried in each round")
    crossover: Share = Field(0.3, description="chance of crossover")
    mutation: float = Field(0.7, ge=0, le=0.99, description="chance of a further mutation or move")


class Grouping(NamedTuple):
    group_berths: int
    generations: int
    transfers: int
    crossover: float
    mutation: float
    group_of: Indices  # [b]
    members: Indices  # working space for a group's path
    plan: Floats  # the genes of the whole schedule
    trial: Floats


@step
def _group_codec(codec: Codec, grouping: Grouping, group: int) -> Codec:
    """A codec with only the group's berths and ships in play."""
    size = 0
    for node in codec.path:
        if grouping.group_of[berth_of(codec, grouping.plan, unpack(node)[0])] == group:
            grouping.members[size] = node
            size += 1
    berths = codec.berths[group * grouping.group_berths : (group + 1) * grouping.group_berths]
    members = grouping.members[:size]
    return Codec(codec.base, codec.window, codec.stand_in, berths, members, codec.priority, codec.free_at)


@step
def _stays_within(codec: Codec, grouping: Grouping, group: int) -> bool:
    """Whether the path decoded last uses only the group's berths.

    A berth that a ship may not use has a stand-in, which can lie in another group.
    """
    for node in codec.path:  # noqa: SIM110 (numba has no generator expressions)
        if grouping.group_of[unpack(node)[1]] != group:
            return False
    return True


@step
def _evolve_group(
    data: SequenceData,
    whole: Codec,
    stream: Stream,
    ledger: Ledger,
    population: Population,
    grouping: Grouping,
    group: int,
) -> None:
    codec = _group_codec(whole, grouping, group)
    if len(codec.path) == 0:
        return
    for member in range(len(population.score)):
        copy(grouping.plan, population.genes[member])
        population.score[member] = np.inf
    population.score[0] = evaluate(data, codec, ledger, grouping.plan)
    for _ in range(grouping.generations * len(population.score)):
        if spent(ledger):
            return
        breed(codec, stream, population, grouping.crossover, grouping.mutation, grouping.trial)
        score = evaluate(data, codec, ledger, grouping.trial)
        if _stays_within(codec, grouping, group):
            admit(population, grouping.trial, score)
    copy(population.genes[best_of(population.score)], grouping.plan)


@step
def _transfer(codec: Codec, stream: Stream, grouping: Grouping, at: int) -> None:
    """The ship at a place in the path joins another berth, or trades places with a ship soon after it."""
    ship = unpack(codec.path[at])[0]
    if uniform(stream) < 0.5:
        grouping.trial[GENES * ship + BERTH] = berth_gene(codec, below(stream, len(codec.berths)))
    else:
        nearby = min(at + 1 + below(stream, len(codec.berths)), len(codec.path) - 1)
        trade_places(codec, grouping.trial, ship, unpack(codec.path[nearby])[0])


@step
def _balance(data: SequenceData, codec: Codec, stream: Stream, ledger: Ledger, grouping: Grouping) -> None:
    """Move a few ships that are close in time between the groups, and keep each move that costs no more."""
    least = evaluate(data, codec, ledger, grouping.plan)
    for _ in range(grouping.transfers):
        copy(grouping.plan, grouping.trial)
        at = below(stream, len(codec.path))
        while at < len(codec.path):
            _transfer(codec, stream, grouping, at)
            at += 1 + below(stream, len(codec.berths)) if uniform(stream) < grouping.mutation else len(codec.path)
        score = evaluate(data, codec, ledger, grouping.trial)
        if score <= least:
            least = score
            copy(grouping.trial, grouping.plan)


@kernel
def _iterate(
    data: SequenceData, codec: Codec, stream: Stream, ledger: Ledger, population: Population, grouping: Grouping
) -> None:
    copy(population.genes[best_of(population.score)], grouping.plan)
    while not spent(ledger):
        regroup(stream, codec.berths, grouping.group_berths, grouping.group_of)
        for group in range(grouping.group_of[codec.berths[-1]] + 1):
            _evolve_group(data, codec, stream, ledger, population, grouping, group)
        _balance(data, codec, stream, ledger, grouping)


def _search(run: SequenceRun, parameters: IvggaParameters) -> None:
    codec = new_codec(run, parameters)
    population = new_population(run, parameters.population)
    grouping = Grouping(
        group_berths=max(1, min(parameters.group_berths, run.instance.berths - 1)),
        generations=parameters.generations,
        transfers=parameters.transfers,
        crossover=float(parameters.crossover),
        mutation=float(parameters.mutation),
        group_of=np.zeros(run.instance.berths, np.uint32),
        members=new_path(run.data),
        plan=population.genes[0].copy(),
        trial=population.genes[0].copy(),
    )
    scatter(run.data, codec, run.stream, run.ledger, population)
    _iterate(run.data, codec, run.stream, run.ledger, population, grouping)


IVGGA = Algorithm(
    "ivgga",
    "IVGGA",
    "Iterative variable grouping GA",
    _search,
    IvggaParameters,
    space={
        "window": between(0.25, 4.0, log=True),
        "population": between(4, 50, log=True),
        "generations": between(2, 20, log=True),
        "transfers": between(20, 1000, log=True),
        "crossover": between(0.0, 1.0),
        "mutation": between(0.1, 0.9),
    },
)
