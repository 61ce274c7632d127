"""Which calls --set and a terminal's `set` are about, and their decisions in the terms of the instance."""

from collections.abc import Sequence
from typing import Any

from rsp_bench.base.errors import InputError, in_a_shell, listing, quote
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.calls.picking import matching
from rsp_bench.formats.calls.places import berth_named
from rsp_bench.formats.cells.grids import Grid, Row
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.found import Calls
from rsp_bench.formats.options import filters
from rsp_bench.planning.records import Decided
from rsp_bench.problem.decisions import Decision


def decisions_of(
    found: Calls, of_terminal: Sequence[str], given: Sequence[str], remarks: Remarks
) -> dict[int, Decided]:
    """What is decided for each call, by the call's index.

    Of two values for one field the later counts, and the command line comes after the terminal file.
    """
    by_ship: dict[int, dict[str, Any]] = {}
    for texts, from_terminal in ((of_terminal, True), (given, False)):
        for decision in map(Decision.read, texts):
            for ship in _picked(found, decision, from_terminal, remarks):
                fields = decision.fields.model_dump(exclude_none=True) | {"from_terminal": from_terminal}
                by_ship.setdefault(ship, {}).update(fields)
    return {ship: _decided(found, ship, fields) for ship, fields in by_ship.items()}


def _picked(found: Calls, decision: Decision, from_terminal: bool, remarks: Remarks) -> list[int]:
    told = ", ".join(
        f"{field}={value:.12g}" if isinstance(value, float) else f"{field}={value}"
        for field, value in decision.fields.model_dump(exclude_none=True).items()
    )
    table = found.table or _table_of_names(found.instance.names)
    picks = filters(decision.picks)
    try:
        lines = {row.line for row in matching(table, table.rows, picks, "--set", Remarks())}
    except InputError:
        if not from_terminal:
            raise
        remarks.note(f"The terminal's {quote(decision.picks)} picks no call of this list, so nothing gets {told}.")
        return []
    ships = [ship for ship, row in enumerate(table.rows) if row.line in lines]
    remarks.note(f"Set {told} for {listing((found.instance.names[ship] for ship in ships), most=5)}.")
    return ships


def _table_of_names(names: Sequence[str]) -> Table:
    """A table to pick from, for a file that is no call list."""
    rows = [Row(ship + 1, [name] * 3) for ship, name in enumerate(names)]
    return Table(Grid(iter(())), Row(0, ["name", "ship", "vessel"]), rows)


def _decided(found: Calls, ship: int, fields: dict[str, Any]) -> Decided:
    instance = found.instance
    call = found.instance.describe(ship)
    if "start" in fields:
        fields["start"] = found.hours("start", fields["start"])
    if "position" in fields and not instance.geometry:
        raise InputError(f"a position is set for {call}, but the terminal has berths. Set berth, or use --quay.")
    if (name := fields.get("berth")) is not None:
        if (berth := berth_named(instance, name)) is None:
            known = listing(map(instance.berth_name, range(instance.berths)))
            raise InputError(f"berth={in_a_shell(name)} is set for {call}, but the {instance.kind}s are {known}")
        fields["berth"] = berth
    return Decided(**fields)
