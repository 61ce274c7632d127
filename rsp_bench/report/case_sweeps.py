"""Cases that differ in one key: the lowest cost at each value, and what each step saves."""

from typing import Any, NamedTuple

from rsp_bench.report.outcome import Outcome
from rsp_bench.report.stats.ties import at_most
from rsp_bench.report.text_table import Tabular, percent, plain


class Step(NamedTuple):
    case: str
    value: Any
    lowest: float | None  # of any run; with delays, of any algorithm's mean
    proven: bool
    saves: float | None  # how much less it costs than the step before


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def case_sweeps(outcome: Outcome) -> dict[tuple[str, str], list[Step]]:
    """The steps of each sweep, by the case that is varied and the key.

    Numbers are put in order. A sweep of the seed is left out, since another seed is no step.
    """
    values: dict[tuple[str, str], list[tuple[Any, str]]] = {}
    for case in outcome.cases:
        if case.sweep and case.sweep[1] != "seed":
            values.setdefault(case.sweep[:2], []).append((case.sweep[2], case.name))
    return {
        sweep: _steps(outcome, sorted(cases) if all(is_number(value) for value, _ in cases) else cases)
        for sweep, cases in values.items()
    }


def _steps(outcome: Outcome, cases: list[tuple[Any, str]]) -> list[Step]:
    steps = []
    before = None
    for value, case in cases:
        landmarks = outcome.landmarks.get(case)
        lowest = landmarks.best_found.cost if landmarks else None
        if case in outcome.delayed:
            lowest = min(outcome.means(case).values(), default=None)
        saves = None
        if before is not None and lowest is not None:
            is_a_tie = at_most(max(before, lowest), min(before, lowest))
            saves = 0.0 if is_a_tie else before - lowest
        steps.append(Step(case, value, lowest, bool(landmarks and landmarks.optimum is not None), saves))
        before = lowest
    return steps


def savings_tables(outcome: Outcome) -> list[Tabular]:
    tables = []
    for (case, key), steps in case_sweeps(outcome).items():
        table_of = _gaps if steps[0].case in outcome.delayed else _savings
        tables.append(table_of(outcome, f"{case}: cost against {key}", key, steps))
    return tables


def _gaps(outcome: Outcome, title: str, key: str, steps: list[Step]) -> Tabular:
    """The table of a sweep with delays. No plan then reaches the optimum, so it shows how near each algorithm is."""

    def gap(case: str, label: str) -> str:
        return percent(outcome.average_gap(label, [case]) if case in outcome.yardsticks else None, 1)

    rows = [plain(step.value, *(gap(step.case, label) for label in outcome.labels)) for step in steps]
    return Tabular(f"{title}, above the {outcome.against}", [key, *outcome.labels], rows)


def _savings(outcome: Outcome, title: str, key: str, steps: list[Step]) -> Tabular:
    def amount(value: float | None) -> str:
        return "-" if value is None else f"{value:,.2f}"

    def optimal(step: Step) -> str:
        if not step.proven:
            return "not proven"
        return "without the limits" if step.case in loose else "yes"

    loose = {case.name for case in outcome.cases if case.loose_counts}
    rows = [plain(step.value, amount(step.lowest), optimal(step), amount(step.saves)) for step in steps]
    note = "Saves: how much less it costs than the row above."
    if not all(step.proven for step in steps):
        note += " Between costs that are not proven optimal, it is only an estimate."
    return Tabular(title, [key, "Lowest cost", "Optimal", "Saves"], rows, note)
