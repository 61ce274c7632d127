"""What the console shows after tuning."""

from collections.abc import Iterator
from typing import Any

from rsp_bench.base.errors import plural, printable
from rsp_bench.cli.output.console import log, out
from rsp_bench.cli.output.tables import show
from rsp_bench.experiment.tuning.proposals import SAMPLER
from rsp_bench.experiment.tuning.rounds import Tuning
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.text_table import Tabular, percent, plain


def gains_that_did_not_hold(tunings: list[Tuning], outcome: Outcome) -> Iterator[str]:
    for tuning in tunings:
        label = tuning.contender.label
        before, after = _gaps(outcome, label)
        if tuning.best and before is not None and (after is None or after >= before):
            yield (
                f"{label}: the gain did not hold on the fresh seeds, where its gap went from {percent(before)} to "
                f"{percent(after)}. More seeds make the choice surer."
            )


def _gaps(outcome: Outcome, label: str) -> list[float | None]:
    return [outcome.average_gap(f"{label} {when}") for when in ("before", "after")]


def show_tuning(tunings: list[Tuning], trials: int, outcome: Outcome, seeds: int) -> None:
    labels = [each.contender.label for each in tunings]
    rows = [plain(label, *map(percent, _gaps(outcome, label))) for label in labels]
    title = f"After {'up to ' if any(each.exhausted for each in tunings) else ''}{plural(trials, 'trial')} of each"
    note = f"Mean excess over the {outcome.against}, on {seeds} seeds that took no part in the choice."
    show(Tabular(title, ["Algorithm", "Before", "After"], rows, note).noting(outcome.unequal_terms))
    for label, tuning in zip(labels, tunings, strict=True):
        _show_best(tuning, label)
        if tuning.exhausted:
            log.info(f"{label}: {plural(tuning.trials, 'trial')} covered its whole space.")
    for warning in gains_that_did_not_hold(tunings, outcome):
        log.warning(warning)
    _show_sampler()


def show_best_so_far(tunings: list[Tuning]) -> None:
    out.print("The best so far, not yet checked on fresh seeds", style="bold")
    for tuning in tunings:
        _show_best(tuning, f"{tuning.contender.label}, after {plural(tuning.trials, 'trial')}")
    _show_sampler()


def _show_best(tuning: Tuning, heading: str) -> None:
    out.print(f"{heading}: {_values(tuning.best) or 'no trial was better, so it stays as it was'}")
    if failed := tuning.without_cost:
        runs = f"{len(failed)} of its {plural(tuning.trials, 'trial')} had a failed or infeasible run"
        log.warning(f"{tuning.contender.label}: {runs}, the first with {_values(failed[0])}.")


def _show_sampler() -> None:
    out.print(f"{SAMPLER} proposed the trials. Another version may propose others.", style="dim")


def _values(parameters: dict[str, Any]) -> str:
    return printable(", ".join(f"{key} = {value}" for key, value in parameters.items()))
