"""An instance as the kernels see it, and the timing of a path through it.

A node is one (ship, berth, speed) packed into an integer; a path is the nodes of a schedule in serving order.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.engine.diary import Diary, book_facts, first_opening, is_fact, new_diary
from rsp_bench.algorithms.engine.jit import step
from rsp_bench.algorithms.engine.roster import Roster, book, clear, new_roster
from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.instance import Floats, Instance, Ints

Indices = NDArray[np.uint32]  # unsigned, so that numba does not test each one for being negative

SAME_ON_PAPER = 1 + 1e-13  # a ratio; 950/120 and 2850/360 differ as floats

# All that timing a node takes, side by side, so that a kernel works out one address and not five.
_NODE = np.dtype([(name, float) for name in ("arrival", "wait_rate", "duration", "handling_cost", "due")], align=True)


class Harbour(NamedTuple):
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
    roster: Roster | None  # of the path that is being served; None if no pool can bind
    diary: Diary | None  # None without closures and fixed calls


def build_harbour(instance: Instance) -> Harbour:
    longest = np.where(instance.usable, instance.duration.max(axis=2), 0).max(axis=1)
    diary = new_diary(instance)
    last_start = max(instance.arrival.max(), instance.opens.max(), diary.finishes.max() if diary else 0) + longest.sum()
    most_waiting = (instance.wait_rate * (last_start - instance.arrival)).sum()
    dearest = most_waiting + instance.handling_cost.max(axis=(1, 2)).sum()
    due = np.minimum.outer(instance.deadline, instance.closes) + TIME_TOLERANCE
    due[instance.facts] = np.inf
    nodes = np.empty(instance.duration.shape, _NODE)
    nodes["arrival"], nodes["wait_rate"] = instance.arrival[:, None, None], instance.wait_rate[:, None, None]
    nodes["duration"], nodes["handling_cost"], nodes["due"] = instance.duration, instance.handling_cost, due[:, :, None]
    return Harbour(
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
        roster=new_roster(instance.pools, instance.ships) if instance.pools else None,
        diary=diary,
    )


def berth_classes(harbour: Harbour) -> Ints:
    """For each berth the number of its class. Berths of a class differ in nothing."""
    classes: dict[bytes, int] = {}
    columns = (harbour.opens[None], harbour.due, harbour.duration, harbour.handling_cost)
    traits = (b"".join(column[:, berth].tobytes() for column in columns) for berth in range(len(harbour.opens)))
    return np.array([classes.setdefault(trait, len(classes)) for trait in traits])


def worthwhile(harbour: Harbour) -> NDArray[np.bool_]:
    """[s, b, h]: the speeds at usable berths that no other beats or matches in time, cost and crew."""
    keep = np.isfinite(harbour.duration)
    for speed in range(keep.shape[2]):
        hours, cost = harbour.duration[:, :, speed, None], harbour.handling_cost[:, :, speed, None]
        as_good = keep & (harbour.duration <= hours) & (harbour.handling_cost <= cost * SAME_ON_PAPER)
        if harbour.roster:
            as_good &= (harbour.roster.crew <= harbour.roster.crew[speed]).all(axis=1)
        keep[:, :, speed] &= as_good.sum(axis=2) == 1
    return keep


def new_path(harbour: Harbour) -> Indices:
    return np.zeros(len(harbour.arrival), np.uint32)


@step
def pack(ship: Any, berth: Any, speed: Any) -> Any:
    return np.int64(ship) << 16 | np.int64(berth) << 8 | np.int64(speed)


@step
def unpack(node: Any) -> tuple[Any, Any, Any]:
    """Ship, berth and speed, of one node or of an array of them."""
    return node >> 16 & 0xFFFF, node >> 8 & 0xFF, node & 0xFF


@step
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """numba's own slice assignment may allocate."""
    for at in range(len(source)):
        target[at] = source[at]


@step
def allowed(harbour: Harbour, ship: int, berth: int) -> bool:
    return not harbour.barred or harbour.nodes[ship, berth, 0]["duration"] < np.inf


@step
def first_free(harbour: Harbour, ship: int, free_at: Floats) -> int:
    """Of the berths that the ship may use, the one that frees first."""
    chosen, soonest = 0, np.inf
    for berth in range(len(free_at)):
        sooner = (free_at[berth] < soonest) & allowed(harbour, ship, berth)
        chosen, soonest = (berth, free_at[berth]) if sooner else (chosen, soonest)
    return chosen


@step
def vacate(harbour: Harbour, free_at: Floats) -> None:
    """Begin a path: no ship has been served."""
    copy(harbour.opens, free_at)
    clear(harbour.roster)
    book_facts(harbour.diary, harbour.roster)


@step
def start_of(harbour: Harbour, node: int, free_from: float) -> float:
    it = harbour.nodes[unpack(node)]
    ready = free_from if free_from > it["arrival"] else it["arrival"]
    return first_opening(harbour.diary, harbour.roster, unpack(node), ready, it["duration"])


@step
def _stay_from(harbour: Harbour, node: int, start: float) -> tuple[float, float]:
    it = harbour.nodes[unpack(node)]
    return start + it["duration"], it["wait_rate"] * (start - it["arrival"]) + it["handling_cost"]


@step
def stay(harbour: Harbour, node: int, free_from: float) -> tuple[float, float]:
    """The finish and the cost of a node at a berth that is free from the given time (Eqs. 24 to 29)."""
    return _stay_from(harbour, node, start_of(harbour, node, free_from))


@step
def serve(harbour: Harbour, node: int, free_at: Floats) -> float:
    """Occupy the node's berth and crew. Returns its score: its cost, and a prohibitive charge if it finishes late."""
    (ship, berth, speed), due = unpack(node), harbour.nodes[unpack(node)]["due"]
    start = start_of(harbour, node, free_at[berth])
    finish, score = _stay_from(harbour, node, start)
    if not is_fact(harbour.diary, ship):
        free_at[berth] = finish
        book(harbour.roster, speed, start, finish)
    if finish > due:
        score += harbour.ceiling * (1 + finish - due)
    return score


@step
def score_path(harbour: Harbour, path: Indices, free_at: Floats) -> float:
    """Eq. 21. `free_at` is working space."""
    vacate(harbour, free_at)
    score = 0.0
    for node in path:
        score += serve(harbour, node, free_at)
    return score
