"""A proof that stops a little short where it rests on rounded values."""

from rsp_bench.algorithms.core.proof import Proof
from rsp_bench.algorithms.placement.run import PlacementRun

_GAP = 1e-5  # relative; times that share no unit may leave such a gap, which no more work would close


class RoundingProof(Proof[PlacementRun]):
    def __init__(self, run: PlacementRun) -> None:
        super().__init__(run, 0)
        self.rounded = False  # whether CP-SAT's model had to round

    @property
    def settled(self) -> bool:
        return self.complete or (self.rounded and (self.run.lower_bound or 0) >= self.best * (1 - _GAP))

    @property
    def goes_on(self) -> bool:
        return super().goes_on and not self.settled
