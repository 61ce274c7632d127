"""Run what an experiment asks for and its store lacks."""

import logging
import pickle
from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import AbstractContextManager, suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rsp_bench.base.errors import InputError, plural, printable
from rsp_bench.base.files import write_file
from rsp_bench.experiment.awaiting import Awaiting
from rsp_bench.experiment.cases import Case
from rsp_bench.experiment.config import Experiment
from rsp_bench.experiment.contenders import Contender
from rsp_bench.experiment.delayed import hindsight_of
from rsp_bench.experiment.manifest import AlgorithmEntry, CaseEntry, Cell, Manifest, provenance, usable_cores
from rsp_bench.experiment.method import Method, warning_if_long
from rsp_bench.experiment.store.database import Store, open_store
from rsp_bench.experiment.store.earlier_runs import announce_taken, keep_runs_of_other_code, take_over
from rsp_bench.experiment.store.record import Failure, Record
from rsp_bench.experiment.workers.backlog import Backlog, Job
from rsp_bench.experiment.workers.cluster import cluster_pool
from rsp_bench.experiment.workers.pool import Answer, Pool, local_pool
from rsp_bench.experiment.workers.worker import Batch

FAILURES = "failures.log"

log = logging.getLogger("rsp_bench")


class FailedRun(NamedTuple):
    case: str
    label: str
    seed: int
    traceback: str

    def __str__(self) -> str:
        return f"{self.label} failed on case {self.case} with seed {self.seed}:\n{self.traceback}"


class Progress(NamedTuple):
    runs_done: int
    runs: int
    share: float  # the finished runs' share of the time that all should take
    seconds: float  # that the runs finished since the last report took, for each worker and without compiling


def choose_pool(jobs: int | None, cluster: str | None) -> AbstractContextManager[Pool]:
    if jobs is not None and (cluster or jobs < 1):
        raise InputError("--jobs should be 1 or more, and does not go with --cluster, whose workers set it")
    return cluster_pool(cluster) if cluster else local_pool(jobs or usable_cores())


def run_experiment(
    experiment: Experiment,
    folder: Path,
    pool: Pool,
    fresh: bool = False,
    reuse: Sequence[Path] = (),
    watch: Callable[[Progress], None] = lambda _: None,
    quiet: bool = False,
    taken: Counter[Path] | None = None,
) -> list[FailedRun]:
    """Do the runs that the folder's store lacks, and return those that failed.

    The caller must have claimed the folder. `taken` adds up the runs that each folder of `reuse` gives.
    """
    if fresh and reuse:
        raise InputError("--fresh computes everything again, so it does not go with --reuse")
    manifest = manifest_of(experiment)
    if pool.is_remote:
        _say_what_machines_need(experiment)
    failures: list[FailedRun] = []
    taken = Counter() if taken is None else taken
    with open_store(folder, write=True) as store:
        keep_runs_of_other_code(store, manifest, folder)
        for other in reuse:
            taken[other] += take_over(store, manifest, other)
        store.begin(manifest, [case.instance for case in experiment.cases], fresh)
        jobs = _missing(experiment, manifest, store)
        asked = sum({cell.key: cell.runs for cell in manifest.all_cells}.values())
        to_do = sum(len(job.seeds) for job in jobs)
        if not quiet:
            announce_taken(taken)
            log.info(f"{experiment.name}: {plural(asked, 'run')}, {asked - to_do:,} reused, {to_do:,} to do.")
        try:
            _execute(jobs, Awaiting(store, _proofs(manifest), jobs), pool, store, failures, watch)
        finally:
            note_failures(failures, folder)
    return sorted(failures)


def _say_what_machines_need(experiment: Experiment) -> None:
    for method in (each.method for each in experiment.contenders):
        paths = [path for path, _ in method.code.needs.digests] if method.code else []
        if paths:
            files = ", ".join(printable(str(path)) for path in paths[:5]) + (" and more" if len(paths) > 5 else "")
            log.info(f"For {method.name}, every machine needs these files, with the same content: {files}.")


def note_failures(failures: list[FailedRun], folder: Path) -> None:
    """Write the failed runs to the folder's log, or remove the log if there are none."""
    if failures:
        write_file(folder / FAILURES, "\n".join(map(str, sorted(failures))).encode(errors="backslashreplace"))
    else:
        with suppress(OSError):
            (folder / FAILURES).unlink()


