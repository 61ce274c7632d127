"""A plan to check, as visits."""

from pathlib import Path

from rsp_bench.base.errors import InputError, quote
from rsp_bench.base.files import LineError, read_bytes, within
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.matching import matched_by_ship, ship_key, without_marks
from rsp_bench.formats.plans.rows import PlanRow, plan_rows, plan_table, require
from rsp_bench.formats.plans.timing import unrounded
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.schedule import Visit

_NEAR = 48  # hours


def read_plan(
    path: Path, instance: Instance, options: ReadOptions, must_be_near: bool = False, has_marks: bool = False
) -> list[Visit]:
    """The visits as the file has them. Without times, the ships are served in the order of the rows.

    Next week's plan for the same ships breaks no rule. `must_be_near` refuses it by its arrivals.
    """
    with within(path):
        table = plan_table(read_bytes(path), instance)
        if instance.speeds > 1 and not (instance.geometry and "cranes" in table.columns):
            require(table, "speed")
        rows, slack = plan_rows(table, instance, options)
        for row in rows:
            if row.speed < 0 and "speed" not in table.columns:
                raise LineError(row.line, "cranes is empty")
        on_rails = [row for row in rows if instance.geometry and instance.geometry.cranes[row.berth % instance.berths]]
        unnumbered = [row for row in on_rails if row.first_crane is None]
        if 0 < len(unnumbered) < len(on_rails):
            raise LineError(unnumbered[0].line, "first_crane is empty. Give it for every call, or for none.")
        ships = _ships(*without_marks(instance, rows)) if has_marks else _ships(instance, rows)
        calls = list(zip(ships, rows, strict=True))
        apart = [abs(row.arrival - instance.arrival[ship]) for ship, row in calls if row.arrival is not None]
        if must_be_near and min(apart, default=0) > _NEAR:
            raise InputError(f"none of its arrivals is within {_NEAR} h of the list's. Is this plan for another list?")
        return unrounded(instance, calls, slack)


def _ships(instance: Instance, rows: list[PlanRow]) -> list[int]:
    """Each row's call: by its number, or by ship and arrival if the list was sorted since the plan was saved."""
    matches = matched_by_ship(instance, rows) if all(row.name for row in rows) else {}
    all_are_matched = len(matches) == len(rows) == instance.ships
    if all_are_matched and all(_surely(instance, rows[at], ship) for at, ship in matches.items()):
        if all(_surely(instance, row, row.call) for row in rows):
            return [row.call or 0 for row in rows]
        return [matches[at] for at in range(len(rows))]
    return [_ship(instance, row) for row in rows]


def _surely(instance: Instance, row: PlanRow, ship: int | None) -> bool:
    """Whether the row has that call's ship and its arrival, to the minute."""
    if ship is None or not 0 <= ship < instance.ships or ship_key(instance.names[ship]) != ship_key(row.name):
        return False
    if row.arrival is None:
        return instance.names.count(instance.names[ship]) == 1
    return bool(abs(row.arrival - instance.arrival[ship]) < 1 / 60)


def _ship(instance: Instance, row: PlanRow) -> int:
    if row.call is None:
        named = [ship for ship, name in enumerate(instance.names) if row.name in (name, f"'{name}")]
        named = named or [ship for ship, name in enumerate(instance.names) if ship_key(name) == ship_key(row.name)]
        if len(named) != 1:
            problem = f"{len(named)} calls in the list are named {quote(row.name)}. Add a call column, or check it."
            raise LineError(row.line, problem)
        return named[0]
    if not 0 <= row.call < instance.ships:
        raise LineError(row.line, f"there is no call {row.call + 1}: the list has {instance.ships}")
    if row.name and ship_key(row.name) != ship_key(instance.names[row.call]):
        problem = f"the list has {instance.describe(row.call)}, not {quote(row.name)}. Is this plan for another list?"
        raise LineError(row.line, problem)
    return row.call
