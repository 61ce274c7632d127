"""The tables that set our runs beside the paper's, and those that show what a reading changes."""

from collections import Counter
from statistics import fmean
from typing import Any

from rsp_bench.paper.cases import FAMILIES, MATCHED, OURS, SAMPLE, Case, case_set
from rsp_bench.paper.evidence import ACS, FCFS, PACS, Evidence, Variant, textbook
from rsp_bench.paper.findings import SIDES, Score
from rsp_bench.paper.line_ups import line_up_tests
from rsp_bench.paper.preselection import TIE_RULES, colonies
from rsp_bench.paper.published import BASELINES, SIZES, published, published_lead
from rsp_bench.paper.wording import joined, signed
from rsp_bench.report.scores import Scores
from rsp_bench.report.text_table import Tabular, percent, plain

_SETTINGS = {
    "start": "started from FCFS",
    "mutation": "mutation rate {}",
    "reinitialise": "reinitialising",
    "frogs": "SFLA with {} frogs a memeplex",
    "arrival_keys": "plain keys",
    "ties": "PACS with ties={}",
}


def line_ups_table(evidence: Evidence) -> Tabular | None:
    """Every test of the claim that PACS beats all four baselines."""
    cells: dict[str, dict[tuple[str, str], str]] = {}
    for test in line_up_tests(evidence):
        row = cells.setdefault(_reading_in_words(test.choices), {})
        row[test.choices["family"], test.choices["size"]] = _record(test.score)
    sets = [
        (family, size) for size in SIZES for family in FAMILIES if any((family, size) in row for row in cells.values())
    ]
    rows = [plain(reading, *(cells[reading].get(each, "") for each in sets)) for reading in sorted(cells)]
    note = (
        "The cases that PACS wins, ties and loses, and whether the test is for the claim. To win a case, PACS must be "
        "significantly cheaper than all four baselines. It loses if one is significantly cheaper. A blank was not run."
    )
    header = ["Reading", *(f"{size.title()}: {family}" for family, size in sets)]
    return Tabular("Line-ups", header, rows, note) if rows else None


def _reading_in_words(choices: dict[str, Any]) -> str:
    settings = (words.format(choices[key]) for key, words in _SETTINGS.items() if key in choices)
    return ", ".join([f"{choices.get('form', 'tuned').title()} form", *settings])


def _record(score: Score) -> str:
    count = Counter(score.outcomes)
    return SIDES["untold"] if count["untold"] else f"{count['win']}/{count['tie']}/{count['loss']} {SIDES[score.side]}"


def ties_table(evidence: Evidence) -> Tabular | None:
    """ACS beside PACS under each rule for Eq. 33's ties."""
    sets = {"All 15 small cases": case_set(OURS, "small").cases, "Three large cases": case_set(SAMPLE, "large").cases}
    both = [case for cases in sets.values() for case in cases]
    pairs = colonies(evidence)
    rows = []
    for rule, words in TIE_RULES.items():
        if rule in pairs and evidence.has(both, *pairs[rule]):
            pacs, acs = pairs[rule]
            leads = (signed(evidence.above(acs, pacs, cases)) for cases in sets.values())
            rows.append(plain(f"{rule}: {words}", evidence.runs(both, pacs, acs), *leads))
    papers = (signed(published_lead("acs", (case.number for case in cases))) for cases in sets.values())
    note = "The mean cost of ACS above that of PACS under the same rule. The large cases are 16, 18 and 22."
    table = Tabular("Ties", ["Rule", "Runs a case", *sets], [plain("In the paper", 50, *papers), *rows], note)
    return table if len(rows) > 1 else None


def likeness(evidence: Evidence) -> str:
    """How costly our instances are under PACS, beside the paper's."""

    def beside_the_papers(case: Case) -> float:
        return evidence.mean(case, PACS) / published()[case.number]["pacs"]

    sentences = []
    for family, words in ((OURS, "our cases"), (MATCHED, "the matched cases")):
        sizes = evidence.sizes(PACS, family=family)
        if ratios := [f"{fmean(map(beside_the_papers, cases)):.2f} ({size})" for size, cases in sizes.items()]:
            sentences.append(f"On {words}, PACS costs {joined(ratios)} times what it costs in the paper.")
    return " ".join(sentences)


def matched_cases(evidence: Evidence) -> list[Tabular]:
    """Two tables of the matched cases beside the paper's, case by case; none unless all their runs are there."""
    cases = case_set(MATCHED).cases
    forms = (textbook, Variant.of)
    if not evidence.has(cases, FCFS, ACS, PACS, *(form(name) for name in BASELINES for form in forms)):
        return []
    costs = []
    distances = []
    for case in cases:
        papers = published()[case.number]
        size = (case.number, case.recipe.ships, case.recipe.berths)
        both = (cost for each in (FCFS, ACS, PACS) for cost in (papers[each.name], evidence.mean(case, each)))
        costs.append(plain(*size, *(f"{cost:,.0f}" for cost in (*both, evidence.yardsticks[case].cost))))
        distances.append(plain(case.number, *(_above_pacs(evidence, name, case) for name in BASELINES)))
    header = [f"{name}, {where}" for name in ("FCFS", "ACS", "PACS") for where in ("paper", "here")]
    note = f"Mean cost in US dollars. Ours are of {evidence.runs(cases, PACS)} runs a case."
    return [
        Tabular("Mean cost", ["Case", "Ships", "Berths", *header, f"Our {evidence.against}"], costs, note, 3),
        Tabular(
            "The baselines",
            ["Case", *map(str.upper, BASELINES)],
            distances,
            "Mean cost above (+) or below (-) that of PACS: in the paper / in textbook form / in tuned form.",
        ),
    ]


def _above_pacs(evidence: Evidence, baseline: str, case: Case) -> str:
    """A baseline's percent above PACS on one case: in the paper / in textbook form / in tuned form."""
    percents = (
        published_lead(baseline, [case.number]),
        evidence.above(textbook(baseline), PACS, [case]),
        evidence.above(Variant.of(baseline), PACS, [case]),
    )
    return " / ".join(map(signed, percents))


def gaps_by_kind(scores: Scores) -> Tabular:
    groups: dict[str, list[str]] = {}
    for case in scores.cases:
        kind = "Denser" if "mean_gap" in case.source else "Our"
        groups.setdefault(f"{kind} {'small' if case.ships <= 20 else 'large'} cases", []).append(case.name)
    return _gaps(scores, {f"{name} ({len(cases)})": cases for name, cases in groups.items()})


def gaps_with_pools(scores: Scores) -> Tabular:
    groups = {case.name: [case.name] for case in scores.cases if not case.sweep}
    for case in scores.cases:
        if case.sweep:
            groups.setdefault(f"{case.sweep[0]}, the sweep below", []).append(case.name)
    return _gaps(scores, groups)


def _gaps(scores: Scores, groups: dict[str, list[str]]) -> Tabular:
    rows = [
        plain(label, *(percent(scores.average_gap(label, cases)) for cases in groups.values()))
        for label in scores.labels
    ]
    runs = max(sample.asked for sample in scores.samples.values())
    return Tabular(
        "Gaps", ["Algorithm", *groups], rows, f"Mean cost above the {scores.against}, of {runs} runs a case."
    )
