"""Moves on an order: swap two ships or move one, mostly nearby."""

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.sequence.data import Indices


@step
def another(stream: Stream, present: int, choices: int) -> int:
    return (present + 1 + below(stream, choices - 1)) % choices


@step
def two_places(stream: Stream, ships: int) -> tuple[int, int]:
    distance = min(int((ships + 4) ** (uniform(stream) * uniform(stream) ** 0.5)), ships - 1)
    first = below(stream, ships - distance)
    return first, first + distance


@step
def reorder(stream: Stream, order: Indices, first: int, last: int) -> None:
    head, tail, kind = order[first], order[last], below(stream, 3)
    if kind == 0:
        order[first], order[last] = tail, head
    elif kind == 1:
        for at in range(first, last):
            order[at] = order[at + 1]
        order[last] = head
    else:
        for at in range(last, first, -1):
            order[at] = order[at - 1]
        order[first] = tail
