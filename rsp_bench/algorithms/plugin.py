"""A user's function as an algorithm."""

import inspect
import random
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
from pydantic import ConfigDict, create_model

from rsp_bench.algorithms.core.run import Algorithm, Run
from rsp_bench.algorithms.sequence.evaluator import BudgetSpent, Evaluator
from rsp_bench.problem.errors import InputError
from rsp_bench.problem.settings import Settings


class _AnyKeys(Settings):
    model_config = ConfigDict(extra="allow")


def plug_in(function: Callable[..., object], name: str) -> Algorithm:
    """Wrap `function(instance, rng, evaluate, **parameters)`."""

    def search(run: Run, parameters: Settings) -> None:
        with suppress(BudgetSpent), _global_generators_seeded(run.seed):
            function(run.instance, np.random.default_rng(run.seed), _evaluator(run), **dict(parameters))
        if run.ledger.used[0] == 0:
            raise InputError(f"{name} returned without calling evaluate(), so it has no schedule")

    return Algorithm(
        name, name, "A user's algorithm", search, _parameters(function, name), supervised=False, on_quay="own"
    )


def _evaluator(run: Run) -> Evaluator:
    if not run.instance.geometry:
        return Evaluator(run)
    from rsp_bench.algorithms.placement.evaluator import PlacementEvaluator

    return PlacementEvaluator(run)


@contextmanager
def _global_generators_seeded(seed: int) -> Iterator[None]:
    """A function may draw from `random` or `np.random` in place of its rng, as may the libraries that it calls."""
    pythons, numpys = random.getstate(), np.random.get_state()
    random.seed(seed)
    np.random.seed(np.random.SeedSequence(seed).generate_state(4))
    try:
        yield
    finally:
        random.setstate(pythons)
        np.random.set_state(numpys)


def _parameters(function: Callable[..., object], name: str) -> type[Settings]:
    """The function's arguments after the first three, as settings."""
    try:
        signature = inspect.signature(function)
        handed = signature.bind_partial("instance", "rng", "evaluate").arguments
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a function that takes (instance, rng, evaluate)") from None
    rest = [each for each in signature.parameters.values() if each.name not in handed]
    fields: dict[str, Any] = {
        each.name: (Any, ... if each.default is each.empty else each.default)
        for each in rest
        if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY) and not each.name.startswith("_")
    }
    takes_any = any(each.kind == each.VAR_KEYWORD for each in rest)
    return create_model("Parameters", __base__=_AnyKeys if takes_any else Settings, **fields)


def users_traceback(error: BaseException) -> str:
    """The traceback from the user's function on; the whole of it for a built-in algorithm."""
    frame = start = error.__traceback__
    while frame:
        if frame.tb_frame.f_globals["__name__"] == __name__:
            start = frame.tb_next
        frame = frame.tb_next
    return "".join(traceback.format_exception(type(error), error, start))
