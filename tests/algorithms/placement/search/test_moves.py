"""After each kind of move, the search's layout is what one built afresh would be. Its steps run as plain Python."""

import numpy as np
import pytest

from rsp_bench.algorithms.core.random_numbers import new_stream
from rsp_bench.algorithms.placement.search import layout as layouts
from rsp_bench.algorithms.placement.search.insertion import insert
from rsp_bench.algorithms.placement.search.layout import delay, drift, link_all, new_layout, push, take_out, total
from rsp_bench.algorithms.placement.search.moves import Effort, make_move, new_space
from tests.support.layouts import assert_chains, assert_sound, links, random_window

pytestmark = pytest.mark.filterwarnings("ignore:overflow encountered")  # the random numbers wrap round


@pytest.fixture(autouse=True)
def _without_the_compiler(monkeypatch):
    monkeypatch.setattr(layouts, "_trailing_zeros", lambda bits: (int(bits) & -int(bits)).bit_length() - 1)


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("windows"))
        return [random_window(seed)[1] for seed in range(12)]


@pytest.fixture
def cases(windows):
    """Each layout, with all that a move needs."""
    found = []
    for seed, window in enumerate(windows):
        link_all((layout := new_layout(window.nodes)).nodes)
        found.append((layout, new_space(window, Effort(1, 1.0, 1.0, 2.0, 200.0), new_stream(seed))))
    return found


def placed(layout):
    nodes = layout.by_finish[: layout.placed[0]].tolist()
    assert (np.diff(layout.nodes["finish"][nodes]) >= 0).all()
    return nodes


def members(bits):
    return {node for node in range(63) if bits >> node & 1}


def test_linking(cases):
    for layout, _ in cases:
        assert_sound(layout.nodes, placed(layout))


def test_taking_out(cases):
    for layout, _ in cases:
        before, pairs = set(placed(layout)), links(layout.nodes, placed(layout))
        neighbours = {node for pair in pairs if {1, 3} & set(pair) for node in pair} - {1, 3}
        assert members(take_out(layout, 0b1010)) == neighbours
        assert set(placed(layout)) == before - {1, 3}
        assert_sound(layout.nodes, placed(layout))


def test_putting_back(cases):
    for layout, space in cases:
        nodes = layout.nodes
        take_out(layout, 0b11111)
        nodes["stay_score"][:5] = nodes["place_cost"][:5] = 0
        for node in (4, 2, 0, 3, 1):
            before = total(nodes)
            added = insert(space.data, layout, space.scratch, space.stream, node, space.hours, 0.0, 0.0, np.inf)
            assert added == pytest.approx(total(nodes) - before)
            assert_sound(nodes, placed(layout))
        assert sorted(placed(layout)) == list(range(len(nodes)))


def test_pushing_and_drifting_back(cases):
    pushed = drifted = 0
    for layout, space in cases:
        nodes = layout.nodes
        for node, end in np.ndindex(len(space.data.ships), 2):
            it, before = nodes[node], nodes.copy()
            position = it["high" if end else "low"]
            room = nodes, space.scratch.was, it["below"], it["above"], position, it["width"]
            tried = push(*room, False)
            assert (nodes == before).all()
            assert push(*room, True) == tried == pytest.approx(total(nodes) - total(before), abs=1e-6)
            pushed += (nodes["position"] != before["position"]).any()
            it["position"], it["place_cost"] = position, it["away_rate"] * abs(position - it["preferred"])
            assert_sound(nodes, placed(layout))

            score, change = total(nodes), drift(nodes, (1 << len(space.data.ships)) - 1)
            assert change == pytest.approx(min(total(nodes) - score, 0), abs=1e-6)
            drifted += change < 0
            assert_sound(nodes, placed(layout))
    assert min(pushed, drifted) >= 10


def test_delaying(cases):
    parted = 0
    for layout, space in cases:
        nodes, before, movable = layout.nodes, layout.nodes.copy(), len(space.data.ships)
        after, pairs = np.median(before["start"][:movable]), links(before, placed(layout))
        later = (before["start"] > after) & (np.arange(len(nodes)) < movable)
        assert members(delay(layout, movable, after, 1.5)) == set(np.flatnonzero(later))
        assert (nodes["start"] == before["start"] + 1.5 * later).all()
        assert_chains(nodes, placed(layout), kept := pairs & links(nodes, placed(layout)))
        parted += len(pairs - kept)
    assert parted


def test_whole_moves(cases):
    changed = 0
    for layout, space in cases:
        for _ in range(12):
            before = layout.nodes.copy()
            assert make_move(space, layout, 1e9)
            assert sorted(placed(layout)) == list(range(len(before)))
            assert_sound(layout.nodes, placed(layout))
            movable = len(space.data.ships)
            assert layout.nodes["position"][movable:] == pytest.approx(before["position"][movable:])
            changed += (layout.nodes["start"] != before["start"]).any()
    assert changed > 6 * len(cases)
