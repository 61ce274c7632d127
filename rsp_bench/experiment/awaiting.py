"""Runs that are to stop at an optimum wait until `exact` has had its turn on their case."""

from collections import defaultdict
from dataclasses import replace

from rsp_bench.experiment.manifest import Cell
from rsp_bench.experiment.stopping import Stopping, stopping
from rsp_bench.experiment.store.database import Store
from rsp_bench.experiment.workers.backlog import Job


class Awaiting:
    def __init__(self, store: Store, proofs: dict[str, list[Cell]], jobs: list[Job]) -> None:
        """Sort the jobs into those that are ready and those that wait. `proofs` has `exact`'s runs by case digest."""
        self._store = store
        self._proofs = proofs
        self._unfinished = {job.key for job in jobs if job.contender.method.proves}
        self._held: dict[str, list[Job]] = defaultdict(list)  # by the digest of their case
        self.ready: list[Job] = []  # the jobs that can start at once
        for job in jobs:
            method = job.contender.method
            if isinstance(method, Stopping) and method.optimum is None:
                self._held[job.case.digest].append(job)
            else:
                self.ready.append(job)
        for digest in list(self._held):
            self.ready += self._released(digest)

    def after(self, job: Job) -> list[Job]:
        """Note that this job is over, and return the jobs that waited only for it."""
        self._unfinished.discard(job.key)
        return self._released(job.case.digest) if job.case.digest in self._held else []

    def _released(self, digest: str) -> list[Job]:
        """A case's waiting jobs, with the optimum if one was proven. There are none while `exact` is still at work."""
        cells = self._proofs[digest]
        if any(cell.key in self._unfinished for cell in cells):
            return []
        runs = (run for cell in cells for run in self._store.select(cell, "cost", "lower_bound"))
        optimum = next((cost for cost, bound in runs if cost is not None and cost == bound), None)
        return [_stopping_at(optimum, job) for job in self._held.pop(digest)]


def _stopping_at(optimum: float | None, job: Job) -> Job:
    return replace(job, contender=job.contender._replace(method=stopping(job.contender.method, optimum)))
