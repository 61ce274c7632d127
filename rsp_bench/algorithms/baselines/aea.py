"""AEA, the adaptive evolutionary algorithm (the paper's reference 8)."""

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.baselines.genetic import admit, breed
from rsp_bench.algorithms.baselines.genome import (
    Codec,
    GenomeParameters,
    Population,
    Size,
    Window,
    evaluate,
    new_codec,
    new_population,
)
from rsp_bench.algorithms.engine.chance import Stream
from rsp_bench.algorithms.engine.harbour import Harbour, unpack
from rsp_bench.algorithms.engine.jit import kernel
from rsp_bench.algorithms.engine.ledger import Ledger, spent
from rsp_bench.algorithms.engine.run import Algorithm, Run
from rsp_bench.algorithms.fcfs import first_come
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.settings import Share


class AeaParameters(GenomeParameters):
    window: Window = 2
    population: Size = Field(100, description="individuals, and children in a generation")
    crossover: Share = Field(0.6, description="chance of crossover")
    max_mutation: float = Field(0.8, ge=0, le=0.99, description="highest chance of a further mutation")
    adaptation: Share = Field(0.05, description="change of that chance after each generation")


@kernel
def _evolve(
    harbour: Harbour,
    codec: Codec,
    stream: Stream,
    ledger: Ledger,
    population: Population,
    child: Floats,
    crossover: float,
    max_mutation: float,
    adaptation: float,
) -> None:
    admit(population, population.genes[0], evaluate(harbour, codec, ledger, population.genes[0]))
    mutation = max_mutation
    while not spent(ledger):
        before = ledger.best[0]
        for _ in range(len(population.score)):
            breed(codec, stream, population, crossover, mutation, child)
            admit(population, child, evaluate(harbour, codec, ledger, child))
        # Mutate less while the search improves, and more while it is stuck.
        mutation += -adaptation if ledger.best[0] < before else adaptation
        mutation = min(max(mutation, 0.0), max_mutation)


def _fcfs_genes(run: Run, parameters: AeaParameters) -> Floats:
    ship, berth, speed = unpack(first_come(run.harbour, fast=False)[0])
    key = np.full(len(ship), 0.0) if parameters.arrival_keys else ship / len(ship)
    return np.column_stack([key, (berth + 0.5) / run.instance.berths, (speed + 0.5) / run.instance.speeds]).ravel()


def _search(run: Run, parameters: AeaParameters) -> None:
    population, founder = new_population(run, parameters.population), _fcfs_genes(run, parameters)
    population.genes[:] = founder
    rates = float(parameters.crossover), float(parameters.max_mutation), float(parameters.adaptation)
    _evolve(run.harbour, new_codec(run, parameters), run.stream, run.ledger, population, founder, *rates)


AEA = Algorithm("aea", "AEA", "Adaptive evolutionary algorithm, started from FCFS", _search, AeaParameters)
