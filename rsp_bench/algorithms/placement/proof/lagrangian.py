"""A bound: put a price on each part of the quay, each crane and each pool at each time; every ship chooses alone."""

from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.ledger import out_of_time
from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.placement.data import clashes, finishes
from rsp_bench.algorithms.placement.proof.choices import choose
from rsp_bench.algorithms.placement.proof.grid import guesses, new_grid, open_shares, refined
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.problem.instance import Floats

_GRIDS = ((3, 3, 3e5), (12, 22, 8e6))  # slots in a usual stay, cells in a usual width, and the most work for a step


class Bound(NamedTuple):
    value: float
    priced: Floats  # [s] the least that each ship pays, with its prices


def price_bound(proof: Proof[PlacementRun], run: PlacementRun) -> Bound:
    """The best bound that is found, on a coarse grid and then a fine one."""
    data = run.data
    end = float(finishes(run.data, run.plan).max())
    exempt = np.zeros(len(data.ships), np.bool_)  # they may overlap, so they pay for no room
    exempt[[ship for ship, other in clashes(data, run.fixed) if other < ship]] = True
    best = Bound(float(data.ships["least"].sum()), data.ships["least"])

    def relax(weighted: Floats) -> tuple[float, Floats]:
        """The bound at these prices, and its subgradient.

        The prices are weighted, so that an axis of many cells moves no faster than one of few.
        """
        nonlocal best
        paid, use = (np.zeros((grid.slots + 2, len(weight) + 1)) for _ in range(2))
        priced = np.zeros(len(exempt))
        row = np.zeros(len(weight))
        choose(data, grid, run.ledger, exempt, weighted * weight, paid, row, priced, use)
        value = priced.sum() - float((weighted * weight * room).sum())
        if value > best.value and not out_of_time(run.ledger):
            best = Bound(value, priced)
        return value, (use[: grid.slots, :-1] - room) * weight

    grids = [new_grid(data, end, *fineness) for fineness in _GRIDS]
    starts = guesses(data, grids[0])
    for stage, grid in enumerate(grids):
        if proof.goes_on:
            room = open_shares(data, grid)
            cells = grid.axes["cells"]
            weight = np.repeat(cells.clip(1) ** -0.5, cells + 1)
            with run.stage(time_share=1 if stage else 0.5):
                start = max((each / weight for each in starts), key=lambda each: relax(each)[0])
                prices = proof.ascend(relax, start, 0, patience=25, stride=0.5**stage) * weight
            starts = iter([refined(prices, grid, grids[-1])])
    proof.bound(best.value)
    return best
