"""A config file, checked and resolved into the cases and the contenders of an experiment."""

import logging
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from rsp_bench.algorithms.core.algorithm import Budget
from rsp_bench.algorithms.routing import require_plannable
from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, listing, quote
from rsp_bench.base.files import read_bytes, within
from rsp_bench.base.settings import Count, Name, Texts
from rsp_bench.experiment.bundled import locate
from rsp_bench.experiment.cases import Case, resolve_cases, with_best_known, with_shipped_value
from rsp_bench.experiment.contenders import Contender, Shared, contenders_of
from rsp_bench.experiment.delayed import under
from rsp_bench.experiment.labels import label_of, usual_reference
from rsp_bench.experiment.method import Method
from rsp_bench.experiment.stopping import stopping
from rsp_bench.experiment.user_code.files import Files
from rsp_bench.formats.cells.encoding import decode
from rsp_bench.formats.instance_file import without_format
from rsp_bench.formats.yaml_file import Document, Given

TOP_PATHS = ("best_known", "sources", "program_folder")
_SEEDS = 50
_TABLE_HEADERS = ("Case", "|S|", "|B|")


class Config(Budget):
    name: Name | None = None
    seeds: Count | None = None
    reference: Name | None = None
    stop_at: Literal["optimum"] | None = None
    best_known: Annotated[str, Field(min_length=1)] | None = None
    sources: Texts = ()
    program_folder: str = "."  # in which programs run, and from which their commands' paths start
    trials: Annotated[Count, Field(le=limits.TRIALS)] = 40
    cases: Annotated[tuple[Any, ...], Field(min_length=1, max_length=limits.CASES)]
    algorithms: Annotated[tuple[Any, ...], Field(min_length=1, max_length=limits.ALGORITHMS)]


class Overrides(Budget):
    """What the command line may change."""

    seeds: Count | None = None


@dataclass(frozen=True)
class Experiment:
    name: str
    seeds: int
    reference: str  # the label that the others are tested against
    cases: list[Case]
    contenders: list[Contender]
    first_run: int = 0  # the number of the first of a cell's runs
    hindsight: bool = True  # whether each scenario's optimum is sought
    paths: dict[str, Any] = field(default_factory=dict)  # those at the top of the config, as it has them
    stop_at: str | None = None

    @property
    def usual_folder(self) -> Path:
        return Path("results", self.name)

    def runs_of(self, method: Method) -> int:
        return 1 if method.deterministic else self.seeds

    def on(self, case: Case) -> list[Contender]:
        """The contenders as they run on that case: with its file, its delays, or a stop at its optimum."""
        return [each._replace(method=self._method_on(case, each.method)) for each in self.contenders]

    @property
    def provers(self) -> list[Contender]:
        return [each for each in self.contenders if each.method.proves]

    def stops_on(self, case: Case) -> bool:
        """Whether runs are to end at the case's optimum, and there is a way to know it."""
        return bool(self.stop_at and not case.delays and (case.optimum is not None or self.provers))

    def _method_on(self, case: Case, method: Method) -> Method:
        method = method.with_case_file(case.own_file)
        return stopping(method, case.optimum) if self.stops_on(case) else under(case.delays, method)

    def runs_on(self, case: Case) -> int:
        return sum(self.runs_of(each.method) for each in self.on(case))


class Loaded(NamedTuple):
    experiment: Experiment
    config: Config  # its entries are as the file has them
    path: Path


@dataclass
class _Tally:
    """Counts cases as they are built, so that a config is refused at a limit and not when the memory is spent."""

    algorithms: int
    runs_per_case: int
    cases: int = 0
    cells: int = 0

    def admit(self, case: Case) -> Case:
        self.cases += 1
        self.cells += case.instance.duration.size
        limits.require_within("cases", self.cases, limits.CASES)
        limits.require_within("runs", self.cases * self.runs_per_case, limits.RUNS)
        limits.require_within("cases × algorithms", self.cases * self.algorithms, limits.TABLE_CELLS)
        limits.require_within("ships × berths × speeds over all cases", self.cells, limits.CASE_CELLS)
        return case


def load_experiment(source: Path | Mapping[str, Any], overrides: Overrides) -> Experiment:
    return load_config(source, overrides).experiment


def load_config(source: Path | Mapping[str, Any], overrides: Overrides, usual_seeds: int = _SEEDS) -> Loaded:
    """Read the config, and log what its algorithms leave aside."""
    loaded = read_config(source, overrides, usual_seeds)
    _log_notes(loaded.experiment)
    return loaded


