"""How long a user waits for a first answer, and for Ctrl-C."""

import signal
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.tools import command, command_line


def _seconds_to_stop(*arguments: object) -> float:
    line = command_line(*arguments, "--time-limit", 600)
    with subprocess.Popen(line, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        time.sleep(6)
        began = time.perf_counter()
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130
    return time.perf_counter() - began


def measure() -> Iterator[str]:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job would ignore it
    for arguments, target in ((["--help"], 0.3), (["solve", "case13"], 1.5)):
        seconds = median(command(*arguments).seconds for _ in range(11))
        yield f"rsp-bench {' '.join(arguments)}: {seconds:.2f} s (target: {target})"
    with TemporaryDirectory() as folder:
        first = command("run", "quick", "--output", folder, NUMBA_CACHE_DIR=str(Path(folder, "cache")))
        yield f"run quick, compiling: {first.seconds:.0f} s (target: 45), says so: {'Compiling' in first.output}"
        command("generate", "--ships", 400, "--mean-gap", 1, "--output", big := Path(folder, "big.yaml"))
        for what, given in (("run", ["small", "--output", folder]), ("solve", [str(big)])):
            yield f"Ctrl-C stops {what} in {_seconds_to_stop(what, *given):.2f} s (target: 2)"
