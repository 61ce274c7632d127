"""Another list of the same terminal: one that is kept as a plan, or one that tells what really happened."""

from collections.abc import Iterable, Mapping
from typing import Any

from rsp_bench.base.errors import InputError
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.advice import as_flags
from rsp_bench.formats.found import Calls, Purpose
from rsp_bench.formats.input_file import InputFile
from rsp_bench.formats.options import ReadOptions
from rsp_bench.planning.hindsight import reaches_the_period
from rsp_bench.problem.instance import Instance


def read_other_list(file: InputFile, options: ReadOptions, purpose: Purpose) -> tuple[Calls, Remarks]:
    """The other list's calls, read with the first list's options but for --keep, --now, --pin and --set."""

    def stays_on(wider: Calls) -> Iterable[bool]:
        assert wider.listing
        return reaches_the_period(wider.instance, wider.listing, wider.since(options) or 0.0)

    options = options.model_copy(update={"keep": None, "now": None, "pin": (), "set": ()})
    return file.read(options, purpose, _as_flags, stays_on)


def _as_flags(more: Mapping[str, Any]) -> str:
    return f"Add this, which applies to both lists: {' '.join(as_flags(more))}"


def hours_later(first: Instance, other: Instance) -> float:
    """The hour on the first instance's clock at which the other's clock begins."""
    if bool(first.epoch) != bool(other.epoch):
        raise InputError("one of the two lists has dates and the other hours. Give both alike.")
    if not (first.epoch and other.epoch):
        return 0.0
    return first.clock.hours(other.epoch if first.epoch.tzinfo else other.epoch.replace(tzinfo=None))