def read_config(source: Path | Mapping[str, Any], overrides: Overrides, usual_seeds: int = _SEEDS) -> Loaded:
    """Check a config, given as a file or as its values, and resolve it into an experiment."""
    path = locate(source, "configs") if isinstance(source, Path) else Path("config")
    with within(path):
        document = Document(decode(read_bytes(path))[0]) if isinstance(source, Path) else Given(source)
        with document.at():
            config = Config.parse(without_format(document.values))
        with document.at("name"):
            name = _folder_name(config.name or path.stem)
        contenders = _read_contenders(document, config, path.parent, overrides)
        with document.at("reference"):
            reference = _reference(config.reference, contenders)
        seeds = overrides.seeds or config.seeds or usual_seeds
        paths = config.model_dump(include=set(TOP_PATHS), exclude_defaults=True)
        without_cases = Experiment(name, seeds, reference, [], contenders, paths=paths, stop_at=config.stop_at)
        cases = _read_cases(document, config, path.parent, without_cases)
        if config.best_known:
            with document.at("best_known"):
                cases = with_best_known(cases, path.parent / config.best_known)
    return Loaded(replace(without_cases, cases=cases), config, path)


def _read_contenders(document: Document | Given, config: Config, folder: Path, overrides: Overrides) -> list[Contender]:
    """The contenders of all the entries under `algorithms`, each with a label of its own."""
    with document.at("sources"):
        sources = Files.matching(config.sources, folder)
    shared = Shared(folder, folder / config.program_folder, sources, config, overrides)
    contenders: dict[str, Contender] = {}
    for at, entry in enumerate(config.algorithms):
        with document.at("algorithms", at):
            for contender in contenders_of(entry, shared):
                if contender.label in (*contenders, *_TABLE_HEADERS):
                    raise InputError(f"two columns are called {quote(contender.label)}. Give this one a label.")
                contenders[contender.label] = contender
                limits.require_within("algorithms", len(contenders), limits.ALGORITHMS)
    return list(contenders.values())


def _reference(asked: str | None, contenders: list[Contender]) -> str:
    """The label of the contender that the others are tested against."""
    names = {each.label: each.method.name for each in contenders}
    return label_of("reference", asked, names) if asked else usual_reference(names)


def _read_cases(document: Document | Given, config: Config, folder: Path, experiment: Experiment) -> list[Case]:
    """The cases of all the entries under `cases`, checked against the limits and the experiment's contenders."""
    runs_per_case = sum(experiment.runs_of(each.method) for each in experiment.contenders)
    with document.at("seeds"):
        limits.require_within("runs", runs_per_case * len(config.cases), limits.RUNS)
    tally = _Tally(len(experiment.contenders), runs_per_case)
    cases: dict[str, Case] = {}
    for at, entry in enumerate(config.cases):
        with document.at("cases", at):
            for case in resolve_cases(entry, folder, tally.admit):
                if case.name in cases:
                    raise InputError(f"two cases are called {quote(case.name)}. Give this one a name of its own.")
                _require_runnable(experiment, case)
                cases[case.name] = with_shipped_value(case)
    with document.at("seeds"):  # with delays, the deterministic algorithms have a run for each seed too
        limits.require_within("runs", sum(map(experiment.runs_on, cases.values())), limits.RUNS)
    return list(cases.values())


def _require_runnable(experiment: Experiment, case: Case) -> None:
    """Raise InputError unless every contender can run on the case."""
    contenders = experiment.on(case)  # raises if a program needs the case's file, and there is none
    if case.instance.geometry:
        for contender in contenders:
            require_plannable(case.instance, contender.method.algorithm)


def _log_notes(experiment: Experiment) -> None:
    """Log what the algorithms leave aside, once for all the cases.

    Also warn where `stop_at` has no effect, and where a change to a program would go unnoticed.
    """
    log = logging.getLogger("rsp_bench")
    methods = [each.method for each in experiment.contenders]
    methods = [method for method in methods if method.is_a_program or not method.code]
    notes = (note for case in experiment.cases for method in methods for note in method.notes(case.instance))
    for note in dict.fromkeys(notes):
        log.info(note)
    run_in_full = [case.name for case in experiment.cases if not experiment.stops_on(case)]
    if experiment.stop_at and run_in_full:
        log.warning(
            f"stop_at has no effect on {listing(run_in_full, most=3)}. It needs exact among the algorithms, or a "
            "standard instance whose optimum is proven, and a case without delays."
        )
    for name in dict.fromkeys(method.name for method in methods if method.code and not method.code.files.digests):
        log.warning(
            f"the command of {name} names no file of yours, so a change to the program would go unnoticed, and its old "
            "runs be used again. List its files at the top of the config, as in sources: [build]."
        )


def _folder_name(name: str) -> str:
    if re.search(r"[/\\:]", name) or not name.strip(". ") or len(name.encode(errors="replace")) > 200:
        raise InputError(
            f"name: {quote(name)} cannot be a folder under results/. Use a plain name, and --output for a path."
        )
    return name
