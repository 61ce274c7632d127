"""RCMGA over plain keys: every monkey moves as the equations say, and a generation's best child joins the adults."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.algorithm import Algorithm
from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, spent
from rsp_bench.algorithms.core.random_numbers import Stream, below, fill_uniform, uniform
from rsp_bench.algorithms.sequence.baselines.genetic import tournament
from rsp_bench.algorithms.sequence.baselines.genome import (
    GENES,
    Codec,
    Population,
    best_of,
    clip,
    evaluate,
    fcfs_genes,
    new_population,
    plain_codec,
    worst_of,
)
from rsp_bench.algorithms.sequence.baselines.rcmga import HEAVIEST, LIGHTEST, STRONGEST
from rsp_bench.algorithms.sequence.baselines.textbook.parameters import GENETIC_SPACE, Genetic
from rsp_bench.algorithms.sequence.data import SequenceData, copy
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats


class Troop(NamedTuple):
    weight: Floats  # [monkey] W, for life
    body_power: Floats  # [monkey, gene] PB
    combat_power: Floats  # [monkey] PA
    crossover: float
    mutation: float
    child: Floats
    best_child: Floats
    reinitialise: bool  # whether a monkey that leaves the genes' range starts anew; otherwise it stops at the edge


@step
def follow(troop: Troop, stream: Stream, genes: Floats, monkey: int, leader: int) -> None:
    """PB ← PA·PB + (W_leader − W)·r·(X_best − X);  X ← X + PB;  PA ← PA·r."""
    body, combat = troop.body_power[monkey], troop.combat_power[monkey]
    pull = (troop.weight[leader] - troop.weight[monkey]) * uniform(stream)
    strayed = False
    for gene in range(len(body)):
        power = combat * body[gene] + pull * (genes[leader, gene] - genes[monkey, gene])
        body[gene] = min(max(power, -STRONGEST), STRONGEST)
        position = genes[monkey, gene] + body[gene]
        strayed |= (position < 0) | (position > 1)
        genes[monkey, gene] = clip(position)
    if strayed and troop.reinitialise:
        fill_uniform(stream, genes[monkey])
    troop.combat_power[monkey] = combat * uniform(stream) if combat > 1e-12 else 0.0  # subnormal floats are slow


@step
def _breed(troop: Troop, stream: Stream, adults: Population) -> None:
    """One-point crossover of two tournament winners. Then a key, a berth and a speed may each be drawn anew."""
    child, ships = troop.child, len(troop.child) // GENES
    copy(adults.genes[tournament(stream, adults.score)], child)
    if uniform(stream) < troop.crossover:
        cut = GENES * below(stream, ships)
        copy(adults.genes[tournament(stream, adults.score), cut:], child[cut:])
    for kind in range(GENES):
        if uniform(stream) < troop.mutation:
            child[GENES * below(stream, ships) + kind] = uniform(stream)


@kernel
def _roam(data: SequenceData, codec: Codec, stream: Stream, ledger: Ledger, adults: Population, troop: Troop) -> None:
    while not spent(ledger):
        for monkey in range(len(adults.score)):
            adults.score[monkey] = evaluate(data, codec, ledger, adults.genes[monkey])
        least = np.inf
        for _ in range(len(adults.score)):
            _breed(troop, stream, adults)
            score = evaluate(data, codec, ledger, troop.child)
            if score < least:
                least = score
                copy(troop.child, troop.best_child)
        worst = worst_of(adults.score)
        copy(troop.best_child, adults.genes[worst])
        adults.score[worst] = least
        leader = best_of(adults.score)
        for monkey in range(len(adults.score)):
            if monkey != leader:
                follow(troop, stream, adults.genes, monkey, leader)


def _search(run: SequenceRun, parameters: Genetic) -> None:
    monkeys = max(2, parameters.members(run.instance) // 2)  # the other half of the evaluations goes to children
    rng = np.random.default_rng([run.seed, 1])
    adults = new_population(run, monkeys)
    adults.genes[:] = rng.random(adults.genes.shape) if parameters.start == "random" else fcfs_genes(run, False)
    troop = Troop(
        weight=rng.uniform(LIGHTEST, HEAVIEST, monkeys),
        body_power=rng.uniform(-STRONGEST, STRONGEST, adults.genes.shape),
        combat_power=rng.random(monkeys),
        crossover=float(parameters.crossover),
        mutation=float(parameters.mutation),
        child=adults.genes[0].copy(),
        best_child=adults.genes[0].copy(),
        reinitialise=parameters.reinitialise,
    )
    _roam(run.data, plain_codec(run), run.stream, run.ledger, adults, troop)


TEXTBOOK_RCMGA = Algorithm(
    "rcmga", "RCMGA textbook", "Monkeys and their children, over plain keys", _search, Genetic, space=GENETIC_SPACE
)
