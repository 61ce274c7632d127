"""The steps of the compiled evaluator. They check, count and keep the time; an engine's steps do the rest."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numba.extending import overload
from numpy.typing import NDArray

from rsp_bench.algorithms.core.handle import call_python, contents_of, exchange
from rsp_bench.algorithms.core.jit import kernel, step
from rsp_bench.algorithms.core.ledger import Ledger, book_best, charge, spent
from rsp_bench.problem.instance import Floats, Ints

# Codes that stand in place of a score, which is never below 0.
SPENT = -1.0
BAD_ORDER = -2.0
BAD_CHOICE = -3.0
BAD_PART = -4.0
BAD_SHIP = -5.0

UNTIL_LOOK, STRIDE = range(2)  # the places in Scoring.watch


class Steps(NamedTuple):
    """The two steps that an engine brings to the compiled evaluator. Both take its working space first."""

    score: Callable[..., float]  # (order, berth, speed, best): of the ships in the order. It keeps a plan below `best`
    insertions: Callable[..., int]  # (order, ship, berth, speed, places, costs): the places that it has priced


class Scoring(NamedTuple):
    engine: Any  # what the engine's steps work with
    ledger: Ledger
    possible: NDArray[np.bool_]  # [s, b, h]
    usable: NDArray[np.bool_]  # [s, b]
    seen: Ints  # [s] working space
    watch: Ints  # evaluations until the next look at the clock, and between two looks
    busy: Ints  # 1 while a thread is scoring
    look: int  # the address of the Python function that reads the clock
    stop: int  # and of the one that ends the run; numba itself can raise only an Exception


def _engines_score(handle: Any, order: Any, berth: Any, speed: Any, best: float) -> float:
    raise NotImplementedError("only compiled code calls this")


def _engines_insertions(handle: Any, order: Any, ship: int, berth: Any, speed: Any, found: Any) -> int:
    raise NotImplementedError("only compiled code calls this")


@overload(_engines_score, jit_options={"_nrt": False, "forceinline": True})
def _score_by_the_handles_type(handle: Any, order: Any, berth: Any, speed: Any, best: Any) -> Any:
    score = handle.work.score

    def call(handle: Any, order: Any, berth: Any, speed: Any, best: Any) -> Any:
        return score(contents_of(handle).engine, order, berth, speed, best)

    return call


@overload(_engines_insertions, jit_options={"_nrt": False, "forceinline": True})
def _insertions_by_the_handles_type(handle: Any, order: Any, ship: Any, berth: Any, speed: Any, found: Any) -> Any:
    insertions = handle.work.insertions

    def call(handle: Any, order: Any, ship: Any, berth: Any, speed: Any, found: Any) -> Any:
        return insertions(contents_of(handle).engine, order, ship, berth, speed, found[0], found[1])

    return call


@step
def _names_no_ship_twice(seen: Ints, order: Any) -> bool:
    """Whether the order names only ships that exist, and none twice. It marks them in `seen`."""
    for ship in range(len(seen)):
        seen[ship] = 0
    for at in range(len(order)):
        number = np.uint64(order[at])  # one below 0 becomes a huge one
        if number >= len(seen) or seen[number]:
            return False
        seen[number] = 1
    return True


@step
def _lies_below(choices: Any, ship: int, end: int) -> bool:
    if choices is None:
        return True
    return bool(np.uint64(choices[ship]) < end)


@step
def _has_length(choices: Any, ships: int) -> bool:
    if choices is None:
        return True
    return len(choices) == ships


@step
def choice_of(choices: Any, ship: int) -> Any:
    """The berth or speed that is chosen for the ship; -1 if the choice is left open."""
    if choices is None:
        return -1
    return np.int64(choices[ship])  # int() would leave a uint64, which becomes a float beside -1


@step
def _are_choices(scoring: Scoring, order: Any, berth: Any, speed: Any) -> bool:
    """Whether the order's ships may have those berths and speeds. The entries of the others do not matter."""
    ships, berths, speeds = scoring.possible.shape
    if berth is None and speed is None:
        return True
    if not (_has_length(berth, ships) and _has_length(speed, ships)):
        return False
    for turn in range(len(order)):
        ship: Any = np.uint32(order[turn])
        if not (_lies_below(berth, ship, berths) and _lies_below(speed, ship, speeds)):
            return False
        place, pace = choice_of(berth, ship), choice_of(speed, ship)
        good = pace < 0 and scoring.usable[ship, place]
        for at in range(0 if pace < 0 else max(place, 0), 0 if pace < 0 else berths if place < 0 else place + 1):
            good |= scoring.possible[ship, at, pace]
        if not good:
            return False
    return True


