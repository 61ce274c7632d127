"""What the console shows of the standard sets: their list, the course of fetching them, and a best plan."""

from collections.abc import Sequence

from rich import progress

from rsp_bench.base.errors import listing, plural
from rsp_bench.cli.output.console import complain, err, out
from rsp_bench.cli.output.tables import show
from rsp_bench.report.text_table import Tabular, plain
from rsp_bench.standard.best_plans import BestPlan
from rsp_bench.standard.sets import SETS, StandardFile, StandardSet, sets_folder


def show_sets() -> None:
    rows = [
        plain(each.name, each.authors, each.sizes, len(each.files), sum(file.is_here for file in each.files))
        for each in SETS.values()
    ]
    show(Tabular("The standard sets", ["Set", "By", "Sizes", "Files", "Here"], rows, keys=3))
    out.print(f"They are kept in {sets_folder()}. To get one: rsp-bench fetch lalla-ruiz", soft_wrap=True)
    for each in SETS.values():
        if not each.pinned:
            out.print(f"{each.name}: {each.how_to_get}", soft_wrap=True)


def fetch_sets(sets: Sequence[StandardSet], source: str | None) -> bool:
    """Fetch the sets' missing files, and say how it went. Returns whether all their files are here now."""
    missing = [file for each in sets for file in each.files if not file.is_here]
    for reason, titles in _fetch(missing, source).items():
        complain(f"{listing(titles, most=3)}: {reason}." if titles else f"{reason}.")
    lacking = 0
    for each in sets:
        here = sum(file.is_here for file in each.files)
        lacking += len(each.files) - here
        out.print(f"{each.name}: {here} of {len(each.files)} files are in {each.folder}", style="bold", soft_wrap=True)
        if not here:
            continue
        origin = f"They come from github.com/{each.repository} ({each.licence})."
        out.print(f"{origin} If you use them, cite:\n  {each.citation}\n", soft_wrap=True)
    if lacking:
        err.print(f"Not fetched: {plural(lacking, 'file')}. The same command tries only those again.")
        if source is None:
            err.print("With --from, they come from a mirror, or from a folder that you have filled by hand.")
    else:
        out.print(f"To plan one: rsp-bench solve {sets[0].files[0].title}")
    return not lacking


def _fetch(files: Sequence[StandardFile], source: str | None) -> dict[str, list[str]]:
    """Fetch the files, and give for each fault the titles of the files that it hit.

    A failed connection hits them all, so it ends the fetching and has no titles.
    """
    from rsp_bench.standard.fetching import HOST, NoConnection, NotFetched, fetch_file, require_a_source

    source = HOST if source is None else source
    require_a_source(source)
    faults: dict[str, list[str]] = {}
    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), "files")
    with progress.Progress(*columns, console=err, transient=True, disable=not err.is_terminal) as bar:
        for file in bar.track(files):
            try:
                fetch_file(file, source)
            except NoConnection as fault:
                return faults | {str(fault): []}
            except NotFetched as fault:
                faults.setdefault(str(fault), []).append(file.title)
    return faults


def show_best_plan(plan: BestPlan) -> None:
    file = plan.file
    out.print(plan.in_brief)
    rows = [plain("Our plan, which passes the check", f"{plan.cost:,.12g}")]
    rows.append(plain("Our lower bound", f"{plan.bound:,.12g}"))
    for name, value in (("The published plan", file.published_best), ("The published bound", file.published_bound)):
        if value is not None:
            rows.append(plain(name, f"{value:,.12g}"))
    note = f"The published values are from {file.set.published_in}." if file.published_best else ""
    show(Tabular(file.title, ["", "Cost"], rows, note))
