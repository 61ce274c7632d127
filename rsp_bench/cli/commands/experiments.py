"""The commands on experiments: run, tune, report and pack."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from rsp_bench.cli import options

Reuse = Annotated[list[Path] | None, Option(metavar="DIR", help="Take over the matching runs of a folder.")]


def run(
    config: options.Config,
    output: options.Folder = None,
    seeds: options.Seeds = None,
    jobs: options.Jobs = None,
    cluster: options.Cluster = None,
    reuse: Reuse = None,
    fresh: Annotated[bool, Option("--fresh", help="Compute the stored runs again.")] = False,
    no_report: Annotated[bool, Option("--no-report", help="Write the costs, but no test, page or figure.")] = False,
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
    folder = output or experiment.usual_folder
    workers = choose_pool(jobs, cluster)
    show_notes(experiment)
    advice = f"{', without --fresh,' if fresh else ''} to go on, or see them with: rsp-bench report {folder}"
    with resumable(advice), claim(folder):
        with workers as pool, progress_bar() as watch:
            failures = run_experiment(experiment, folder, pool, fresh, reuse or (), watch)
        show_failures(failures, folder)
        all_feasible = publish(folder, report=not no_report)
    if failures or not all_feasible:
        raise Exit(1)


def tune(
    config: options.Config,
    output: options.Folder = None,
    seeds: options.Seeds = None,
    jobs: options.Jobs = None,
    cluster: options.Cluster = None,
    reuse: Reuse = None,
) -> None:
    """Tune a config's algorithms alike, on its cases.

    Example: rsp-bench tune configs/tuning.yaml
    """
    from rsp_bench.cli.output.console import log
    from rsp_bench.cli.output.experiment import progress_bar, resumable, show_failures, show_notes
    from rsp_bench.cli.output.tuning import gains_that_did_not_hold, show_best_so_far, show_tuning
    from rsp_bench.experiment.config import Overrides, load_config
    from rsp_bench.experiment.runner import choose_pool
    from rsp_bench.experiment.store.lock import claim
    from rsp_bench.experiment.store.results import open_results
    from rsp_bench.experiment.tuning import rounds as tuning
    from rsp_bench.experiment.tuning.tuned_config import refuse_to_replace_config, write_tuned_config
    from rsp_bench.report.outcome import Outcome

    with options.as_flags():
        overrides = Overrides.parse({"seeds": seeds})
    loaded = load_config(config, overrides, usual_seeds=tuning.SEEDS)
    experiment = loaded.experiment
    trials = loaded.config.trials
    tuning.require_tunable(experiment, trials)
    folder = output or experiment.usual_folder
    workers = choose_pool(jobs, cluster)
    refuse_to_replace_config(loaded.path, folder)
    show_notes(experiment)
    tuner = tuning.Tuner(experiment, trials, folder, reuse or ())
    with resumable(" to go on."), claim(folder):
        try:
            with workers as pool, progress_bar() as watch:
                tuner.run(pool, watch)
            with open_results(folder) as results:
                outcome = Outcome.of(results)
                fresh_seeds = results.manifest.seeds
            warnings = list(gains_that_did_not_hold(tuner.tunings, outcome))
            written = write_tuned_config(loaded, tuner.tunings, folder, finished=True, warnings=warnings)
        except KeyboardInterrupt:
            if any(each.trials for each in tuner.tunings):
                written = write_tuned_config(loaded, tuner.tunings, folder, finished=False)
                show_best_so_far(tuner.tunings)
                log.info(f"Wrote {written}, which rsp-bench run accepts.")
            raise
        show_failures(tuner.failures, folder)
        show_tuning(tuner.tunings, trials, outcome, fresh_seeds)
    log.info(f"Wrote {written}, which rsp-bench run accepts. trials.csv beside it has every trial.")
    if tuner.failures:
        raise Exit(1)


def report(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder that run wrote to.")],
    reference: Annotated[str | None, Option(metavar="NAME", help="The algorithm to test the others against.")] = None,
    only: Annotated[str | None, Option(metavar="NAME,...", help="The algorithms to show, in this order.")] = None,
    plans: Annotated[bool, Option("--plans", help="Also write each algorithm's best plan of each case.")] = False,
) -> None:
    """Write the tables, figures and page of stored runs.

    Example: rsp-bench report results/small --reference aea --only aea,acs,pacs
    """
    from rsp_bench.cli.output.experiment import publish
    from rsp_bench.report.selection import Selection

    publish(folder, report=True, selection=Selection(reference, only), plans=plans)


def pack(
    config: options.Config,
    output: Annotated[Path | None, Option(metavar="FILE.zip", help="In place of NAME.zip.")] = None,
    results: Annotated[Path | None, Option(metavar="DIR", help="Its tables, if not in results/NAME.")] = None,
) -> None:
    """Zip all that a reviewer needs to run a config again.

    Example: rsp-bench pack configs/custom.yaml --output custom.zip
    """
    from rsp_bench.base.errors import InputError, plural, printable
    from rsp_bench.cli.output.console import log, out
    from rsp_bench.experiment.config import Overrides, load_config
    from rsp_bench.experiment.pack import packing

    if output and output.suffix.lower() != ".zip":
        raise InputError(f"--output: the name of a pack ends in .zip, and {printable(output.name)} does not.")
    if results and not (results / "table.csv").exists():
        raise InputError(f"--results: there is no table.csv in {results}. Give the folder that run wrote to.")
    loaded = load_config(config, Overrides())
    output = output or Path(f"{loaded.experiment.name}.zip")
    members = packing.pack(loaded, results or loaded.experiment.usual_folder, output)
    names = [printable(str(place)) for place in members]
    width = max(map(len, names))
    for name, member in zip(names, members.values(), strict=True):
        out.print(f"{name:{width}}  {member.role}", soft_wrap=True)
    log.info(f"Wrote {output}, with these {plural(len(members), 'file')}.")
