"""The paper's five claims on its algorithms, each tested on whatever the evidence holds."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median

import numpy as np

from rsp_bench.paper.cases import FAMILIES, MATCHED, OURS, SAMPLE, Case, CaseSet, case_set
from rsp_bench.paper.evidence import ACS, FCFS, FCFS_FAST, PACS, Evidence, Variant, textbook
from rsp_bench.paper.published import BASELINES, SIZES, published, published_lead
from rsp_bench.paper.ruling import Finding, Side, Test, joined, side_of, signed, span
from rsp_bench.problem.instance import Floats
from rsp_bench.report.stats.inference import duel, holm
from rsp_bench.report.stats.ties import at_most, cheaper_and_dearer

PARTS = {  # of the pre-selection, each alone
    "the initial pheromone": Variant.of("pacs", preselect_start=False, preselect_speeds=False),
    "the first ship": Variant.of("pacs", preselect_pheromone=False, preselect_speeds=False),
    "the speeds of Step 4": Variant.of("pacs", preselect_pheromone=False, preselect_start=False),
}


def findings(evidence: Evidence) -> list[Finding]:
    """Empty unless the paper's seven algorithms have run on all of our small or all of our large cases."""
    ours = _widest_set(evidence, OURS, FCFS, ACS, PACS, *map(Variant.of, BASELINES))
    if not ours:
        return []
    leads = _leads(evidence)
    found = (
        _search_beats_fcfs(evidence, ours),
        _preselection_helps(evidence, ours),
        _it_converges_sooner(evidence, ours),
        _pacs_leads(evidence, ours, leads),
        _the_lead_grows(evidence, leads),
    )
    return [finding for finding in found if finding.tests]


def compare(evidence: Evidence, winner: Variant, rival: Variant, cases: tuple[Case, ...]) -> tuple[Side, float]:
    """Of the claim that one is cheaper."""
    fixed, margin = (winner.deterministic, rival.deterministic), evidence.above(rival, winner, cases)
    duels = [duel(evidence.costs[case, winner], evidence.costs[case, rival], fixed) for case in cases]
    return side_of(duels, margin), margin


def _widest_set(evidence: Evidence, family: str, *variants: Variant) -> CaseSet | None:
    """The whole family if they have all run on it, or else the size on which they have."""
    sets = (case_set(family, size) for size in ("all", *SIZES))
    return next((each for each in sets if evidence.has(each.cases, *variants)), None)


def _sets(evidence: Evidence, *variants: Variant) -> Iterator[CaseSet]:
    return (cases for family in FAMILIES if (cases := _widest_set(evidence, family, *variants)))


def _search_beats_fcfs(evidence: Evidence, ours: CaseSet) -> Finding:
    tests = [
        Test(_every_choice(search) | {"family": cases.family}, *compare(evidence, search, FCFS, cases.cases))
        for search in evidence.readings(*BASELINES, "acs", "pacs")
        for cases in _sets(evidence, search, FCFS)
    ]
    ratio = median(evidence.mean(case, FCFS) / evidence.mean(case, PACS) for case in ours.cases)
    here = f"FCFS costs {ratio:.1f} times as much as PACS on the median case."
    if evidence.has(ours.cases, FCFS_FAST):
        pairs = [(evidence.mean(case, FCFS_FAST), evidence.mean(case, PACS)) for case in ours.cases]
        cheaper, dearer = cheaper_and_dearer(pairs)
        here += (
            " But the paper holds it to the slowest speed. At the fastest it is "
            f"{_by_size(ours, partial(evidence.above, FCFS_FAST, PACS))} from PACS: cheaper on {cheaper} cases, "
            f"equal on {len(pairs) - cheaper - dearer} and dearer on {dearer}."
        )
        if evidence.has(matched := case_set(MATCHED).cases, FCFS_FAST, PACS):
            here += f" On the matched cases it is {signed(evidence.above(FCFS_FAST, PACS, matched))}."
    papers = median(published()[case.number]["fcfs"] / published()[case.number]["pacs"] for case in ours.cases)
    return Finding("Search beats FCFS", tests, here, f"{papers:.1f} times")


def _by_size(ours: CaseSet, percent: Callable[[tuple[Case, ...]], float]) -> str:
    return joined([f"{signed(percent(case_set(OURS, size).cases))} ({size})" for size in ours.sizes])


def _every_choice(variant: Variant) -> dict[str, object]:
    return (
        dict.fromkeys(("form", "start", "mutation", "arrival_keys", "ties"))
        | {"baseline": variant.name}
        | variant.choices()
    )


def _colonies(evidence: Evidence) -> Iterator[tuple[Variant, Variant, CaseSet]]:
    """PACS and ACS under each rule for ties."""
    for pacs in evidence.readings("pacs"):
        acs = pacs._replace(name="acs")
        yield from ((pacs, acs, cases) for cases in _sets(evidence, pacs, acs))


