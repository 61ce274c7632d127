"""The most equipment that a plan uses at once."""

from collections.abc import Sequence

from rsp_bench.problem.check import TIME_TOLERANCE
from rsp_bench.problem.equipment import Resources, in_words
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import crews, shared_pools, use_over_time
from rsp_bench.problem.schedule import Visit


def peak_use(instance: Instance, visits: Sequence[Visit]) -> Resources | None:
    if not crews(instance):
        return None
    _, use = use_over_time(instance, visits, TIME_TOLERANCE)
    return Resources(*use.max(axis=0, initial=0).tolist())


def passed_counts(instance: Instance, visits: Sequence[Visit]) -> list[str]:
    """A warning for each count of equipment that the plan passes, and that is no limit since it is not shared."""
    if not (instance.terminal and (peak := peak_use(instance, visits))):
        return []
    return [
        f"at its peak the plan uses {used} {in_words(name)}, and the terminal has {count}. "
        f"--shared {name}={count} keeps to that."
        for name, count in instance.terminal.counts().items()
        if (used := getattr(peak, name)) > count and name not in shared_pools(instance)
    ]
