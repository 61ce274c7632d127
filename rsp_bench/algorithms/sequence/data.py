"""An instance as this engine's kernels see it, and the timing of a path through it.

A node is one (ship, berth, speed) packed into an integer; a path is the nodes of a schedule in serving order.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.sequence.pool_use import PoolUse, book, clear, new_pool_use
from rsp_bench.algorithms.sequence.reservations import (
    Reservations,
    book_facts,
    first_opening,
    is_fact,
    new_reservations,
)
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.instance import Floats, Instance, Ints
from rsp_bench.problem.lateness import Lateness

Indices = NDArray[np.uint32]  # unsigned, so that numba does not test each one for being negative

# All that timing a node takes, side by side, so that a kernel works out one address and not five.
_NODE = np.dtype([(name, float) for name in ("arrival", "wait_rate", "duration", "handling_cost", "due")], align=True)


class SequenceData(NamedTuple):
    arrival: Floats  # [s], ascending
    wait_rate: Floats  # [s]
    opens: Floats  # [b]
    due: Floats  # [s, b] the latest finish: the ship's deadline or the berth's closing
    duration: Floats  # [s, b, h]
    handling_cost: Floats  # [s, b, h]
    nodes: NDArray[Any]  # [s, b, h] the same figures again, as _NODE records
    fastest: Indices  # [s, b]
    barred: bool  # whether any berth is closed to any ship
    ceiling: float  # above the cost of every schedule; a score at or above it is an infeasible one
    pool_use: PoolUse | None  # of the path that is being served; None if no pool can bind
    reservations: Reservations | None  # None without closures and fixed calls
    lateness: Lateness | None  # None without promises


def sequence_data(instance: Instance) -> SequenceData:
    longest = np.where(instance.usable, instance.duration.max(axis=2), 0).max(axis=1)
    reservations = new_reservations(instance)
    reserved_until = reservations.finishes.max() if reservations else 0
    last_start = max(instance.arrival.max(), instance.opens.max(), reserved_until) + longest.sum()
    most_waiting = (instance.wait_rate * (last_start - instance.arrival)).sum()
    promised, late_rate = instance.lateness
    most_lateness = (late_rate * (last_start - promised).clip(0)).sum()
    dearest = most_waiting + most_lateness + instance.handling_cost.max(axis=(1, 2)).sum()
    due = np.minimum.outer(instance.deadline, instance.closes) + TIME_TOLERANCE
    due[instance.facts] = np.inf
    nodes = np.empty(instance.duration.shape, _NODE)
    nodes["arrival"] = instance.arrival[:, None, None]
    nodes["wait_rate"] = instance.wait_rate[:, None, None]
    nodes["duration"] = instance.duration
    nodes["handling_cost"] = instance.handling_cost
    nodes["due"] = due[:, :, None]
    return SequenceData(
        arrival=instance.arrival.copy(),
        wait_rate=instance.wait_rate.copy(),
        opens=instance.opens.copy(),
        due=due,
        duration=instance.duration.copy(),
        handling_cost=instance.handling_cost.copy(),
        nodes=nodes,
        barred=not instance.usable.all(),
        fastest=(instance.speeds - 1 - instance.duration[:, :, ::-1].argmin(axis=2)).astype(np.uint32, order="C"),
        ceiling=2 * float(dearest) + 1,
        pool_use=new_pool_use(instance.pools, instance.ships) if instance.pools else None,
        reservations=reservations,
        lateness=Lateness(promised.copy(), late_rate.copy()) if instance.lateness.counts else None,
    )


def berth_classes(data: SequenceData) -> Ints:
    """For each berth the number of its class. Berths of a class differ in nothing."""
    classes: dict[bytes, int] = {}
    columns = (data.opens[None], data.due, data.duration, data.handling_cost)
    traits = (b"".join(column[:, berth].tobytes() for column in columns) for berth in range(len(data.opens)))
    return np.array([classes.setdefault(trait, len(classes)) for trait in traits])


def new_path(data: SequenceData) -> Indices:
    return np.zeros(len(data.arrival), np.uint32)


@step
def pack(ship: Any, berth: Any, speed: Any) -> Any:
    return np.int64(ship) << 16 | np.int64(berth) << 8 | np.int64(speed)


@step
def unpack(node: Any) -> tuple[Any, Any, Any]:
    """Ship, berth and speed, of one node or of an array of them."""
    return node >> 16 & 0xFFFF, node >> 8 & 0xFF, node & 0xFF


@step
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """Copy the source into the start of the target. numba's own slice assignment may allocate."""
    for at in range(len(source)):
        target[at] = source[at]


