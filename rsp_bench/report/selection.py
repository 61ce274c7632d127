"""The algorithms that a report is to show, and its reference."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rsp_bench.experiment.labels import label_of, matching_label, usual_reference
from rsp_bench.report.outcome import Outcome


class Selection(NamedTuple):
    reference: str | None = None
    only: str | None = None  # names between commas

    def of(self, outcome: Outcome) -> Outcome:
        """The outcome with only the selected algorithms and the reference.

        Gaps keep their yardsticks, so an optimum stays proven without the algorithm that proved it.
        """
        names = {each.label: each.name for each in outcome.algorithms}
        labels = list(names if self.only is None else _labels(self.only, names))
        if self.reference is not None:
            reference = label_of("--reference", self.reference, names)
        elif outcome.reference in labels:
            reference = outcome.reference
        else:
            reference = usual_reference({label: names[label] for label in labels})
        return outcome.only(list(dict.fromkeys([*labels, reference])), reference)


def _labels(text: str, names: Mapping[str, str]) -> Iterator[str]:
    """The labels that a text names between commas. A label may have commas too, so the longest that fits is taken."""
    parts = text.split(",")
    while parts:
        fitting = (end for end in range(len(parts), 0, -1) if matching_label(",".join(parts[:end]).strip(), names))
        end = next(fitting, 1)
        yield label_of("--only", ",".join(parts[:end]).strip(), names)
        del parts[:end]
