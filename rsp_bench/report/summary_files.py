"""The summary as the rows of a CSV file, and as tables for a paper."""

import math
from collections.abc import Iterator, Sequence

from rsp_bench.base.files import inert
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.summary import Line, Summary, kinds_in
from rsp_bench.report.text_table import Entry, Tabular, cost_decimals, percent, plain
from rsp_bench.report.yardsticks import in_words

_MEASURES = ("Best", "Mean", "Gap", "Time")
_HEADERS = {"optimum": "Optimum", "best found": "Best found"}


def case_rows(summary: Summary) -> Iterator[Sequence[object]]:
    kinds = summary.kinds_of_cost
    yield ["group", "case", *_header(kinds)]
    for line in summary.cases:
        for label in line.figures:
            yield [inert(line.group), inert(line.name), *_cells(line, label, kinds)]


def group_rows(summary: Summary) -> Iterator[Sequence[object]]:
    kinds = summary.kinds_of_cost
    yield ["group", "cases", *_header(kinds)]
    for line in summary.groups:
        for label in line.figures:
            yield [inert(line.group), line.cases, *_cells(line, label, kinds)]


def _header(kinds: list[str]) -> list[str]:
    costs_and_times = ["best", "mean", "best_gap", "mean_gap", "seconds", "seconds_to_best"]
    return ["algorithm", *costs_and_times, *kinds, "best_known", "gap_to", "runs", "stopped_runs", "remark"]


def _cells(line: Line, label: str, kinds: list[str]) -> Iterator[object]:
    figures = line.figures[label]
    yield inert(label)
    yield from (_number(cost, 2) for cost in (figures.best, figures.mean))
    yield from (_number(gap, 4) for gap in (figures.best_percent, figures.mean_percent))
    yield from (_number(seconds, 4) for seconds in (figures.seconds, figures.seconds_to_best))
    yield from (_number(figures.costs.get(kind, 0) if figures.costs else math.nan, 2) for kind in kinds)
    yield from (_number(line.to_beat, 2), in_words(line.kinds), figures.runs, figures.stopped, figures.remark)


def _number(value: float, decimals: int) -> str:
    return "" if math.isnan(value) else f"{value:z.{decimals}f}"


def summary_tables(summary: Summary, outcome: Outcome) -> Iterator[list[Tabular]]:
    """The table of the groups, if there are any, and that of the cases. Each comes in a wide and a tall layout."""
    if summary.groups:
        yield _layouts("Averages of each group, with the number of its cases", "Group", summary.groups, outcome)
    yield _layouts("Each case", "Case", summary.cases, outcome)


def _layouts(title: str, corner: str, lines: list[Line], outcome: Outcome) -> list[Tabular]:
    labels = _shown(lines, outcome)
    kinds = kinds_in(lines)
    is_mixed = len(kinds) > 1
    header = [corner, _header_of(kinds)]
    wide = []
    tall = []
    for line in lines:
        keys = _keys(line, marked=is_mixed and line.has_optimum)
        best = line.best_of(outcome.heuristics)
        columns = [_entries(line, label, is_best=label in best) for label in labels]
        wide.append(keys + [entry for column in columns for entry in column])
        for at, measure in enumerate(_MEASURES):
            row_keys = keys if at == 0 else plain("", "")
            tall.append([*row_keys, Entry(measure), *(column[at] for column in columns)])
    note = _note(kinds, is_mixed and any(line.has_optimum for line in lines), outcome)
    return [
        Tabular(title, header + list(_MEASURES) * len(labels), wide, note, keys=2, spans=tuple(labels)),
        Tabular(title, [*header, "", *labels], tall, note, keys=3, block=len(_MEASURES)),
    ]


def _header_of(kinds: set[str]) -> str:
    """The header over the values that the gaps are measured to."""
    if any("hindsight" in kind for kind in kinds):
        return "Measured to"
    return _HEADERS.get(min(kinds), "Best known") if len(kinds) == 1 else "Best known"


def _shown(lines: list[Line], outcome: Outcome) -> list[str]:
    """The labels to show. `exact` is left out if it has every optimum, since their column then says all."""

    def has_every_optimum(label: str) -> bool:
        return all(line.has_optimum and line.figures[label].mean_percent == 0 for line in lines)

    idle = [each.label for each in outcome.algorithms if each.proves and has_every_optimum(each.label)]
    return [label for label in outcome.labels if label not in idle] or outcome.labels


def _keys(line: Line, marked: bool) -> list[Entry]:
    name = f"{line.name} ({line.cases})" if line.cases > 1 else line.name
    return [Entry(name), Entry(_cost(line.to_beat, line), mark="*" if marked else "")]


def _entries(line: Line, label: str, is_best: bool) -> list[Entry]:
    """An algorithm's entries in a line: one for each of the measures."""
    figures = line.figures[label]
    return [
        Entry(_cost(figures.best, line)),
        Entry(figures.flaws or _cost(figures.mean, line), best=is_best),
        Entry(percent(None if math.isnan(figures.mean_percent) else figures.mean_percent).removesuffix("%")),
        Entry(_seconds(figures.seconds)),
    ]


def _cost(cost: float, line: Line) -> str:
    return "-" if math.isnan(cost) else f"{cost:,.{cost_decimals(line.to_beat)}f}"


def _seconds(seconds: float) -> str:
    if math.isnan(seconds):
        return "-"
    if seconds < 0.0005:
        return "<0.001"
    if seconds < 1:
        return f"{seconds:.3f}"
    return f"{seconds:.2f}" if seconds < 10 else f"{seconds:,.1f}"


def _note(kinds: set[str], has_marks: bool, outcome: Outcome) -> str:
    sentences = [
        "Best and Mean are the costs of the best and the mean run, and the lowest mean of a heuristic is bold.",
        f"Gap is the percent by which the mean is above the {in_words(kinds)}.",
        "A * marks a proven optimum." if has_marks else "",
        "Time is the mean seconds of a run.",
        outcome.meaning_of_times,
        outcome.unequal_terms,
    ]
    return " ".join(filter(None, sentences))
