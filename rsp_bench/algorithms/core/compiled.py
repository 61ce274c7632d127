"""The evaluator for compiled code: its methods in Python, and the same methods inside a numba function."""

import operator
from collections.abc import Callable
from functools import cached_property
from typing import Any, NoReturn

import numba
import numpy as np
from numba import types
from numba.extending import overload, overload_method, register_jitable
from numpy.typing import ArrayLike

from rsp_bench.algorithms.core.handle import Handle, HandleType, contents_of, leave_by
from rsp_bench.algorithms.core.ledger import BudgetSpent, spent
from rsp_bench.algorithms.core.run import Run
from rsp_bench.algorithms.core.scoring import (
    BAD_CHOICE,
    BAD_ORDER,
    BAD_PART,
    BAD_SHIP,
    SPENT,
    STRIDE,
    Scoring,
    Steps,
    attempt,
    attempt_insertions,
    keep_time,
    price_places,
    score_one,
    score_order,
)
from rsp_bench.base.errors import InputError
from rsp_bench.problem.instance import Floats, Ints

_LOOK_EVERY = 5e-4  # seconds that should pass between two looks at the clock, each of which is a call of Python
_MOST_UNWATCHED = 64  # evaluations between two looks
_BAD_ORDER = "invalid schedule: order must be whole numbers that name each ship once, counting from 0"
_BAD_CHOICE = (
    "invalid schedule: berth and speed need a whole number for each ship, counting from 0, "
    "and one that the ship may have; see instance.duration"
)
_BAD_PART = "invalid partial plan: order must be whole numbers that name no ship twice, counting from 0"
_BAD_SHIP = "invalid insertion: ship must be the number of a ship that is not in the order, counting from 0"
_ORDER = types.Array(numba.int64, 1, "A", readonly=True)


class CompiledEvaluator(Handle):
    """An evaluator to pass into a numba function, where its methods run at compiled speed. They work in Python too."""

    def __init__(self, run: Run, engine: Any, steps: Steps) -> None:
        self._run = run
        self._watch = np.zeros(2, np.int64)
        self._look, self._stop = self._look_at_the_clock, self._end_the_run  # compiled code has only their addresses
        instance = run.instance
        seen = np.zeros(instance.ships, np.int64)
        busy = np.zeros(1, np.int64)
        possible = np.isfinite(instance.duration)
        usable = np.ascontiguousarray(instance.usable)
        scoring = Scoring(engine, run.ledger, possible, usable, seen, self._watch, busy, id(self._look), id(self._stop))
        super().__init__(scoring, steps, steps.score.__module__)

    def cost(self, order: ArrayLike, berth: ArrayLike | None = None, speed: ArrayLike | None = None) -> float:
        """The cost of one schedule, as `evaluate(order, berth, speed)` gives it."""
        with self._run.turn:
            return _settled(score_one(self, _row(order, _BAD_ORDER), _choices(berth), _choices(speed), True))

    def partial(self, order: ArrayLike, berth: ArrayLike | None = None, speed: ArrayLike | None = None) -> float:
        """The cost of serving only the ships in `order`, as `evaluate.partial(order, berth, speed)` gives it."""
        with self._run.turn:
            return _settled(score_one(self, _row(order, _BAD_PART), _choices(berth), _choices(speed), False))

    def insertions(
        self, order: ArrayLike, ship: Any, berth: ArrayLike, speed: ArrayLike | None = None
    ) -> tuple[Ints, Floats]:
        """The ship's cheapest place at each berth and its cost, as `evaluate.insertions()` gives them."""
        if not hasattr(ship, "__index__") or not 0 <= ship < self._run.instance.ships:
            raise InputError(_BAD_SHIP)
        berths = self._run.instance.berths
        found = np.empty(berths, np.int64), np.empty(berths)
        arguments = _row(order, _BAD_PART), operator.index(ship), _row(berth, _BAD_CHOICE), _choices(speed)
        with self._run.turn:
            _settled(price_places(self, *arguments, found))
        return found

    def spent(self) -> bool:
        """Whether the budget has ended. A further `cost()` then ends the run."""
        self._run.tick()
        return bool(spent(self._run.ledger))

    def of_order(self, order: Ints) -> float:
        """The order's score, or a negative code such as SPENT.

        It skips numba's look at the types, so the order must be a row of int64.
        """
        return self._of_order(self, order)

    @property
    def address(self) -> int:
        if self._run.told_to_stop:  # compiled code has swallowed the BudgetSpent that told it so
            raise BudgetSpent
        self._run.tick()  # any time may have passed in Python
        return self._address

    def __reduce__(self) -> NoReturn:
        raise InputError("evaluate.compiled works only in this process. Count the work of others with charge().")

    @cached_property
    def _of_order(self) -> Callable[[Any, Ints], float]:
        return score_order.compile((self._numba_type_, _ORDER))  # type: ignore[attr-defined]

    def _look_at_the_clock(self) -> None:
        before = self._run.ledger.now.item()
        self._run.tick()
        quick = self._run.ledger.now.item() - before < _LOOK_EVERY
        self._watch[:] = min(2 * self._watch.item(STRIDE) + 1, _MOST_UNWATCHED) if quick else 0

    def _end_the_run(self) -> NoReturn:
        self._run.told_to_stop = True
        raise BudgetSpent


