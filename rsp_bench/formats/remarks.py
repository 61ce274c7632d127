"""What a reader tells the user, beside the instance."""

from dataclasses import dataclass, field


@dataclass
class Remarks:
    notes: list[str] = field(default_factory=list)  # what was read, and what was settled
    warnings: list[str] = field(default_factory=list)  # what may not be as the user means it

    def note(self, *texts: str) -> None:
        self.notes += [text for text in texts if text not in self.notes]

    def warn(self, *texts: str) -> None:
        self.warnings += texts
