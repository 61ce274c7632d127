"""Where an ant goes next (Eqs. 33, 34), in a time that does not grow with the number of ships."""

from typing import Literal

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.core.random_numbers import Stream, below, uniform
from rsp_bench.algorithms.sequence.ants.pheromone import END, Trails, pheromone
from rsp_bench.algorithms.sequence.ants.waiting import Waiting, most_desired, reach, spun_ship
from rsp_bench.algorithms.sequence.data import SequenceData, allowed, first_free, pack, unpack
from rsp_bench.problem.instance import Floats

Ties = Literal["preferred", "random", "random_berth", "first", "last"]
_PREFERRED, _RANDOM, _RANDOM_BERTH, _FIRST, _LAST = range(5)


@step
def any_node(data: SequenceData, stream: Stream, ship: int) -> int:
    _, berths, speeds = data.duration.shape
    berth = below(stream, berths)
    while not allowed(data, ship, berth):
        berth = below(stream, berths)
    return pack(ship, berth, below(stream, speeds))


@step
def tied_node(data: SequenceData, stream: Stream, ship: int, free_at: Floats, ties: int) -> int:
    """The ship's node that the rule `ties` picks.

    η ignores berth and speed, so a ship's nodes tie in Eq. 33. The paper does not say which is taken.
    """
    _, berths, speeds = data.duration.shape
    if ties == _PREFERRED:
        berth = first_free(data, ship, free_at)
        return pack(ship, berth, data.fastest[ship, berth])
    if ties in (_RANDOM, _RANDOM_BERTH):
        _, berth, speed = unpack(any_node(data, stream, ship))
        return pack(ship, berth, speed if ties == _RANDOM else data.fastest[ship, berth])
    berth, onward = (0, 1) if ties == _FIRST else (berths - 1, -1)
    while not allowed(data, ship, berth):
        berth += onward
    return pack(ship, berth, 0 if ties == _FIRST else speeds - 1)


@step
def _marked_edges(trails: Trails, waiting: Waiting, here: int) -> tuple[int, float, float, bool]:
    """Sum up the *marked* edges from here to waiting ships: those whose pheromone differs from τ0.

    Returns the node of the best, its τ·η^β, their total weight above τ0, and whether any is below τ0.
    """
    ship = unpack(here)[0]
    best, top, surplus, faded = 0, 0.0, 0.0, False
    slot = trails.first[unpack(here)]
    while slot != END:
        there, tau = trails.target[slot], trails.tau[slot]
        desire = waiting.desire[ship, unpack(there)[0]] * waiting.unserved[unpack(there)[0]]
        best, top = (there, tau * desire) if (tau > trails.tau0) & (tau * desire > top) else (best, top)
        surplus += (tau - trails.tau0) * desire
        faded |= (tau < trails.tau0) & (desire > 0)
        slot = trails.following[slot]
    return best, top, surplus, faded


@step
def exploit(
    data: SequenceData, trails: Trails, waiting: Waiting, stream: Stream, here: int, free_at: Floats, ties: int
) -> int:
    """Eq. 33: the node of highest τ·η^β. It lies on a marked edge or belongs to the most desired ship."""
    ship = unpack(here)[0]
    marked, top, _, faded = _marked_edges(trails, waiting, here)
    nearest = most_desired(waiting, ship)
    plain = tied_node(data, stream, nearest, free_at, ties)
    if faded and pheromone(trails, here, plain) < trails.tau0:
        return scan_all(data, trails, waiting, stream, here, True)
    return marked if top >= trails.tau0 * waiting.desire[ship, nearest] else plain


@step
def explore(data: SequenceData, trails: Trails, waiting: Waiting, stream: Stream, here: int) -> int:
    """Eq. 34, the roulette wheel. It has τ0·η^β for every node in reach, then the marked edges' surplus.

    A spin that lands on a served ship or a barred berth is repeated, which leaves the odds of the others as they are.
    """
    ship = unpack(here)[0]
    _, berths, speeds = data.duration.shape
    _, _, surplus, faded = _marked_edges(trails, waiting, here)
    if faded:
        return scan_all(data, trails, waiting, stream, here, False)
    earlier, later = reach(waiting, ship)
    unit = trails.tau0 * berths * speeds
    wheel = earlier + later + surplus / unit
    while True:
        spin = uniform(stream) * wheel
        if spin < earlier + later:
            berth, speed, landed = below(stream, berths), below(stream, speeds), spun_ship(waiting, ship, spin)
            if landed >= 0 and allowed(data, landed, berth):
                return pack(landed, berth, speed)
            continue
        spin = (spin - (earlier + later)) * unit
        slot = trails.first[unpack(here)]
        while slot != END:
            landed = unpack(trails.target[slot])[0]
            spin -= (trails.tau[slot] - trails.tau0) * waiting.desire[ship, landed] * waiting.unserved[landed]
            if spin < 0:
                return trails.target[slot]
            slot = trails.following[slot]


@step
def scan_all(data: SequenceData, trails: Trails, waiting: Waiting, stream: Stream, here: int, greedy: bool) -> int:
    """Eqs. 33 and 34 over every node. Needed only beside an edge below τ0, which a very dear best path leaves."""
    ships, berths, speeds = data.duration.shape
    chosen, top, total = 0, 0.0, 0.0
    for ship in range(ships):
        for state in range(berths * speeds if waiting.unserved[ship] else 0):
            if allowed(data, ship, state // speeds):
                there = pack(ship, state // speeds, state % speeds)
                weight = pheromone(trails, here, there) * waiting.desire[unpack(here)[0], ship]
                total += weight
                if weight >= top if greedy else uniform(stream) * total <= weight:
                    chosen, top = there, weight
    return chosen
