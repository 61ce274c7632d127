"""The commands on experiments: run, report and verdict."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from rsp_bench.cli import options


def run(
    config: Annotated[
        Path, Argument(help="A config file, or a bundled one: quick, small, large, parameters, readings.")
    ],
    output: Annotated[Path | None, Option(metavar="DIR", help="In place of results/NAME.")] = None,
    seeds: Annotated[int | None, Option(metavar="N", help="Runs of each search on each case.")] = None,
    jobs: Annotated[int | None, Option(metavar="N", help="Worker processes; without it, one for each core.")] = None,
    cluster: Annotated[str | None, Option(metavar="ADDRESS", help="A Dask scheduler: tcp://HOST:8786.")] = None,
    fresh: Annotated[bool, Option("--fresh", help="Compute the stored runs again.")] = False,
    no_report: Annotated[bool, Option("--no-report", help="Write the CSV files, but no page or figure.")] = False,
    evaluations: options.Evaluations = None,
    time_limit: options.TimeLimit = None,
) -> None:
    """Run an experiment, or go on with it, and report on it.

    Example: rsp-bench run configs/small.yaml
    """
    from rsp_bench.cli.console import err, log
    from rsp_bench.cli.experiment_output import progress_bar, publish, show_failures
    from rsp_bench.experiment.config import Overrides, load_experiment
    from rsp_bench.experiment.runner import choose_pool, run_experiment
    from rsp_bench.experiment.store import claim

    with options.as_flags():
        overrides = Overrides.parse({"seeds": seeds, "evaluations": evaluations, "time_limit": time_limit})
    experiment = load_experiment(config, overrides)
    folder, workers = output or experiment.usual_folder, choose_pool(jobs, cluster)
    for case in experiment.cases:
        if case.notes:
            log.info(f"{case.name}: {' '.join(case.notes)}")
    try:
        with claim(folder):
            with workers as pool, progress_bar() as watch:
                failures = run_experiment(experiment, folder, pool, fresh, watch)
            show_failures(failures, folder)
            sound = publish(folder, report=not no_report)
    except KeyboardInterrupt:
        again = "Run the same command again" + ", without --fresh," * fresh
        err.print(
            f"\nStopped. The finished runs are stored. {again} to go on, or see them with: rsp-bench report {folder}"
        )
        raise Exit(130) from None
    if failures or not sound:
        raise Exit(1)


def report(folder: Annotated[Path, Argument(metavar="DIR", help="The folder that run wrote to.")]) -> None:
    """Write the tables, figures and report.html from the stored runs.

    Example: rsp-bench report results/small
    """
    from rsp_bench.cli.experiment_output import publish

    publish(folder, report=True)


def verdict(
    folder: Annotated[Path, Argument(metavar="DIR", help="It holds small, large, parameters and readings.")] = Path(
        "results"
    ),
) -> None:
    """Judge the paper's claims over all its experiments, and write DIR/README.md.

    Example: rsp-bench verdict results
    """
    from rsp_bench.cli.console import log
    from rsp_bench.cli.experiment_output import show_verdict
    from rsp_bench.paper.overview import write_overview

    show_verdict(write_overview(folder))
    log.info(f"Wrote {folder / 'README.md'}")
