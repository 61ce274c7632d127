"""RCMGA, the red colobuses monkey algorithm with genetic operators (the paper's reference 7)."""

from typing import NamedTuple

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm, between
from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, spent
from rsp_bench.algorithms.core.random_numbers import Stream, fill_uniform, uniform
from rsp_bench.algorithms.sequence.baselines.genetic import admit, breed
from rsp_bench.algorithms.sequence.baselines.genome import (
    Codec,
    GenomeParameters,
    Population,
    Size,
    best_of,
    clip,
    evaluate,
    new_codec,
    new_population,
    scatter,
)
from rsp_bench.algorithms.sequence.data import SequenceData, copy
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Share
from rsp_bench.problem.instance import Floats

LIGHTEST = 4.0
HEAVIEST = 6.0
STRONGEST = 0.5  # body power lies in [−5, 5] on an axis ten long; a gene's is one long


class RcmgaParameters(GenomeParameters):
    monkeys: Size = Field(100, description="adults in the troop")
    litters: Size = Field(300, description="litters in a generation")
    children: Size = Field(4, description="children in a litter")
    crossover: Share = Field(0.3, description="chance of crossover")
    mutation: float = Field(0.3, ge=0, le=0.99, description="chance of a further mutation")


class Troop(NamedTuple):
    body_power: Floats  # [monkey, gene] PB
    combat_power: Floats  # [monkey] PA
    litters: int
    children: int
    crossover: float
    mutation: float
    trial: Floats
    best_child: Floats


@step
def _follow(troop: Troop, stream: Stream, monkey: int, position: Floats, leader: Floats) -> None:
    """PB ← PA·PB + (W_leader − W)·r·(X_best − X);  X ← X + PB;  PA ← PA·r. The leader is the heaviest."""
    weight = LIGHTEST + (HEAVIEST - LIGHTEST) * uniform(stream)
    body, combat, trial = troop.body_power[monkey], troop.combat_power[monkey], troop.trial
    fill_uniform(stream, trial)
    for gene in range(len(trial)):
        power = combat * body[gene] + (HEAVIEST - weight) * trial[gene] * (leader[gene] - position[gene])
        body[gene] = min(max(power, -STRONGEST), STRONGEST)
        trial[gene] = clip(position[gene] + body[gene])
    troop.combat_power[monkey] = combat * uniform(stream) if combat > 1e-12 else 0.0  # subnormal floats are slow


@kernel
def _roam(data: SequenceData, codec: Codec, stream: Stream, ledger: Ledger, adults: Population, troop: Troop) -> None:
    while not spent(ledger):
        leader = best_of(adults.score)
        for monkey in range(len(adults.score)):
            _follow(troop, stream, monkey, adults.genes[monkey], adults.genes[leader])
            score = evaluate(data, codec, ledger, troop.trial)
            if score < adults.score[monkey]:
                copy(troop.trial, adults.genes[monkey])
                adults.score[monkey] = score
        for _ in range(troop.litters):
            least = np.inf
            for _ in range(troop.children):
                breed(codec, stream, adults, troop.crossover, troop.mutation, troop.trial)
                score = evaluate(data, codec, ledger, troop.trial)
                if score < least:
                    least = score
                    copy(troop.trial, troop.best_child)
            admit(adults, troop.best_child, least)
            if spent(ledger):
                return


def _search(run: SequenceRun, parameters: RcmgaParameters) -> None:
    codec = new_codec(run, parameters)
    adults = new_population(run, parameters.monkeys)
    rng = np.random.default_rng(run.seed)
    troop = Troop(
        body_power=rng.uniform(-STRONGEST, STRONGEST, adults.genes.shape),
        combat_power=rng.random(parameters.monkeys),
        litters=parameters.litters,
        children=parameters.children,
        crossover=float(parameters.crossover),
        mutation=float(parameters.mutation),
        trial=adults.genes[0].copy(),
        best_child=adults.genes[0].copy(),
    )
    scatter(run.data, codec, run.stream, run.ledger, adults)
    _roam(run.data, codec, run.stream, run.ledger, adults, troop)


RCMGA = Algorithm(
    "rcmga",
    "RCMGA",
    "Red colobuses monkey algorithm with a GA",
    _search,
    RcmgaParameters,
    space={
        "window": between(0.25, 4.0, log=True),
        "monkeys": between(10, 200, log=True),
        "litters": between(20, 1000, log=True),
        "children": between(2, 8),
        "crossover": between(0.0, 1.0),
        "mutation": between(0.1, 0.9),
    },
)
