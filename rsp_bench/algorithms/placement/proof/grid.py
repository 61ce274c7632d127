"""The grid that carries the prices. A quay's length, its cranes and each pool are an *axis*, cut into cells."""

import math
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.placement.data import PlacementData, Records, record
from rsp_bench.problem.instance import Floats

_AXIS = record("cell", "first cells")  # the size of a cell, and the axis's first column


class Grid(NamedTuple):
    """Slots of time, and the axes: for each quay its length and then its cranes, and after those each pool."""

    origin: float
    slot: float  # hours; after the last slot nothing has a price
    slots: int
    axes: Records


def new_grid(data: PlacementData, end: float, slots_a_stay: int, cells_a_width: int, most_work: float) -> Grid:
    """A grid that lasts beyond `end`.

    It is coarser than asked if ships × speeds × slots × cells would pass `most_work`.
    """
    fits = data.fits
    modes = data.modes[data.modes["worthwhile"] > 0]
    origin = float(fits["earliest"].min())
    stay = float(modes["hours"].mean()) or 1.0
    span = max(end - origin, 0) + stay
    shares = data.extent / fits["width"].mean(axis=0)
    work = len(modes) * span / stay * slots_a_stay * (shares.mean() * cells_a_width + data.cranes.mean())
    coarser = max(1.0, math.sqrt(work / most_work))
    slot = _aligned(stay / slots_a_stay * coarser, np.append(modes["hours"], fits["earliest"]))
    axes = []
    for quay, (extent, cranes) in enumerate(zip(data.extent, data.cranes, strict=True)):
        cells = min(math.ceil(shares[quay] * cells_a_width / coarser), 200) if shares[quay] > 1 else 1
        axes += [(extent / cells, 0, cells), (max(cranes / 32, 1), 0, min(cranes, 32))]
    table = np.array(axes + [(size, 0, 1) for size in data.pool], _AXIS)
    table["first"][1:] = np.cumsum(table["cells"] + 1)[:-1]
    return Grid(origin, slot, math.ceil(span / slot), table)


def _aligned(size: float, values: Floats) -> float:
    """The size, rounded to a whole number if all the values are whole. Such a grid serves them best."""
    return float(max(1, round(size))) if (values == values.round()).all() else size


def open_shares(data: PlacementData, grid: Grid) -> Floats:
    """[slot, column] the share of each cell that ships can use. The last column of an axis has no cell."""
    room = np.ones((grid.slots, (grid.axes["cells"] + 1).sum()))
    room[:, grid.axes["first"] + grid.axes["cells"]] = 0
    for start, finish, position, width, quay in data.closures.tolist():
        cell, first, cells = grid.axes[2 * quay].item()
        during = _covered((start - grid.origin) / grid.slot, (finish - grid.origin) / grid.slot, grid.slots)
        closed = np.outer(during, _covered(position / cell, (position + width) / cell, cells))
        room[:, first : first + cells] = np.minimum(room[:, first : first + cells], 1 - closed)
    return room


def _covered(low: float, high: float, cells: int) -> Floats:
    return (np.minimum(high, np.arange(cells) + 1) - np.maximum(low, np.arange(cells))).clip(0)


def refined(prices: Floats, coarse: Grid, fine: Grid) -> Floats:
    slots = np.minimum((np.arange(fine.slots) + 0.5) * fine.slot // coarse.slot, coarse.slots - 1).astype(int)
    columns = []
    for old, new in zip(coarse.axes, fine.axes, strict=True):
        cells = old["first"] + ((np.arange(new["cells"]) + 0.5) * new["cell"] // old["cell"]).astype(int)
        columns += [prices[slots][:, cells] * new["cell"] / old["cell"], np.zeros((fine.slots, 1))]
    return np.hstack(columns) * fine.slot / coarse.slot


def guesses(data: PlacementData, grid: Grid) -> Iterator[Floats]:
    """Prices to start from: none, and those that would be right if only length, cranes or one pool were short."""
    nothing = np.zeros((grid.slots, (grid.axes["cells"] + 1).sum()))
    yield nothing
    modes = data.modes
    quays = len(data.cranes)
    resources = [
        (grid.axes[: 2 * quays : 2], data.fits["width"][:, :, None], data.extent.sum()),
        (grid.axes[1 : 2 * quays : 2], modes["gang"], data.cranes.sum()),
        *zip(grid.axes[2 * quays :, None], data.crew.T, data.pool, strict=True),
    ]
    for axes, need, size in resources:
        columns = [column for _, first, cells in axes.tolist() for column in range(first, first + cells)]
        if columns:
            work = np.where(modes["worthwhile"], modes["hours"].clip(max=1e9) * need / size, np.inf).min(axis=(1, 2))
            prices = nothing.copy()
            prices[:, columns] = _worth_of_an_hour(data, grid, work)[:, None] * grid.slot / len(columns)
            yield prices


def _worth_of_an_hour(data: PlacementData, grid: Grid, work: Floats) -> Floats:
    """[slot] the cost of the waiting that an hour's stop would cause.

    The terminal is taken as one server that does the most urgent `work` first.
    """
    arrives = (data.fits["earliest"].min(axis=1) - grid.origin) / grid.slot
    urgency = data.ships["wait_rate"] / work.clip(1e-9)
    coming = sorted(zip(arrives.tolist(), (-urgency).tolist(), work.tolist(), strict=True), reverse=True)
    queue = list[tuple[float, float]]()
    worth = np.zeros(grid.slots + 1)
    for slot in range(grid.slots):
        while coming and coming[-1][0] < slot + 1:
            heappush(queue, coming.pop()[1:])
        hours = grid.slot
        while queue and hours > 0:
            key, left = heappop(queue)
            hours = hours - left
            if hours < 0:
                heappush(queue, (key, -hours))
        worth[slot] = -queue[0][0] * grid.slot if queue else 0
    for slot in range(grid.slots - 1, -1, -1):
        worth[slot] += worth[slot + 1] * (worth[slot] > 0)
    return worth[:-1]
