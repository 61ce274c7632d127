"""What a layout of the placement search must hold, worked out afresh from the times and positions of its nodes."""

import math
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations

import numpy as np
import pytest

from rsp_bench.algorithms.placement.search.layout import NO_LIMIT
from rsp_bench.algorithms.placement.search.window import Span, cut_out
from tests.support.proofs import from_first_come
from tests.support.quays import random_quay


def random_window(seed, ships=10):
    """With its run. For odd seeds, the ships that start first stand still."""
    instance = random_quay(seed, ships)[0]
    run, _ = from_first_come(replace(instance, deadline=np.full(ships, np.inf)))
    begin = np.sort(run.plan["start"])[2] if seed % 2 else -np.inf
    return run, cut_out(run.data, run.plan, Span(begin, np.inf, np.arange(instance.berths)))


def _together(one, other):
    ships = max(one["speed"], other["speed"]) >= 0
    apart = min(one["finish"] - other["start"], other["finish"] - one["start"]) <= 1e-9
    return ships and not apart and one["berth"] == other["berth"]


def links(nodes, placed):
    """The pairs that lie there together, with the lower one first."""
    return {
        (lower, upper)
        for lower, upper in permutations(placed, 2)
        if _together(nodes[lower], nodes[upper])
        and nodes[lower]["position"] + nodes[lower]["width"] <= nodes[upper]["position"] + 1e-6
    }


def assert_chains(nodes, placed, pairs):
    """The nodes have these links, and the limits that follow from them."""

    @cache
    def lows(node):
        it, below = nodes[node], [lower for lower, upper in pairs if upper == node]
        position = max([it["lowest"], *(lows(each)[0] + nodes[each]["width"] for each in below)])
        crane = max([it["lowest_crane"], *(lows(each)[1] + nodes[each]["gang"] for each in below)])
        return position, crane if it["gang"] else 0

    @cache
    def highs(node):
        it, above = nodes[node], [upper for lower, upper in pairs if lower == node]
        position = min([it["highest"], *(highs(each)[0] - it["width"] for each in above)])
        crane = min([it["highest_crane"], *(highs(each)[1] - it["gang"] for each in above)])
        return position, crane if it["gang"] else NO_LIMIT

    for node in placed:
        it = nodes[node]
        assert it["below"] == sum(1 << lower for lower, upper in pairs if upper == node)
        assert it["above"] == sum(1 << upper for lower, upper in pairs if lower == node)
        limits = [it[name] for name in ("low", "low_crane", "high", "high_crane")]
        assert limits == pytest.approx([*lows(node), *highs(node)], rel=0, abs=1e-9)


def assert_sound(nodes, placed):
    pairs = links(nodes, placed)
    assert_chains(nodes, placed, pairs)
    assert len(pairs) == sum(_together(nodes[one], nodes[other]) for one, other in combinations(placed, 2))
    for it in nodes[placed]:
        assert it["low"] - 1e-6 <= it["position"] <= it["high"] + 1e-6
        assert it["low_crane"] <= it["high_crane"]
        assert it["place_cost"] == pytest.approx(it["away_rate"] * math.fabs(it["position"] - it["preferred"]))
