"""Several experiments in a row, with one measure of progress. A run that two of them ask for is done once."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

from rsp_bench.experiment.config import Experiment
from rsp_bench.experiment.runner import FailedRun, Progress, run_experiment
from rsp_bench.experiment.store.lock import claim
from rsp_bench.experiment.workers.pool import Pool


def run_series(
    experiments: Sequence[Experiment], root: Path, pool: Pool, watch: Callable[[Progress], None]
) -> Iterator[tuple[Path, list[FailedRun]]]:
    """Run the experiments in turn, and yield each one's folder and failed runs while the folder is still claimed."""
    runs, work = zip(*_sizes(experiments), strict=True)

    def overall(at: int, state: Progress) -> None:
        done = sum(runs[: at + 1]) - (state.runs - state.runs_done)
        share = (sum(work[:at]) + state.share * work[at]) / sum(work)
        watch(state._replace(runs_done=max(done, 0), runs=sum(runs), share=share))

    folders = [root / experiment.name for experiment in experiments]
    for at, (experiment, folder) in enumerate(zip(experiments, folders, strict=True)):
        with claim(folder):
            watch_this = partial(overall, at)
            failures = run_experiment(experiment, folder, pool, reuse=folders[:at], watch=watch_this, quiet=True)
            yield folder, failures


def _sizes(experiments: Sequence[Experiment]) -> Iterator[tuple[int, float]]:
    """For each experiment, the number of runs that it adds to those before it, and their rough seconds."""
    asked: dict[str, int] = {}
    for experiment in experiments:
        runs = 0
        seconds = 0.0
        for case in experiment.cases:
            for each in experiment.on(case):
                key = each.method.key(case.instance)
                new = max(0, experiment.runs_of(each.method) - asked.get(key, 0))
                asked[key] = asked.get(key, 0) + new
                runs += new
                seconds += new * each.method.rough_seconds(case.instance)
        yield runs, seconds
