"""Any input file to an instance. Its kind is told by its content."""

import re
from datetime import timedelta
from pathlib import Path
from typing import NamedTuple

from rsp_bench.formats.call_list import read_calls
from rsp_bench.formats.cells.encoding import decode
from rsp_bench.formats.cells.grids import Grid, is_workbook, text_grids, workbook_grids
from rsp_bench.formats.dbap import is_benchmark, parse_benchmark
from rsp_bench.formats.files import read_bytes, within
from rsp_bench.formats.instance_file import parse_instance, read_terminal
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.errors import InputError, plural
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import Terminal


class Reading(NamedTuple):
    instance: Instance
    notes: list[str]  # what was read, for the user to see


def read_instance(path: Path, options: ReadOptions) -> Reading:
    with within(path):
        instance, notes = _read(read_bytes(path), path.suffix.lower(), options)
    first, last = instance.arrival.min(), instance.arrival.max()
    period = f"hour {first:g} to {last:g}"
    if instance.epoch:
        period = (
            f"{instance.epoch:%Y-%m-%d %H:%M} to {instance.epoch + timedelta(hours=last, seconds=0.5):%Y-%m-%d %H:%M}"
        )
    summary = f"Read {plural(instance.ships, 'call')} for {plural(instance.berths, 'berth')}, arriving from {period}."
    return Reading(instance, [summary, *notes])


def _read(data: bytes, suffix: str, options: ReadOptions) -> Reading:
    if is_workbook(data):
        return _call_list(workbook_grids(data, options.sheet), options, [])
    text, encoding = decode(data, options.encoding)
    if is_benchmark(text):
        _refuse_other_options(options, "a benchmark file", "encoding")
        instance, layout = parse_benchmark(text)
        return Reading(instance, [f"It is a benchmark file in the layout of {layout}"])
    if re.search(r"^cases *:", text, re.MULTILINE):
        raise InputError("this is an experiment's config. Use rsp-bench run for it.")
    if suffix in (".yaml", ".yml") or re.search(
        r"""(^|[{,] *| +")["']?ships["']? *: *(\[|#|$)""", text[:100_000], re.M
    ):
        _refuse_other_options(options, "an instance file", "encoding", "berths", "terminal", "shared")
        content = parse_instance(text)
        return Reading(Instance.from_calls(content.ships, terminal_of(options, content.terminal)), [])
    if options.sheet:
        raise InputError("--sheet is for workbooks, and this is a text file")
    guessed = not options.encoding and not encoding.startswith("utf")
    return _call_list(text_grids(text), options, [f"The text is {encoding}; --encoding changes that."] * guessed)


def _call_list(grids: list[Grid], options: ReadOptions, notes: list[str]) -> Reading:
    calls, epoch, found = read_calls(grids, options)
    terminal = terminal_of(options, Terminal())
    if "berths" not in terminal.model_fields_set:
        notes.append(f"{terminal.berths} berths are assumed; --berths changes that.")
    return Reading(Instance.from_calls(calls, terminal, epoch), found + notes)


def terminal_of(options: ReadOptions, usual: Terminal) -> Terminal:
    """--berths and --shared overrule a terminal file, and that overrules the instance's terminal."""
    terminal = usual
    if isinstance(options.terminal, str | Path):
        terminal = read_terminal(Path(options.terminal))
    elif options.terminal is not None:
        terminal = Terminal.parse(options.terminal)
    if berths := options.berths or next(
        (each.berths for each in (terminal, usual) if "berths" in each.model_fields_set), 0
    ):
        terminal = terminal.changed(berths=berths)
    return terminal.sharing(options.shared)


def _refuse_other_options(options: ReadOptions, kind: str, *allowed: str) -> None:
    for name, field in ReadOptions.model_fields.items():
        if name not in allowed and getattr(options, name) != field.default:
            flag = "column" if name == "columns" else name.replace("_", "-")
            raise InputError(f"--{flag} does not apply to {kind}. Leave it out.")
