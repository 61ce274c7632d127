"""A plan, and what changed in it, as tables."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from rsp_bench.planning.changes import Change
from rsp_bench.planning.summary import state_in_words
from rsp_bench.planning.waits import NOTICEABLE, Wait, waits_for, why_they_wait
from rsp_bench.problem.alongside import far_end, gang
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.resources import RESOURCE_NAMES, crews
from rsp_bench.problem.schedule import Visit
from rsp_bench.report.text_table import Tabular, plain

Columns = dict[str, list[str]]

_HALF_A_YEAR = 183 * 24  # hours
_MOST_WAITS = 40  # in a table of their own


def plan_tables(instance: Instance, visits: Sequence[Visit], width: int) -> Iterator[Tabular]:
    """The plan's table. If it has no room for what ships wait for, a second table has that."""
    waits = why_they_wait(instance, visits)
    with_years = max(visit.finish for visit in visits) > _HALF_A_YEAR
    columns = _columns(instance, visits, waits, with_years)
    if "State" in columns and not _fits(columns, width):
        columns["State"] = [text.replace("alongside", "in") for text in columns["State"]]
    causes = {"Waits for": [waits_for(instance, wait) for wait in waits]} if any(wait.cause for wait in waits) else {}
    title = f"{instance.kind.title()} plan"
    note = " ".join(_notes(instance, columns, with_years))
    if _fits(columns | causes, width) or not causes:
        yield _table(title, columns | causes, note)
    else:
        yield _table(title, columns, note)
        yield _longest_waits({name: columns[name] for name in ("Ship", "Waits")} | causes, waits)


def _columns(instance: Instance, visits: Sequence[Visit], waits: Sequence[Wait], with_years: bool) -> Columns:
    quay = instance.geometry
    pattern = "%Y-%m-%d %H:%M" if with_years else "%m-%d %H:%M"
    on_rail = bool(quay and quay.cranes.any())
    crew = [] if on_rail else crews(instance)

    def time(hours: float) -> str:
        return f"{instance.clock.date(hours + NOTICEABLE):{pattern}}" if instance.epoch else f"{hours:.2f}"

    columns = {"Ship": [instance.names[visit.ship] for visit in visits]}
    if not quay or instance.berths > 1:
        columns[instance.kind.title()] = [instance.berth_name(visit.berth) for visit in visits]
    if quay:
        columns["Position"] = [f"{visit.position:g}-{far_end(instance, visit):g}" for visit in visits]
    if on_rail:
        columns["Cranes"] = [_cranes(instance, visit) for visit in visits]
    if instance.speeds > 1 or crew:
        columns["Speed"] = [str(instance.speed_number(visit.speed)) for visit in visits]
    columns["Waits"] = [f"{wait.hours:.2f}" for wait in waits]
    if instance.pools:
        columns["For crew"] = [f"{wait.for_equipment:.2f}" for wait in waits]
    columns["Start"] = [time(visit.start) for visit in visits]
    columns["Finish"] = [time(visit.finish) for visit in visits]
    if crew:
        columns["Crew"] = ["/".join(map(str, crew[visit.speed])) for visit in visits]
    if instance.commitments and instance.commitments.timed.any():
        columns["State"] = [state_in_words(instance, visit.ship) for visit in visits]
    return columns


def _cranes(instance: Instance, visit: Visit) -> str:
    first = (visit.first_crane or 0) + 1
    cranes = gang(instance, visit)
    if not cranes:
        return ""
    return str(first) if cranes == 1 else f"{first}-{first + cranes - 1}"


def _notes(instance: Instance, columns: Columns, with_years: bool) -> Iterator[str]:
    if instance.epoch and not with_years:
        yield f"Dates are month-day, from {instance.epoch:%Y-%m-%d}; waits are hours."
    else:
        yield "Waits are hours." if instance.epoch else "Times are hours."
    if "For crew" in columns:
        yield f"For crew: the part of the wait in which the {'place' if instance.geometry else 'berth'} was free."
    if "Crew" in columns:
        yield f"Crew: {' / '.join(RESOURCE_NAMES)}."
    if "in" in columns.get("State", ()):
        yield "In: alongside."
    if "fixed" in columns.get("State", ()):
        yield "Fixed: its start cannot change."


def _longest_waits(columns: Columns, waits: Sequence[Wait]) -> Tabular:
    waiting = sorted((at for at, wait in enumerate(waits) if wait.cause), key=lambda at: -waits[at].hours)
    shown = {name: [texts[at] for at in waiting[:_MOST_WAITS]] for name, texts in columns.items()}
    if len(waiting) <= _MOST_WAITS:
        return _table("Ships that wait", shown)
    return _table(f"The {_MOST_WAITS} longest of {len(waiting):,} waits", shown, "--json and a workbook have them all.")


def changes_table(instance: Instance, changed: Sequence[Change], width: int) -> Tabular:
    def place(change: Change, visit: Visit | None) -> str:
        if not visit or change.kind not in ("moved", "new"):
            return ""
        if not instance.geometry:
            return instance.berth_name(visit.berth)
        if instance.berths > 1:
            return f"{instance.berth_name(visit.berth)} {visit.position:g}"
        return f"{visit.position:g}"

    columns: Columns = {
        "Ship": [each.name for each in changed],
        "Change": ["sailed" if each.reason == "sailed" else each.kind for each in changed],
        "From": [place(each, each.old) for each in changed],
        "To": [place(each, each.new) for each in changed],
        "Start": ["" if math.isnan(c.later) or abs(c.later) < 0.005 else f"{c.later:+.2f} h" for c in changed],
    }
    counts = Counter(kind.replace("speed", "at another speed") for kind in columns["Change"])
    title = "What changed: " + ", ".join(f"{count} {kind}" for kind, count in counts.items())
    reasons: Columns = {"Reason": [each.reason if each.new and each.reason else "" for each in changed]}
    if any(reasons["Reason"]) and _fits(columns | reasons, width):
        return _table(title, columns | reasons, "Late: the ship comes later. Waits: the plan makes it wait.")
    return _table(title, columns)


def _fits(columns: Columns, width: int) -> bool:
    """Whether the columns fit that width with no name cut short."""
    return sum(max(map(cell_len, {name, *texts})) + 1 for name, texts in columns.items()) <= width + 1


def _table(title: str, columns: Columns, note: str = "") -> Tabular:
    return Tabular(title, list(columns), [plain(*row) for row in zip(*columns.values(), strict=True)], note)
