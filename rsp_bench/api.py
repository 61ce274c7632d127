"""The Python API. docs/python.md has examples."""

import logging
from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakKeyDictionary

from rsp_bench.algorithms import solve as solving
from rsp_bench.algorithms.core.algorithm import Algorithm, Budget, Result
from rsp_bench.algorithms.own.function import enclosing_evaluator, plug_in
from rsp_bench.algorithms.routing import notes
from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.files import within
from rsp_bench.base.remarks import Remarks
from rsp_bench.base.settings import Settings
from rsp_bench.experiment.bundled import locate
from rsp_bench.experiment.manifest import usable_cores
from rsp_bench.experiment.method import Request
from rsp_bench.formats.actual import Actual, Aligned, aligned, read_actual
from rsp_bench.formats.input_file import InputFile
from rsp_bench.formats.options import ReadOptions, TerminalOptions
from rsp_bench.formats.plans.matching import Roster
from rsp_bench.formats.reader import generated, read_instance
from rsp_bench.planning.peaks import passed_counts
from rsp_bench.problem.check import Check, check_visits
from rsp_bench.problem.generator import Recipe
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Schedule, timetable
from rsp_bench.problem.terminal import Terminal
from rsp_bench.simulation.planner import Planner
from rsp_bench.simulation.study import Simulation, Study, Trial, require_feasible

if TYPE_CHECKING:
    import pandas as pd

log = logging.getLogger("rsp_bench")


class _Origin(NamedTuple):
    """How an instance was read, so that simulate() reads an actual list as the command does."""

    options: ReadOptions
    roster: Roster = Roster()
    call_list: InputFile | None = None


_origins = WeakKeyDictionary[Instance, _Origin]()


def generate(
    ships: int, berths: int | None = None, *, seed: int = 1, terminal: Terminal | None = None, **options: Any
) -> Instance:
    """A random instance. The options are those of a config's generated case, such as quay, cranes and mean_gap."""
    given = {name: options.pop(name) for name in TerminalOptions.model_fields.keys() & options.keys()}
    recipe = Recipe.parse({"ships": ships, "berths": berths, "seed": seed, **options})
    return generated(recipe, TerminalOptions.parse(given | {"terminal": terminal})).instance


def read(path: str | PathLike[str], **options: Any) -> Instance:
    """An instance file, call list or benchmark file. The options are those of a config's case.

    What was read, and any row that was left out, is logged at INFO to the logger "rsp_bench", and what looks
    wrong as a warning. For the option `from`, write `from_`.
    """
    read_options = ReadOptions.parse(options)
    file = InputFile.at(locate(Path(path), "instances"))
    parsed = read_instance(file, read_options)
    Remarks(parsed.notes, parsed.warnings).log()
    _origins[parsed.instance] = _Origin(read_options, parsed.found.roster, file if parsed.found.table else None)
    return parsed.instance


def solve(
    instance: Instance,
    algorithm: str | Callable[..., object] | None = None,
    *,
    parameters: Mapping[str, Any] | None = None,
    seed: int = 1,
    evaluations: int | None = None,
    time_limit: float | None = None,
) -> Result:
    """Run a built-in algorithm, or a function of your own. Without one: the best plan that 10 seconds give.

    Called from inside such a function, it is charged to that function's budget.
    """
    request = Request.parse({"seed": seed, "evaluations": evaluations, "time_limit": time_limit})
    chosen, settings, budget = _choose(algorithm, parameters or {}, request)
    if not isinstance(instance, Instance):
        raise InputError(f"solve() takes an Instance, as read() and generate() return, but found {quote(instance)}")
    if evaluator := enclosing_evaluator(instance):
        return evaluator.solve_within(instance, chosen, settings, chosen.budget(instance, budget), request.seed)
    for note in notes(instance, chosen, settings):
        log.info(note)
    result = solving.solve(instance, chosen, settings, budget, request.seed, usable_cores())
    if instance.terminal and instance.terminal.loose_counts():
        for warning in passed_counts(instance, timetable(instance, result.schedule)):
            log.warning(warning)
    return result


def _choose(algorithm: object, parameters: Mapping[str, Any], request: Request) -> tuple[Algorithm, Settings, Budget]:
    if not isinstance(parameters, Mapping):
        raise InputError(f"parameters are a dict of names and values, but found {quote(parameters)}")
    if callable(algorithm):
        own = plug_in(algorithm, getattr(algorithm, "__name__", "function"))
        return own, own.parameters.parse(parameters), request
    if not isinstance(algorithm, str | None):
        raise InputError(f"an algorithm is a name, such as 'pacs', or a function, but found {quote(algorithm)}")
    method = request.method(algorithm, parameters)
    return method.algorithm, method.algorithm.parameters.parse(method.parameters), method.budget


