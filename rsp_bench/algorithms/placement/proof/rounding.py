"""A proof that rounds its bound up where the costs share a unit, and stops a little short where times share none."""

from collections.abc import Iterable

import numpy as np

from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.placement.data import PlacementData
from rsp_bench.algorithms.placement.proof.lattice import lattice_of
from rsp_bench.algorithms.placement.run import PlacementRun
from rsp_bench.problem.instance import Floats

_GAP = 1e-5  # relative; times that share no unit may leave such a gap, which no more work would close
_FINEST, _MOST_MODES = 100, 100_000  # a finer unit gains nothing, and so large an instance gets no proof


class RoundingProof(Proof[PlacementRun]):
    def __init__(self, run: PlacementRun, grain: float | None = None) -> None:
        """A part of a run must be given the grain of the whole."""
        super().__init__(run, _cost_grain(run.data) if grain is None else grain)
        self.rounded = False  # whether CP-SAT's model had to round

    @property
    def nearly(self) -> float:
        """A bound that settles a rounded model."""
        return self.best * (1 - _GAP / 2)

    @property
    def settled(self) -> bool:
        return self.complete or (self.rounded and (self.run.lower_bound or 0) >= self.best * (1 - _GAP))

    @property
    def goes_on(self) -> bool:
        return super().goes_on and not self.settled


def _cost_grain(data: PlacementData) -> float:
    """A cost of which the optimum is a multiple; 0 if the instance's figures share no units.

    Some optimal plan has its times and positions on the units that those of the instance share.
    """
    ships = data.ships
    fits = data.fits
    closures = data.closures
    if data.modes.size > _MOST_MODES:
        return 0.0
    modes = data.modes[data.modes["worthwhile"] > 0]
    times = ships["arrival"], ships["promised"], fits["earliest"], modes["hours"], closures["finish"]
    places = (fits[name] for name in ("width", "lowest", "highest", "preferred", "kept"))
    tick = _unit(times)
    step = _unit((*places, closures["position"], closures["width"]))
    for_places = fits["away_rate"].any() or np.isfinite(fits["kept"]).any()
    if not tick or (for_places and not step):
        return 0.0
    late_rates = ships["late_rate"][np.isfinite(ships["promised"])]
    return _unit(
        (tick * ships["wait_rate"], tick * late_rates, step * fits["away_rate"], fits["move_cost"], modes["cost"])
    )


def _unit(arrays: Iterable[Floats]) -> float:
    """The largest unit of which all the values are multiples; 0 if there is none that is coarse enough."""
    lattice = lattice_of(np.unique(np.concatenate([each.ravel() for each in arrays])), _FINEST)
    return 1 / lattice.steps if lattice.exact else 0.0