@step
def _take_turn(scoring: Scoring) -> None:
    """Wait until no other thread is scoring, since all share the working space."""
    while exchange(scoring.busy, 1):
        pass


@step
def attempt(handle: Any, order: Any, berth: Any, speed: Any, whole: bool) -> float:
    """Check, score and count one plan. Returns its score, or a code. Only a `whole` plan can become the best."""
    scoring = contents_of(handle)
    _take_turn(scoring)
    if (whole and len(order) != len(scoring.seen)) or not _names_no_ship_twice(scoring.seen, order):
        score = BAD_ORDER if whole else BAD_PART
    elif not _are_choices(scoring, order, berth, speed):
        score = BAD_CHOICE
    elif spent(scoring.ledger):
        score = SPENT
    else:
        best = scoring.ledger.best[0] if whole else -np.inf
        score = _engines_score(handle, order, berth, speed, best)
        charge(scoring.ledger)
        if score < best:
            book_best(scoring.ledger, score)
    exchange(scoring.busy, 0)
    return score


@step
def attempt_insertions(handle: Any, order: Any, ship: Any, berth: Any, speed: Any, found: tuple[Ints, Floats]) -> float:
    """Fills in the places and their costs. Returns 0, or a code. The budget must cover all the places."""
    scoring, code = contents_of(handle), 0.0
    ledger, number = scoring.ledger, np.uint64(ship)
    _take_turn(scoring)
    if not _names_no_ship_twice(scoring.seen, order):
        code = BAD_PART
    elif number >= len(scoring.seen) or scoring.seen[number]:
        code = BAD_SHIP
    elif not (_are_choices(scoring, order, berth, speed) and _lies_below(speed, ship, scoring.possible.shape[2])):
        code = BAD_CHOICE
    elif spent(ledger):
        code = SPENT
    else:
        for at in range(len(found[0])):
            found[0][at], found[1][at] = len(order), np.inf
        signed: Any = np.int64(ship)
        used = ledger.used[0] + max(1, _engines_insertions(handle, order, signed, berth, speed, found))
        code = SPENT if used > ledger.allowed[0] else 0.0
        ledger.used[0] = min(used, ledger.allowed[0])
    exchange(scoring.busy, 0)
    return code


@step
def keep_time(handle: Any) -> None:
    scoring = contents_of(handle)
    scoring.watch[UNTIL_LOOK] -= 1
    if scoring.watch[UNTIL_LOOK] < 0:
        call_python(scoring.look)


@kernel
def score_order(handle: Any, order: Ints) -> float:
    return attempt(handle, order, None, None, True)


@kernel
def score_one(handle: Any, order: Ints, berth: Ints | None, speed: Ints | None, whole: bool) -> float:
    return attempt(handle, order, berth, speed, whole)


@kernel
def price_places(handle: Any, order: Ints, ship: int, berth: Ints, speed: Ints | None, found: Any) -> float:
    return attempt_insertions(handle, order, ship, berth, speed, found)


@step
def _row(rows: Any, at: int) -> Any:
    if rows is None:
        return None
    return rows[at]


@kernel
def score_rows(handle: Any, orders: Ints, berths: Ints | None, speeds: Ints | None, scores: Floats) -> bool:
    """Fill in each row's score. Returns False if the budget ended first. The rows must have been checked."""
    for at in range(len(orders)):
        keep_time(handle)
        scores[at] = attempt(handle, orders[at], _row(berths, at), _row(speeds, at), True)
        if scores[at] == SPENT:
            return False
    return True
