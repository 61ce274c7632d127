"""AEA as a plain GA that starts from FCFS, and whose mutation rate follows its progress."""

import numpy as np
from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm
from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, spent
from rsp_bench.algorithms.core.random_numbers import Stream
from rsp_bench.algorithms.sequence.baselines.textbook.parameters import GENETIC_SPACE, Genetic, Start
from rsp_bench.algorithms.sequence.baselines.textbook.permutation import Generation, first_generation, next_generation
from rsp_bench.algorithms.sequence.data import Indices, SequenceData
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Share


class Parameters(Genetic):
    start: Start = Field("fcfs", description="the first generation: fcfs or random")
    adaptation: Share = Field(0.1, description="relative change of that chance after a generation")


@step
def adapted(rate: float, improved: bool, usual: float, adaptation: float) -> float:
    """The next mutation rate: lower while the search improves, and higher while it is stuck.

    It stays between half and twice the usual rate.
    """
    rate = rate / (1 + adaptation) if improved else rate * (1 + adaptation)
    return min(max(rate, usual / 2), 2 * usual)


@kernel
def _evolve(
    data: SequenceData,
    stream: Stream,
    ledger: Ledger,
    generation: Generation,
    berths: Indices,
    usual: float,
    adaptation: float,
) -> None:
    rate = usual
    while not spent(ledger):
        before = ledger.best[0]
        next_generation(data, stream, ledger, generation, len(data.arrival), berths, rate)
        rate = adapted(rate, ledger.best[0] < before, usual, adaptation)


def _search(run: SequenceRun, parameters: Parameters) -> None:
    generation = first_generation(run, parameters)
    berths = np.arange(run.instance.berths, dtype=np.uint32)
    _evolve(
        run.data,
        run.stream,
        run.ledger,
        generation,
        berths,
        float(parameters.mutation),
        float(parameters.adaptation),
    )


TEXTBOOK_AEA = Algorithm(
    "aea", "AEA textbook", "A generational GA with an adaptive mutation rate", _search, Parameters, space=GENETIC_SPACE
)