def _row(values: ArrayLike, complaint: str) -> Ints:
    row = np.asarray(values)
    if row.ndim != 1 or (row.size and row.dtype.kind not in "iu"):
        raise InputError(complaint)
    return row.astype(np.int64)


def _choices(values: ArrayLike | None) -> Ints | None:
    return None if values is None else _row(values, _BAD_CHOICE)


def _settled(score: float) -> float:
    """The score, unless it is a code. That raises BudgetSpent or InputError."""
    if score == SPENT:
        raise BudgetSpent
    return _unless_malformed(score)


@register_jitable
def _unless_malformed(score: float) -> float:
    if score == BAD_ORDER:
        raise InputError(_BAD_ORDER)
    if score == BAD_CHOICE:
        raise InputError(_BAD_CHOICE)
    if score == BAD_PART:
        raise InputError(_BAD_PART)
    if score == BAD_SHIP:
        raise InputError(_BAD_SHIP)
    return score


def _holds_whole_numbers(kind: Any) -> bool:
    is_a_row = isinstance(kind, types.List | types.ListType | types.UniTuple) or getattr(kind, "ndim", 0) == 1
    return is_a_row and isinstance(kind.dtype, types.Integer)


def _is_given(kind: Any) -> bool:
    return not (kind is None or isinstance(kind, types.NoneType | types.Omitted))


def _without_list(row: Any) -> Any:
    raise NotImplementedError("only compiled code calls this")


@overload(_without_list)
def _lists_become_arrays(row: Any) -> Any:
    """Turn a list into an array: numba's lists need reference counting, and our steps are compiled without it."""

    def as_array(row: Any) -> Any:
        return np.array(list(row))

    def as_it_is(row: Any) -> Any:
        return row

    return as_array if isinstance(row, types.List | types.ListType) else as_it_is


def _require_rows(order: Any, complaint: str, *choices: Any) -> None:
    if not _holds_whole_numbers(order):
        raise InputError(complaint)
    if any(_is_given(each) and not _holds_whole_numbers(each) for each in choices):
        raise InputError(_BAD_CHOICE)


@register_jitable
def _score(handle: Any, order: Any, berth: Any, speed: Any, whole: bool) -> float:
    keep_time(handle)
    return _unless_malformed(attempt(handle, _without_list(order), _without_list(berth), _without_list(speed), whole))


@register_jitable
def _insertions(handle: Any, order: Any, ship: Any, berth: Any, speed: Any) -> tuple[float, tuple[Ints, Floats]]:
    keep_time(handle)
    berths = contents_of(handle).usable.shape[1]
    found = np.empty(berths, np.int64), np.empty(berths)
    code = attempt_insertions(handle, _without_list(order), ship, _without_list(berth), _without_list(speed), found)
    return _unless_malformed(code), found


# These are inlined into the user's function, so that the end of the budget leaves it past any `except Exception`.
@overload_method(HandleType, "cost", inline="always")
def _cost_method(handle: Any, order: Any, berth: Any = None, speed: Any = None) -> Any:
    def cost(handle: Any, order: Any, berth: Any = None, speed: Any = None) -> Any:
        score = _score(handle, order, berth, speed, True)
        leave_by(contents_of(handle).stop, score == SPENT)
        return score

    _require_rows(order, _BAD_ORDER, berth, speed)
    return cost


@overload_method(HandleType, "partial", inline="always")
def _partial_method(handle: Any, order: Any, berth: Any = None, speed: Any = None) -> Any:
    def partial(handle: Any, order: Any, berth: Any = None, speed: Any = None) -> Any:
        score = _score(handle, order, berth, speed, False)
        leave_by(contents_of(handle).stop, score == SPENT)
        return score

    _require_rows(order, _BAD_PART, berth, speed)
    return partial


@overload_method(HandleType, "insertions", inline="always")
def _insertions_method(handle: Any, order: Any, ship: Any, berth: Any, speed: Any = None) -> Any:
    def insertions(handle: Any, order: Any, ship: Any, berth: Any, speed: Any = None) -> Any:
        code, found = _insertions(handle, order, ship, berth, speed)
        leave_by(contents_of(handle).stop, code == SPENT)
        return found

    _require_rows(order, _BAD_PART, speed)
    _require_rows(berth, _BAD_CHOICE)
    if not isinstance(ship, types.Integer):
        raise InputError(_BAD_SHIP)
    return insertions


@overload_method(HandleType, "spent")
def _spent_method(handle: Any) -> Any:
    def is_spent(handle: Any) -> Any:
        keep_time(handle)
        return spent(contents_of(handle).ledger)

    return is_spent
