"""Runs that are stored already: in other folders, or by other code."""

import logging
import re
from collections.abc import Mapping
from pathlib import Path

from rsp_bench.base.errors import plural
from rsp_bench.experiment.manifest import Cell, Manifest
from rsp_bench.experiment.store.database import Store, open_store
from rsp_bench.experiment.store.record import Record

log = logging.getLogger("rsp_bench")


def take_over(store: Store, manifest: Manifest, folder: Path) -> int:
    """Copy the runs that the manifest asks for from another folder, which is only read. Returns how many."""
    with open_store(folder) as other:
        theirs = other.manifest()
        found = {cell: other.select(cell, *Record._fields) for cell in manifest.all_cells}
    if theirs and _outdated(theirs, manifest):
        log.warning(f"{folder} has runs of other code, rsp-bench {theirs.provenance['rsp-bench']}. Those are left.")
    return sum(store.add(cell.key, map(Record._make, rows)) for cell, rows in found.items() if rows)


def announce_taken(taken: Mapping[Path, int]) -> None:
    for folder, runs in taken.items():
        log.info(f"Took over {plural(runs, 'run')} from {folder}.")


def keep_runs_of_other_code(store: Store, manifest: Manifest, folder: Path) -> None:
    """Copy the store to a folder under earlier/ if it has runs that a change in our code has outdated.

    A folder's report is about its latest run, so the earlier release's needs a folder of its own.
    """
    earlier = store.manifest()
    if not earlier:
        return
    runs = sum(len(store.select(cell, "seed")) for cell in _outdated(earlier, manifest))
    if not runs:
        return
    release = earlier.provenance["rsp-bench"]
    kept = folder / "earlier" / re.sub(r"[^\w.]+", "-", release).strip("-.")
    store.copy_to(kept)
    log.info(
        f"The store has {plural(runs, 'run')} of other code, rsp-bench {release}, so they are computed again. "
        f"Nothing is lost, and report still shows them: rsp-bench report {kept}"
    )


def _outdated(earlier: Manifest, now: Manifest) -> list[Cell]:
    """The earlier cells that are still asked for, but under another key because our code has changed."""
    if earlier.provenance["rsp-bench"] == now.provenance["rsp-bench"]:
        return []
    wanted = _by_content(now)
    return [cell for place, cell in _by_content(earlier).items() if place in wanted and wanted[place].key != cell.key]


def _by_content(manifest: Manifest) -> dict[tuple[object, ...], Cell]:
    """The cells by what they ask for whatever our code is: the case, the algorithm, its parameters and budget."""
    return {
        (case.digest, each.name, repr(sorted(each.changed.items())), each.evaluations, each.time_limit): cell
        for case, row in zip(manifest.cases, manifest.cells, strict=True)
        for each, cell in zip(manifest.algorithms, row, strict=True)
    }
