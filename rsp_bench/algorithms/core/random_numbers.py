"""Random numbers inside kernels: SplitMix64 (Steele, Lea and Flood, 2014), small enough to inline."""

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import step
from rsp_bench.problem.instance import Floats

Stream = NDArray[np.void]  # one record

# The next number is worked out ahead of its use, so that a branch on it need not wait for the mixing.
_RECORD = np.dtype([("state", np.uint64), ("coming", np.float64)], align=True)
_INCREMENT = np.uint64(0x9E3779B97F4A7C15)


def new_stream(seed: int) -> Stream:
    stream = np.zeros(1, _RECORD)
    with np.errstate(over="ignore"):
        _move_to(stream, np.random.SeedSequence(seed).generate_state(1, np.uint64)[0] + _INCREMENT)
    return stream


@step
def _mix(state: np.uint64) -> float:
    bits = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11))) * 2.0**-53


@step
def _move_to(stream: Stream, state: np.uint64) -> None:
    stream[0]["state"], stream[0]["coming"] = state, _mix(state)


@step
def uniform(stream: Stream) -> float:
    """The stream's next number, from [0, 1)."""
    number: float = stream[0]["coming"]
    _move_to(stream, stream[0]["state"] + _INCREMENT)
    return number


@step
def below(stream: Stream, count: int) -> int:
    return int(uniform(stream) * count)


@step
def fill_uniform(stream: Stream, numbers: Floats) -> None:
    """Fill the array as repeated calls of uniform() would, in a loop that runs in vector lanes."""
    state = stream[0]["state"]
    for at in range(len(numbers)):
        numbers[at] = _mix(state)
        state += _INCREMENT
    _move_to(stream, state)
