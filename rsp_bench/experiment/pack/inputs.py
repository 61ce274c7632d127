"""The files that an experiment reads, apart from what comes with rsp-bench or is fetched."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from rsp_bench.base.files import is_file
from rsp_bench.experiment.cases import CASE_PATHS, Case
from rsp_bench.experiment.config import Loaded
from rsp_bench.experiment.paths import is_a_name
from rsp_bench.experiment.user_code.sources import UserCode
from rsp_bench.standard.sets import SETS, StandardSet, sets_folder

PROGRAM = "a program, or a file that an algorithm needs"


class Input(NamedTuple):
    path: Path  # as the experiment reaches it, so it may have .. in it
    role: str
    name: Path | None = None  # from the config's folder, for a module that Python finds by its name


def inputs_of(loaded: Loaded) -> list[Input]:
    """The files that the experiment reads, with the config first. A file may be there several times."""
    experiment, config, path = loaded
    folder = path.absolute().parent
    found = [Input(path.absolute(), "the config")]
    found += [each for case in experiment.cases for each in _of_case(case, folder)]
    if config.best_known:
        found.append(Input(folder / config.best_known, "best-known values"))
    for contender in experiment.contenders:
        if isinstance(code := contender.method.code, UserCode):
            found += _modules(code)
        if code:
            found += [Input(file, PROGRAM) for file, _ in code.files.digests]
    return found


def standard_sets_of(loaded: Loaded) -> list[StandardSet]:
    """The sets from which cases are taken by name."""
    folder = loaded.path.absolute().parent
    named = (case.file for case in loaded.experiment.cases if case.file and not _is_own(case, folder))
    names = {file.parent.name for file in named if file.parent.parent == sets_folder()}
    return [each for name, each in SETS.items() if name in names]


def _is_own(case: Case, folder: Path) -> bool:
    """Whether the case is read from a file of the user's, and not from a bundled or a standard one."""
    return "file" in case.source and not is_a_name(str(case.source["file"]), folder)


def _of_case(case: Case, folder: Path) -> Iterator[Input]:
    if case.file and _is_own(case, folder):
        yield Input(case.file.absolute(), "a case")
    for key in CASE_PATHS:
        if key != "file" and key in case.source and not isinstance(case.source[key], dict | None):
            yield Input(folder / str(case.source[key]), f"a case's {key}")


def _modules(code: UserCode) -> Iterator[Input]:
    is_found_by_name = not code.reference.rpartition(":")[0].endswith(".py")
    for module, source, _ in code.sources:
        path = Path(source)
        depth = len(module.split("."))  # how many of the path's last parts make up the module's name
        if path.name == "__init__.py":
            depth += 1
        if is_file(path):  # a folder of modules needs no __init__.py
            yield Input(path, "a function's code", Path(*path.parts[-depth:]) if is_found_by_name else None)
