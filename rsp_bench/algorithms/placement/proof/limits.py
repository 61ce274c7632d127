"""The starts that the bounds leave to a plan that is cheaper than the best known."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from rsp_bench.algorithms.placement.data import PlacementData, horizon
from rsp_bench.algorithms.placement.proof.knapsack import Ascent, Starts
from rsp_bench.algorithms.placement.proof.orders import Graph
from rsp_bench.problem.instance import Floats
from rsp_bench.problem.schedule import HAIR


class Priced(Protocol):
    """A bound, and what each ship pays in it. In any plan, a ship costs at most that plus the plan's gap."""

    @property
    def value(self) -> float: ...

    @property
    def priced(self) -> Floats: ...


class Limits(NamedTuple):
    latest: Floats  # [s, q, h] the last start; -inf for a speed that is ruled out
    starts: Starts  # where the knapsack bound has more to say


def limits_below(data: PlacementData, cost: float, bounds: Sequence[Priced], graph: Graph | None = None) -> Limits:
    """The limits that the bounds set to a plan within this cost. A graph must be for this cost or a higher one."""
    latest = latest_starts(data, np.min([each.priced + (cost - each.value) for each in bounds], axis=0))
    narrowing = graph or next((each for each in bounds if isinstance(each, Ascent)), None)
    starts = narrowing.open_starts(cost) if narrowing else {}
    for choice, periods in starts.items():
        periods[:] = [(low, high) for low, high in periods if low <= latest[choice]]
        latest[choice] = min(latest[choice], periods[-1][1]) if periods else -np.inf
    return Limits(latest, starts)


def latest_starts(data: PlacementData, most: Floats) -> Floats:
    """[s, q, h] the start after which a ship is late, or costs more than `most` [s] alone.

    It is -inf for a speed that is ruled out.
    """
    ship = data.ships[:, None, None]
    modes = data.modes
    fits = data.fits[:, :, None]
    hours = np.where(modes["worthwhile"], modes["hours"], 0)
    spare = most[:, None, None] * (1 + 1e-9) + 1e-9 - modes["cost"]
    with np.errstate(divide="ignore", invalid="ignore"):
        by_waiting = ship["arrival"] + spare / ship["wait_rate"]
        by_both = spare + ship["wait_rate"] * ship["arrival"] + ship["late_rate"] * (ship["promised"] - hours)
        latest = np.fmin(by_waiting, by_both / (ship["wait_rate"] + ship["late_rate"])) + HAIR
    latest = np.fmin(np.fmin(latest, modes["latest"]), horizon(data) - hours + HAIR)
    return np.where(modes["worthwhile"] & (latest >= fits["earliest"]), latest, -np.inf)
