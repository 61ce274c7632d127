"""The tables of an experiment's results, if they belong to the config that is packed."""

import logging
from pathlib import Path
from typing import NamedTuple

from rsp_bench.base.files import is_file
from rsp_bench.experiment.config import Loaded, Overrides, read_config
from rsp_bench.experiment.manifest import Manifest, provenance
from rsp_bench.experiment.runner import manifest_of
from rsp_bench.experiment.store.database import STORE, open_store

_FIRST = "table.csv"  # every run writes this one first
_OTHERS = (
    "gaps.csv",
    "summary.csv",
    "groups.csv",
    "deviations.csv",
    "stats.csv",
    "runs.csv",
    "table.tex",
    "summary.tex",
)

log = logging.getLogger("rsp_bench")


class Tables(NamedTuple):
    files: list[Path]
    overrides: Overrides  # what the command line changed for their runs
    provenance: dict[str, str]


def tables_of(loaded: Loaded, folder: Path) -> Tables:
    """The tables in a folder of results. They are left out, with a warning, if its store is of another config."""
    no_tables = Tables([], Overrides(), provenance())
    if not is_file(folder / _FIRST):
        return no_tables
    if not is_file(folder / STORE):
        log.warning(f"{folder} has no store, so it cannot be checked that its tables come from this config.")
        return no_tables._replace(files=_files_in(folder, since=0))
    with open_store(folder) as store:
        manifest = store.manifest()
    written = (folder / _FIRST).stat().st_mtime
    is_behind_the_store = written < (folder / STORE).stat().st_mtime  # as after Ctrl-C
    overrides = _overrides_behind(manifest, loaded) if manifest else None
    if not manifest or overrides is None or is_behind_the_store:
        log.warning(
            f"the tables in {folder} are left out, since the config, its files, the runs or rsp-bench have changed "
            "since they were written. Run the experiment, and pack it again."
        )
        return no_tables
    return Tables(_files_in(folder, since=written), overrides, manifest.provenance)


def _files_in(folder: Path, since: float) -> list[Path]:
    """The tables written at or after `since`. An older one is left from earlier runs, as after --no-report."""
    files = (folder / name for name in (_FIRST, *_OTHERS))
    return [file for file in files if is_file(file) and file.stat().st_mtime >= since]


def _overrides_behind(manifest: Manifest, loaded: Loaded) -> Overrides | None:
    """The overrides with which the config asks for just the stored runs, or None if there are no such overrides."""
    seeds = None if manifest.seeds == loaded.experiment.seeds else manifest.seeds
    budget = manifest.algorithms[0].model_dump(include={"evaluations", "time_limit"})
    for overrides in (Overrides(seeds=seeds), Overrides(seeds=seeds, **budget)):
        experiment = (loaded if overrides == Overrides() else read_config(loaded.path, overrides)).experiment
        if _tabulated(manifest_of(experiment)) == _tabulated(manifest):
            return overrides
    return None


def _tabulated(manifest: Manifest) -> tuple[object, ...]:
    """All of a manifest that its tables depend on."""
    cases = [(case.name, case.group, case.known) for case in manifest.cases]
    return cases, [each.label for each in manifest.algorithms], manifest.reference, manifest.cells
