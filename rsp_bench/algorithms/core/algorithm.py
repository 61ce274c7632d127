"""What an algorithm is, the budget that it is given, and the result that comes back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Protocol

import numpy as np
from pydantic import Field

from rsp_bench.base import limits
from rsp_bench.base.settings import Count, Settings
from rsp_bench.problem.instance import Floats, Instance
from rsp_bench.problem.schedule import Schedule


class Budget(Settings):
    """The first limit reached ends a run. With neither, it has the paper's budget."""

    evaluations: Annotated[Count, Field(le=limits.EVALUATIONS)] | None = None
    time_limit: Annotated[float, Field(gt=0)] | None = None

    def or_the_papers(self, instance: Instance) -> "Budget":
        return self if self.evaluations or self.time_limit else Budget(evaluations=paper_evaluations(instance))


class Failed(RuntimeError):
    """A user's algorithm gave no result, for a reason that the message tells better than a traceback."""


def overtime_from(time_limit: float) -> float:
    """The seconds after which a plan is too late. They leave room for the step under way, and for a busy machine."""
    return 1.2 * time_limit + 0.1


class Sized(Protocol):
    @property
    def ships(self) -> int: ...

    @property
    def berths(self) -> int: ...


def paper_evaluations(instance: Sized) -> int:
    return 1000 * instance.ships * instance.berths


def between(low: float, high: float, log: bool = False) -> dict[str, float]:
    """A range of values for `tune` to try, as a config would write it. Whole-number ends mean whole numbers."""
    return {"from": low, "to": high, "log": log}


@dataclass(frozen=True)
class Algorithm:
    """A named search. `search(run, parameters)` offers its plans to the run, which keeps the best."""

    name: str
    label: str
    summary: str
    search: Callable[[Any, Any], object]
    parameters: type[Settings] = Settings
    deterministic: bool = False  # an experiment runs it once
    time_limit: float | None = None  # a default in place of the paper's budget
    own: bool = False  # a user's function or program. It runs in the calling thread, and watches the clock itself
    space: Mapping[str, Any] = field(default_factory=dict)  # what `tune` tries, as a config would write it
    forms: Mapping[str, "Algorithm"] = field(default_factory=dict)  # what the parameter `form` may choose instead

    def in_form(self, parameters: Mapping[str, Any]) -> "Algorithm":
        return self.forms.get(str(parameters.get("form")), self)

    def budget(self, instance: Instance, asked: Budget) -> Budget:
        """The limits that a run has, defaults filled in."""
        if self.time_limit:
            return Budget(evaluations=asked.evaluations, time_limit=asked.time_limit or self.time_limit)
        return asked.or_the_papers(instance)


@dataclass(frozen=True, eq=False)
class Result:
    """What one run has found and spent.

    An infeasible schedule has violations and no cost; its bound is infinite if no schedule is feasible.
    """

    algorithm: str
    cost: float | None
    lower_bound: float | None
    optimal: bool
    evaluations: int
    seconds: float
    violations: tuple[str, ...]
    schedule: Schedule = field(repr=False)
    trace: Floats = field(repr=False)  # rows of (evaluations, best cost)
    trace_seconds: Floats = field(repr=False, default_factory=lambda: np.zeros(0))  # when each row was reached
    processor_seconds: float | None = field(repr=False, default=None)  # of a program, whose evaluations are declared
    costs_by_kind: Mapping[str, float] = field(repr=False, default_factory=dict)  # empty for an infeasible schedule

    @property
    def feasible(self) -> bool:
        return self.cost is not None
