"""SFLA over plain keys, with the sizes of Yarpiz's implementation (YPEA109) and the leaps of the tuned form."""

from typing import Annotated

from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Algorithm, between
from rsp_bench.algorithms.sequence.baselines.genome import GENES, plain_codec
from rsp_bench.algorithms.sequence.baselines.sfla import SFLA, Few, Leaps, leap_frogs
from rsp_bench.algorithms.sequence.baselines.textbook.parameters import Textbook
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.base.settings import Count

Many = Annotated[Count, Field(le=500)]

_LARGEST_POND = 2500  # frogs; a long list would otherwise fill the memory


class Parameters(Leaps, Textbook):
    rounds: Few = Field(15, description="leaps in each memeplex between shuffles")
    frogs: Many | None = Field(None, description="frogs in a memeplex; unset: 3 × ships + 1, at least 10")
    sample: Many | None = Field(None, description="draws for a sub-memeplex; unset: 30% of its frogs")

    def sizes(self, ships: int) -> tuple[int, int]:
        """The sizes of a memeplex and of a sub-memeplex.

        By default a memeplex has one frog more than there are variables.
        """
        frogs = self.frogs or min(max(GENES * ships + 1, 10), _LARGEST_POND // self.memeplexes)
        return frogs, self.sample or max((3 * frogs + 5) // 10, 2)


def _search(run: SequenceRun, parameters: Parameters) -> None:
    leap_frogs(run, plain_codec(run), parameters, *parameters.sizes(run.instance.ships))


_SPACE = {key: values for key, values in SFLA.space.items() if key in Parameters.model_fields} | {
    "frogs": between(5, 300, log=True),
    "sample": between(2, 100, log=True),
}
TEXTBOOK_SFLA = Algorithm("sfla", "SFLA textbook", "Frogs over plain keys", _search, Parameters, space=_SPACE)
