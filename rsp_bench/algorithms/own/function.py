"""A user's function as an algorithm."""

import inspect
import math
import random
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np
from pydantic import ConfigDict, create_model

from rsp_bench.algorithms.core.algorithm import Algorithm, Failed
from rsp_bench.algorithms.core.evaluator import Evaluator
from rsp_bench.algorithms.core.ledger import BudgetSpent
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.registry import built_in
from rsp_bench.algorithms.sequence.evaluator import SequenceEvaluator
from rsp_bench.algorithms.sequence.run import SequenceRun
from rsp_bench.algorithms.solve import solve
from rsp_bench.base.errors import InputError
from rsp_bench.base.settings import Settings
from rsp_bench.problem.instance import Instance


class Overdue(BudgetSpent):
    """Ends a function that goes on long after its time limit, wherever it is."""


class AnyKeys(Settings):
    model_config = ConfigDict(extra="allow")


_running: ContextVar[Evaluator | None] = ContextVar("running", default=None)
_by_instance: dict[int, Evaluator] = {}  # for the threads that a function starts, which have another context
_in_main_thread: list[tuple[Run, Evaluator, list[threading.Thread]]] = []  # with the threads that were there before it


def plug_in(function: Callable[..., object], name: str) -> Algorithm:
    """The algorithm that runs `function(instance, rng, evaluate, **parameters)`."""

    def search(run: Run, parameters: Settings) -> None:
        instance = run.instance.detached(rows=run.given.arrival_order)
        evaluate = evaluator_of(run)
        try:
            with _global_generators_seeded(run.seed), _charged_to(run, evaluate, instance):
                function(instance, np.random.default_rng(run.seed), evaluate, **dict(parameters))
        except Overdue:
            if run.ledger.best[0] == math.inf:
                late = f"{run.elapsed():.0f} s, under a time limit of {run.ledger.deadline[0]:g} s"
                raise Failed(f"{name} was ended, since it had no plan after {late}") from None
        except BudgetSpent:
            pass
        except SystemError:  # what is left of BudgetSpent once it has passed through prange
            if not run.told_to_stop:
                raise
        if run.ledger.best[0] == math.inf:
            raise InputError(f"{name} ended without calling evaluate() on a whole plan, so it has no schedule")

    return Algorithm(name, name, "A user's algorithm", search, _parameters(function, name), own=True)


def run_in_main_thread() -> Run | None:
    """The outermost run of a user's function, if the main thread is in one."""
    return next((run for run, _, _ in _in_main_thread[:1]), None)


def enclosing_evaluator(instance: Instance) -> Evaluator | None:
    """The evaluator of the user's function that asks for this instance to be solved; None if no function asks."""
    # While a function holds the main thread, a new thread is taken to be its own, whatever instance it solves.
    starters = (each for _, each, older in reversed(_in_main_thread) if threading.current_thread() not in older)
    return _running.get() or _by_instance.get(id(instance)) or next(starters, None)


def evaluator_of(run: Run) -> Evaluator:
    if isinstance(run, SequenceRun):
        run.ties_go_to_faster = False
        return SequenceEvaluator(run, built_in, solve)
    from rsp_bench.algorithms.placement.evaluator import PlacementEvaluator

    return PlacementEvaluator(run, built_in, solve)


@contextmanager
def _charged_to(run: Run, evaluate: Evaluator, instance: Instance) -> Iterator[None]:
    """Within the block, `enclosing_evaluator` finds this evaluator, and so solve() spends its budget."""
    before = _running.set(evaluate)
    _by_instance[id(instance)] = evaluate
    starters = _in_main_thread if threading.current_thread() is threading.main_thread() else []
    starters.append((run, evaluate, threading.enumerate()))
    try:
        yield
    finally:
        starters.pop()
        _running.reset(before)
        del _by_instance[id(instance)]


@contextmanager
def _global_generators_seeded(seed: int) -> Iterator[None]:
    """Seed `random` and `np.random` within the block, and restore them after it.

    A function may draw from them in place of its rng, as may the libraries that it calls.
    """
    pythons = random.getstate()
    numpys = np.random.get_state()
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
    return create_model("Parameters", __base__=AnyKeys if takes_any else Settings, **fields)


def users_traceback(error: BaseException) -> str:
    """The traceback from the user's function on; the whole of it for a built-in algorithm."""
    if isinstance(error, Failed):
        return f"{error}\n"
    frame = start = error.__traceback__
    while frame:
        if frame.tb_frame.f_globals.get("__name__") == __name__:  # numba's frames have no name
            start = frame.tb_next
        frame = frame.tb_next
    return "".join(traceback.format_exception(type(error), error, start))
