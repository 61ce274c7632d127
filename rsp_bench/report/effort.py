"""Whether the searches of an experiment ran on equal terms."""

from collections.abc import Iterator

from rsp_bench.base.errors import listing, plural
from rsp_bench.experiment.manifest import AlgorithmEntry
from rsp_bench.report.scores import Scores


def unequal_terms(scores: Scores) -> str:
    """Sentences on how the algorithms' effort differs, which a ranking of them must mention; empty if it does not."""
    return " ".join(filter(None, [_unequal_budgets(scores), _declared(scores), *_several_cores(scores)]))


def meaning_of_times(scores: Scores) -> str:
    """Sentences on the runs that ended at the optimum, if there are any."""
    searches = [each.label for each in scores.algorithms if not each.deterministic]
    samples = [scores.samples[case, label] for case in scores.names for label in searches]
    if not (stopped := sum(sample.stopped for sample in samples)):
        return ""
    runs = sum(len(sample.costs) for sample in samples)
    return (
        f"{stopped:,} of the searches' {plural(runs, 'run')} stopped at the proven optimum. "
        "Their times and evaluations are those until they reached it, and not those of a full run."
    )


def busy_cores(seconds: float, processor_seconds: float) -> float | None:
    """How many cores a program kept busy, if that is clearly more than one."""
    return processor_seconds / seconds if processor_seconds > 1.25 * seconds + 0.1 else None


def _declared(scores: Scores) -> str:
    if not (programs := [each.label for each in scores.algorithms if each.is_a_program]):
        return ""
    return (
        f"The evaluations of {listing(programs, most=4)} are only declared, since we cannot count those of a program."
    )


def _several_cores(scores: Scores) -> Iterator[str]:
    for label in (each.label for each in scores.algorithms if each.is_a_program):
        samples = [scores.samples[case, label] for case in scores.names]
        runs = sum(len(each.costs) for each in samples) or 1
        seconds = sum(each.seconds for each in samples) / runs
        if cores := busy_cores(seconds, sum(each.processor_seconds for each in samples) / runs):
            yield f"{label} kept {cores:.1f} cores busy, and our searches have one."


def _unequal_budgets(scores: Scores) -> str:
    """A sentence on the searches' budgets, if they differ.

    A deterministic algorithm is left aside, since it does not search until a budget is spent.
    """
    by_budget: dict[str, list[str]] = {}
    for each in scores.algorithms:
        if not each.deterministic:
            by_budget.setdefault(_budget(scores, each), []).append(each.label)
    if len(by_budget) < 2:
        return ""
    budgets = [f"{budget} for {listing(labels, most=3)}" for budget, labels in by_budget.items()]
    if len(budgets) > 4:
        budgets = [*budgets[:4], "and others"]
    return f"The budgets differ: {'; '.join(budgets)}."


def _budget(scores: Scores, algorithm: AlgorithmEntry) -> str:
    evaluations = algorithm.evaluations
    seconds = algorithm.time_limit
    the_papers = {case.paper_evaluations for case in scores.cases}
    if not seconds and (not evaluations or the_papers == {evaluations}):
        return "the paper's number of evaluations"
    limits = [plural(evaluations, "evaluation")] if evaluations else []
    if seconds:
        limits.append(f"{seconds:g} s")
    return " or ".join(limits)
