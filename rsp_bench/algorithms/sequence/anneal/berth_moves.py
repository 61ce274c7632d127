"""Each berth's list of ships, and the moves between such lists. A move writes its new lists into drafts."""

from typing import NamedTuple

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.sequence.data import Indices, SequenceData, allowed, pack, unpack
from rsp_bench.problem.instance import Floats, Ints

FREE, COST, LATE = range(3)

_NOBODY = -1
_REDISPATCH_SHARE = 0.3


class Lists(NamedTuple):
    nodes: Indices  # [b, place]
    length: Ints  # [b]
    before: Floats  # [b, place] the berth's FREE time, COST and hours LATE before that place is served


class Rewrite(NamedTuple):
    """A change to a berth's list: from `place` on, it is replaced by the first `size` nodes of a draft."""

    berth: int
    place: int
    size: int


@step
def append(draft: Indices, size: int, source: Indices, begin: int, end: int) -> int:
    for at in range(begin, end):
        draft[size + at - begin] = source[at]
    return size + end - begin


@step
def _within(data: SequenceData, stream: Stream, lists: Lists, drafts: Indices, a: int, i: int, speed: bool) -> Rewrite:
    """Change the speed of the ship at place i, or let it and one of the next three pass each other."""
    draft = drafts[0]
    size = append(draft, 0, lists.nodes[a], i, lists.length[a])
    head, far, kind = draft[0], min(1 + below(stream, 3), size - 1), below(stream, 3)
    if speed:
        draft[0] = pack(unpack(head)[0], a, below(stream, data.duration.shape[2]))
    elif kind == 0:
        draft[0], draft[far] = draft[far], head
    elif kind == 1:
        draft[append(draft, 0, lists.nodes[a], i + 1, i + far + 1)] = head
    else:
        draft[0] = draft[far]
        append(draft, 1, lists.nodes[a], i, i + far)
    return Rewrite(a, i, size)


@step
def _between(stream: Stream, lists: Lists, drafts: Indices, a: int, i: int, b: int) -> tuple[Rewrite, Rewrite]:
    """Trade a stretch of berth a from place i for one of berth b at about that time: a few ships, none, or all."""
    end_a, end_b, j = lists.length[a], lists.length[b], 0
    for at in range(end_b):
        j += lists.before[b, at + 1, FREE] <= lists.before[a, i, FREE]
    j = min(max(j + below(stream, 2) + below(stream, 2) + below(stream, 2) - 1, 0), end_b)
    kind = below(stream, 10)
    if kind < 2:
        cut_a, cut_b = end_a, end_b
    elif kind < 8:
        cut_a, cut_b = i + 1, min(j + int(kind >= 4), end_b)
    else:
        cut_a, cut_b = min(i + 1 + below(stream, 3), end_a), min(j + below(stream, 4), end_b)
    size_a = append(drafts[0], append(drafts[0], 0, lists.nodes[b], j, cut_b), lists.nodes[a], cut_a, end_a)
    size_b = append(drafts[1], append(drafts[1], 0, lists.nodes[a], i, cut_a), lists.nodes[b], cut_b, end_b)
    return Rewrite(a, i, size_a), Rewrite(b, j, size_b)


@step
def _replace(data: SequenceData, lists: Lists, draft: Indices, berth: int, leaving: int, node: int) -> Rewrite:
    """Take out the ship at a place, if any. Put a node, if any, where Smith's rule would dispatch it."""
    nodes, end, place = lists.nodes[berth], lists.length[berth], 0
    if node != _NOBODY:
        new = data.nodes[unpack(node)[0], berth, unpack(node)[2]]
        while place < end:
            old = data.nodes[unpack(nodes[place])]
            arrived = new["arrival"] <= max(lists.before[berth, place, FREE], old["arrival"])
            if arrived & (new["duration"] * old["wait_rate"] <= old["duration"] * new["wait_rate"]):
                break
            place += 1
    first, size = min(place, leaving) if node != _NOBODY else leaving, 0
    for at in range(first, end + 1):
        if at == place and node != _NOBODY:
            draft[size], size = node, size + 1
        if at != leaving and at < end:
            draft[size], size = nodes[at], size + 1
    return Rewrite(berth, first, size)


@step
def _redispatch(
    data: SequenceData, stream: Stream, lists: Lists, drafts: Indices, a: int, i: int, b: int
) -> tuple[Rewrite, Rewrite]:
    """A ship moves to berth b, alone or in exchange for any ship there."""
    j = min(below(stream, lists.length[b] + 2), lists.length[b])
    other = lists.nodes[b, j] if j < lists.length[b] else _NOBODY
    return _replace(data, lists, drafts[0], a, i, other), _replace(data, lists, drafts[1], b, j, lists.nodes[a, i])


@step
def _pick(data: SequenceData, stream: Stream, lists: Lists) -> tuple[int, int, int]:
    """A random ship's berth and place, and a random berth that it may use."""
    berth, place = 0, below(stream, len(data.arrival))
    while place >= lists.length[berth]:
        berth, place = berth + 1, place - lists.length[berth]
    other = below(stream, len(lists.length))
    while not allowed(data, unpack(lists.nodes[berth, place])[0], other):
        other = below(stream, len(lists.length))
    return berth, place, other


@step
def propose(
    data: SequenceData, stream: Stream, lists: Lists, drafts: Indices, speed_moves: float
) -> tuple[Rewrite, Rewrite]:
    a, i, b = _pick(data, stream, lists)
    speed = uniform(stream) < speed_moves / 3  # here none comes with a change of places, so fewer are needed
    if speed or a == b:
        return _within(data, stream, lists, drafts, a, i, speed), Rewrite(a, lists.length[a], 0)
    if uniform(stream) < _REDISPATCH_SHARE:
        return _redispatch(data, stream, lists, drafts, a, i, b)
    return _between(stream, lists, drafts, a, i, b)
