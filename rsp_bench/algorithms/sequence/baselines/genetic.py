"""Selection, crossover, mutation and replacement, the same for the three baselines that breed."""

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.sequence.baselines.genome import (
    BERTH,
    GENES,
    KEY,
    SPEED,
    Codec,
    Population,
    berth_gene,
    clip,
    worst_of,
)
from rsp_bench.algorithms.sequence.data import Indices, copy, unpack
from rsp_bench.problem.instance import Floats


@step
def tournament(stream: Stream, scores: Floats) -> int:
    one, other = below(stream, len(scores)), below(stream, len(scores))
    return one if scores[one] < scores[other] else other


@step
def trade_places(codec: Codec, genes: Floats, one: int, other: int) -> None:
    """Two ships exchange their berths and their places in the order."""
    a, b, lead = GENES * one, GENES * other, (codec.base[other] - codec.base[one]) / codec.window
    genes[a + KEY], genes[b + KEY] = clip(genes[b + KEY] + lead), clip(genes[a + KEY] - lead)
    genes[a + BERTH], genes[b + BERTH] = genes[b + BERTH], genes[a + BERTH]


@step
def _mutate_once(codec: Codec, stream: Stream, genes: Floats) -> None:
    at, kind, size = below(stream, len(codec.path)), below(stream, 4), uniform(stream)
    ship = unpack(codec.path[at])[0]
    if kind == KEY:
        genes[GENES * ship + KEY] = clip(genes[GENES * ship + KEY] + (2 * size - 1) ** 3)  # mostly short
    elif kind == BERTH:
        genes[GENES * ship + BERTH] = berth_gene(codec, codec.berths[int(size * len(codec.berths))])
    elif kind == SPEED:
        genes[GENES * ship + SPEED] = size
    else:
        nearby = min(at + 1 + int(size * size * 4 * len(codec.berths)), len(codec.path) - 1)
        trade_places(codec, genes, ship, unpack(codec.path[nearby])[0])


@kernel
def breed(codec: Codec, stream: Stream, parents: Population, crossover: float, mutation: float, child: Floats) -> None:
    """Two-point crossover of two tournament winners, one mutation, then more while a draw falls below `mutation`."""
    copy(parents.genes[tournament(stream, parents.score)], child)
    if uniform(stream) < crossover:
        cut, other_cut = GENES * below(stream, len(codec.base) + 1), GENES * below(stream, len(codec.base) + 1)
        begin, end = min(cut, other_cut), max(cut, other_cut)
        copy(parents.genes[tournament(stream, parents.score)][begin:end], child[begin:end])
    while True:
        _mutate_once(codec, stream, child)
        if uniform(stream) >= mutation:
            return


@step
def admit(population: Population, child: Floats, score: float) -> None:
    """The child replaces the worst member if it is no worse. It replaces its twin instead, to keep variety."""
    leaving = worst_of(population.score)
    if score <= population.score[leaving]:
        for member in range(len(population.score)):
            leaving = member if population.score[member] == score else leaving
        copy(child, population.genes[leaving])
        population.score[leaving] = score


@step
def regroup(stream: Stream, berths: Indices, size: int, group_of: Indices) -> None:
    """Shuffle the berths, and deal them into groups of that size."""
    for at in range(len(berths)):
        other = at + below(stream, len(berths) - at)
        berths[at], berths[other] = berths[other], berths[at]
        group_of[berths[at]] = at // size
