"""An input file to the calls that it describes. Its kind is told by its content."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import compress
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, plural
from rsp_bench.base.files import read_bytes, within
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.advice import Wording, way_out
from rsp_bench.formats.barcelona import is_barcelona, parse_barcelona
from rsp_bench.formats.calls.call_list import read_call_list
from rsp_bench.formats.cells.encoding import decode, doubt_about
from rsp_bench.formats.cells.grids import Grid, text_grids
from rsp_bench.formats.cells.records import record_grids
from rsp_bench.formats.cells.web_page import declared_encoding, is_web_page, page_grids
from rsp_bench.formats.dbap import is_benchmark, parse_benchmark
from rsp_bench.formats.found import Calls, Purpose
from rsp_bench.formats.instance_file import parse_instance, read_terminal
from rsp_bench.formats.kinds import refuse_other_text, workbook_in
from rsp_bench.formats.options import ReadOptions, flag_of
from rsp_bench.formats.quay_benchmark import is_quay_benchmark, parse_quay_benchmark
from rsp_bench.problem.instance import Instance
from rsp_bench.problem.terminal import NoQuay, Terminal

_HAS_SHIPS = re.compile(r"""(^|[{,] *| +")["']?ships["']? *: *(\[|#|$)""", re.MULTILINE)
_FOR_ANY_FILE = ("encoding", "keep", "now", "buffer", "clearance", "max_wait", "set")
_LOOK_BACK = 1000  # rows before --from


class InputFile(NamedTuple):
    path: Path
    data: bytes

    @classmethod
    def at(cls, path: Path) -> Self:
        return cls(path, read_bytes(path))

    def read(
        self, options: ReadOptions, purpose: Purpose, wording: Wording, stays_on: Callable[[Calls], Iterable[bool]]
    ) -> tuple[Calls, Remarks]:
        """The file's calls. If other options would read the file, its error names them all, in that wording.

        Of the calls that arrive before --from, those are kept for which `stays_on` is true.
        """
        read = partial(_read, self.data, self.path.suffix.lower())
        remarks = Remarks()
        with within(self.path):
            try:
                found = read(options, remarks, purpose)
            except InputError as error:
                advice = way_out(
                    error, remarks, options, lambda one, said: read(one, said, purpose).instance.ships, wording
                )
                error.args = (*error.args[:-1], error.args[-1] + advice)
                raise
            if not found.earlier:
                return found, remarks
            earlier = frozenset(found.earlier[: min(_LOOK_BACK, limits.SHIPS - found.instance.ships)])
            try:  # the rows that are left out need not be readable
                wider = read(
                    options.model_copy(update={"skip_bad_rows": True}), Remarks(), purpose._replace(also=earlier)
                )
            except InputError as error:
                remarks.warn(
                    f"the calls before --from cannot be read, so a ship that is still there is missed: {error}"
                )
                return found, remarks
            assert wider.table
            if also := earlier & {row.line for row in compress(wider.table.rows, stays_on(wider))}:
                remarks = Remarks()
                found = read(options, remarks, purpose._replace(also=also))
                remarks.note(f"--from keeps {plural(len(also), 'earlier call')}, since the ship is still alongside.")
            return found, remarks


def _read(data: bytes, suffix: str, options: ReadOptions, remarks: Remarks, purpose: Purpose) -> Calls:
    def call_list(grids: list[Grid]) -> Calls:
        return read_call_list(grids, options, terminal_of(options, Terminal()), remarks, purpose)

    if (sheets := workbook_in(data, options.sheet)) is not None:
        return call_list(sheets)
    text = _text(data, options, remarks)
    parse_a_benchmark = _benchmark_parser(text)
    if not parse_a_benchmark and is_web_page(text):
        return call_list(page_grids(text, options.sheet))
    if not parse_a_benchmark and (records := record_grids(text, options.sheet)):
        return call_list(records)
    is_instance_file = suffix in (".yaml", ".yml") or _HAS_SHIPS.search(text[:100_000])
    if purpose.only_a_list and (parse_a_benchmark or is_instance_file):
        raise InputError("the first file is a call list, and this one is not. Give a later list of the same calls.")
    if parse_a_benchmark:
        return _benchmark(parse_a_benchmark(text, remarks), options, remarks)
    if re.search(r"^cases *:", text, re.MULTILINE):
        raise InputError("this is an experiment's config. Use rsp-bench run for it.")
    if is_instance_file:
        _refuse_other_options(options, "an instance file", "berths", "quay", "cranes", "terminal", "shared")
        return Calls(*parse_instance(text, lambda own: terminal_of(options, own), remarks))
    refuse_other_text(text)
    if options.sheet:
        raise InputError("--sheet is for workbooks, and this is a text file")
    return call_list(text_grids(text))


def _benchmark_parser(text: str) -> Callable[[str, Remarks], Instance] | None:
    if is_quay_benchmark(text):
        return parse_quay_benchmark
    if is_barcelona(text):
        return parse_barcelona
    return parse_benchmark if is_benchmark(text) else None


def _benchmark(instance: Instance, options: ReadOptions, remarks: Remarks) -> Calls:
    """A benchmark's calls, with --clearance and --buffer applied to the instance, since it has no terminal."""
    _refuse_other_options(options, "a benchmark file")
    if options.clearance is not None:
        if not instance.geometry:
            raise InputError("--clearance is the distance between ships on a quay, and this file has berths")
        instance = replace(
            instance, geometry=instance.geometry._replace(clearance=np.array([options.clearance], float))
        )
    return Calls(replace(instance, buffer=options.buffer) if options.buffer else instance)


def _text(data: bytes, options: ReadOptions, remarks: Remarks) -> str:
    """The file's text, in the encoding that the options name, that a web page declares, or that is guessed."""
    may_declare_one = not options.encoding and data.lstrip().startswith(b"<")
    if may_declare_one and (declared := declared_encoding(data)):
        with suppress(InputError):  # a page that was saved again may say what is no longer true
            return decode(data, declared, labelled=True)[0]
    text, encoding = decode(data, options.encoding)
    if not options.encoding and not encoding.startswith("utf"):
        remarks.note(f"The text is {encoding}; --encoding changes that.")
        if doubt := doubt_about(data):
            remarks.warn(doubt)
    return text


def terminal_of(options: ReadOptions, usual: Terminal) -> Terminal:
    """The terminal to plan for. The options overrule a terminal file, and that overrules the `usual` terminal."""
    terminal = usual
    if isinstance(options.terminal, str | Path):
        terminal = read_terminal(Path(options.terminal))
    elif options.terminal is not None:
        terminal = Terminal.parse(options.terminal)
    if not terminal.model_fields_set & {"berths", "quays"}:
        terminal = terminal.changed(
            **{key: getattr(usual, key) for key in usual.model_fields_set & {"berths", "quays"}}
        )
    try:
        terminal = terminal.with_quay(options.quay, options.cranes)
        if options.berths and terminal.quays:
            raise InputError("a terminal has either berths or quays, not both. Leave out --berths, or the quay.")
        return options.applied_to(terminal.changed(berths=options.berths) if options.berths else terminal)
    except NoQuay as error:
        raise InputError(f"{error} Give one with --quay LENGTH.") from None


def _refuse_other_options(options: ReadOptions, kind: str, *allowed: str) -> None:
    for name, field in ReadOptions.model_fields.items():
        if name not in (*_FOR_ANY_FILE, *allowed) and getattr(options, name) != field.default:
            raise InputError(f"{flag_of(name)} does not apply to {kind}. Leave it out.")
