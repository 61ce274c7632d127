"""The chart that --plot writes."""

from collections.abc import Sequence
from pathlib import Path

from rsp_bench.base.errors import printable
from rsp_bench.base.files import write_file
from rsp_bench.cli.output.console import log
from rsp_bench.cli.output.plan_summary import summary_in_words
from rsp_bench.formats.reader import Parsed
from rsp_bench.planning.summary import is_at_the_terminal
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit


def draw(file: Path, parsed: Parsed, visits: Sequence[Visit], verdict: str, path: Path) -> None:
    from rsp_bench.report.plots.plans import wall_chart
    from rsp_bench.report.plots.style import rendered, short, styled

    instance = parsed.instance
    table = parsed.found.table
    placed = [visit for visit in visits if is_at_the_terminal(instance, visit)]
    if not placed:
        log.warning(f"{path} is not written, since the plan has no call at this terminal.")
        return
    source = f"{file.stem}, {table.grid.sheet}" if table and table.grid.sheet else file.stem
    title = f"{instance.kind.title()} plan{_days(instance, placed)} ({short(printable(source), 44)})"
    remarks = " ".join([*summary_in_words(instance, visits), verdict])
    with styled([*instance.names, *instance.berth_names, title]):
        write_file(path, rendered(wall_chart(instance, placed, title, remarks), path.suffix.lower()[1:]))
    log.info(f"Wrote {path}")


def _days(instance: Instance, visits: Sequence[Visit]) -> str:
    if not instance.epoch:
        return ""
    first = instance.clock.date(min(visit.start for visit in visits))
    last = instance.clock.date(max(visit.finish for visit in visits))
    since = f"{first:%a} {first.day} {first:%b}" + ("" if first.year == last.year else f" {first.year}")
    until = f"{last:%a} {last.day} {last:%b %Y}"
    return f", {until}" if first.date() == last.date() else f", {since} to {until}"
