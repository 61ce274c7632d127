"""Ships that differ only in their arrival are of one kind. They can exchange stays, so they may be served in turn."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import kernel
from rsp_bench.algorithms.sequence.data import SequenceData
from rsp_bench.algorithms.sequence.exact.network import Network
from rsp_bench.algorithms.sequence.exact.options import Options
from rsp_bench.problem.instance import Floats, Ints


class Kinds(NamedTuple):
    """The ships sorted into kinds.

    A *way* is a kind of ship, a class of berths and a speed. It has one option for each ship that can take it.
    """

    of_ship: Ints  # [s]
    way: Ints  # [o]
    by_way: Ints  # the options sorted by way, then by arrival
    earlier: Ints  # each ship that another of its kind follows
    later: Ints  # the one that follows it
    wait_between: Floats  # what it costs the earlier one to wait until the later one arrives

    @classmethod
    def of(cls, data: SequenceData, options: Options) -> Self:
        """The kinds of an instance's ships, which must be numbered in order of arrival."""
        ships = len(data.arrival)
        traits = (data.wait_rate, data.due, data.duration, data.handling_cost)
        of_ship = _numbered(np.hstack([trait.reshape(ships, -1) for trait in traits]))
        way = _numbered(np.column_stack([of_ship[options.ship], options.berth_class, options.speed]))
        in_turn = np.argsort(of_ship, kind="stable")
        followed = of_ship[in_turn[:-1]] == of_ship[in_turn[1:]]
        earlier = in_turn[:-1][followed]
        later = in_turn[1:][followed]
        wait_between = data.wait_rate[earlier] * (data.arrival[later] - data.arrival[earlier])
        return cls(of_ship, way, np.argsort(way, kind="stable"), earlier, later, wait_between)

    def of_the_last_to_arrive(self, network: Network, option: Ints, start: Ints) -> Ints:
        """For each stay, the option by which the last ship of its kind that is there by then would take it."""
        times = network.earliest.max() + network.horizon + 1
        ready = (self.way * times + network.earliest)[self.by_way]
        return self.by_way[np.searchsorted(ready, self.way[option] * times + start, side="right") - 1]

    def in_turn(self, ship: Ints, start: Ints) -> NDArray[np.bool_]:
        """Which of these stays a plan can use if like ships start in order of arrival.

        All are False if that leaves some ship without a stay.
        """
        first = np.full(len(self.of_ship), np.iinfo(np.int64).max)
        last = np.full(len(self.of_ship), -1)
        _windows(ship, start, self.earlier, self.later, first, last)
        usable = (first[ship] <= start) & (start <= last[ship])
        return usable & np.bincount(ship[usable], minlength=len(self.of_ship)).all()

    def served_in_turn(self, network: Network, option: Ints) -> Ints:
        """For stays in order of their start, the options that give a kind's n-th stay to its n-th ship."""
        first_of_way = np.searchsorted(self.way[self.by_way], self.way[option])
        served = np.zeros(len(self.of_ship), np.int64)
        turns = []
        for kind in self.of_ship[network.ship[option]]:
            turns.append(served[kind])
            served[kind] += 1
        return self.by_way[first_of_way + turns]


@kernel
def _windows(ship: Ints, start: Ints, earlier: Ints, later: Ints, first: Ints, last: Ints) -> None:
    """Fill in each ship's first and last start: no sooner than the like ship before it, and no later than the next."""
    for stay in range(len(ship)):
        first[ship[stay]] = min(first[ship[stay]], start[stay])
        last[ship[stay]] = max(last[ship[stay]], start[stay])
    for pair in range(len(earlier)):
        first[later[pair]] = max(first[later[pair]], first[earlier[pair]])
    for pair in range(len(earlier) - 1, -1, -1):
        last[earlier[pair]] = min(last[earlier[pair]], last[later[pair]])


def _numbered(rows: np.ndarray) -> Ints:
    """A number for each row. Equal rows get the same one."""
    return np.unique(rows, axis=0, return_inverse=True)[1].ravel()