@step
def allowed(data: SequenceData, ship: int, berth: int) -> bool:
    return not data.barred or data.nodes[ship, berth, 0]["duration"] < np.inf


@step
def first_free(data: SequenceData, ship: int, free_at: Floats) -> int:
    """The berth that frees first, among those that the ship may use."""
    chosen, soonest = 0, np.inf
    for berth in range(len(free_at)):
        sooner = (free_at[berth] < soonest) & allowed(data, ship, berth)
        chosen, soonest = (berth, free_at[berth]) if sooner else (chosen, soonest)
    return chosen


@step
def vacate(data: SequenceData, free_at: Floats) -> None:
    """Begin a path: no ship has been served."""
    copy(data.opens, free_at)
    clear(data.pool_use)
    book_facts(data.reservations, data.pool_use)


@step
def start_of(data: SequenceData, node: int, free_from: float) -> float:
    it = data.nodes[unpack(node)]
    ready = free_from if free_from > it["arrival"] else it["arrival"]
    return first_opening(data.reservations, data.pool_use, unpack(node), ready, it["duration"])


@step
def _with_late_cost(lateness: Lateness | None, ship: int, finish: float, cost: float) -> float:
    if lateness is None:
        return cost
    return cost + lateness.rate[ship] * (finish - lateness.promised[ship]) if finish > lateness.promised[ship] else cost


@step
def _stay_from(data: SequenceData, node: int, start: float) -> tuple[float, float]:
    it = data.nodes[unpack(node)]
    finish, cost = start + it["duration"], it["wait_rate"] * (start - it["arrival"]) + it["handling_cost"]
    return finish, _with_late_cost(data.lateness, unpack(node)[0], finish, cost)


@step
def stay(data: SequenceData, node: int, free_from: float) -> tuple[float, float]:
    """The finish and the cost of a node at a berth that is free from the given time (Eqs. 24 to 29)."""
    return _stay_from(data, node, start_of(data, node, free_from))


@step
def _with_charge_if_late(data: SequenceData, node: int, finish: float, cost: float) -> float:
    due = data.nodes[unpack(node)]["due"]
    return cost + data.ceiling * (1 + finish - due) if finish > due else cost


@step
def scored_stay(data: SequenceData, node: int, free_from: float) -> tuple[float, float]:
    """The finish and the score that `serve` would give, without occupying anything."""
    finish, cost = stay(data, node, free_from)
    return finish, _with_charge_if_late(data, node, finish, cost)


@step
def serve(data: SequenceData, node: int, free_at: Floats) -> float:
    """Occupy the node's berth and crew. Returns its score: its cost, and a prohibitive charge if it finishes late."""
    ship, berth, speed = unpack(node)
    start = start_of(data, node, free_at[berth])
    finish, cost = _stay_from(data, node, start)
    if not is_fact(data.reservations, ship):
        free_at[berth] = finish
        book(data.pool_use, speed, start, finish)
    return _with_charge_if_late(data, node, finish, cost)


@step
def score_path(data: SequenceData, path: Indices, free_at: Floats) -> float:
    """The path's score, which is Eq. 21 if it is feasible. `free_at` is working space."""
    vacate(data, free_at)
    score = 0.0
    for node in path:
        score += serve(data, node, free_at)
    return score
