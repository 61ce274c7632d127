"""Any input file to an instance. Its kind is told by its content."""

import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rsp_bench.formats.calls.call_list import read_call_list
from rsp_bench.formats.cells.encoding import decode, doubt_about
from rsp_bench.formats.cells.grids import text_grids
from rsp_bench.formats.cells.web_page import declared_encoding, is_web_page, page_grids
from rsp_bench.formats.dbap import is_benchmark, parse_benchmark
from rsp_bench.formats.files import read_bytes, within
from rsp_bench.formats.instance_file import parse_instance, read_terminal
from rsp_bench.formats.kinds import refuse_other_text, workbook_in
from rsp_bench.formats.options import ReadOptions, flag_of
from rsp_bench.formats.remarks import Remarks
from rsp_bench.problem.errors import InputError, plural
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import Terminal

_HAS_SHIPS = re.compile(r"""(^|[{,] *| +")["']?ships["']? *: *(\[|#|$)""", re.MULTILINE)


class Reading(NamedTuple):
    instance: Instance
    notes: list[str]  # what was read, for the user to see
    warnings: list[str]


def read_instance(path: Path, options: ReadOptions) -> Reading:
    remarks = Remarks()
    with within(path):
        instance = _read(read_bytes(path), path.suffix.lower(), options, remarks)
    first, last = map(instance.describe_time, (instance.arrival.min(), instance.arrival.max()))
    period = f"{first} to {last.removeprefix('hour ')}"
    summary = f"Read {plural(instance.ships, 'call')} for {plural(instance.berths, 'berth')}, arriving from {period}."
    return Reading(instance, [summary, *remarks.notes], remarks.warnings)


def _read(data: bytes, suffix: str, options: ReadOptions, remarks: Remarks) -> Instance:
    if (sheets := workbook_in(data, options.sheet)) is not None:
        return read_call_list(sheets, options, terminal_of(options, Terminal()), remarks)
    text = _text(data, options, remarks)
    if is_benchmark(text):
        _refuse_other_options(options, "a benchmark file", "encoding")
        instance, layout = parse_benchmark(text)
        remarks.note(f"It is a benchmark file in the layout of {layout}")
        return instance
    if is_web_page(text):
        return read_call_list(page_grids(text, options.sheet), options, terminal_of(options, Terminal()), remarks)
    if re.search(r"^cases *:", text, re.MULTILINE):
        raise InputError("this is an experiment's config. Use rsp-bench run for it.")
    if suffix in (".yaml", ".yml") or _HAS_SHIPS.search(text[:100_000]):
        _refuse_other_options(options, "an instance file", "encoding", "berths", "terminal", "shared")
        content = parse_instance(text)
        return Instance.from_calls(content.ships, terminal_of(options, content.terminal))
    refuse_other_text(text)
    if options.sheet:
        raise InputError("--sheet is for workbooks, and this is a text file")
    return read_call_list(text_grids(text), options, terminal_of(options, Terminal()), remarks)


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
            raise InputError(f"{flag_of(name)} does not apply to {kind}. Leave it out.")
