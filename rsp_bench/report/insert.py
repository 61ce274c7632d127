"""What a caller adds to a report, beyond what any experiment shows."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from rsp_bench.report.text_table import Tabular


class Choice(NamedTuple):
    """A value to mark in the panel of a swept parameter."""

    symbol: str
    value: float
    legend: str


Choices = Mapping[tuple[str, str], Choice]  # by built-in algorithm and parameter


class Insert(NamedTuple):
    lead: Sequence[Tabular] = ()  # shown first
    context: Sequence[Tabular] = ()  # shown last
    choices: Choices = MappingProxyType({})
    seeds_needed: int = 0  # by its own tests, if they had too few
