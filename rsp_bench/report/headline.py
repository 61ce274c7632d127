"""What an experiment comes to, in a few sentences."""

from rsp_bench.base.errors import listing, plural
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.text_table import percent


def headline(outcome: Outcome, tested: bool = True) -> str:
    """Sentences on the leader, the optima and the best-known values. Unless `tested`, no algorithm is called best."""
    sentences = [_lead(outcome, tested)] if outcome.lead.gaps else []
    proofs = [each.proven.kind for each in outcome.landmarks.values() if each.proven]
    if {"optimum", "bound"} & set(proofs):
        sentences.append(
            f"The optimum is proven for {proofs.count('optimum')} of {plural(len(outcome.cases), 'case')}."
        )
    if reached := list(outcome.reached.values()):
        values = plural(len(reached), "best-known value")
        sentences.append(f"The runs beat {reached.count('beaten')} and equal {reached.count('equalled')} of {values}.")
    return " ".join(sentences) or "No algorithm has a result that counts for all of its runs."


def _lead(outcome: Outcome, tested: bool) -> str:
    gaps, against, leaders = outcome.lead
    reference = outcome.reference
    leader = leaders[0]
    figures = f"{_above(gaps[leader])} the {against}"
    if reference in gaps and reference not in leaders:
        same_side = (gaps[reference] < 0) == (gaps[leader] < 0)
        figures += f", and {reference} {percent(abs(gaps[reference])) if same_side else _above(gaps[reference])}"
    if len(gaps) == 1:
        return f"{leader} averages {figures}."
    if len(leaders) > 1:
        return f"{_and(leaders)} tie: each averages {figures}."
    if not tested:
        return f"{leader} has the lowest gap. It averages {figures}."
    if close := outcome.close_behind:
        doubt = f"Across the cases, the tests do not show that {leader} beats {_and(close, 'or')}."
        return f"{leader} averages {figures}. {doubt}"
    return f"The best heuristic, {leader}, averages {figures}."


def _above(gap: float) -> str:
    return f"{percent(abs(gap))} {'below' if gap < 0 else 'above'}"


def _and(labels: list[str], word: str = "and") -> str:
    if 1 < len(labels) <= 5:
        return f"{', '.join(labels[:-1])} {word} {labels[-1]}"
    return labels[0] if len(labels) == 1 else listing(labels, most=4)
