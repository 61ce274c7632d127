"""What the annealers share: a temperature that falls geometrically as the budget is spent, and its rule."""

import math
from typing import NamedTuple

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.core.ledger import UNLIMITED, Ledger
from rsp_bench.algorithms.core.random_numbers import Stream, uniform
from rsp_bench.algorithms.sequence.data import SequenceData
from rsp_bench.algorithms.sequence.run import SequenceRun

MOVES_PER_TEMPERATURE = 64
HOPELESS = 20  # a rise of so many temperatures is never accepted


class Cooling(NamedTuple):
    hot: float
    cold: float
    first_evaluation: int
    began: float


class Annealing(NamedTuple):
    """What each annealer's kernel is handed, beside its own arrays."""

    data: SequenceData
    stream: Stream
    ledger: Ledger
    cooling: Cooling
    speed_moves: float


def annealing_of(run: SequenceRun, cooling: Cooling, speed_moves: float) -> Annealing:
    return Annealing(run.data, run.stream, run.ledger, cooling, speed_moves)


@step
def temperature(cooling: Cooling, ledger: Ledger) -> float:
    by_clock = (ledger.now[0] - cooling.began) / (ledger.deadline[0] - cooling.began)
    by_count = (ledger.used[0] - cooling.first_evaluation) / (ledger.allowed[0] - cooling.first_evaluation)
    # With both limits the clock takes over only when it is sure to end the run, so that other runs stay repeatable.
    progress = by_clock if ledger.allowed[0] == UNLIMITED else max(by_count, 2 * by_clock - 1)
    return cooling.hot * (cooling.cold / cooling.hot) ** min(max(progress, 0.0), 1.0)


@step
def cool(cooling: Cooling, ledger: Ledger) -> tuple[float, int]:
    """The next temperature, and how many moves to try at it."""
    return temperature(cooling, ledger), min(MOVES_PER_TEMPERATURE, ledger.allowed[0] - ledger.used[0])


@step
def accepts(stream: Stream, rise: float, heat: float) -> bool:
    """Whether the Metropolis rule accepts this rise in cost. Most rises are hopeless, and need no exponential."""
    return rise <= 0 or (rise < HOPELESS * heat and uniform(stream) < math.exp(-rise / heat))
