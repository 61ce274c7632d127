"""A claim of the paper, and the one rule that grades them all."""

from collections.abc import Iterable
from statistics import fmean
from typing import NamedTuple

HOLDS, IN_PART, FAILS = "holds", "holds in part", "does not hold"

RULE = 'A claim "holds" if all of its checks pass, "holds in part" if at least half do, and otherwise "does not hold".'


class Claim(NamedTuple):
    statement: str
    verdict: str
    ours: str
    papers: str


def grade(checks: Iterable[float]) -> str:
    """A check counts 1 if it passes, 0 if it fails, and may count half if the runs cannot tell."""
    share = fmean(checks)
    return HOLDS if share == 1 else IN_PART if share >= 0.5 else FAILS
