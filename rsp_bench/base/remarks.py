"""What a reader tells the user, beside the instance."""

import logging
from dataclasses import dataclass, field
from typing import Any, Self

from rsp_bench.base.errors import Remedy


class Doubt(str):
    """A warning with a remedy, which belongs in the advice on a file that cannot be read."""

    remedy: Remedy

    def mended_by(self, effect: str, **options: Any) -> Self:
        self.remedy = Remedy(options, effect)
        return self


@dataclass
class Remarks:
    notes: list[str] = field(default_factory=list)  # what was read, and what was settled
    warnings: list[str] = field(default_factory=list)  # what may not be as the user means it
    rows: int = 0  # of the list
    skipped: str = ""  # the rows that --skip-bad-rows left out
    rivals: list[Remedy] = field(default_factory=list)  # remedies to try before unreadable rows are left out

    def note(self, *texts: str) -> None:
        self.notes += [text for text in texts if text not in self.notes]

    def warn(self, *texts: str) -> None:
        self.warnings += [text for text in texts if text not in self.warnings]

    def log(self, prefix: str = "") -> None:
        for note in self.notes:
            logging.getLogger("rsp_bench").info(prefix + note)
        for warning in self.warnings:
            logging.getLogger("rsp_bench").warning(prefix + warning)
