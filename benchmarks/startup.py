"""How long a user waits for a first answer."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.tools import command


def measure() -> Iterator[str]:
    for arguments, target in ((["--help"], 0.3), (["solve", "case13"], 1.5)):
        seconds = median(command(*arguments).seconds for _ in range(11))
        yield f"rsp-bench {' '.join(arguments)}: {seconds:.2f} s (target: {target})"
    with TemporaryDirectory() as folder:
        first = command("run", "quick", "--output", Path(folder, "out"), NUMBA_CACHE_DIR=str(Path(folder, "cache")))
    yield f"run quick, compiling: {first.seconds:.0f} s (target: 45), says so: {'Compiling' in first.output}"
