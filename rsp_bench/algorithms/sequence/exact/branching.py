"""Branch and bound on the arcs that remain: a ship starts by some time or after it, and each side gets its bound."""

import heapq
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from operator import call

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.exact.auction import ARCS_A_SHIP, auction
from rsp_bench.algorithms.sequence.exact.like_ships import Kinds
from rsp_bench.algorithms.sequence.exact.network import Network
from rsp_bench.algorithms.sequence.exact.options import Options, path_of
from rsp_bench.algorithms.sequence.exact.splits import Shares, Split
from rsp_bench.algorithms.sequence.exact.stays import Stays, ascend, bounds_through
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats, Ints

_NODES_A_TURN = 3
_ARCS_AN_AUCTION, _MOST_AUCTIONS = 12_000, 5  # in a turn; with many arcs left, a better plan is worth more than a bound
_MOST_BYTES = 250_000_000  # of the open nodes
_STRIDES = (1.0, 0.7, 0.5)  # of a node's ascents, each on the arcs that the last one has left
_WORTH_ANOTHER = 0.15  # the share of the way to its target that an ascent must have gained
_FARTHEST_AIM, _OVERSHOOT = 5, 1  # of an ascent, above the parent's bound and the cutoff, in hours of waiting
_GOOD_SPLIT = 0.8  # one that leaves less than this share of the work is taken at once


@dataclass(order=True)
class _Node:
    """A part of the search: the plans on some of the tree's arcs."""

    bound: float
    bits: NDArray[np.uint8] = field(compare=False)  # one for each arc of the tree
    prizes: Floats = field(compare=False)
    shares_plan: Ints = field(compare=False)
    splits: list[Split] = field(compare=False)

    @property
    def arcs(self) -> Ints:
        return np.flatnonzero(np.unpackbits(self.bits))


@dataclass
class Tree:
    """Branch and bound on a set of arcs, which must hold every plan that is cheaper than the best known."""

    proof: Proof[SequenceRun]
    options: Options
    network: Network
    kinds: Kinds
    option: Ints  # [arc] by class, then by start
    start: Ints

    def search(self, prizes: Floats) -> None:
        """Branch until the proof ends or memory is short. The lowest bound goes first, and holds for all nodes."""
        proof = self.proof
        waiting = list[_Node]()
        most_nodes = _MOST_BYTES // (len(self.option) // 8 + 16 * len(prizes) + 1000)
        root = self._node(np.arange(len(self.option)), prizes, proof.proven)
        new = [root] if root else []
        for turn in count():
            for node in new:
                self._offer(node.shares_plan)
                if node.splits:  # else that was its only plan
                    heapq.heappush(waiting, node)
            proof.bound(waiting[0].bound if waiting else np.inf)
            if not proof.goes_on or len(waiting) > most_nodes:
                return
            new = self._take_turn([heapq.heappop(waiting) for _ in waiting[:_NODES_A_TURN]], turn)

    def _take_turn(self, nodes: list[_Node], turn: int) -> list[_Node]:
        """Split the nodes and return their children. Meanwhile, auctions look for plans in the nodes."""
        auctions = int(np.clip(len(nodes[0].arcs) // _ARCS_AN_AUCTION, 1, _MOST_AUCTIONS))
        plans: list[Ints | None] = [None] * auctions
        children: list[list[_Node]] = [[] for _ in nodes]

        def hold_auction(at: int) -> None:
            plans[at] = self._auction(nodes[at % len(nodes)], self.proof.run.seed + _MOST_AUCTIONS * turn + at)

        def split(at: int) -> None:
            children[at] = self._children(nodes[at])

        jobs = [partial(hold_auction, at) for at in range(auctions)] + [partial(split, at) for at in range(len(nodes))]
        self.proof.run.side_by_side(call, jobs)
        for plan in plans:
            if plan is not None:
                self._offer(plan)
        return [child for each in children for child in each]

    def _offer(self, plan: Ints) -> None:
        self.proof.found(path_of(self.proof.run.data, self.options, plan))

    def _stays(self, arcs: Ints) -> Stays:
        return Stays.of(self.network, self.option[arcs], self.start[arcs])

    def _auction(self, node: _Node, seed: int) -> Ints | None:
        arcs = node.arcs
        cheapest = np.argsort(bounds_through(self._stays(arcs), node.prizes), kind="stable")
        arcs = arcs[np.sort(cheapest[: ARCS_A_SHIP * len(node.prizes)])]
        return auction(self.proof, self.network, node.prizes, self.option[arcs], self.start[arcs], seed)

    def _children(self, node: _Node) -> list[_Node]:
        """The node's children under the split that seems to leave the least work."""
        if node.bound > self.proof.cutoff:
            return []
        arcs = node.arcs
        target = self._target(node.bound)

        def work_in(nodes: list[_Node]) -> float:
            return sum(max(target - each.bound, self.network.hour_of_waiting) ** 2 for each in nodes)

        tried = []
        for split in node.splits:
            sides = split.sides(self.network, self.option[arcs], self.start[arcs])
            children = (self._node(arcs[side], node.prizes, node.bound) for side in sides)
            tried.append([child for child in children if child])
            if work_in(tried[-1]) < _GOOD_SPLIT * work_in([node]):
                break
        return min(tried, key=work_in)

    def _target(self, bound: float) -> float:
        hour = self.network.hour_of_waiting
        return min(self.proof.cutoff, bound + _FARTHEST_AIM * hour) + _OVERSHOOT * hour

    def _node(self, arcs: Ints, prizes: Floats, bound: float) -> _Node | None:
        """The node for these arcs; None if no plan on them is cheaper than the best known.

        `bound` is known to hold for them.
        """
        cutoff = self.proof.cutoff
        reached = -np.inf
        arcs = arcs[self._in_turn(arcs)]
        for stride in _STRIDES:
            if not len(arcs):
                return None
            stays = self._stays(arcs)
            target = self._target(max(bound, reached))
            before = reached
            reached, prizes, use = ascend(stays, prizes, cutoff, target, stride, self.proof.run.ledger)
            if reached > cutoff:
                return None
            useful = np.flatnonzero(bounds_through(stays, prizes) <= cutoff)
            useful = useful[self._in_turn(arcs[useful])]
            arcs, use = arcs[useful], use[useful]
            if reached - before < _WORTH_ANOTHER * (target - reached):
                break
        if not len(arcs):
            return None
        has_arc = np.zeros(len(self.option), np.bool_)
        has_arc[arcs] = True
        shares = Shares(self.network, self.option[arcs], self.start[arcs], use)
        return _Node(max(bound, reached), np.packbits(has_arc), prizes, shares.plan(), shares.splits())

    def _in_turn(self, arcs: Ints) -> NDArray[np.bool_]:
        return self.kinds.in_turn(self.network.ship[self.option[arcs]], self.start[arcs])
