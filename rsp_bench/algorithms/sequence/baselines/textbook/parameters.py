"""What the textbook forms have in common. docs/algorithms.md gives the source of each default."""

from typing import Literal

from pydantic import Field

from rsp_bench.algorithms.core.algorithm import between
from rsp_bench.algorithms.sequence.baselines.genome import Size
from rsp_bench.base.settings import Settings, Share
from rsp_bench.problem.instance import Instance

Start = Literal["random", "fcfs"]

GENETIC_SPACE = {
    "population": between(10, 300, log=True),
    "crossover": between(0.0, 1.0),
    "mutation": between(0.01, 1.0, log=True),
}


class Textbook(Settings):
    form: Literal["textbook"] = "textbook"


class Genetic(Textbook):
    start: Start = Field("random", description="the first generation: random or fcfs")
    population: Size | None = Field(None, description="evaluations in a generation; unset: ships × berths")
    crossover: Share = Field(0.8, description="chance of crossover")
    mutation: Share = Field(0.1, description="a child's chance of each: new order, berth, speed")
    reinitialise: bool = Field(False, description="replace an infeasible solution at random, and do not repair it")

    def members(self, instance: Instance) -> int:
        """The size of a generation.

        By default the paper's budget lasts for its 1000 generations, unless they would be too large to hold.
        """
        return self.population or min(max(instance.ships * instance.berths, 2), 1000)
