"""trials.csv: a row for each trial of a tuning, and a column for each parameter that it varies."""

from collections.abc import Iterator, Sequence
from typing import Any

from rsp_bench.base.files import inert
from rsp_bench.experiment.tuning.rounds import Tuning

_COLUMNS = ("algorithm", "trial", "score", "mean_cost", "runs_without_cost", "chosen")


def trial_rows(tunings: list[Tuning]) -> Iterator[Sequence[object]]:
    names = list(dict.fromkeys(name for tuning in tunings for name in tuning.contender.space))
    yield [*_COLUMNS, *(f"parameter {name}" if name in _COLUMNS else inert(name) for name in names)]
    for tuning in tunings:
        for trial in tuning.history:
            figures = ("", "") if trial.runs_without_cost else (f"{trial.score:.6f}", f"{trial.mean_cost:.2f}")
            chosen = "yes" if trial.parameters == tuning.best else "no"
            values = (_cell(trial.parameters.get(name, "")) for name in names)
            yield [inert(tuning.contender.label), trial.number, *figures, trial.runs_without_cost, chosen, *values]


def _cell(value: Any) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, int | float) else inert(str(value))
