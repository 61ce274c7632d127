"""Any input file to the instance that is planned, with the kept plan, the present time and what the planner sets."""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rsp_bench.base.errors import InputError, plural
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.advice import Wording, as_keywords
from rsp_bench.formats.found import Calls, Purpose
from rsp_bench.formats.input_file import InputFile, terminal_of
from rsp_bench.formats.options import ReadOptions, TerminalOptions
from rsp_bench.formats.plans.kept import read_kept
from rsp_bench.formats.setting import decisions_of
from rsp_bench.planning.day import Day, planned_day
from rsp_bench.planning.hindsight import still_alongside
from rsp_bench.planning.history import Evidence
from rsp_bench.planning.records import Kept, Listing
from rsp_bench.problem import clock
from rsp_bench.problem.buffer import longest_buffer
from rsp_bench.problem.generator import Recipe
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import Terminal


class Parsed(NamedTuple):
    instance: Instance
    notes: list[str]  # what was read, for the user to see
    warnings: list[str]
    found: Calls  # as the file has them, before what has happened and what is set
    day: Day


def read_instance(
    file: Path | InputFile, options: ReadOptions, wording: Wording = as_keywords, own_plan: bool = False
) -> Parsed:
    """The instance that a file and its options describe, with the notes and warnings on it.

    If other options would read the file, its error names them all, in that wording.
    """
    file = InputFile.at(file) if isinstance(file, Path) else file
    found, remarks = file.read(
        options, Purpose(own_plan), wording, lambda wider: still_alongside(wider.instance, _evidence(wider, options))
    )
    parsed = _planned(found, options, remarks)
    instance = parsed.instance
    first, last = map(instance.describe_time, (instance.arrival.min(), instance.arrival.max()))
    period = f"{first} to {last.removeprefix('hour ')}"
    summary = f"Read {plural(instance.ships, 'call')} for {_places(instance)}, arriving from {period}."
    _remark_on_terminal(found.terminal, instance, remarks)
    return parsed._replace(notes=[summary, *remarks.notes])


def is_as_in_its_file(parsed: Parsed, options: ReadOptions) -> bool:
    """Whether the file alone describes the instance. A call list never does, since it lacks the terminal."""
    changing = {name: field for name, field in ReadOptions.model_fields.items() if name != "encoding"}
    return not parsed.found.table and all(getattr(options, name) == it.default for name, it in changing.items())


def _planned(found: Calls, options: ReadOptions, remarks: Remarks) -> Parsed:
    terminal = found.terminal or Terminal(max_wait=options.max_wait)
    evidence = _evidence(found, options)._replace(decisions=decisions_of(found, terminal.set, options.set, remarks))
    day = planned_day(found.instance, evidence, terminal, remarks)
    _require_room_for_the_buffer(day.history.instance)
    return Parsed(day.history.instance, remarks.notes, remarks.warnings, found, day)


def _evidence(found: Calls, options: ReadOptions) -> Evidence:
    now = found.hours("--now", options.now) if options.now else None
    kept = read_kept(options.keep, found, options, now) if options.keep else Kept.none(found.instance.ships)
    return Evidence(found.listing or Listing.silent(found.instance), kept, now, found.since(options))


def _require_room_for_the_buffer(instance: Instance) -> None:
    if instance.buffer and instance.buffer > (most := longest_buffer(instance)):
        raise InputError(f"--buffer is too long: with these calls its limit is {math.floor(most):,} hours")


def _places(instance: Instance) -> str:
    quay = instance.geometry
    if not quay or instance.berths > 1:
        return plural(instance.berths, instance.kind)
    cranes = f" with {plural(quay.cranes[0], 'crane')}" if quay.cranes[0] else ""
    return f"a quay of {quay.quay_length[0]:g}{cranes}"


def _remark_on_terminal(terminal: Terminal | None, instance: Instance, remarks: Remarks) -> None:
    if not terminal:
        return
    for place in terminal.places:
        for key, time in [("closes", place.closes), *(("until", each.until) for each in place.closed)]:
            if isinstance(time, clock.Day):
                day = f"{time:%Y-%m-%d}"
                remarks.note(f"For {place.name}, {key}: {day} means 00:00 on that day. Its end is {day} 24:00.")
    if not (quay := instance.geometry):
        return
    for speed in np.flatnonzero(quay.gang > terminal.most_cranes).tolist():
        remarks.warn(
            f"speed {instance.speed_number(speed)} needs {quay.gang[speed]} cranes, and no quay has as many, so it is "
            "not used. Give the quay more cranes, or give the terminal speeds of its own."
        )
    if not instance.terminal and any(each.cranes for each in terminal.quays):
        remarks.note("A listed stay has no crew, so the cranes are no limit.")


def generated(recipe: Recipe, options: TerminalOptions) -> Parsed:
    sizes = recipe.model_dump(include={"berths", "quay", "cranes"})
    read_options = ReadOptions.parse({name: getattr(options, name) for name in TerminalOptions.model_fields} | sizes)
    terminal = terminal_of(read_options, Terminal())
    remarks = Remarks()
    return _planned(Calls(recipe.instance(terminal), terminal), read_options, remarks)
