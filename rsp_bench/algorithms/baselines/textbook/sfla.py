"""SFLA over plain keys. Its leaps are those of the tuned form, which has no operator but its own."""

from pydantic import Field

from rsp_bench.algorithms.baselines.genome import plain_codec
from rsp_bench.algorithms.baselines.sfla import SFLA, Few, Leaps, leap_frogs
from rsp_bench.algorithms.baselines.textbook.parameters import Textbook
from rsp_bench.algorithms.engine.run import Algorithm, Run


class Parameters(Leaps, Textbook):
    frogs: Few = Field(10, description="frogs in a memeplex")
    rounds: Few = Field(5, description="leaps in each memeplex between shuffles")


def _search(run: Run, parameters: Parameters) -> None:
    leap_frogs(run, plain_codec(run), parameters)


_SPACE = {key: values for key, values in SFLA.space.items() if key in Leaps.model_fields}
TEXTBOOK_SFLA = Algorithm("sfla", "SFLA textbook", "Frogs over plain keys", _search, Parameters, space=_SPACE)