def _execute(
    jobs: list[Job],
    awaiting: Awaiting,
    pool: Pool,
    store: Store,
    failures: list[FailedRun],
    watch: Callable[[Progress], None],
) -> None:
    """Hand the jobs to the pool in batches, store the runs as they come back, and add to `failures`."""
    runs = sum(len(job.seeds) for job in jobs)
    work = sum(len(job.seeds) * job.rough_seconds for job in jobs)
    if warning := warning_if_long(work / max(1, min(pool.size(), runs))):
        log.warning(warning)
    backlog = Backlog(awaiting.ready)
    runs_done = 0
    work_done = 0.0
    running: dict[Future[Answer], Job] = {}
    while backlog or running:
        while len(running) < 2 * pool.size() and backlog:  # a spare batch for each worker, so that none waits for us
            job = backlog.take()
            batch = Batch(job.case.instance, job.contender.method, job.seeds.tolist())
            running[pool.submit(pickle.dumps(batch))] = job
        seconds = 0.0
        for future in wait(running, timeout=0.5, return_when=FIRST_COMPLETED).done:
            job = running.pop(future)
            answer = future.result()
            if isinstance(answer, str):  # it says how the worker died
                outcomes = backlog.died(job, answer)
            else:
                outcomes = answer.outcomes
                backlog.finished(job, outcomes)
                seconds += answer.seconds / min(pool.size(), runs)
            store.add(job.key, (each for each in outcomes if isinstance(each, Record)))
            if outcomes:
                backlog.add(awaiting.after(job))
            failures += [
                FailedRun(job.case.name, job.contender.label, *each) for each in outcomes if isinstance(each, Failure)
            ]
            runs_done += len(outcomes)
            work_done += len(outcomes) * job.rough_seconds
        watch(Progress(runs_done, runs, work_done / work, seconds))


def _proofs(manifest: Manifest) -> dict[str, list[Cell]]:
    """The runs of `exact`, by the digest of their case."""
    return {
        case.digest: [cell for each, cell in zip(manifest.algorithms, cells, strict=True) if each.proves]
        for case, cells in zip(manifest.cases, manifest.cells, strict=True)
    }


def _missing(experiment: Experiment, manifest: Manifest, store: Store) -> list[Job]:
    """A job for each cell whose runs are not all in the store, with the seeds that it lacks."""
    jobs: dict[str, Job] = {}  # by key: two labels may stand for the same runs
    for case, entry, cells in zip(experiment.cases, manifest.cases, manifest.cells, strict=True):
        asked = list(zip(experiment.on(case), cells, strict=True))
        if case.delays and entry.hindsight:
            asked.append((Contender("hindsight", hindsight_of(case.delays)), entry.hindsight))
        for contender, cell in asked:
            stored = np.array(store.select(cell, "seed"), np.int64)
            seeds = np.setdiff1d(cell.first_seed + np.arange(cell.runs), stored)
            if len(seeds):
                rough_seconds = contender.method.rough_seconds(case.instance)
                jobs.setdefault(cell.key, Job(case, contender, cell.key, seeds, rough_seconds))
    return list(jobs.values())


def cells_of(experiment: Experiment) -> list[list[Cell]]:
    """The experiment's cells, as [case][contender]."""
    return [[_cell(experiment, case, each.method) for each in experiment.on(case)] for case in experiment.cases]


def _cell(experiment: Experiment, case: Case, method: Method) -> Cell:
    first_seed = method.first_seed(case.instance) + experiment.first_run
    return Cell(method.key(case.instance), first_seed, experiment.runs_of(method))


def manifest_of(experiment: Experiment) -> Manifest:
    return Manifest(
        name=experiment.name,
        seeds=experiment.seeds,
        reference=experiment.reference,
        cases=[_case_entry(experiment, case) for case in experiment.cases],
        algorithms=[_algorithm_entry(contender) for contender in experiment.contenders],
        cells=cells_of(experiment),
        provenance=provenance(),
        paths=experiment.paths,
        stop_at=experiment.stop_at,
    )


def _case_entry(experiment: Experiment, case: Case) -> CaseEntry:
    return CaseEntry(
        name=case.name,
        ships=case.instance.ships,
        berths=case.instance.berths,
        digest=case.digest,
        source=case.source,
        sweep=case.sweep,
        loose_counts=case.instance.terminal.loose_counts() if case.instance.terminal else {},
        on_quays=bool(case.instance.geometry),
        known=case.known,
        file=case.matched,
        optimum=case.optimum,
        group=case.group,
        delays=case.delays.model_dump() if case.delays else None,
        hindsight=_cell(experiment, case, hindsight_of(case.delays)) if case.delays and experiment.hindsight else None,
    )


def _algorithm_entry(contender: Contender) -> AlgorithmEntry:
    method = contender.method
    defaults = {} if method.code else dict(method.algorithm.parameters()) | {"form": "tuned"}
    return AlgorithmEntry(
        label=contender.label,
        name=method.name,
        built_in=not method.code,
        deterministic=method.deterministic,
        parameters=method.parameters,
        changed={
            key: value for key, value in method.parameters.items() if key not in defaults or value != defaults[key]
        },
        evaluations=method.budget.evaluations,
        time_limit=method.budget.time_limit,
        sweep=contender.sweep,
        source=method.code.source if method.code else {},
    )
