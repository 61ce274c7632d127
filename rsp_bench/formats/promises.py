"""When the promised times of a list or an instance file count."""

from rsp_bench.problem.terminal import Terminal


def counts_promises(terminal: Terminal) -> bool:
    """Whether lateness has a cost at this terminal. Only a quay has one without being given one."""
    return bool(terminal.quays) or terminal.late_cost is not None


def promises_unused(source: str) -> str:
    return (
        f"{source} is not used, since lateness has no cost. To use it, give the terminal the cost of an hour after "
        "the promised time, as in late_cost: 20000 in a file for --terminal."
    )
