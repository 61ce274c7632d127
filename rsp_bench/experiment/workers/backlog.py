"""The runs that are still to do, and how they are cut into batches."""

from collections import Counter, deque
from dataclasses import dataclass, replace

import numpy as np

from rsp_bench.experiment.cases import Case
from rsp_bench.experiment.contenders import Contender
from rsp_bench.experiment.store.record import Failure, Record
from rsp_bench.problem.instance import Ints

_BATCH_SECONDS = 0.2
_MOST_IN_A_BATCH = 500


@dataclass(frozen=True)
class Job:
    """Some runs of one contender on one case."""

    case: Case
    contender: Contender
    key: str
    seeds: Ints
    rough_seconds: float  # of one run


class Backlog:
    def __init__(self, jobs: list[Job]) -> None:
        self._jobs = deque(jobs)
        self._pace: dict[str, float] = {}  # by label, the measured time over the rough one
        self._compiling: dict[str, bool] = {}  # by module, whether its first batch is still out
        self._deaths: Counter[tuple[str, int]] = Counter()

    def __bool__(self) -> bool:
        return bool(self._jobs)

    def add(self, jobs: list[Job]) -> None:
        self._jobs.extend(jobs)

    def take(self) -> Job:
        """Take a batch that should last a moment, or a single run while the contender's pace is unknown."""
        job = self._next()
        pace = self._pace.get(job.contender.label)
        size = int(np.clip(_BATCH_SECONDS / (pace * job.rough_seconds), 1, _MOST_IN_A_BATCH)) if pace else 1
        if len(job.seeds) > size:
            rest = replace(job, seeds=job.seeds[size:])
            if pace:
                self._jobs.appendleft(rest)
            else:  # it waits at the back while its pace is measured
                self._jobs.append(rest)
        return replace(job, seeds=job.seeds[:size])

    def _next(self) -> Job:
        """Take the first job whose kernels no other worker may be compiling, or the first of all if there is none."""
        free = (at for at, job in enumerate(self._jobs) if not self._compiling.get(job.contender.method.module))
        chosen = next(free, 0)
        job = self._jobs[chosen]
        del self._jobs[chosen]
        self._compiling.setdefault(job.contender.method.module, True)
        return job

    def finished(self, job: Job, outcomes: list[Record | Failure]) -> None:
        """Note the pace of a batch that has come back, and put back the runs that its worker did not get to."""
        self._compiling[job.contender.method.module] = False
        if seconds := [each.seconds for each in outcomes if isinstance(each, Record)]:
            self._pace[job.contender.label] = (float(np.mean(seconds)) + 5e-4) / job.rough_seconds
        if len(outcomes) < len(job.seeds):
            self._jobs.appendleft(replace(job, seeds=job.seeds[len(outcomes) :]))

    def died(self, job: Job, how: str) -> list[Record | Failure]:
        """Put back singly the runs of a batch whose worker died, or return the failure of the run that is to blame.

        A worker may be killed from outside, so a run is blamed only when two have died on it alone.
        """
        if len(job.seeds) == 1:
            seed = int(job.seeds[0])
            self._deaths[job.key, seed] += 1
            if self._deaths[job.key, seed] == 2:
                problem = f"Its worker process died twice during this run: it {how}."
                patience = job.contender.method.patience
                if patience and how == "exited with 1":
                    problem += f" It does so if a function cannot be stopped {patience:g} s after it began."
                return [Failure(seed, f"{problem}\n")]
        self._jobs.extendleft(replace(job, seeds=job.seeds[at : at + 1]) for at in range(len(job.seeds)))
        return []
