"""An algorithm with its parameters and budget: all that a worker needs, beside an instance and a seed."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from rsp_bench.algorithms.core.algorithm import Algorithm, Budget, Result, paper_evaluations
from rsp_bench.algorithms.core.source import code_digest
from rsp_bench.algorithms.own.command import Command
from rsp_bench.algorithms.own.handover import beyond_the_numbers
from rsp_bench.algorithms.registry import built_in
from rsp_bench.algorithms.routing import notes
from rsp_bench.algorithms.solve import solve
from rsp_bench.base.settings import Seed
from rsp_bench.experiment.user_code.files import Files
from rsp_bench.experiment.user_code.programs import UserProgram, as_written
from rsp_bench.experiment.user_code.sources import UserCode, find_code
from rsp_bench.formats.yaml_file import typed
from rsp_bench.problem.instance import Instance
from rsp_bench.simulation.planner import Planner

_SECONDS_PER_SHIP_EVALUATED = 2e-8  # the order of magnitude of the built-in searches
_SECONDS_PER_MOVE_ON_A_QUAY = 2e-5
_USUAL_TIME_LIMIT = 10  # seconds, when solve is given no algorithm
_GRACE = 10  # seconds that a user's function gets beyond twice its time limit
_LONG = 1800  # seconds of work from which the user is warned


@dataclass(frozen=True)
class Method:
    name: str
    code: UserCode | UserProgram | None  # None for a built-in algorithm
    parameters: dict[str, Any]  # defaults filled in, for a built-in one
    budget: Budget

    @classmethod
    def named(
        cls, name: str, parameters: Mapping[str, Any], budget: Budget, folder: Path, sources: Files | None = None
    ) -> Self:
        """The method for a built-in algorithm's name, or for FILE.py:FUNCTION.

        Raises InputError for parameters that the algorithm does not take.
        """
        if not names_a_function(name):
            algorithm = built_in(name).in_form(parameters)
            return cls(algorithm.name, None, dict(algorithm.parameters.parse(parameters)), budget)
        code = replace(find_code(name, folder), files=sources or Files())
        return cls(code.function, code, {}, budget).changed(typed(dict(parameters)))

    @classmethod
    def of_program(
        cls, command: Command, parameters: Mapping[str, Any], budget: Budget, sources: Files | None = None
    ) -> Self:
        values = {name: as_written(value) for name, value in parameters.items()}
        code = UserProgram(command, sources or Files()).given(values)
        return cls(code.name(values), code, values, budget)

    def changed(self, parameters: Mapping[str, Any]) -> Self:
        """The same method with these parameters set. Raises InputError for parameters that it does not take."""
        values = self.parameters | dict(parameters)
        if self.code:
            return replace(self, code=self.code.given(values), parameters=values)
        return replace(self, parameters=dict(self.algorithm.parameters.parse(values)))

    def with_case_file(self, file: Path | None) -> Self:
        """The method for a case whose own file this is. Raises InputError if a program needs one and there is none."""
        return replace(self, code=self.code.with_case_file(file)) if isinstance(self.code, UserProgram) else self

    @property
    def algorithm(self) -> Algorithm:
        return self.code.algorithm(self.name) if self.code else built_in(self.name).in_form(self.parameters)

    @property
    def is_a_program(self) -> bool:
        return isinstance(self.code, UserProgram)

    @property
    def proves(self) -> bool:
        return not self.code and self.name == "exact"

    @property
    def patience(self) -> float | None:
        """The seconds after which a user's function that ignores its time limit is ended."""
        limit = self.budget.time_limit
        return 2 * limit + _GRACE if limit and isinstance(self.code, UserCode) else None

    @property
    def deterministic(self) -> bool:
        return not self.code and self.algorithm.deterministic

    @property
    def module(self) -> str:
        """The module in which the package's code for this search starts. Methods with the same one share kernels."""
        return self.code.entry_module if self.code else self.algorithm.search.__module__

    def notes(self, instance: Instance) -> list[str]:
        if isinstance(self.code, UserProgram):
            is_told_all = self.code.command.names() & {"json", "file"}
            unsaid = [] if is_told_all else beyond_the_numbers(instance)
            advice = "Its plans are scored with that all the same. Give the command {json} to let it know."
            return [f"The input of {self.name} does not tell it of {' or '.join(unsaid)}. {advice}"] if unsaid else []
        algorithm = self.algorithm
        return notes(instance, algorithm, algorithm.parameters.parse(self.parameters))

    def running(self) -> AbstractContextManager[object]:
        """The context to run the method in, which gives a user's code what it needs."""
        return self.code.running() if self.code else nullcontext()

    def planner(self, cores: int = 1) -> Planner:
        algorithm = self.algorithm
        return Planner(algorithm, algorithm.parameters.parse(self.parameters), self.budget, cores)

    def solve(self, instance: Instance, seed: int, cores: int = 1) -> Result:
        with self.running():
            return self.planner(cores).solve(instance, seed)

    def stops_at(self, cost: float | None) -> bool:
        """Whether a run ends early once it has this cost."""
        return False

    def key(self, instance: Instance) -> str:
        """A hash of all that determines a run but its seed."""
        code = code_digest(self.module), code_digest(solve.__module__), self.code and self.code.digest
        parts = instance.digest, self.name, code, self.parameters, dict(self._limits(instance))
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()

    def first_seed(self, instance: Instance) -> int:
        """The seed of run 0; run n has this plus n. It depends on the order of neither a config nor a list's rows."""
        return int(hashlib.sha256(f"{instance.by_arrival.digest} {self.name}".encode()).hexdigest(), 16) % 10**9

    def rough_seconds(self, instance: Instance) -> float:
        limits = self._limits(instance)
        if self.deterministic:
            evaluations: float = paper_evaluations(instance) if limits.time_limit else 1
        else:
            evaluations = limits.evaluations or float("inf")
        each = _SECONDS_PER_MOVE_ON_A_QUAY if instance.geometry else instance.ships * _SECONDS_PER_SHIP_EVALUATED
        return 1e-3 + min(evaluations * each, limits.time_limit or float("inf"))

    def _limits(self, instance: Instance) -> Budget:
        if self.code:
            return self.budget.or_the_papers(instance)
        return self.algorithm.budget(instance, self.budget)


class Request(Budget):
    """What solve is asked for, beside an algorithm and its parameters."""

    seed: Seed = 1

    def method(self, name: str | None, parameters: Mapping[str, Any]) -> Method:
        """The named algorithm with this budget. Without a name it is `exact`, for the best plan of a few seconds."""
        usual_limit = None if name else _USUAL_TIME_LIMIT
        budget = Budget(evaluations=self.evaluations, time_limit=self.time_limit or usual_limit)
        return Method.named(name or "exact", parameters, budget, Path())

    def program(self, command: Command, parameters: Mapping[str, Any]) -> Method:
        return Method.of_program(command, parameters, Budget(evaluations=self.evaluations, time_limit=self.time_limit))


def names_a_function(name: str) -> bool:
    return ":" in name or name.endswith(".py")


def warning_if_long(seconds: float) -> str | None:
    if seconds < _LONG:
        return None
    hours = f"{seconds / 3600:,.1f} hours"
    return f"This may take about {hours}, going by a rough estimate. --time-limit SECONDS caps each run."
