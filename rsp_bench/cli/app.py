"""The `rsp-bench` command."""

import atexit
import gc
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from rsp_bench import __version__
from rsp_bench.base.errors import InputError
from rsp_bench.cli.commands import catalogue, experiments, paper, plans, simulation, standard

# Without rich, --help is plain text and appears at once.
app = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    paper.reproduce,
    paper.verdict,
    experiments.run,
    experiments.tune,
    experiments.report,
    experiments.pack,
    plans.solve,
    plans.check,
    simulation.simulate,
    standard.fetch,
    standard.best,
    standard.standard,
    catalogue.generate,
    catalogue.algorithms,
    catalogue.copy,
):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"rsp-bench {__version__}", flush=True)
        raise typer.Exit


@app.callback(epilog="Example: rsp-bench run quick")
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Schedule ships at a container terminal, prove optima, and test the claims of Wang et al. (2024)."""


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here multiplies matrices, and its threads start slowly
    gc.set_threshold(100_000)  # the libraries load many objects and little garbage: sweeping them took 0.6 s a command
    atexit.register(gc.freeze)
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed: the next file to be opened would get its number, and our output
            setattr(sys, name, Path(os.devnull).open("r+"))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a console's code page may lack the letters of a name
            stream.reconfigure(errors="replace")
    execute()


def execute() -> None:
    """Carry out the command line in sys.argv, and exit with its code."""
    try:
        app(prog_name="rsp-bench")
    except InputError as error:
        from rsp_bench.cli.output.console import complain

        complain(str(error))
        sys.exit(2)
