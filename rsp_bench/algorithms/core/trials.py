"""Pricing a ship's places by trying each, for terminals at which a ship can delay those at other berths."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.algorithms.core.jit import step
from rsp_bench.algorithms.core.scoring import choice_of
from rsp_bench.problem.commitments import open_to
from rsp_bench.problem.instance import Floats, Instance, Ints


class Trials(NamedTuple):
    order: Ints
    berth: Ints
    possible: NDArray[np.bool_]  # [s, b, h] with what is fixed
    facts: NDArray[np.bool_]  # [s] their turn changes nothing
    apart: bool  # whether a ship delays only those that are given the same berth


def new_trials(instance: Instance) -> Trials:
    commitments = instance.commitments
    possible = open_to(commitments.fixed, instance.duration) if commitments else np.isfinite(instance.duration)
    if commitments:  # a fixed speed overrules the one that is asked for
        possible = possible | (possible.any(axis=2) & (commitments.fixed["speed"] >= 0)[:, None])[:, :, None]
    berth_is_fixed = commitments and (commitments.fixed["berth"] >= 0)[~instance.facts].any()
    order, berth = np.zeros((2, instance.ships), np.int64)
    apart = not (instance.pools or berth_is_fixed)
    return Trials(order, berth, np.ascontiguousarray(possible), instance.facts.copy(), apart)


@step
def may_go(trials: Trials, ship: int, berth: int, speed: int) -> bool:
    if speed >= 0:
        return trials.possible[ship, berth, speed]
    found = False
    for each in trials.possible[ship, berth]:
        found |= each
    return found


def by_trials(score: Callable[..., float]) -> Callable[..., int]:
    """An engine's step for insertions, from its step that scores. Its working space must have `trials`."""

    def insertions(space: Any, order: Any, ship: int, berths: Any, speeds: Any, places: Ints, costs: Floats) -> int:
        trials = space.trials
        priced = 0
        longer = trials.order[: len(order) + 1]
        for other in range(len(trials.berth)):
            trials.berth[other] = choice_of(berths, other)
        for berth in range(len(places)):
            if not may_go(trials, ship, berth, choice_of(speeds, ship)):
                continue
            trials.berth[ship] = berth
            longer[0] = ship
            for at in range(len(order)):
                longer[at + 1] = order[at]
            for place in range(len(longer)):
                if place:
                    longer[place - 1] = longer[place]
                    longer[place] = ship
                passed = longer[place - 1]
                changes_nothing = trials.facts[ship] or trials.facts[passed]
                if place and (changes_nothing or (trials.apart and trials.berth[passed] != berth)):
                    continue
                cost = score(space, longer, trials.berth, speeds, -np.inf)
                priced += 1
                if cost < costs[berth]:
                    places[berth] = place
                    costs[berth] = cost
        return priced

    return insertions
