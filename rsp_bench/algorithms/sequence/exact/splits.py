"""What the shares of a node's arcs suggest: a plan, and where to split the node. No proof rests on the choice."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.sequence.exact.network import Network
from rsp_bench.problem.instance import Floats, Ints

_CANDIDATES = 3
_SETTLED = 0.01  # a start that varies by less is not worth a split, while some ship's option is in doubt


class Split(NamedTuple):
    """A branch: on one side the ship starts by `start`, or takes `option`. On the other it does not."""

    ship: int
    start: int = -1
    option: int = -1

    def sides(self, network: Network, option: Ints, start: Ints) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Which of the arcs each side keeps."""
        of_others = network.ship[option] != self.ship
        chosen = (start <= self.start) | (option == self.option)
        return of_others | chosen, of_others | ~chosen


class Shares:
    """Each ship's arcs, with weights that sum to 1. Every ship must have an arc."""

    def __init__(self, network: Network, option: Ints, start: Ints, use: Floats) -> None:
        self._network = network
        self._start = start
        self._ship = ship = network.ship[option]
        share = use + 1e-9 * (use.max() or 1)  # so that no arc is overlooked
        self._share = share / np.bincount(ship, share)[ship]
        self._mean_start = np.bincount(ship, self._share * start)
        self._of_option = np.bincount(option, self._share, len(network.ship))
        first_options = np.searchsorted(network.ship, np.arange(len(self._mean_start)))
        self._usual_option = np.lexsort((-self._of_option, network.ship))[first_options]

    def plan(self) -> Ints:
        """The ships' usual options, in the order of their mean starts."""
        return self._usual_option[np.argsort(self._mean_start, kind="stable")]

    def splits(self) -> list[Split]:
        """The splits worth trying, the most promising first. There are none only if each ship has one arc."""
        ship = self._ship
        start = self._start
        mean = self._mean_start
        first = np.full(len(mean), start.max())
        last = np.zeros(len(mean), np.int64)
        np.minimum.at(first, ship, start)
        np.maximum.at(last, ship, start)
        spread = np.bincount(ship, self._share * abs(start - mean[ship]))
        has_options = np.bincount(self._network.ship, self._of_option > 0) > 1
        if spread.max() < _SETTLED and has_options.any():
            doubtful = int(np.where(has_options, self._of_option[self._usual_option], np.inf).argmin())
            return [Split(doubtful, option=int(self._usual_option[doubtful]))]
        # An early ship moves all that follow it, so settling its start lifts the bound most.
        urgency = spread / (1 + mean / self._network.duration.mean()) ** 2
        movable = [int(each) for each in np.argsort(-urgency, kind="stable") if first[each] < last[each]]
        return [Split(each, int(np.clip(mean[each], first[each], last[each] - 1))) for each in movable[:_CANDIDATES]]