def _preselection_helps(evidence: Evidence, ours: CaseSet) -> Finding:
    tests = [
        Test(pacs.choices() | {"family": cases.family}, *compare(evidence, pacs, acs, cases.cases))
        for pacs, acs, cases in _colonies(evidence)
    ]
    duels = holm([duel(evidence.costs[case, PACS], evidence.costs[case, ACS]) for case in ours.cases])
    count = Counter(each.outcome for each in duels)
    here = (
        f"ACS is {_by_size(ours, partial(evidence.above, ACS, PACS))} from PACS, "
        f"which wins {count['win']} cases, ties {count['tie']} and loses {count['loss']}."
    )
    if evidence.has(sample := case_set(SAMPLE).cases, ACS, PACS, *PARTS.values()):
        parts = [f"{signed(evidence.above(part, PACS, sample))} with only {name}" for name, part in PARTS.items()]
        here += f" On six of the cases it is {signed(evidence.above(ACS, PACS, sample))}; {joined(parts)}."
    here += " We count Step 4 as a part of the pre-selection, so ACS lacks it."
    papers = _by_size(ours, lambda cases: published_lead("acs", (case.number for case in cases)))
    return Finding("Pre-selection helps", tests, here, papers)


def evaluations_to_reach(traces: list[Floats], target: float) -> Floats:
    return np.array([trace[at_most(trace[:, 1], target), 0].min() for trace in traces])


def _it_converges_sooner(evidence: Evidence, ours: CaseSet) -> Finding:
    """The target on a case is the lowest cost that every run of both colonies reaches."""
    tests, usual = [], math.nan
    for pacs, acs, cases in _colonies(evidence):
        if not all((case, each) in evidence.traces for case in cases.cases for each in (pacs, acs)):
            continue
        duels, shares = [], []
        for case in cases.cases:
            target = max(evidence.costs[case, each].max() for each in (pacs, acs))
            sooner, later = (evaluations_to_reach(evidence.traces[case, each], target) for each in (pacs, acs))
            duels.append(duel(sooner, later))
            shares.append(np.median(sooner) / np.median(later))
        margin = 100 * (1 - float(median(shares)))
        tests.append(Test(pacs.choices() | {"family": cases.family}, side_of(duels, margin), margin))
        usual = float(median(shares)) if (pacs, cases) == (PACS, ours) else usual
    needs = f"needs {100 * usual:.2g}% of the evaluations that ACS needs" if usual < 1 else "is no sooner than ACS"
    here = f"On the median case, PACS {needs} to reach a cost that all their runs reach."
    return Finding("Pre-selection speeds up convergence", tests, here, "stated, with no figure")


def _leads(evidence: Evidence) -> list[Test]:
    """Every reading of a baseline meets PACS, and every rule for ties meets the two forms as they stand."""
    usual = [each for name in BASELINES for each in (textbook(name), Variant.of(name))]
    pairs = [(pacs, rival) for pacs in evidence.readings("pacs") for rival in evidence.readings(*BASELINES)]
    return [
        Test(
            pacs.choices() | rival.choices() | {"family": family, "size": size}, *compare(evidence, pacs, rival, cases)
        )
        for pacs, rival in pairs
        if pacs == PACS or rival in usual
        for family in FAMILIES
        for size in SIZES
        if evidence.has(cases := case_set(family, size).cases, pacs, rival)
    ]


def _forms(evidence: Evidence, size: str) -> dict[str, list[float]]:
    """The four baselines' distances from PACS on our cases, in each form that has run."""
    cases = case_set(OURS, size).cases
    forms = {"textbook": list(map(textbook, BASELINES)), "tuned": list(map(Variant.of, BASELINES))}
    return {
        form: [evidence.above(rival, PACS, cases) for rival in rivals]
        for form, rivals in forms.items()
        if evidence.has(cases, PACS, *rivals)
    }


def _pacs_leads(evidence: Evidence, ours: CaseSet, leads: list[Test]) -> Finding:
    here, papers = [], []
    for size in ours.sizes:
        forms = [f"{span(margins)} in {form} form" for form, margins in _forms(evidence, size).items()]
        here.append(f"On the {size} cases they are, from PACS, {' and '.join(forms)}.")
        papers.append(f"{span([published_lead(name, SIZES[size]) for name in BASELINES])} ({size})")
    return Finding("PACS beats the four baselines", leads, " ".join(here), "; ".join(papers))


def _the_lead_grows(evidence: Evidence, leads: list[Test]) -> Finding:
    """It takes a lead on the large cases, and one that is wider than on the small."""
    tests = []
    for large in (test for test in leads if test.choices["size"] == "large"):
        for small in (test for test in leads if test.choices == large.choices | {"size": "small"}):
            growth = large.margin - small.margin
            wider = large.side == "for" and growth > 0
            side: Side = "for" if wider else "tie" if large.side == "tie" else "against"
            tests.append(Test(large.choices | {"size": "all"}, side, growth))
    on_small, on_large = _forms(evidence, "small"), _forms(evidence, "large")
    steps = []
    for form in (form for form in on_small if form in on_large):
        margins = zip(BASELINES, on_small[form], on_large[form], strict=True)
        behind = [name.upper() for name, small, large in margins if large > max(small, 0)]
        steps.append(f"against {joined(behind) if behind else 'none'} in {form} form")
    here = f"On our cases the mean lead is there and grows {', and '.join(steps)}."
    grows = sum(published_lead(name, SIZES["large"]) > published_lead(name, SIZES["small"]) for name in BASELINES)
    papers = f"against {grows} of the four"
    return Finding("Its lead grows with size", tests, here, papers)
