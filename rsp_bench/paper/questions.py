"""Two questions of our own: whether PACS leads at equal tuning, and how far everyone is from the optimum."""

from collections.abc import Iterator
from typing import NamedTuple

from rsp_bench.paper.evidence import ACS, FCFS, FCFS_FAST, PACS, Evidence, Variant, textbook
from rsp_bench.paper.findings import Score, Side
from rsp_bench.paper.published import BASELINES, SIZES, published, published_lead
from rsp_bench.paper.wording import joined, signed
from rsp_bench.report.text_table import Tabular, percent, plain

_SIDES_IN_WORDS: dict[Side, str] = {"for": "leads", "tie": "ties with", "against": "trails"}
_OUTCOMES: dict[Side, str] = {"for": "PACS leads", "tie": "a tie", "against": "PACS trails", "untold": "too few seeds"}


class Answer(NamedTuple):
    question: str
    answer: str
    table: Tabular


def equal_tuning(evidence: Evidence) -> Answer | None:
    """Whether the tuned PACS beats the tuned baselines; None unless they and PACS have run on both sizes."""
    tuned = evidence.tuned_alike
    if not tuned.keys() >= {"pacs", *BASELINES}:
        return None
    sizes = evidence.sizes(PACS, *tuned.values())
    if len(sizes) < len(SIZES):
        return None
    scores = {
        size: {name.upper(): evidence.compare(tuned["pacs"], [tuned[name]], cases) for name in BASELINES}
        for size, cases in sizes.items()
    }
    sentences = _who_leads(scores)
    before, after = (percent(evidence.gap(each, sizes["large"]), 1) for each in (PACS, tuned["pacs"]))
    sentences.append(f"Tuning takes PACS from {before} to {after} above the {evidence.against} on the large cases.")
    rows = []
    for name in BASELINES:
        figures = []
        for four in scores.values():
            score = four[name.upper()]
            figures += [signed(score.margin), _OUTCOMES[score.side]]
        rows.append(plain(name.upper(), evidence.runs(sizes["large"], tuned[name]), *figures))
    header = ["Baseline", "Runs a case", *(text for size in sizes for text in (f"{size.title()} cases: cost", "Test"))]
    note = (
        "Mean cost above (+) or below (-) that of the tuned PACS, which has "
        f"{evidence.runs(sizes['large'], tuned['pacs'])} runs a case. All five had the same number of tuning trials, "
        "on other cases. The baselines are in their tuned form, so they also have our encoding and operators, and "
        "their trials began from values that were tuned before."
    )
    table = Tabular("Equal tuning", header, rows, note)
    return Answer("Does PACS beat the baselines if all are tuned alike?", " ".join(sentences), table)


def _who_leads(scores: dict[str, dict[str, Score]]) -> list[str]:
    """Sentences on the tuned PACS's scores, which are given by size and baseline."""
    all_scores = [score for four in scores.values() for score in four.values()]
    if seeds := max(score.seeds_needed for score in all_scores):
        return [f"There are too few seeds to tell: {seeds} would do."]
    sentences = ["Yes." if all(score.side == "for" for score in all_scores) else "No."]
    for size, four in scores.items():
        clauses = []
        for side, verb in _SIDES_IN_WORDS.items():
            if names := [name for name, score in four.items() if score.side == side]:
                clauses.append(f"{verb} {joined(names)}")
        sentences.append(f"On the {size} cases the tuned PACS {', and '.join(clauses)}.")
    return sentences


def _everyone(evidence: Evidence) -> Iterator[tuple[str, Variant]]:
    yield "FCFS", FCFS
    for name in BASELINES:
        yield f"{name.upper()}, textbook form", textbook(name)
        yield f"{name.upper()}, tuned form", Variant.of(name)
    yield from (("ACS", ACS), ("PACS", PACS))
    if "pacs" in evidence.tuned_alike:
        yield "PACS, tuned", evidence.tuned_alike["pacs"]
    yield from (("FCFS at the fastest speed", FCFS_FAST), ("Simulated annealing", Variant.of("anneal")))


def distance_to_the_optimum(evidence: Evidence) -> Answer:
    sizes = evidence.sizes(PACS)
    rows = []
    for label, variant in _everyone(evidence):
        if not evidence.sizes(variant).keys() >= sizes.keys():
            continue
        figures = [evidence.runs((case for cases in sizes.values() for case in cases), variant)]
        for size, cases in sizes.items():
            in_paper = variant.name != "pacs" and variant.name in published()[1]
            figures += [
                percent(evidence.gap(variant, cases)),
                "-" if variant == PACS else signed(evidence.above(variant, PACS, cases)),
                signed(published_lead(variant.name, SIZES[size])) if in_paper else "-",
            ]
        rows.append(plain(label, *figures))

    def gaps(variant: Variant) -> str:
        return joined([f"{percent(evidence.gap(variant, cases))} on the {size} cases" for size, cases in sizes.items()])

    answer = f"With the paper's parameters, PACS ends above the {evidence.against} by {gaps(PACS)}."
    anneal = Variant.of("anneal")
    if evidence.sizes(anneal).keys() == sizes.keys():
        answer += f" Our simulated annealing, with as many evaluations, ends above it by {gaps(anneal)}."
    columns = (f"above the {evidence.against}", "above PACS", "above PACS in the paper")
    header = ["Algorithm", "Runs a case", *(f"{size.title()}: {what}" for size in sizes for what in columns)]
    note = (
        "Each figure is a mean over the cases, and a minus means cheaper than PACS with the paper's parameters. The "
        "paper has no optima. FCFS at the fastest speed (fcfs-fast) and simulated annealing (anneal) are our additions."
    )
    table = Tabular("Beside the optimum, and beside the paper", header, rows, note)
    return Answer("How far is each algorithm from the optimum?", answer, table)
