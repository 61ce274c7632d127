"""A bound for whole-number times: pay each berth a prize for a ship, and let it find its shortest path through time."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.sequence.data import SequenceData
from rsp_bench.algorithms.sequence.exact.options import Options, solitary_costs
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.problem.instance import Floats, Ints

_MOST_ARCS = 40_000_000


class Network(NamedTuple):
    """For each option, an arc from every whole time at which it can start to its finish. Time 0 is the first start."""

    ship: Ints  # [o]
    berth_class: Ints
    earliest: Ints  # start
    latest: Ints
    duration: Ints
    base_cost: Floats  # at the earliest start
    wait_rate: Floats
    berths: Ints  # [c]
    by_class: Ints  # the options sorted by class, then by earliest start
    first: Ints  # [c + 1] where each class begins among them
    horizon: int

    @property
    def hour_of_waiting(self) -> float:
        """The usual cost of waiting for an hour, which is the scale of prizes and gaps."""
        return float(self.wait_rate.mean())


def whole_times(options: Options) -> bool:
    times = np.concatenate([options.earliest, options.duration])
    return bool((times == times.round()).all() and (options.duration > 0).all())


def build_network(data: SequenceData, options: Options) -> Network | None:
    """The options' network; None unless times are whole numbers, and few enough.

    It is also None with shared pools, of which a network knows nothing.
    """
    if data.pool_use or not whole_times(options):
        return None
    # With no idle time after the last arrival, every berth is done by the end of all the longest stays.
    end = options.earliest.max() + np.maximum.reduceat(options.duration, options.first[:-1]).sum()
    origin = options.earliest.min()
    finish = np.floor(np.minimum(options.due, end))
    if (finish.max() - origin) * len(options.ship) > _MOST_ARCS:
        return None
    rate = data.wait_rate[options.ship]
    by_class = np.lexsort((options.earliest, options.berth_class))
    return Network(
        ship=options.ship,
        berth_class=options.berth_class,
        earliest=(options.earliest - origin).astype(np.int64),
        latest=(finish - options.duration - origin).astype(np.int64),
        duration=options.duration.astype(np.int64),
        base_cost=options.handling_cost + rate * (options.earliest - data.arrival[options.ship]),
        wait_rate=rate,
        berths=np.diff(options.first_berth),
        by_class=by_class,
        first=np.searchsorted(options.berth_class[by_class], np.arange(len(options.first_berth))),
        horizon=int(finish.max() - origin),
    )


class Paths(NamedTuple):
    onward: Floats  # [c, t] the shortest path from each time to the horizon
    taken: Ints  # [c, t] the option that it starts with; -1 to stay idle
    unserved: Floats  # [s] 1 less the times that the ship is served


def shortest_paths(network: Network, prizes: Floats) -> tuple[float, Paths]:
    """The bound for these prizes, and the paths behind it."""
    shape = (len(network.berths), network.horizon + 1)
    paths = Paths(np.zeros(shape), np.zeros(shape, np.int64), np.ones(len(prizes)))
    _backward(network, prizes, paths)
    return float(prizes.sum() + (network.berths * paths.onward[:, 0]).sum()), paths


def best_prizes(proof: Proof[SequenceRun], options: Options, network: Network) -> Floats:
    def relax(prizes: Floats) -> tuple[float, Floats]:
        bound, paths = shortest_paths(network, prizes)
        return bound, paths.unserved

    return proof.ascend(relax, solitary_costs(options), -np.inf, patience=40, stride=1)


def promising_arcs(network: Network, prizes: Floats, cutoff: float, most: int) -> tuple[Ints, Ints] | None:
    """The option and start of each arc that a schedule within the cutoff could use; None if there are too many."""
    return cheap_arcs(network, prizes, cutoff - shortest_paths(network, prizes)[0], most)


def cheap_arcs(network: Network, prizes: Floats, slack: float, most: int) -> tuple[Ints, Ints] | None:
    """The option and start of each arc that lifts the bound by at most the slack if a berth must use it.

    They come by class and then by start. None if there are more than `most`.
    """
    _, paths = shortest_paths(network, prizes)
    arcs = np.zeros((2, most), np.int64)
    count = _forward(network, prizes, paths.onward, np.zeros_like(paths.onward), slack, arcs)
    return (arcs[0, :count], arcs[1, :count]) if count >= 0 else None


def arc_costs(network: Network, option: Ints, start: Ints) -> Floats:
    return network.base_cost[option] + network.wait_rate[option] * (start - network.earliest[option])


@step
def _net_cost(network: Network, prizes: Floats, option: int, start: int) -> float:
    waiting = network.wait_rate[option] * (start - network.earliest[option])
    return network.base_cost[option] + waiting - prizes[network.ship[option]]


@kernel
def _backward(network: Network, prizes: Floats, paths: Paths) -> None:
    for berth_class in range(len(network.berths)):
        onward, taken = paths.onward[berth_class], paths.taken[berth_class]
        options = network.by_class[network.first[berth_class] : network.first[berth_class + 1]]
        last = -1  # after this time no arc earns its prize, and idling is best
        for option in options:
            gain = -_net_cost(network, prizes, option, network.earliest[option])
            if gain > 0:
                worthwhile_wait = min(
                    gain / network.wait_rate[option], network.latest[option] - network.earliest[option]
                )
                last = max(last, network.earliest[option] + int(worthwhile_wait))
        for start in range(last, -1, -1):
            least, chosen = onward[start + 1], -1
            for option in options:
                if network.earliest[option] > start:
                    break
                if start <= network.latest[option]:
                    length = _net_cost(network, prizes, option, start) + onward[start + network.duration[option]]
                    if length < least:
                        least, chosen = length, option
            onward[start], taken[start] = least, chosen
        time = 0
        while time <= last:
            option = taken[time]
            if option >= 0:
                paths.unserved[network.ship[option]] -= network.berths[berth_class]
            time += network.duration[option] if option >= 0 else 1


@kernel
def _forward(network: Network, prizes: Floats, onward: Floats, so_far: Floats, slack: float, arcs: Ints) -> int:
    count = 0
    for berth_class in range(len(network.berths)):
        reached, ahead = so_far[berth_class], onward[berth_class]
        for start in range(network.horizon):
            reached[start + 1] = min(reached[start + 1], reached[start])
            for option in network.by_class[network.first[berth_class] : network.first[berth_class + 1]]:
                if network.earliest[option] <= start <= network.latest[option]:
                    finish = start + network.duration[option]
                    length = reached[start] + _net_cost(network, prizes, option, start)
                    reached[finish] = min(reached[finish], length)
                    if length + ahead[finish] - ahead[0] <= slack:
                        if count == arcs.shape[1]:
                            return -1
                        arcs[0, count], arcs[1, count] = option, start
                        count += 1
    return count
