"""The band under a plan, with a bar for each ship from its arrival until it berths."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from rsp_bench.planning.waits import NOTICEABLE, Wait, hours_waited, why_they_wait
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit
from rsp_bench.report.plots.plans.labels import ems
from rsp_bench.report.plots.plans.parts import ALERT
from rsp_bench.report.plots.style import short

_ROW = 0.19  # inches, of a row with names
_TALLEST = 3.0  # inches, of a band with names
_POINTS = 6.5


class _Bar(NamedTuple):
    row: int
    arrival: float
    place_free: float  # from then on it waits for equipment
    start: float
    name: str


class Queue:
    """The bars of the ships that wait. They have the ships' names if `points_an_hour` is given and the names fit."""

    def __init__(self, instance: Instance, visits: Sequence[Visit], points_an_hour: float | None) -> None:
        waits = why_they_wait(instance, visits) if instance.pools else [Wait(hours_waited(instance, v)) for v in visits]
        bars = [
            _Bar(0, v.start - wait.hours, v.start - wait.for_equipment, v.start, short(instance.names[v.ship]))
            for v, wait in zip(visits, waits, strict=True)
            if wait.hours > NOTICEABLE
        ]
        self._bars = _in_rows(bars, points_an_hour)
        self._named = bool(points_an_hour) and self._rows * _ROW <= _TALLEST and len(bars) <= 300
        if points_an_hour and not self._named:
            self._bars = _in_rows(bars, None)

    def __bool__(self) -> bool:
        return bool(self._bars)

    @property
    def _rows(self) -> int:
        return 1 + max((bar.row for bar in self._bars), default=0)

    @property
    def inches(self) -> float:
        return max(0.35, _ROW * (self._rows + 0.4)) if self._named else 0.5

    def draw(self, axes: Axes, top: float, height: float) -> None:
        """Draw the bars in the band from `top` to `top + height`, on an axis that runs downwards."""
        levels = [top + height * (bar.row + 0.95) / (self._rows + 0.4) for bar in self._bars]
        thickness = min(3, 0.6 * 72 * self.inches / self._rows)
        _, arrivals, free, starts, names = zip(*self._bars, strict=True)
        axes.hlines(levels, arrivals, free, color="#555555", lw=thickness)
        if free != starts:
            axes.hlines(levels, free, starts, color=ALERT, lw=thickness, label="waits for equipment")
        if self._named:
            for level, arrival, name in zip(levels, arrivals, names, strict=True):
                above = level - 0.13 * height / (self._rows + 0.4)
                axes.text(arrival, above, name, size=_POINTS, va="bottom", clip_on=True, in_layout=False)


def _in_rows(bars: Sequence[_Bar], points_an_hour: float | None) -> list[_Bar]:
    """The bars, each in the highest row that is free. With `points_an_hour`, its name takes up room too."""
    taken: list[tuple[float, int]] = []  # until when, and which row
    free: list[int] = []
    placed = []
    for bar in sorted(bars):
        while taken and taken[0][0] < bar.arrival:
            heapq.heappush(free, heapq.heappop(taken)[1])
        row = heapq.heappop(free) if free else len(taken)
        name_ends = bar.arrival + (ems(bar.name) + 1) * _POINTS / points_an_hour if points_an_hour else bar.start
        heapq.heappush(taken, (max(bar.start, name_ends), row))
        placed.append(bar._replace(row=row))
    return placed
