"""Random instances as in the paper's section 4.2, and its 25 cases."""

import math
import random
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from rsp_bench.problem import limits
from rsp_bench.problem.instance import Call, Instance
from rsp_bench.problem.settings import Berths, Count, Seed, SettingError, Settings, Whole
from rsp_bench.problem.terminal import Terminal

Containers = Annotated[Whole, Field(ge=0, le=1_000_000)]


class Recipe(Settings):
    """All that determines a generated instance."""

    ships: Annotated[Count, Field(le=limits.SHIPS)]
    berths: Berths
    seed: Seed = 1
    mean_gap: Annotated[float, Field(ge=0, le=1000)] = 2.0
    min_containers: Containers = 500
    max_containers: Containers = 2000
    whole_hours: bool = False

    def model_post_init(self, context: object) -> None:
        if self.min_containers > self.max_containers:
            raise SettingError(f"should not exceed max_containers ({self.max_containers})", ("min_containers",))

    @property
    def title(self) -> str:
        return f"s{self.ships}-b{self.berths}-seed{self.seed}"

    def draws(self) -> Iterator[tuple[float, int]]:
        """Each ship's arrival and containers."""
        # Of all the generators at hand, only random.random() promises the same numbers in every release.
        uniform = random.Random(self.seed).random
        clock = 0.0
        for _ in range(self.ships):
            gap = -self.mean_gap * math.log(1 - uniform())
            clock += math.floor(gap) if self.whole_hours else gap
            containers = self.min_containers + int(uniform() * (self.max_containers - self.min_containers + 1))
            yield round(clock, 2), containers

    def calls(self) -> list[Call]:
        ships = enumerate(self.draws(), start=1)
        return [Call(name=f"S{number:03}", arrival=arrival, containers=moves) for number, (arrival, moves) in ships]

    def instance(self, terminal: Terminal | None = None) -> Instance:
        return Instance.from_calls(self.calls(), (terminal or Terminal()).changed(berths=self.berths))


_PAPER_SIZES = [(ships, berths) for ships in range(16, 21) for berths in (2, 4, 6)] + [(n, 2) for n in range(30, 76, 5)]

PAPER_CASES = {
    case: Recipe(ships=ships, berths=berths, seed=case) for case, (ships, berths) in enumerate(_PAPER_SIZES, start=1)
}
