"""Any input file to an instance. Its kind is told by its content."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rsp_bench.formats.advice import Wording, as_keywords, way_out
from rsp_bench.formats.barcelona import is_barcelona, parse_barcelona
from rsp_bench.formats.calls.call_list import Calls, read_call_list
from rsp_bench.formats.calls.picking import moment
from rsp_bench.formats.cells.encoding import decode, doubt_about
from rsp_bench.formats.cells.grids import text_grids
from rsp_bench.formats.cells.records import record_grids
from rsp_bench.formats.cells.web_page import declared_encoding, is_web_page, page_grids
from rsp_bench.formats.dbap import is_benchmark, parse_benchmark
from rsp_bench.formats.files import read_bytes, within
from rsp_bench.formats.instance_file import parse_instance, read_terminal
from rsp_bench.formats.kinds import refuse_other_text, workbook_in
from rsp_bench.formats.options import ReadOptions, flag_of
from rsp_bench.formats.plans.kept import read_kept
from rsp_bench.formats.quay_benchmark import is_quay_benchmark, parse_quay_benchmark
from rsp_bench.formats.remarks import Remarks
from rsp_bench.problem.clock import Day
from rsp_bench.problem.commitments import Commitments, open_placements
from rsp_bench.problem.errors import InputError, plural
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.replanning import committed
from rsp_bench.problem.terminal import Terminal

_HAS_SHIPS = re.compile(r"""(^|[{,] *| +")["']?ships["']? *: *(\[|#|$)""", re.MULTILINE)


class Reading(NamedTuple):
    instance: Instance
    notes: list[str]  # what was read, for the user to see
    warnings: list[str]
    at_the_quay: Mapping[int, str]  # the calls that a status column puts there, each with the --pin that picks it


def read_instance(path: Path, options: ReadOptions, wording: Wording = as_keywords) -> Reading:
    """If other options would read the file, its error names them all, in that wording."""
    remarks = Remarks()
    with within(path):
        read = partial(_read, read_bytes(path), path.suffix.lower())
        try:
            found = read(options, remarks)
        except InputError as error:
            advice = way_out(error, remarks, options, lambda *given: read(*given).instance.ships, wording)
            error.args = (*error.args[:-1], error.args[-1] + advice)
            raise
    instance = _replanned(found, options, remarks) if options.keep or options.now or options.pin else found.instance
    first, last = map(instance.describe_time, (instance.arrival.min(), instance.arrival.max()))
    period = f"{first} to {last.removeprefix('hour ')}"
    summary = f"Read {plural(instance.ships, 'call')} for {_places(instance)}, arriving from {period}."
    _remark_on_terminal(found.terminal, instance, remarks)
    return Reading(instance, [summary, *remarks.notes], remarks.warnings, found.at_the_quay)


def _read(data: bytes, suffix: str, options: ReadOptions, remarks: Remarks) -> Calls:
    if (sheets := workbook_in(data, options.sheet)) is not None:
        return read_call_list(sheets, options, terminal_of(options, Terminal()), remarks)
    text = _text(data, options, remarks)
    if is_quay_benchmark(text):
        _refuse_other_options(options, "a benchmark file")
        remarks.note("It is a benchmark file in the layout of Correcher et al.")
        return Calls(parse_quay_benchmark(text))
    if is_barcelona(text):
        _refuse_other_options(options, "a benchmark file")
        remarks.note("It is a benchmark file in the layout of Santini.")
        return Calls(parse_barcelona(text))
    if is_benchmark(text):
        _refuse_other_options(options, "a benchmark file")
        instance, layout = parse_benchmark(text)
        remarks.note(f"It is a benchmark file in the layout of {layout}")
        return Calls(instance)
    if is_web_page(text):
        return read_call_list(page_grids(text, options.sheet), options, terminal_of(options, Terminal()), remarks)
    if records := record_grids(text, options.sheet):
        return read_call_list(records, options, terminal_of(options, Terminal()), remarks)
    if re.search(r"^cases *:", text, re.MULTILINE):
        raise InputError("this is an experiment's config. Use rsp-bench run for it.")
    if suffix in (".yaml", ".yml") or _HAS_SHIPS.search(text[:100_000]):
        _refuse_other_options(options, "an instance file", "berths", "quay", "cranes", "terminal", "shared")
        return Calls(*parse_instance(text, lambda own: terminal_of(options, own), remarks))
    refuse_other_text(text)
    if options.sheet:
        raise InputError("--sheet is for workbooks, and this is a text file")
    return read_call_list(text_grids(text), options, terminal_of(options, Terminal()), remarks)


def _replanned(found: Calls, options: ReadOptions, remarks: Remarks) -> Instance:
    instance, terminal = found.instance, found.terminal
    kept, dropped = open_placements(instance.ships), tuple[str, ...]()
    if options.keep:
        if not found.named:
            raise InputError("--keep matches calls by ship, and the list names none. Use --column ship=HEADER.")
        kept, dropped = read_kept(options.keep, instance, options)
    now = instance.clock.hours(moment("--now", options.now, bool(instance.epoch), found.order)) if options.now else None
    move_cost = terminal.hourly(terminal.move_cost) if terminal else float(instance.wait_rate.mean())
    if options.keep:
        matched = f"The kept plan has {(kept['berth'] >= 0).sum():,} of these calls"
        remarks.note(f"{matched}, and moving one costs {move_cost:,.12g}.")
    commitments = Commitments(kept, open_placements(instance.ships), now, move_cost, dropped)
    instance, notes, warnings = committed(instance, commitments, found.pins)
    remarks.note(*notes)
    remarks.warn(*warnings)
    return instance


def _places(instance: Instance) -> str:
    if not (quay := instance.geometry) or instance.berths > 1:
        return plural(instance.berths, instance.kind)
    return f"a quay of {quay.quay_length[0]:g}" + f" with {plural(quay.cranes[0], 'crane')}" * bool(quay.cranes[0])


def _remark_on_terminal(terminal: Terminal | None, instance: Instance, remarks: Remarks) -> None:
    for place in terminal.places if terminal else ():
        for key, time in [("closes", place.closes), *(("until", each.until) for each in place.closed)]:
            if isinstance(time, Day):
                day = f"{time:%Y-%m-%d}"
                remarks.note(f"For {place.name}, {key}: {day} means 00:00 on that day. Its end is {day} 24:00.")
    if not (terminal and (quay := instance.geometry)):
        return
    for speed in np.flatnonzero(quay.gang > terminal.most_cranes).tolist():
        remarks.warn(
            f"speed {instance.speed_number(speed)} needs {quay.gang[speed]} cranes, and no quay has as many, so it is "
            "not used. Give the quay more cranes, or give the terminal speeds of its own."
        )
    if not instance.terminal and any(each.cranes for each in terminal.quays):
        remarks.note("A listed stay has no crew, so the cranes are no limit.")


def _text(data: bytes, options: ReadOptions, remarks: Remarks) -> str:
    if not options.encoding and data.lstrip().startswith(b"<") and (declared := declared_encoding(data)):
        with suppress(InputError):  # a page that was saved again may say what is no longer true
            return decode(data, declared)[0]
    text, encoding = decode(data, options.encoding)
    if not options.encoding and not encoding.startswith("utf"):
        remarks.note(f"The text is {encoding}; --encoding changes that.")
        remarks.warn(*filter(None, [doubt_about(data)]))
    return text


def terminal_of(options: ReadOptions, usual: Terminal) -> Terminal:
    """The options overrule a terminal file, and that overrules the instance's terminal."""
    terminal = usual
    if isinstance(options.terminal, str | Path):
        terminal = read_terminal(Path(options.terminal))
    elif options.terminal is not None:
        terminal = Terminal.parse(options.terminal)
    if not terminal.model_fields_set & {"berths", "quays"}:
        terminal = terminal.changed(
            **{key: getattr(usual, key) for key in usual.model_fields_set & {"berths", "quays"}}
        )
    terminal = terminal.with_quay(options.quay, options.cranes)
    if options.berths and terminal.quays:
        raise InputError("a terminal has either berths or quays, not both. Leave out --berths, or the quay.")
    return (terminal.changed(berths=options.berths) if options.berths else terminal).sharing(options.shared)


def _refuse_other_options(options: ReadOptions, kind: str, *allowed: str) -> None:
    for name, field in ReadOptions.model_fields.items():
        if name not in ("encoding", "keep", "now", *allowed) and getattr(options, name) != field.default:
            raise InputError(f"{flag_of(name)} does not apply to {kind}. Leave it out.")
