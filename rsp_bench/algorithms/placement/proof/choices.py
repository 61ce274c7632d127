"""What each ship does alone under given prices."""

import math
from typing import Any

import numpy as np

from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, out_of_time
from rsp_bench.algorithms.placement.data import PlacementData, Records, clamp, place_cost, time_cost
from rsp_bench.algorithms.placement.proof.grid import Grid
from rsp_bench.problem.instance import Floats


@step
def _point(value: float, last: int) -> tuple[Any, float]:
    """The grid point before a value that is given in cells, and the way from there to the next."""
    value = clamp(value, 0.0, float(last))
    return np.uint32(value), value - np.uint32(value)


@step
def _fill_row(grid: Grid, paid: Floats, axis: Any, start: float, hours: float, row: Floats) -> None:
    """Fill `row` with what a stay pays for the axis from 0 up to each grid point."""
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
    data: PlacementData, grid: Grid, paid: Floats, row: Floats, choice: tuple[int, int, int], start: float, most: float
) -> tuple[float, float, float]:
    """The least that a stay pays for crews, cranes and room, with its position and first crane."""
    ship, quay, speed = choice
    fit, mode, cost, crane = data.fits[ship, quay], data.modes[ship, quay, speed], 0.0, 0.0
    for pool in range(len(data.pool)):
        _fill_row(grid, paid, grid.axes[2 * len(data.cranes) + pool], start, mode["hours"], row)
        cost += row[1] * data.crew[speed, pool] / data.pool[pool]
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
    """Add a stay's block to `use`, which holds differences between neighbours in both directions."""
    for time, sign in ((start, 1.0), (start + hours, -1.0)):
        slot, late = _point((time - grid.origin) / grid.slot, grid.slots)
        for place, side in ((position, sign), (position + width, -sign)):
            cell, part = _point(place / axis["cell"], axis["cells"])
            for later, further in np.ndindex(2, 2):
                share = (late if later else 1 - late) * (part if further else 1 - part)
                use[slot + later, axis["first"] + cell + further] += side * share


@kernel
def choose(
    data: PlacementData,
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
        it, least, best = data.ships[ship], np.inf, (0, 0, 0.0, 0.0, 0.0)
        if exempt[ship] or out_of_time(ledger):
            priced[ship] = it["least"]
            continue
        for quay, slower in np.ndindex(data.modes.shape[1:]):
            speed = data.modes.shape[2] - 1 - slower
            mode, start = data.modes[ship, quay, speed], data.fits[ship, quay]["earliest"]
            last = min(mode["latest"], max(start, grid.origin + grid.slots * grid.slot))
            while mode["worthwhile"] and start <= last:
                cost = mode["cost"] + time_cost(it, start, mode["hours"])
                if cost >= least:
                    break
                price, position, crane = _priced_stay(data, grid, paid, row, (ship, quay, speed), start, least - cost)
                if cost + price < least:
                    least, best = cost + price, (quay, speed, start, position, crane)
                start = _next_start(grid, start, mode["hours"], it["promised"], last)
        priced[ship] = least
        quay, speed, start, position, crane = best
        hours, gang = data.modes[ship, quay, speed]["hours"], data.modes[ship, quay, speed]["gang"]
        _occupy(grid, use, grid.axes[2 * quay], start, hours, position, data.fits[ship, quay]["width"])
        _occupy(grid, use, grid.axes[2 * quay + 1], start, hours, crane, float(gang))
        for pool in range(len(data.pool)):
            _occupy(grid, use, grid.axes[2 * len(data.cranes) + pool], start, hours, 0.0, data.crew[speed, pool])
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
