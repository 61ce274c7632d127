"""The moments at which the knapsack bound looks at the quays, and what fits there at each."""

import math
from typing import NamedTuple

import numpy as np

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.placement.data import PlacementData, Records, clashes, finishes, record
from rsp_bench.algorithms.placement.proof.lattice import lattice_of
from rsp_bench.problem.commitments import Placements
from rsp_bench.problem.instance import Floats, Ints
from rsp_bench.problem.schedule import HAIR

_MOMENTS_A_STAY = 40  # at the most, in a usual stay
_MOST_UNITS = 160  # in a quay's length
_MOST_ALONGSIDE = 20  # with more, the parts of ships that the other bound allows hardly matter
_MOST_PRICES = 300_000

# A ship has a price at `count` moments from the `first` on, and on each quay. They begin at `offset`.
_SPAN = record("", "first count offset")


class Moments(NamedTuple):
    """Evenly spaced moments, and the room on the quays at each.

    Moment k is just before origin + k × step. A stay is there then if it starts sooner and ends no sooner.
    """

    origin: float
    step: float
    spans: Records  # [s]
    width: Ints  # [s, q] in units, rounded down; -1 for a ship that pays no price there
    length: Ints  # [q] in those units
    room: Ints  # [q, k] the part of it that is open

    @property
    def prices(self) -> int:
        return int(self.spans["count"].sum()) * len(self.room)


@step
def first_moment(moments: Moments, start: float) -> int:
    """The first moment at which a stay with this start is there."""
    return math.floor((start - moments.origin + 2 * HAIR) / moments.step) + 1


@step
def moment_after(moments: Moments, finish: float) -> int:
    """The first moment at which a stay with this finish has left."""
    return math.floor((finish - moments.origin + HAIR) / moments.step) + 1


def new_moments(data: PlacementData, plan: Placements, fixed: Placements) -> Moments | None:
    """Moments that cover the waits of a plan like this one; None where the knapsack bound is of no use."""
    usable = np.isfinite(data.fits["shortest"])
    hours = data.modes["hours"][data.modes["worthwhile"] > 0]
    if data.extent.max() > _MOST_ALONGSIDE * data.fits["width"][usable].mean() or not hours.any():
        return None
    earliest = np.where(usable, data.fits["earliest"], np.inf).min(axis=1)
    finish = finishes(data, plan)
    reach = 1.5 * (plan["start"] - earliest).max() + hours.mean()
    ends = np.minimum(earliest + reach + data.fits["longest"].max(axis=1), finish.max() + hours.mean())
    finest = max(hours.mean() / _MOMENTS_A_STAY, (ends - earliest).sum() * len(data.extent) / _MOST_PRICES)
    if finest > hours.mean() / 2:
        return None
    origin = float(earliest.min())
    spacing = _spacing(data, origin, finest)
    spans = np.zeros(len(plan), _SPAN)
    spans["first"] = np.floor((earliest - origin + 2 * HAIR) / spacing) + 1
    spans["count"] = (np.ceil((ends - origin) / spacing) + 1 - spans["first"]).clip(0)
    spans["offset"][1:] = np.cumsum(spans["count"])[:-1] * len(data.extent)
    widths, length, room = _in_units(data, origin + spacing * np.arange((spans["first"] + spans["count"]).max()))
    widths[~usable] = -1
    widths[[ship for ship, other in clashes(data, fixed) if other < ship]] = -1  # they may overlap others
    return Moments(origin, spacing, spans, widths, length, room)


def _spacing(data: PlacementData, origin: float, least: float) -> float:
    """The hours between two moments: the unit that most of the times share, where there is one.

    That is because a start between two moments is partly free.
    """
    times = np.append(data.fits["earliest"] - origin, data.modes["hours"][data.modes["worthwhile"] > 0])
    tick = lattice_of(times, 1 / least, origin + 1)
    if tick.exact:
        return 1 / tick.steps
    on_the_hour = np.isclose(times, times.round()).mean() > 0.5 and least <= 1
    return 1 / math.floor(1 / least) if on_the_hour else least


def _in_units(data: PlacementData, times: Floats) -> tuple[Ints, Ints, Ints]:
    """The ships' widths, the quays' lengths, and at each moment the length of each quay that is not closed."""
    length = np.zeros(len(data.extent), np.int64)
    widths = np.zeros(data.fits.shape, np.int64)
    room = np.zeros((len(data.extent), len(times)), np.int64)
    for quay, extent in enumerate(data.extent):
        unit = lattice_of(data.fits["width"][:, quay], _MOST_UNITS / extent)
        widths[:, quay] = [unit(each) for each in data.fits["width"][:, quay]]
        open_length = np.full(len(times), extent)
        closed_up_to = np.zeros(len(times))
        closures = np.sort(data.closures[data.closures["berth"] == quay], order="position")
        for start, finish, position, width, _ in closures:
            during = (start + 3 * HAIR < times) & (times <= finish + HAIR)
            open_length -= during * (position + width - np.maximum(position, closed_up_to)).clip(0)
            closed_up_to = np.maximum(closed_up_to, during * (position + width))
        length[quay] = math.floor(extent * unit.steps + 1e-3)
        room[quay] = np.floor(open_length * unit.steps + 1e-3).clip(0)
    return widths, length, room
