"""A bound: put a price on each part of the quay, each crane and each pool at each time; every ship chooses alone.

Each of these is an *axis*, cut into cells. A price is for one cell during one slot of time.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from rsp_bench.algorithms.engine.jit import kernel, step
from rsp_bench.algorithms.engine.ledger import Ledger, out_of_time
from rsp_bench.algorithms.exact.proof import Proof
from rsp_bench.algorithms.quay.quayside import Quayside, Records, clamp, clashes, place_cost, record, time_cost
from rsp_bench.algorithms.quay.run import QuayRun
from rsp_bench.problem.instance import Floats

_AXIS = record("cell", "first cells")  # the size of a cell, and the axis's first column
_GRIDS = ((3, 3), (12, 22))  # slots in a usual stay, and cells in a usual width
_MOST_WORK = 8_000_000  # ships × speeds × slots × cells


class Grid(NamedTuple):
    """Each quay has an axis for its length and one for its cranes, and then each pool has one."""

    origin: float
    slot: float  # hours; after the last slot nothing has a price
    slots: int
    axes: Records


class Bound(NamedTuple):
    value: float
    priced: Floats  # [s] the least that each ship pays, with its prices


def price_bound(proof: Proof, run: QuayRun) -> Bound:
    """The best that is found, on a coarse grid and then a fine one."""
    quayside = run.quayside
    grid = _grid(quayside, proof.incumbent()[0], *_GRIDS[0])
    prices = np.zeros(_room(quayside, grid).shape)
    exempt = np.zeros(len(quayside.ships), np.bool_)  # they may overlap, so they pay for no room
    exempt[[ship for ship, other in clashes(quayside, run.plan) if other < ship]] = True
    best = Bound(float(quayside.ships["least"].sum()), quayside.ships["least"])

    def relax(weighted: Floats) -> tuple[float, Floats]:
        nonlocal best
        paid, use = (np.zeros((grid.slots + 2, len(weight) + 1)) for _ in range(2))
        priced, row = np.zeros(len(exempt)), np.zeros(len(weight))
        _choose(quayside, grid, run.ledger, exempt, weighted * weight, paid, row, priced, use)
        value = priced.sum() - float((weighted * weight * room).sum())
        if value > best.value and not out_of_time(run.ledger):
            best = Bound(value, priced)
        return value, (use[: grid.slots, :-1] - room) * weight

    for stage, fineness in enumerate(_GRIDS):
        coarse, grid = grid, _grid(quayside, proof.incumbent()[0], *fineness)
        room, weight = _room(quayside, grid), np.repeat(grid.axes["cells"].clip(1) ** -0.5, grid.axes["cells"] + 1)
        start = _refined(prices, coarse, grid) / weight
        if not proof.goes_on:
            break
        with run.stage(time_share=0.3 if stage == 0 else 1):
            prices = proof.ascend(relax, start, 0, patience=25, stride=0.5**stage) * weight
    return best


def _grid(quayside: Quayside, end: float, slots_a_stay: int, cells_a_width: int) -> Grid:
    fits, modes = quayside.fits, quayside.modes[quayside.modes["worthwhile"] > 0]
    origin, stay = float(fits["earliest"].min()), float(modes["hours"].mean()) or 1.0
    span, shares = max(end - origin, 0) + stay, quayside.extent / fits["width"].mean(axis=0)
    work = len(modes) * span / stay * slots_a_stay * (shares.mean() * cells_a_width + quayside.cranes.mean())
    coarser = max(1.0, math.sqrt(work / _MOST_WORK))
    slot = _aligned(stay / slots_a_stay * coarser, np.append(modes["hours"], fits["earliest"]))
    axes = []
    for quay, (extent, cranes) in enumerate(zip(quayside.extent, quayside.cranes, strict=True)):
        cells = min(math.ceil(shares[quay] * cells_a_width / coarser), 200) if shares[quay] > 1 else 1
        axes += [(extent / cells, 0, cells), (max(cranes / 32, 1), 0, min(cranes, 32))]
    table = np.array(axes + [(size, 0, 1) for size in quayside.pool], _AXIS)
    table["first"][1:] = np.cumsum(table["cells"] + 1)[:-1]
    return Grid(origin, slot, math.ceil(span / slot), table)


def _aligned(size: float, values: Floats) -> float:
    """Whole numbers are served best by a grid of whole numbers."""
    return float(max(1, round(size))) if (values == values.round()).all() else size


def _room(quayside: Quayside, grid: Grid) -> Floats:
    """[slot, column] the share of each cell that ships can use. The last column of an axis has no cell."""
    room = np.ones((grid.slots, (grid.axes["cells"] + 1).sum()))
    room[:, grid.axes["first"] + grid.axes["cells"]] = 0
    for start, finish, position, width, quay in quayside.closures.tolist():
        cell, first, cells = grid.axes[2 * quay].item()
        during = _covered((start - grid.origin) / grid.slot, (finish - grid.origin) / grid.slot, grid.slots)
        closed = np.outer(during, _covered(position / cell, (position + width) / cell, cells))
        room[:, first : first + cells] = np.minimum(room[:, first : first + cells], 1 - closed)
    return room


def _covered(low: float, high: float, cells: int) -> Floats:
    return (np.minimum(high, np.arange(cells) + 1) - np.maximum(low, np.arange(cells))).clip(0)


def _refined(prices: Floats, coarse: Grid, fine: Grid) -> Floats:
    slots = np.minimum((np.arange(fine.slots) + 0.5) * fine.slot // coarse.slot, coarse.slots - 1).astype(int)
    columns = []
    for old, new in zip(coarse.axes, fine.axes, strict=True):
        cells = old["first"] + ((np.arange(new["cells"]) + 0.5) * new["cell"] // old["cell"]).astype(int)
        columns += [prices[slots][:, cells] * new["cell"] / old["cell"], np.zeros((fine.slots, 1))]
    return np.hstack(columns) * fine.slot / coarse.slot


@step
def _point(value: float, last: int) -> tuple[Any, float]:
    """The grid point before a value that is given in cells, and the way from there to the next."""
    value = clamp(value, 0.0, float(last))
    return np.uint32(value), value - np.uint32(value)


@step
def _fill_row(grid: Grid, paid: Floats, axis: Any, start: float, hours: float, row: Floats) -> None:
    """What a stay pays for the axis from 0 up to each grid point."""
    begin, begun = _point((start - grid.origin) / grid.slot, grid.slots)
    end, ended = _point((start + hours - grid.origin) / grid.slot, grid.slots)
    for point in range(np.uint32(axis["cells"] + 1)):
        at = np.uint32(axis["first"] + point)
        row[point] = (1 - ended) * paid[end, at] + ended * paid[end + 1, at]
        row[point] -= (1 - begun) * paid[begin, at] + begun * paid[begin + 1, at]


@step
def _price(row: Floats, axis: Any, position: float, width: float) -> float:
    low, part = _point(position / axis["cell"], axis["cells"])
    price = -row[low] - part * (row[min(low + 1, axis["cells"])] - row[low])
    high, part = _point((position + width) / axis["cell"], axis["cells"])
    return price + row[high] + part * (row[min(high + 1, axis["cells"])] - row[high])


@step
def _cheapest_block(row: Floats, axis: Any, width: float, rate: float, preferred: float) -> tuple[float, float]:
    """The least price and cost of distance, among the positions that begin or end on the grid; and that position."""
    cell, cells = axis["cell"], axis["cells"]
    whole, part = _point(width / cell, cells)
    least, chosen = np.inf, 0.0
    for point in range(np.uint32(cells - whole + (part == 0))):
        price = row[point + whole] - row[point]
        cost = price + rate * abs(point * cell - preferred)
        if part:
            cost += part * (row[point + whole + 1] - row[point + whole])
            position = (point + 1 - part) * cell
            other = row[point + whole + 1] - row[point + 1] + part * (row[point + 1] - row[point])
            other += rate * abs(position - preferred)
            least, chosen = (other, position) if other < least else (least, chosen)
        least, chosen = (cost, point * cell) if cost < least else (least, chosen)
    return least, chosen


@step
def _priced_stay(
    quayside: Quayside, grid: Grid, paid: Floats, row: Floats, choice: tuple[int, int, int], start: float, most: float
) -> tuple[float, float, float]:
    """The least that a stay pays for crews, cranes and room, with its position and first crane."""
    ship, quay, speed = choice
    fit, mode, cost, crane = quayside.fits[ship, quay], quayside.modes[ship, quay, speed], 0.0, 0.0
    for pool in range(len(quayside.pool)):
        _fill_row(grid, paid, grid.axes[2 * len(quayside.cranes) + pool], start, mode["hours"], row)
        cost += row[1] * quayside.crew[speed, pool] / quayside.pool[pool]
    if mode["gang"]:
        _fill_row(grid, paid, grid.axes[2 * quay + 1], start, mode["hours"], row)
        price, crane = _cheapest_block(row, grid.axes[2 * quay + 1], float(mode["gang"]), 0.0, 0.0)
        cost += price
    if cost >= most:
        return np.inf, 0.0, 0.0
    axis, least, chosen = grid.axes[2 * quay], np.inf, 0.0
    _fill_row(grid, paid, axis, start, mode["hours"], row)
    if fit["lowest"] < fit["highest"]:
        least, chosen = _cheapest_block(row, axis, fit["width"], fit["away_rate"], fit["preferred"])
        least += fit["move_cost"]
    for wished in (fit["preferred"], fit["kept"]):
        position = clamp(wished, fit["lowest"], fit["highest"])
        price = _price(row, axis, position, fit["width"]) + place_cost(fit, position)
        least, chosen = (price, position) if price < least else (least, chosen)
    return cost + least, chosen, crane


@step
def _occupy(grid: Grid, use: Floats, axis: Any, start: float, hours: float, position: float, width: float) -> None:
    """`use` holds differences between neighbours, in both directions."""
    for time, sign in ((start, 1.0), (start + hours, -1.0)):
        slot, late = _point((time - grid.origin) / grid.slot, grid.slots)
        for place, side in ((position, sign), (position + width, -sign)):
            cell, part = _point(place / axis["cell"], axis["cells"])
            for later, further in np.ndindex(2, 2):
                share = (late if later else 1 - late) * (part if further else 1 - part)
                use[slot + later, axis["first"] + cell + further] += side * share


@kernel
def _choose(
    quayside: Quayside,
    grid: Grid,
    ledger: Ledger,
    exempt: Records,
    prices: Floats,
    paid: Floats,
    row: Floats,
    priced: Floats,
    use: Floats,
) -> None:
    """Fill `priced` with what each ship pays at the least, and `use` with the share of each cell that they take.

    A stay's priced cost is linear between the starts at which it begins or ends on the grid or at its promised time.
    """
    for slot, number in np.ndindex(grid.slots, len(grid.axes)):
        along = 0.0
        for at in range(grid.axes[number]["first"], grid.axes[number]["first"] + grid.axes[number]["cells"]):
            along += prices[slot, at]
            paid[slot + 1, at + 1] = paid[slot, at + 1] + along
    for ship in range(len(priced)):
        it, least, best = quayside.ships[ship], np.inf, (0, 0, 0.0, 0.0, 0.0)
        if exempt[ship] or out_of_time(ledger):
            priced[ship] = it["least"]
            continue
        for quay, slower in np.ndindex(quayside.modes.shape[1:]):
            speed = quayside.modes.shape[2] - 1 - slower
            mode, start = quayside.modes[ship, quay, speed], quayside.fits[ship, quay]["earliest"]
            last = min(mode["latest"], max(start, grid.origin + grid.slots * grid.slot))
            while mode["worthwhile"] and start <= last:
                cost = mode["cost"] + time_cost(it, start, mode["hours"])
                if cost >= least:
                    break
                price, position, crane = _priced_stay(
                    quayside, grid, paid, row, (ship, quay, speed), start, least - cost
                )
                if cost + price < least:
                    least, best = cost + price, (quay, speed, start, position, crane)
                start = _next_start(grid, start, mode["hours"], it["promised"], last)
        priced[ship] = least
        quay, speed, start, position, crane = best
        hours, gang = quayside.modes[ship, quay, speed]["hours"], quayside.modes[ship, quay, speed]["gang"]
        _occupy(grid, use, grid.axes[2 * quay], start, hours, position, quayside.fits[ship, quay]["width"])
        _occupy(grid, use, grid.axes[2 * quay + 1], start, hours, crane, float(gang))
        for pool in range(len(quayside.pool)):
            _occupy(
                grid, use, grid.axes[2 * len(quayside.cranes) + pool], start, hours, 0.0, quayside.crew[speed, pool]
            )
    for slot in range(grid.slots):
        along = 0.0
        for at in range(use.shape[1]):
            along += use[slot, at]
            use[slot, at] = along + (use[slot - 1, at] if slot else 0.0)


@step
def _next_start(grid: Grid, start: float, hours: float, promised: float, last: float) -> float:
    if start >= last:
        return np.inf
    following = min(last, promised - hours) if promised - hours > start else last
    for lead in (0.0, hours):
        point = math.floor((start + lead - grid.origin) / grid.slot + 1e-11) + 1
        candidate = grid.origin + point * grid.slot - lead
        following = min(following, candidate if candidate > start else candidate + grid.slot)
    return following
