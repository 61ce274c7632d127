"""The commands on the paper: reproduce and verdict."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from rsp_bench.cli import options


def reproduce(
    output: Annotated[Path, Option(metavar="DIR", help="The folder for the results.")] = Path("results"),
    seeds: Annotated[int | None, Option(metavar="N", help="Fewer runs of each search, for a quick look.")] = None,
    jobs: options.Jobs = None,
    cluster: options.Cluster = None,
) -> None:
    """Run all the paper's experiments and give the verdict.

    Example: rsp-bench reproduce
    """
    from rsp_bench.cli.output.console import log
    from rsp_bench.cli.output.experiment import progress_bar, resumable, show_failures
    from rsp_bench.cli.output.reports import write_reports
    from rsp_bench.experiment.bundled import ROOT
    from rsp_bench.experiment.config import Overrides, load_experiment
    from rsp_bench.experiment.manifest import usable_cores
    from rsp_bench.experiment.runner import choose_pool
    from rsp_bench.experiment.series import run_series
    from rsp_bench.paper.overview import EXPERIMENTS, require_our_pages

    with options.as_flags():
        overrides = Overrides.parse({"seeds": seeds})
    require_our_pages(output)
    experiments = [load_experiment(ROOT / "configs" / f"{name}.yaml", overrides) for name in EXPERIMENTS]
    folders = []
    with resumable(" to go on."):
        with choose_pool(jobs, cluster) as pool, progress_bar() as watch:
            for folder, failures in run_series(experiments, output, pool, watch):
                show_failures(failures, folder)
                if failures:
                    raise Exit(1)
                folders.append(folder)
        for folder in write_reports(folders, jobs or usable_cores()):
            log.info(f"Wrote {folder / 'report.html'} and the files beside it.")
        verdict(output)


def verdict(
    folder: Annotated[Path, Argument(metavar="DIR", help="It holds small, large and the others.")] = Path("results"),
) -> None:
    """Judge the paper's claims, and write the results pages.

    Example: rsp-bench verdict results
    """
    from rsp_bench.cli.output.console import log
    from rsp_bench.cli.output.summary import show_verdict
    from rsp_bench.paper.overview import write_overview

    show_verdict(write_overview(folder))
    log.info(f"Wrote {folder / 'README.md'} and {folder / 'details.md'}.")
