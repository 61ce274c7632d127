"""The proof for whole-number times: find prizes and plans, rule out arcs, and search those that remain."""

import numpy as np

from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.exact.auction import hold_auctions
from rsp_bench.algorithms.sequence.exact.branching import Tree
from rsp_bench.algorithms.sequence.exact.like_ships import Kinds
from rsp_bench.algorithms.sequence.exact.network import Network, best_prizes, cheap_arcs, promising_arcs, shortest_paths
from rsp_bench.algorithms.sequence.exact.options import Options
from rsp_bench.algorithms.sequence.exact.program import Program
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats, Ints

_MOST_FOR_THE_TREE = 400_000  # arcs
_MOST_FOR_HIGHS = 40_000  # on more, it overruns its time limit and auctions make better use of the time
_AUCTIONS_IN_VAIN = 6
_LINEAR_PROGRAMS = 3
_LINEAR_ARCS_A_SHIP = 150  # that each adds, at most
_WIDEST_SLACK, _NARROWEST_SLACK, _REACH, _CLOSE_ENOUGH = 4, 0.125, 2, 0.1  # in hours of waiting
_FINEST_GRAIN = 0.05


def suits_the_tree(proof: Proof[SequenceRun], network: Network) -> bool:
    """Whether the tree can finish a proof: it needs a feasible plan to beat, and costs that differ by clear steps.

    The steps are needed because its bounds only come near their limit.
    """
    return proof.feasible and 0 < _FINEST_GRAIN * network.hour_of_waiting <= proof.grain


def prove_by_flow(proof: Proof[SequenceRun], options: Options, network: Network) -> None:
    run = proof.run
    kinds = Kinds.of(proof.run.data, options)
    with run.stage(time_share=0.4):
        prizes = best_prizes(proof, options, network)
    with run.stage(time_share=0.3):
        prizes = _exact_prizes(proof, network, kinds, prizes)
    with run.stage(time_share=0.6):
        held = hold_auctions(proof, options, network, prizes, first=0, patience=_AUCTIONS_IN_VAIN)
    if not proof.goes_on:
        return
    by_tree = suits_the_tree(proof, network)
    arcs = promising_arcs(network, prizes, proof.cutoff, _MOST_FOR_THE_TREE if by_tree else _MOST_FOR_HIGHS)
    if not arcs:  # there are too many
        hold_auctions(proof, options, network, prizes, first=held, patience=20 * _AUCTIONS_IN_VAIN)
    elif len(np.unique(network.ship[arcs[0]])) < len(prizes):  # some ship has no arc left
        proof.bound(np.inf)
    elif by_tree:
        Tree(proof, options, network, kinds, *arcs).search(prizes)
    else:
        Program(proof, network, kinds, *arcs).solve(options)


def _exact_prizes(proof: Proof[SequenceRun], network: Network, kinds: Kinds, prizes: Floats) -> Floats:
    """Better prizes, from the linear program on the cheapest arcs. If those were too few, it is solved on more."""
    hour = network.hour_of_waiting
    highest = shortest_paths(network, prizes)[0]
    latest = prizes
    arcs = np.zeros((2, 0), np.int64)
    for _ in range(_LINEAR_PROGRAMS):
        if not proof.goes_on or not (more := _cheapest_arcs(network, latest, proof.best - highest)):
            break
        arcs = np.hstack([arcs, more])
        if not (found := Program(proof, network, kinds, *arcs).prizes_near(prizes, _REACH * hour)):
            break
        latest, promised = found
        bound = shortest_paths(network, latest)[0]  # on all the arcs, so it does not rest on the solver
        if bound > highest:
            highest, prizes = bound, latest
            proof.bound(bound)
        if promised - highest < _CLOSE_ENOUGH * hour:
            break
    return prizes


def _cheapest_arcs(network: Network, prizes: Floats, gap: float) -> tuple[Ints, Ints] | None:
    slack = min(gap, _WIDEST_SLACK * network.hour_of_waiting)
    while slack > _NARROWEST_SLACK * network.hour_of_waiting:
        if arcs := cheap_arcs(network, prizes, slack, _LINEAR_ARCS_A_SHIP * len(prizes)):
            return arcs if len(arcs[0]) else None
        slack /= 1.4
    return None
