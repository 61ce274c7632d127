"""Which parameters to try next: those that Optuna proposes, but never the same ones twice."""

import itertools
import math
import random
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import optuna

from rsp_bench.experiment.tuning.space import Range, Space

SAMPLER = f"Optuna {optuna.__version__}"  # its proposals differ between versions

_STEPS = 100  # of the walk away from a repeated proposal
_WIDEST_WHOLE = 1e12  # beyond it, Optuna's odds of a single whole number drown in rounding errors

Point = dict[str, Any]  # for each parameter a number, or the index of a choice


class Proposal(NamedTuple):
    trial: optuna.Trial
    number: int  # from 1
    parameters: dict[str, Any]


class Proposer:
    def __init__(self, space: Space) -> None:
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        self._space = space
        self._study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=0, constant_liar=True))
        self._uniform = random.Random(0).random
        self._tried: set[tuple[Any, ...]] = set()

    def propose(self) -> Proposal | None:
        """The next parameters to try, or None when all of the space has been tried.

        Nothing is proposed twice: a repeat would have the same seeds, and so teach nothing.
        """
        trial, point = self._ask()
        if not self._is_new(point):
            self._study.tell(trial, state=optuna.trial.TrialState.FAIL)  # the sampler ignores such a trial
            untried = next(filter(self._is_new, self._alternatives(point)), None)
            if not untried:
                return None
            self._study.enqueue_trial(untried)
            trial, point = self._ask()
        self._tried.add(tuple(point.values()))
        parameters = {
            key: values[point[key]] if isinstance(values, list) else point[key] for key, values in self._space.items()
        }
        return Proposal(trial, len(self._tried), parameters)

    def tell(self, proposal: Proposal, score: float) -> None:
        self._study.tell(proposal.trial, score)

    def _ask(self) -> tuple[optuna.Trial, Point]:
        trial = self._study.ask()
        return trial, {key: _suggest(trial, key, values) for key, values in self._space.items()}

    def _is_new(self, point: Point) -> bool:
        return tuple(point.values()) not in self._tried

    def _alternatives(self, point: Point) -> Iterator[Point]:
        """Points to try in place of a repeated one.

        First comes a walk that changes one parameter at a time, to stay near the proposal. Then all points in order.
        """
        keys = list(self._space)
        for _ in range(_STEPS):
            key = keys[int(self._uniform() * len(keys))]
            point = point | {key: _at_share(self._space[key], self._uniform())}
            yield point
        axes = (_first_values(values, len(self._tried) + 1) for values in self._space.values())
        for values in itertools.product(*axes):
            yield dict(zip(keys, values, strict=True))


def _suggest(trial: optuna.Trial, key: str, values: Range | list[Any]) -> float:
    if isinstance(values, list):
        return trial.suggest_categorical(key, range(len(values)))
    if values.whole and values.high - values.low <= _WIDEST_WHOLE:
        return trial.suggest_int(key, int(values.low), int(values.high), log=values.log)
    return _rounded(values, trial.suggest_float(key, float(values.low), float(values.high), log=values.log))


def _rounded(values: Range, value: float) -> float:
    digits = 2 - math.floor(math.log10(min(values.high - values.low, abs(value) or 1)))  # more would only be noise
    return min(max(round(value, None if values.whole else digits), values.low), values.high)


def _at_share(values: Range | list[Any], share: float) -> float:
    """The value, or the index of the choice, that lies this share of the way through a parameter's values."""
    if isinstance(values, list):
        return int(share * len(values))
    low = values.low
    high = values.high
    return _rounded(values, low ** (1 - share) * high**share if values.log else low + share * (high - low))


def _first_values(values: Range | list[Any], count: int) -> Sequence[float]:
    """A parameter's values in order: the indices of its choices, or the first `count` whole numbers of its range.

    A range of fractions gives only its ends: if the walk found nothing new between them, next to nothing is left.
    """
    if isinstance(values, list):
        return range(len(values))
    return range(int(values.low), int(values.high) + 1)[:count] if values.whole else (values.low, values.high)
