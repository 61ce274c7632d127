"""The baselines' encoding: three genes in [0, 1) for each ship, for its place in the order, its berth and its speed."""

from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, charge, offer, spent
from rsp_bench.algorithms.core.random_numbers import Stream, fill_uniform
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, pack, score_path, unpack
from rsp_bench.algorithms.sequence.fcfs import first_come
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Settings, Whole
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.schedule import Schedule, timetable

KEY = 0
BERTH = 1
SPEED = 2
GENES = 3

Size = Annotated[Whole, Field(ge=2, le=1000)]
Window = Annotated[float, Field(gt=0, le=1e3, description="longest delay, in longest turnarounds of fcfs-fast")]


class GenomeParameters(Settings):
    form: Literal["tuned", "textbook"] = Field("tuned", description="textbook has parameters of its own")
    arrival_keys: bool = Field(True, description="keys are delays from arrival; false: plain random keys")
    window: Window = 1


class Codec(NamedTuple):
    """What turns genes into a path. Ships are served in order of base + window × key."""

    base: Floats  # [s]
    window: float
    stand_in: Indices  # [s, b] the berth itself, or the next one that the ship may use
    berths: Indices  # those in play
    path: Indices  # of the ships in play, as last decoded
    priority: Floats  # working space
    free_at: Floats


class Population(NamedTuple):
    genes: Floats  # [member, gene]
    score: Floats


def new_codec(run: SequenceRun, parameters: GenomeParameters) -> Codec:
    instance = run.instance
    path, _ = first_come(run.data, fast=True)
    visits = timetable(instance, Schedule(*unpack(path.astype(np.int64))))
    turnaround = max(visit.finish - instance.arrival[visit.ship] for visit in visits) or 1.0
    window = float(parameters.window * turnaround)
    tie_break = np.arange(instance.ships) * window * 1e-9
    twice_round = np.where(np.tile(instance.usable, 2), np.arange(2 * instance.berths), 2 * instance.berths)
    next_usable = np.minimum.accumulate(twice_round[:, ::-1], axis=1)[:, ::-1][:, : instance.berths]
    return Codec(
        base=tie_break + (instance.arrival if parameters.arrival_keys else 0),
        window=window,
        stand_in=(next_usable % instance.berths).astype(np.uint32, order="C"),
        berths=np.arange(instance.berths, dtype=np.uint32),
        path=path,
        priority=np.zeros(instance.ships),
        free_at=np.zeros(instance.berths),
    )


def plain_codec(run: SequenceRun) -> Codec:
    """A codec of random keys alone. Even equal keys are put in a random order, and not in that of arrival."""
    tie_break = np.random.default_rng(run.seed).permutation(run.instance.ships).astype(np.float64) * 1e-12
    return new_codec(run, GenomeParameters.parse({}))._replace(base=tie_break, window=1.0)


def fcfs_genes(run: SequenceRun, arrival_keys: bool) -> Floats:
    ship, berth, speed = unpack(first_come(run.data, fast=False)[0])
    key = np.full(len(ship), 0.0) if arrival_keys else ship / len(ship)
    return np.column_stack([key, (berth + 0.5) / run.instance.berths, (speed + 0.5) / run.instance.speeds]).ravel()


def new_population(run: SequenceRun, members: int) -> Population:
    return Population(np.zeros((members, GENES * run.instance.ships)), np.full(members, np.inf))


@step
def clip(gene: float) -> float:
    gene = gene if gene > 0.0 else 0.0
    return gene if gene < 1 - 1e-12 else 1 - 1e-12


@step
def berth_of(codec: Codec, genes: Floats, ship: int) -> int:
    return codec.stand_in[ship, np.uint32(genes[GENES * ship + BERTH] * len(codec.free_at))]


@step
def berth_gene(codec: Codec, berth: int) -> float:
    return (berth + 0.5) / len(codec.free_at)


@kernel
def decode(data: SequenceData, codec: Codec, genes: Floats) -> float:
    """Write the genes' path into the codec and return its score."""
    path, priority, speeds = codec.path, codec.priority, data.duration.shape[2]
    # An insertion sort: the path decoded last is nearly in order already.
    for at in range(len(path)):
        ship = unpack(path[at])[0]
        value = codec.base[ship] + codec.window * genes[GENES * ship + KEY]
        place = at
        while place > 0 and priority[place - 1] > value:
            path[place], priority[place] = path[place - 1], priority[place - 1]
            place -= 1
        path[place] = pack(ship, berth_of(codec, genes, ship), int(genes[GENES * ship + SPEED] * speeds))
        priority[place] = value
    return score_path(data, path, codec.free_at)


@step
def evaluate(data: SequenceData, codec: Codec, ledger: Ledger, genes: Floats) -> float:
    """The genes' score, or infinity once the budget is spent."""
    if spent(ledger):
        return np.inf
    score = decode(data, codec, genes)
    charge(ledger)
    offer(ledger, codec.path, score)
    return score


@kernel
def scatter(data: SequenceData, codec: Codec, stream: Stream, ledger: Ledger, population: Population) -> None:
    """Give every member random genes, and score it."""
    for member in range(len(population.score)):
        fill_uniform(stream, population.genes[member])
        population.score[member] = evaluate(data, codec, ledger, population.genes[member])


@step
def best_of(scores: Floats) -> int:
    best = 0
    for member in range(len(scores)):
        best = member if scores[member] < scores[best] else best
    return best


@step
def worst_of(scores: Floats) -> int:
    worst, highest = 0, scores[0]
    for member in range(len(scores)):
        worst, highest = (member, scores[member]) if scores[member] > highest else (worst, highest)
    return worst
