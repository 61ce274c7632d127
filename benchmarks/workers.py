"""Two workers against one on small.yaml, and the time spent outside the searches."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.tools import command, rows_of


def measure() -> Iterator[str]:
    elapsed, searching = {}, {}
    with TemporaryDirectory() as folder:
        run = ("run", "small", "--no-report", "--fresh", "--output", folder)
        command(*run, "--seeds", 1)  # compiles
        for jobs in (1, 2):
            usage = command(*run, "--jobs", jobs)
            elapsed[jobs] = usage.seconds
            searching[jobs] = sum(float(row["seconds"]) for row in rows_of(Path(folder, "runs.csv")))
            outside = 1 - searching[jobs] / jobs / usage.seconds
            yield (
                f"--jobs {jobs}: {usage.seconds:.0f} s, {usage.megabytes:.0f} MB in the largest process, "
                f"{outside:.1%} outside the searches (target: under 10%)"
            )
    yield f"two are {elapsed[1] / elapsed[2]:.2f} times as fast as one (target: 1.8)"
    yield f"with both cores busy, the same searches take {searching[2] / searching[1]:.2f} times as long"