def check(instance: Instance, schedule: Schedule) -> Check:
    """A schedule's costs, or the deadlines and closings that it misses. A malformed one raises InputError."""
    return check_visits(instance, timetable(instance, schedule))


def simulate(
    instance: Instance,
    algorithm: str | Callable[..., object] | None = None,
    *,
    plan: Schedule | None = None,
    actual: Instance | str | PathLike[str] | None = None,
    parameters: Mapping[str, Any] | None = None,
    seed: int = 1,
    evaluations: int | None = None,
    time_limit: float | None = None,
    **delays: Any,
) -> Simulation:
    """Follow a plan through scenarios in which ships are late, or through the `actual` times.

    The algorithm makes the plan unless one is given, and each re-plan. The other options are late, spread, scenarios,
    every and notice, as docs/delays.md describes them.
    """
    request = Request.parse({"seed": seed, "evaluations": evaluations, "time_limit": time_limit})
    planner = Planner(*_choose(algorithm, parameters or {}, request), usable_cores())
    is_sound = isinstance(plan, Schedule | None) and isinstance(actual, Instance | str | PathLike | None)
    if not (isinstance(instance, Instance) and is_sound):
        raise InputError("simulate() takes an Instance, a Schedule as plan, and a path or an Instance as actual")
    listed, truth, happened = (instance, None, None) if actual is None else _aligned(instance, actual)
    study = Study(listed, Trial.parse(delays), planner, request.seed, truth, happened)
    if plan:
        visits = timetable(instance, plan)
        require_feasible(instance, visits)
        shift = float(listed.arrival[0] - instance.arrival[0])  # an actual ship may have come before the first listed
        visits = [each._replace(start=each.start + shift, finish=each.finish + shift) for each in visits]
    else:
        visits = study.first_plan()
    for _ in study.run(visits):
        pass
    return study.so_far()


def _aligned(listed: Instance, actual: Instance | str | PathLike[str]) -> Aligned:
    usual = ReadOptions(terminal=listed.terminal) if listed.terminal else ReadOptions(berths=listed.berths)
    first = _origins.get(listed, _Origin(usual))
    if not isinstance(actual, Instance):
        file = InputFile.at(locate(Path(actual), "instances"))
        options = first.options
    elif (origin := _origins.get(actual)) and origin.call_list and not origin.options.changes_the_calls:
        file = origin.call_list  # it is read again, since read() takes a ship's wait for a part of its stay
        options = origin.options
    else:
        return aligned(listed, first.roster, Actual(actual))
    found, remarks = read_actual(file, listed, options, must_be_a_list=bool(first.call_list))
    remarks.log(f"{file.path}: ")
    with within(file.path):
        return aligned(listed, first.roster, found)


def run(
    config: str | PathLike[str] | Mapping[str, Any],
    *,
    output: str | PathLike[str] | None = None,
    seeds: int | None = None,
    evaluations: int | None = None,
    time_limit: float | None = None,
    jobs: int | None = None,
    cluster: str | None = None,
    fresh: bool = False,
    reuse: Iterable[str | PathLike[str]] = (),
) -> "pd.DataFrame":
    """Run an experiment, or resume it, and write its CSV files. Returns a row for each run.

    The config is a file, or its keys and values; the paths among those start from the working folder.
    An infeasible run has NaN as its cost. If runs fail, the others are stored and RuntimeError is raised.
    """
    from rsp_bench.experiment.config import Overrides, load_experiment
    from rsp_bench.experiment.runner import choose_pool, run_experiment
    from rsp_bench.experiment.store.lock import claim
    from rsp_bench.experiment.store.results import open_results
    from rsp_bench.report.cost_tables import caveats
    from rsp_bench.report.csv_files import write_csv_files
    from rsp_bench.report.outcome import Outcome
    from rsp_bench.report.summary import Summary

    if not isinstance(config, str | PathLike | Mapping):
        raise InputError(f"a config is a file's path, or a dict of its keys, but found {quote(config)}")
    overrides = Overrides.parse({"seeds": seeds, "evaluations": evaluations, "time_limit": time_limit})
    experiment = load_experiment(config if isinstance(config, Mapping) else Path(config), overrides)
    folder = Path(output or experiment.usual_folder)
    others = [Path(each) for each in ([reuse] if isinstance(reuse, str | PathLike) else reuse)]
    with choose_pool(jobs, cluster) as pool, claim(folder):
        failures = run_experiment(experiment, folder, pool, fresh, others)
        with open_results(folder) as results:
            outcome = Outcome.of(results)
            write_csv_files(results, outcome, Summary.of(results, outcome), folder)
    if outcome.meaning_of_times:
        log.info(outcome.meaning_of_times)
    for warning in filter(None, [outcome.unequal_terms, *caveats(outcome)]):
        log.warning(warning)
    if failures:
        raise RuntimeError(f"{len(failures)} of the runs failed. The first: {failures[0]}")
    return results.frame()
