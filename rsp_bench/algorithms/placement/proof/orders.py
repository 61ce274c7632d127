"""A bound for one quay from all the orders in which ships can start, if only their total length has to fit.

The knapsack bound's prices rule out most orders early. docs/proofs.md has the reasons.
"""

from dataclasses import dataclass

import numpy as np

from rsp_bench.algorithms.core.ledger import Ledger
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.placement.data import PlacementData, Records, record
from rsp_bench.algorithms.placement.proof.knapsack import Ascent, Starts
from rsp_bench.algorithms.placement.proof.labels import LABEL, Outlook, extend, merge, new_outlook
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.problem.instance import Floats, Ints

_MOST_LABELS, _MOST_ARCS = 100_000, 1_000_000  # in a layer, and in all
_FIRST_RISE = 1 / 16  # of the gap
_SLACK = 1e-6  # hours, so that a period has its last start in spite of rounding

_ARC = record("start stay cost", "parent heir ship speed")


@dataclass(frozen=True)
class Graph:
    """The arcs of the search over orders, layer by layer.

    Every plan up to some cost follows one arc of each layer, with starts that are no earlier than the arcs' own.
    """

    data: PlacementData
    layers: list[Records]

    @property
    def least(self) -> float:
        """The cost of its cheapest path."""
        return float(self.layers[-1]["cost"].min(initial=np.inf))

    def open_starts(self, cost: float) -> Starts:
        """The starts that a plan can have if it costs no more than this. They are ascending."""
        found: Starts = {(ship, 0, speed): [] for ship, _, speed in np.argwhere(self.data.modes["worthwhile"]).tolist()}
        arcs, through = self._cheapest_through()
        spare = cost * (1 + 1e-9) - through
        arcs, spare = arcs[spare >= 0], spare[spare >= 0]
        rate = self.data.ships["wait_rate"][arcs["ship"]]
        until = arcs["start"] + np.divide(spare, rate, out=np.full(len(arcs), np.inf), where=rate > 0) + _SLACK
        for ship, speed, low, high in np.unique([arcs["ship"], arcs["speed"], arcs["start"], until], axis=1).T.tolist():
            periods = found[int(ship), 0, int(speed)]
            if periods and low <= periods[-1][1]:
                low = periods[-1][0]
                high = max(periods.pop()[1], high)
            periods.append((low, high))
        return found

    def _cheapest_through(self) -> tuple[Records, Floats]:
        """All the arcs, and the cost of the cheapest path through each."""
        to_come = np.zeros(_MOST_LABELS)
        through = []
        for arcs in reversed(self.layers):
            after = to_come[arcs["heir"]]
            to_come = np.full(_MOST_LABELS, np.inf)
            np.minimum.at(to_come, arcs["parent"], arcs["stay"] + after)
            through.append(arcs["cost"] + after)
        return np.concatenate(self.layers[::-1]), np.concatenate(through)


def orders_bound(proof: Proof[PlacementRun], ascent: Ascent) -> Graph | None:
    """Raise a ceiling from the knapsack bound toward the best cost. Returns the graph of all cheaper plans, if made.

    The work grows very fast with the ceiling, so the last pass takes most of the time.
    """
    run = proof.run
    outlook = new_outlook(ascent.data, ascent.moments, ascent.prices)
    ceiling = max(ascent.value, proof.proven)
    arcs = 0
    rise = _FIRST_RISE * (proof.incumbent()[1] - ceiling)
    while proof.goes_on and rise > 0:
        ceiling = min(ceiling + rise, proof.cutoff)
        if not (graph := graph_below(run.data, outlook, ceiling, run.ledger)):
            break
        proof.bound(min(graph.least, proof.best if ceiling == proof.cutoff else ceiling))
        if ceiling == proof.cutoff:
            return graph
        before = arcs
        arcs = sum(map(len, graph.layers))
        rise *= 2 if arcs < max(1.5 * before, 2000) else 1
    return None


def graph_below(data: PlacementData, outlook: Outlook, ceiling: float, ledger: Ledger) -> Graph | None:
    """The graph of the plans that cost no more than the ceiling; None if it grows too large, or the time is up."""
    labels = np.zeros(1, LABEL)
    started = np.zeros((1, len(data.ships)), np.bool_)
    room = np.zeros(_MOST_LABELS, LABEL)
    layers = list[Records]()
    labels["now"] = data.fits["earliest"].min()
    left = _MOST_ARCS
    while len(layers) < len(data.ships) and len(labels):
        count = extend(data, outlook, labels, started, ceiling, room[:left], ledger)
        if count < 0:
            return None
        children = room[:count]
        kept, heirs = np.zeros((2, count), np.int64)
        left = left - count
        started = started[children["parent"]]
        started[np.arange(count), children["ship"]] = True
        sets = np.packbits(started, axis=1)
        groups = np.unique(sets.view(f"V{sets.shape[1]}").ravel(), return_inverse=True)[1]
        order = np.lexsort((children["now"], children["cost"], groups))
        count = merge(outlook.width, children, groups, order, kept, heirs, ledger)
        if count < 0:
            return None
        layers.append(_arcs(children, heirs))
        labels, started = children[kept[:count]], started[kept[:count]]
    return Graph(data, layers)


def _arcs(children: Records, heirs: Ints) -> Records:
    arcs = np.zeros(len(children), _ARC)
    for name in _ARC.names or ():
        arcs[name] = heirs if name == "heir" else children[name]
    return arcs
