"""SFLA, the shuffled frog leaping algorithm (the paper's reference 5)."""

from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm, between
from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, spent
from rsp_bench.algorithms.core.random_numbers import Stream, below, fill_uniform
from rsp_bench.algorithms.sequence.baselines.genome import (
    GENES,
    Codec,
    GenomeParameters,
    Population,
    Window,
    clip,
    evaluate,
    new_codec,
    new_population,
    scatter,
)
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, copy
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Count, Settings
from rsp_bench.problem.instance import Floats

Few = Annotated[Count, Field(le=50)]


class Leaps(Settings):
    memeplexes: Few = Field(5, description="groups that the frogs are dealt into")
    rounds: Few = Field(10, description="leaps in each memeplex between shuffles")
    reach: float = Field(2, gt=0, le=100, description="longest leap, in distances to the leader")


class SflaParameters(Leaps, GenomeParameters):
    window: Window = 0.5
    frogs: Few = Field(40, description="frogs in a memeplex")
    sample: Few = Field(3, description="draws for a sub-memeplex")


class Pond(NamedTuple):
    memeplexes: int
    sample: int
    rounds: int
    reach: float
    ranking: Indices  # the frogs, best first; memeplex m holds every m-th
    landing: Floats


@step
def _rank(frogs: Indices, scores: Floats, first: int, stride: int) -> None:
    for at in range(first + stride, len(frogs), stride):
        frog, place = frogs[at], at
        while place > first and scores[frogs[place - stride]] > scores[frog]:
            frogs[place] = frogs[place - stride]
            place -= stride
        frogs[place] = frog


@step
def _sub_memeplex(pond: Pond, stream: Stream, memeplex: int) -> tuple[int, int]:
    """Draw a sub-memeplex, and return its best and worst frog.

    The lower of two draws gives the triangular odds that favour good frogs.
    """
    size = len(pond.ranking) // pond.memeplexes
    best, worst = size, 0
    for _ in range(pond.sample):
        rank = min(below(stream, size), below(stream, size))
        best, worst = min(best, rank), max(worst, rank)
    return pond.ranking[memeplex + best * pond.memeplexes], pond.ranking[memeplex + worst * pond.memeplexes]


@step
def _leap(pond: Pond, stream: Stream, frog: Floats, leader: Floats) -> None:
    landing = pond.landing
    fill_uniform(stream, landing)
    for gene in range(len(landing)):
        landing[gene] = clip(frog[gene] + pond.reach * landing[gene] * (leader[gene] - frog[gene]))


@kernel
def _hop(data: SequenceData, codec: Codec, stream: Stream, ledger: Ledger, frogs: Population, pond: Pond) -> None:
    while not spent(ledger):
        _rank(pond.ranking, frogs.score, 0, 1)  # shuffle and deal
        champion = pond.ranking[0]
        for turn in range(pond.memeplexes * pond.rounds):
            memeplex = turn // pond.rounds
            best, worst = _sub_memeplex(pond, stream, memeplex)
            for attempt in range(3):
                if attempt < 2:
                    _leap(pond, stream, frogs.genes[worst], frogs.genes[champion if attempt else best])
                else:
                    fill_uniform(stream, pond.landing)
                score = evaluate(data, codec, ledger, pond.landing)
                if score < frogs.score[worst] or (attempt == 2 and worst != champion):
                    copy(pond.landing, frogs.genes[worst])
                    frogs.score[worst] = score
                    break
            champion = worst if frogs.score[worst] < frogs.score[champion] else champion
            _rank(pond.ranking, frogs.score, memeplex, pond.memeplexes)


def _search(run: SequenceRun, parameters: SflaParameters) -> None:
    leap_frogs(run, new_codec(run, parameters), parameters, parameters.frogs, parameters.sample)


def leap_frogs(run: SequenceRun, codec: Codec, parameters: Leaps, memeplex_size: int, sample: int) -> None:
    size = parameters.memeplexes * memeplex_size
    frogs = new_population(run, size)
    pond = Pond(
        parameters.memeplexes,
        sample,
        parameters.rounds,
        float(parameters.reach),
        ranking=np.arange(size, dtype=np.uint32),
        landing=np.zeros(GENES * run.instance.ships),
    )
    scatter(run.data, codec, run.stream, run.ledger, frogs)
    _hop(run.data, codec, run.stream, run.ledger, frogs, pond)


SFLA = Algorithm(
    "sfla",
    "SFLA",
    "Shuffled frog leaping",
    _search,
    SflaParameters,
    space={
        "window": between(0.25, 4.0, log=True),
        "memeplexes": between(2, 20, log=True),
        "frogs": between(5, 50, log=True),
        "sample": between(2, 10),
        "rounds": between(2, 30, log=True),
        "reach": between(1.0, 3.0),
    },
)
