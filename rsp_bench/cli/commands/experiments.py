"""The commands on experiments: run, tune and report."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from rsp_bench.cli import options
from rsp_bench.problem.errors import InputError


def run(
    config: options.Config,
    output: options.Folder = None,
    seeds: options.Seeds = None,
    jobs: options.Jobs = None,
    cluster: options.Cluster = None,
    reuse: Annotated[list[Path] | None, Option(metavar="DIR", help="Take over the matching runs of a folder.")] = None,
    fresh: Annotated[bool, Option("--fresh", help="Compute the stored runs again.")] = False,
    no_report: Annotated[bool, Option("--no-report", help="Write the CSV files, but no page or figure.")] = False,
    evaluations: options.Evaluations = None,
    time_limit: options.TimeLimit = None,
) -> None:
    """Run an experiment or go on with it, and report on it.

    Example: rsp-bench run configs/small.yaml
    """
    from rsp_bench.cli.output.experiment import progress_bar, publish, resumable, show_failures, show_notes
    from rsp_bench.experiment.config import Overrides, load_experiment
    from rsp_bench.experiment.runner import choose_pool, run_experiment
    from rsp_bench.experiment.store.lock import claim

    with options.as_flags():
        overrides = Overrides.parse({"seeds": seeds, "evaluations": evaluations, "time_limit": time_limit})
    experiment = load_experiment(config, overrides)
    folder, workers = output or experiment.usual_folder, choose_pool(jobs, cluster)
    show_notes(experiment)
    advice = f"{', without --fresh,' * fresh} to go on, or see them with: rsp-bench report {folder}"
    with resumable(advice), claim(folder):
        with workers as pool, progress_bar() as watch:
            failures = run_experiment(experiment, folder, pool, fresh, reuse or (), watch)
        show_failures(failures, folder)
        sound = publish(folder, report=not no_report)
    if failures or not sound:
        raise Exit(1)


def tune(
    config: options.Config,
    output: options.Folder = None,
    seeds: options.Seeds = None,
    jobs: options.Jobs = None,
    cluster: options.Cluster = None,
) -> None:
    """Tune a config's algorithms alike, on its cases.

    Example: rsp-bench tune configs/tuning.yaml
    """
    from rsp_bench.cli.output.console import log
    from rsp_bench.cli.output.experiment import progress_bar, resumable, show_failures, show_notes, show_tuning
    from rsp_bench.experiment.config import Overrides, load_config
    from rsp_bench.experiment.runner import choose_pool
    from rsp_bench.experiment.store.lock import claim
    from rsp_bench.experiment.tuning import rounds as tuning
    from rsp_bench.experiment.tuning.tuned_config import TUNED, write_tuned_config

    with options.as_flags():
        overrides = Overrides.parse({"seeds": seeds})
    loaded = load_config(config, overrides, usual_seeds=tuning.SEEDS)
    experiment, trials = loaded.experiment, loaded.config.trials
    tuning.require_tunable(experiment, trials)
    folder, workers = output or experiment.usual_folder, choose_pool(jobs, cluster)
    if (folder / TUNED).resolve() == loaded.path.resolve():
        raise InputError(f"{config} is the input, and would be lost. Use another --output.")
    show_notes(experiment)
    with resumable(" to go on."), claim(folder):
        with workers as pool, progress_bar() as watch:
            tunings, failures = tuning.tune(experiment, trials, folder, pool, watch)
        write_tuned_config(loaded, {each.contender.label: each.best for each in tunings}, folder)
        show_failures(failures, folder)
        show_tuning(tunings, trials, folder)
    log.info(f"Wrote {folder / TUNED}, which rsp-bench run accepts.")
    if failures:
        raise Exit(1)


def report(folder: Annotated[Path, Argument(metavar="DIR", help="The folder that run wrote to.")]) -> None:
    """Write the tables, figures and page of stored runs.

    Example: rsp-bench report results/small
    """
    from rsp_bench.cli.output.experiment import publish

    publish(folder, report=True)
