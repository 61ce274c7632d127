"""Ten times the paper's runs, each of 100 evaluations, so that the bookkeeping shows."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.tools import command

CASES = [f"case{number:02}" for number in range(1, 26)]
CONFIG = f"evaluations: 100\ncases: {CASES}\nalgorithms: [sfla, ivgga, rcmga, aea, acs, pacs]\n"


def measure() -> Iterator[str]:
    seconds = {}
    with TemporaryDirectory() as folder:
        (config := Path(folder, "many.yaml")).write_text(CONFIG)
        for seeds in (1, 50, 500):  # the first compiles
            run = ("run", config, "--seeds", seeds, "--output", Path(folder, str(seeds)))
            usage = command(*run, "--no-report")
            seconds[seeds] = usage.seconds
            if seeds > 1:
                yield f"{150 * seeds:,} runs: {usage.seconds:.1f} s, {usage.megabytes:.0f} MB in the largest process"
        yield f"ten times the runs take {seconds[500] / seconds[50]:.1f} times as long (target: in proportion, 500 MB)"
        for what, usage in (("without", command(*run, "--no-report")), ("with", command(*run))):
            yield f"again, with nothing to do, {what} the report: {usage.seconds:.1f} s, {usage.megabytes:.0f} MB"
