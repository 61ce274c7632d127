"""tuned.yaml: the config that was tuned, with the parameters found, and with paths that start from its own folder."""

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from rsp_bench.base.errors import InputError, plural, printable
from rsp_bench.base.files import csv_text, is_file, write_file
from rsp_bench.experiment.config import Loaded
from rsp_bench.experiment.contenders import Contender
from rsp_bench.experiment.paths import with_case_moved, with_top_paths_moved
from rsp_bench.experiment.tuning.proposals import SAMPLER
from rsp_bench.experiment.tuning.rounds import Tuning
from rsp_bench.experiment.tuning.trials_file import trial_rows
from rsp_bench.experiment.user_code.sources import UserCode
from rsp_bench.formats.yaml_file import yaml_text

_TUNED = "tuned.yaml"
_SO_FAR = "tuned-so-far.yaml"
_TRIALS = {_TUNED: "trials.csv", _SO_FAR: "trials-so-far.csv"}
_STOPPED = "# Stopped early. These are the best parameters so far, and have not been checked on fresh seeds.\n"


def refuse_to_replace_config(config: Path, folder: Path) -> None:
    if config.resolve() in ((folder / name).resolve() for name in (_TUNED, _SO_FAR)):
        raise InputError(f"{config} is the input, and would be lost. Use another --output.")


def write_tuned_config(
    loaded: Loaded, tunings: list[Tuning], folder: Path, finished: bool, warnings: Sequence[str] = ()
) -> Path:
    """Write the tuned config with its trials beside it, and return its path.

    The files of a tuning that was stopped do not replace those of a finished one.
    """
    experiment, config, path = loaded
    found = {each.contender.label: each.best for each in tunings}
    values: dict[str, Any] = {"name": f"{experiment.name}-tuned"}
    values |= config.model_dump(exclude_unset=True, exclude={"name", "trials", "cases", "algorithms"})
    if any(each.method.is_a_program for each in experiment.contenders):
        values["program_folder"] = config.program_folder

    def move(old: str) -> str:
        return _seen_from(folder, path.parent / old)

    values = with_top_paths_moved(values, move)
    values["cases"] = [with_case_moved(entry, path.parent, move) for entry in config.cases]
    values["algorithms"] = [
        _algorithm(entry, each, folder) | found.get(each.label, {})
        for entry, each in zip(config.algorithms, experiment.contenders, strict=True)
    ]
    fewest = min(each.trials for each in tunings)
    most = max(each.trials for each in tunings)
    trials = f"{fewest} to {plural(most, 'trial')}" if fewest < most else plural(most, "trial")
    header = (
        f"# Written by rsp-bench tune: {trials} of each algorithm, with {plural(experiment.seeds, 'seed')}.\n"
        f"# {SAMPLER} proposed the trials.\n"
    )
    header += "".join(f"# Warning: {printable(warning)}\n" for warning in warnings)
    would_replace_a_finished_one = not finished and _is_finished(folder / _TUNED)
    target = folder / (_SO_FAR if would_replace_a_finished_one else _TUNED)
    write_file(target, ("" if finished else _STOPPED) + header + yaml_text(values))
    write_file(folder / _TRIALS[target.name], csv_text(trial_rows(tunings)))
    return target


def _is_finished(tuned: Path) -> bool:
    with suppress(OSError):
        return not tuned.read_bytes().startswith(_STOPPED.encode())
    return is_file(tuned)


def _seen_from(folder: Path, path: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def _algorithm(entry: Any, contender: Contender, folder: Path) -> dict[str, Any]:
    """An entry under `algorithms`, without its space, and with its file as seen from `folder`."""
    entry = dict(entry) if isinstance(entry, dict) else {"name": entry}
    if "space" not in contender.method.parameters:
        entry.pop("space", None)
    if isinstance(code := contender.method.code, UserCode):
        file = Path(code.sources[0][1])
        if "." not in code.module and file.name != "__init__.py":  # a package's module has to be importable anyway
            entry["function" if "function" in entry else "name"] = f"{_seen_from(folder, file)}:{code.function}"
    return entry
