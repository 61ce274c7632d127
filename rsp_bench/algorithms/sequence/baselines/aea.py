"""AEA, the adaptive evolutionary algorithm (the paper's reference 8)."""

from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm, between
from rsp_bench.algorithms.core.jit import kernel
from rsp_bench.algorithms.core.ledger import Ledger, spent
from rsp_bench.algorithms.core.random_numbers import Stream
from rsp_bench.algorithms.sequence.baselines.genetic import admit, breed
from rsp_bench.algorithms.sequence.baselines.genome import (
    Codec,
    GenomeParameters,
    Population,
    Size,
    Window,
    evaluate,
    fcfs_genes,
    new_codec,
    new_population,
)
from rsp_bench.algorithms.sequence.data import SequenceData
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Share
from rsp_bench.problem.instance import Floats


class AeaParameters(GenomeParameters):
    window: Window = 2
    population: Size = Field(100, description="individuals, and children in a generation")
    crossover: Share = Field(0.6, description="chance of crossover")
    max_mutation: float = Field(0.8, ge=0, le=0.99, description="highest chance of a further mutation")
    adaptation: Share = Field(0.05, description="change of that chance after each generation")


@kernel
def _evolve(
    data: SequenceData,
    codec: Codec,
    stream: Stream,
    ledger: Ledger,
    population: Population,
    child: Floats,
    crossover: float,
    max_mutation: float,
    adaptation: float,
) -> None:
    admit(population, population.genes[0], evaluate(data, codec, ledger, population.genes[0]))
    mutation = max_mutation
    while not spent(ledger):
        before = ledger.best[0]
        for _ in range(len(population.score)):
            breed(codec, stream, population, crossover, mutation, child)
            admit(population, child, evaluate(data, codec, ledger, child))
        # Mutate less while the search improves, and more while it is stuck.
        mutation += -adaptation if ledger.best[0] < before else adaptation
        mutation = min(max(mutation, 0.0), max_mutation)


def _search(run: SequenceRun, parameters: AeaParameters) -> None:
    population = new_population(run, parameters.population)
    founder = fcfs_genes(run, parameters.arrival_keys)
    population.genes[:] = founder
    rates = float(parameters.crossover), float(parameters.max_mutation), float(parameters.adaptation)
    _evolve(run.data, new_codec(run, parameters), run.stream, run.ledger, population, founder, *rates)


AEA = Algorithm(
    "aea",
    "AEA",
    "Adaptive evolutionary algorithm, started from FCFS",
    _search,
    AeaParameters,
    space={
        "window": between(0.25, 4.0, log=True),
        "population": between(10, 300, log=True),
        "crossover": between(0.0, 1.0),
        "max_mutation": between(0.1, 0.9),
        "adaptation": between(0.005, 0.3, log=True),
    },
)
