"""Random instances as in the paper's section 4.2, and its 25 cases."""

import math
import random
from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from rsp_bench.base import limits
from rsp_bench.base.settings import Berths, Count, Length, Seed, SettingError, Settings, Whole
from rsp_bench.problem.call import Call
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import Terminal

Containers = Annotated[Whole, Field(ge=0, le=1_000_000)]

_SHORTEST, _LONGEST = 150, 400  # metres, from a feeder to the largest container ships


class Recipe(Settings):
    """All that determines a generated instance."""

    ships: Annotated[Count, Field(le=limits.SHIPS)]
    berths: Berths | None = None
    seed: Seed = 1
    mean_gap: Annotated[float, Field(ge=0, le=1000)] = 2.0
    min_containers: Containers = 500
    max_containers: Containers = 2000
    whole_hours: bool = False
    quay: Length | None = None  # in place of berths
    cranes: Annotated[Count, Field(le=limits.CRANES)] | None = None

    def model_post_init(self, context: object) -> None:
        if self.berths and self.quay:
            raise SettingError("a terminal has either berths or a quay, not both. Leave out one of them.", ("quay",))
        if self.min_containers > self.max_containers:
            raise SettingError(f"should not exceed max_containers ({self.max_containers})", ("min_containers",))

    @property
    def title(self) -> str:
        sizes = {"s": self.ships, "b": self.berths, "q": self.quay, "c": self.cranes, "seed": self.seed}
        return "-".join(f"{key}{size}".removesuffix(".0") for key, size in sizes.items() if size is not None)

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

    def calls(self, lengths: bool = False) -> list[Call]:
        """The random calls. Lengths come from a stream of their own, so that a quay gets the same calls as berths."""
        uniform = random.Random(f"lengths {self.seed}").random
        calls = []
        for number, (arrival, containers) in enumerate(self.draws(), start=1):
            # Half of a ship's length follows its containers, and half is chance.
            load = (containers - self.min_containers) / (self.max_containers - self.min_containers or 1)
            size = (load + uniform()) / 2
            length = 10 * round((_SHORTEST + size * (_LONGEST - _SHORTEST)) / 10) if lengths else None
            calls.append(Call(name=f"S{number:03}", arrival=arrival, containers=containers, length=length))
        return calls

    def instance(self, terminal: Terminal | None = None) -> Instance:
        terminal = (terminal or Terminal()).with_quay(self.quay, self.cranes)
        if self.berths:
            terminal = terminal.changed(berths=self.berths)
        elif not terminal.quays:
            raise SettingError("this key is missing. Add it, or the length of a quay.", ("berths",))
        return Instance.from_calls(self.calls(lengths=bool(terminal.quays)), terminal)


_PAPER_SIZES = [(ships, berths) for ships in range(16, 21) for berths in (2, 4, 6)] + [(n, 2) for n in range(30, 76, 5)]

PAPER_CASES = {
    case: Recipe(ships=ships, berths=berths, seed=case) for case, (ships, berths) in enumerate(_PAPER_SIZES, start=1)
}
