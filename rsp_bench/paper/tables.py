"""The tables that set our runs beside the paper's, and the two questions of our own."""

from collections.abc import Iterator
from statistics import fmean
from typing import NamedTuple

from rsp_bench.paper.cases import MATCHED, OURS, Case, case_set
from rsp_bench.paper.claims import compare
from rsp_bench.paper.evidence import ACS, FCFS, FCFS_FAST, PACS, Evidence, Variant, textbook
from rsp_bench.paper.published import BASELINES, SIZES, published, published_lead
from rsp_bench.paper.ruling import joined, signed
from rsp_bench.report.stats.ties import cheaper_and_dearer
from rsp_bench.report.text_table import Entry, Tabular, percent, plain


class Answer(NamedTuple):
    question: str
    answer: str
    table: Tabular


def _sizes(evidence: Evidence, *variants: Variant) -> dict[str, tuple[Case, ...]]:
    return {size: cases for size in SIZES if evidence.has(cases := case_set(OURS, size).cases, *variants)}


def equal_tuning(evidence: Evidence) -> Answer | None:
    tuned = evidence.tuned_alike
    if not tuned.keys() >= {"pacs", *BASELINES} or len(sizes := _sizes(evidence, PACS, *tuned.values())) < len(SIZES):
        return None
    tests = {
        (name, size): compare(evidence, tuned["pacs"], tuned[name], sizes[size]) for name in BASELINES for size in sizes
    }
    words = {"for": "PACS leads", "tie": "a tie", "against": "PACS trails"}
    rows = [
        plain(
            name.upper(),
            *(text for size in sizes for text in (signed(tests[name, size][1]), words[tests[name, size][0]])),
        )
        for name in BASELINES
    ]
    before, after = (percent(evidence.gap(each, sizes["large"]), 1) for each in (PACS, tuned["pacs"]))
    standing = [
        f"{verb} {joined(names)}"
        for side, verb in (("for", "leads"), ("tie", "ties with"), ("against", "trails"))
        if (names := [name.upper() for name in BASELINES if tests[name, "large"][0] == side])
    ]
    leads = [f"{name.upper()} on the {size} cases" for (name, size), (side, _) in tests.items() if side == "for"]
    short = "Yes" if len(leads) == len(tests) else f"Only against {joined(leads)}" if leads else "No"
    answer = (
        f"{short}. Tuning takes PACS from {before} to {after} above the {evidence.against} on the large cases. "
        f"There it then {', and '.join(standing)}."
    )
    header = ["Tuned alike", *(text for size in sizes for text in (f"{size.title()}: from tuned PACS", "Test"))]
    note = "The baselines are in their tuned form, whose encoding and operators are ours. Tuning changes only "
    note += "parameters, and starts from defaults that for the baselines were tuned once before."
    return Answer("Does the lead survive equal tuning?", answer, Tabular("Equal tuning", header, rows, note))


def _everyone(evidence: Evidence) -> Iterator[tuple[str, Variant]]:
    yield "FCFS", FCFS
    for name in BASELINES:
        yield f"{name.upper()}, textbook", textbook(name)
        yield f"{name.upper()}, tuned form", Variant.of(name)
    yield from (("ACS", ACS), ("PACS", PACS))
    if "pacs" in evidence.tuned_alike:
        yield "PACS, tuned", evidence.tuned_alike["pacs"]
    yield from (("fcfs-fast", FCFS_FAST), ("anneal", Variant.of("anneal")))


def distance_to_the_optimum(evidence: Evidence) -> Answer:
    sizes, rows = _sizes(evidence, PACS), []
    for label, variant in _everyone(evidence):
        if not _sizes(evidence, variant).keys() >= sizes.keys():
            continue
        figures = []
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

    answer = f"Our PACS ends above the {evidence.against} by {gaps(PACS)}."
    if _sizes(evidence, anneal := Variant.of("anneal")).keys() == sizes.keys():
        answer += f" Our annealing, on the same budget, ends above it by {gaps(anneal)}."
    header = [f"{size.title()}: {what}" for size in sizes for what in ("gap", "from PACS", "in the paper")]
    note = (
        f"Gap: mean excess over the {evidence.against}, which the paper lacks. From PACS: mean difference from PACS "
        "with the paper's parameters, here and in the paper. "
        "fcfs-fast is FCFS at the fastest speed; it and anneal are ours."
    )
    table = Tabular("Beside the optimum, and beside the paper", ["Algorithm", *header], rows, note)
    return Answer("How far is everyone from the optimum?", answer, table)


def best_on_every_case(evidence: Evidence, cases: tuple[Case, ...], rivals: list[Variant]) -> str:
    """As the paper reads its tables: by the means."""
    means = [(evidence.mean(case, PACS), min(evidence.mean(case, rival) for rival in rivals)) for case in cases]
    ahead, behind = cheaper_and_dearer(means)
    return f"alone the lowest on {ahead}, ties on {len(cases) - ahead - behind} and is beaten on {behind}"


def likeness(evidence: Evidence) -> str:
    """How costly our instances are under PACS, beside the paper's."""

    def beside_the_papers(case: Case) -> float:
        return evidence.mean(case, PACS) / published()[case.number]["pacs"]

    parts = []
    for family in (OURS, MATCHED):
        sets = [cases for size in SIZES if evidence.has((cases := case_set(family, size)).cases, PACS)]
        ratios = [f"{fmean(map(beside_the_papers, each.cases)):.2f} ({each.size})" for each in sets]
        parts += [f"{joined(ratios)} on {family.replace('matched', 'the matched')}"] if ratios else []
    return f"As a multiple of the paper's, the cost of PACS averages {', and '.join(parts)}."


def matched_cases(evidence: Evidence) -> list[Tabular]:
    """Our table beside the paper's, case by case."""
    cases, forms = case_set(MATCHED).cases, (textbook, Variant.of)
    if not evidence.has(cases, FCFS, ACS, PACS, *(form(name) for name in BASELINES for form in forms)):
        return []
    costs, distances = [], []
    for case in cases:
        papers, size = published()[case.number], (case.number, case.recipe.ships, case.recipe.berths)
        both = (cost for each in (FCFS, ACS, PACS) for cost in (papers[each.name], evidence.mean(case, each)))
        costs.append(plain(*size, *(f"{cost:,.0f}" for cost in (*both, evidence.yardsticks[case].cost))))
        rivals = (
            [published_lead(name, [case.number]), *(evidence.above(form(name), PACS, [case]) for form in forms)]
            for name in BASELINES
        )
        distances.append([Entry(str(case.number)), *(Entry(" / ".join(map(signed, each))) for each in rivals)])
    header = [f"{name}, {where}" for name in ("FCFS", "ACS", "PACS") for where in ("paper", "here")]
    return [
        Tabular("Mean cost", ["Case", "|S|", "|B|", *header, f"Our {evidence.against}"], costs, "Mean cost in USD.", 3),
        Tabular(
            "The baselines",
            ["Case", *map(str.upper, BASELINES)],
            distances,
            "Difference from PACS: in the paper / in textbook form / in tuned form.",
        ),
    ]
