"""A list of what really happened, matched with the list that was planned."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, listing, plural
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.found import Purpose
from rsp_bench.formats.input_file import InputFile
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.other_list import hours_later, read_other_list
from rsp_bench.formats.plans.matching import Roster, matched_by_ship
from rsp_bench.formats.plans.rows import PlanRow
from rsp_bench.planning.course import Source
from rsp_bench.planning.hindsight import as_happened
from rsp_bench.planning.records import Listing
from rsp_bench.problem.commitments import State
from rsp_bench.problem.instance import Instance


class Actual(NamedTuple):
    """The calls with their true times."""

    instance: Instance
    roster: Roster = Roster()
    to_come: Collection[int] = ()  # the calls that have not happened
    earlier: Collection[int] = ()  # those from before the period, which the first list may lack


class Aligned(NamedTuple):
    """The listed and the actual calls on one clock, with the actual ones in the order of the listed ones."""

    listed: Instance
    actual: Instance
    happened: NDArray[np.bool_]  # [s] a call that has not happened keeps its listed times in `actual`


def read_actual(
    file: InputFile, listed: Instance, options: ReadOptions, must_be_a_list: bool
) -> tuple[Actual, Remarks]:
    purpose = Purpose(own_plan=not listed.terminal, actual=True, only_a_list=must_be_a_list)
    found, parsed = read_other_list(file, options, purpose)
    calls = found.listing or Listing.silent(found.instance)
    instance, signs = as_happened(found.instance, calls)
    to_come = [ship for ship, sign in enumerate(signs) if sign == (State.NOT_IN, Source.STATUS)]
    estimated = [ship for ship, sign in enumerate(signs) if sign and sign[0] == State.NOT_IN and ship not in to_come]
    remarks = Remarks(warnings=parsed.warnings)
    if to_come:
        remarks.note(f"Not in yet by its status, so it keeps its listed times: {_names(instance, to_come)}.")
    if estimated:
        remarks.note(f"Without an actual time, so its latest estimate is taken: {_names(instance, estimated)}.")
    earlier = [ship for ship, it in enumerate(calls.calls) if it.earlier]
    return Actual(instance, found.roster, to_come, earlier), remarks


def aligned(listed: Instance, roster: Roster, actual: Actual) -> Aligned:
    later = hours_later(listed, actual.instance)
    if listed.duration.shape[1:] != actual.instance.duration.shape[1:]:
        raise InputError("the actual list has other berths or speeds. Give both lists stays, or both containers.")
    listed = listed.shifted(max(-later, 0))
    true = actual.instance.shifted(max(later, 0))
    rows = [
        PlanRow(at, at, name, 0, 0, 0.0, None, arrival, None, None, actual.roster.voyage(at))
        for at, (name, arrival) in enumerate(zip(true.names, true.arrival.tolist(), strict=True))
    ]
    row_of = {ship: at for at, ship in matched_by_ship(listed, rows, roster=roster).items()}
    lacking = [ship for ship in range(listed.ships) if ship not in row_of and listed.states[ship] == State.NOT_IN]
    new = sorted(set(range(true.ships)) - {*row_of.values(), *actual.to_come, *actual.earlier})
    faults = []
    if lacking:
        faults.append(f"lacks {plural(len(lacking), 'call')} ({_names(listed, lacking)})")
    if new:
        faults.append(f"has {plural(len(new), 'new call')} ({_names(true, new)})")
    if faults:
        raise InputError(f"the actual list {' and '.join(faults)}. Give both lists the same calls, as with --where.")
    to_come = set(actual.to_come)
    happened = np.array([ship in row_of and row_of[ship] not in to_come for ship in range(listed.ships)])
    true = true.only(np.array([row_of.get(ship, 0) for ship in range(listed.ships)]))
    if happened.any() and (apart := np.abs(true.arrival - listed.arrival)[happened].min()) > limits.LATE:
        raise InputError(
            f"the actual list is of another time: every call is {apart:,.0f} h or more from its listed one"
        )
    arrays = {name: getattr(true, name).copy() for name in ("arrival", "duration", "handling_cost")}
    for name, values in arrays.items():
        values[~happened] = getattr(listed, name)[~happened]
    return Aligned(listed, replace(true, **arrays), happened)


def _names(instance: Instance, ships: Iterable[int]) -> str:
    return listing((instance.names[ship] for ship in ships), most=5)
