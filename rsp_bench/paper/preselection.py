"""The two claims on pre-selection: that PACS ends cheaper than ACS, and gets there sooner."""

from collections.abc import Iterator
from statistics import median

import numpy as np

from rsp_bench.paper.cases import OURS, Case, CaseSet, case_set
from rsp_bench.paper.evidence import ACS, ACS_WITH_STEP_4, PACS, Evidence, Variant
from rsp_bench.paper.findings import Finding, Score, Side, Test
from rsp_bench.paper.published import SIZES, published_lead
from rsp_bench.paper.wording import by_size, more_or_less
from rsp_bench.problem.instance import Floats
from rsp_bench.report.stats.inference import duel, holm
from rsp_bench.report.stats.ties import at_most

TIE_RULES = {
    "preferred": "the berth that frees first, at the fastest speed",
    "random_berth": "a random berth, at the fastest speed",
    "random": "a random berth and speed",
    "last": "the last berth, at the fastest speed",
    "first": "the first berth, at the slowest speed",
}

CONDITION = "if re-choosing speeds counts as part of it"
_SIDES_IN_WORDS: dict[Side, str] = {
    "for": "PACS still leads",
    "tie": "the two tie",
    "against": "PACS trails",
    "untold": "there are too few seeds to tell the two apart",
}


def preselection_findings(evidence: Evidence, ours: CaseSet) -> list[Finding]:
    return [_it_lowers_the_cost(evidence, ours), _it_speeds_up_the_search(evidence, ours)]


def colonies(evidence: Evidence) -> dict[str, tuple[Variant, Variant]]:
    """PACS and ACS, by their rule for Eq. 33's ties."""
    pairs = [(pacs, pacs._replace(name="acs")) for pacs in evidence.readings("pacs")]
    return {dict(pacs.changes).get("ties", "preferred"): (pacs, acs) for pacs, acs in pairs}


def _trials(evidence: Evidence) -> Iterator[tuple[dict[str, str], Variant, Variant, tuple[Case, ...]]]:
    """For each rule for ties and each set of cases: a test's choices, PACS and ACS with that rule, and the cases."""
    for rule, (pacs, acs) in colonies(evidence).items():
        for cases in evidence.sets(pacs, acs):
            yield {"ties": rule, "family": cases.family}, pacs, acs, cases.cases


def _it_lowers_the_cost(evidence: Evidence, ours: CaseSet) -> Finding:
    tests = [Test.of(choices, evidence.compare(pacs, [acs], cases)) for choices, pacs, acs, cases in _trials(evidence)]
    figures = [f"ACS, which has no pre-selection, costs {by_size(evidence.above_by_size(ACS, PACS), 'PACS')}."]
    if evidence.has(ours.cases, ACS_WITH_STEP_4):
        outcome_in_words = _SIDES_IN_WORDS[evidence.compare(PACS, [ACS_WITH_STEP_4], ours.cases).side]
        costs = by_size(evidence.above_by_size(ACS_WITH_STEP_4, PACS), "PACS")
        figures.append(f"If ACS also re-chooses speeds, {outcome_in_words}. ACS then costs {costs}.")
    published_costs = by_size({size: published_lead("acs", SIZES[size]) for size in ours.sizes}, "PACS")
    papers = " ".join([f"In the paper ACS costs {published_costs}.", *_closest_to_table_3(evidence)])
    return Finding(f"Pre-selection lowers the cost, {CONDITION}", tests, figures, papers)


def _closest_to_table_3(evidence: Evidence) -> list[str]:
    """Sentences on the rule for ties under which ACS trails PACS most nearly as in the paper, if two have run."""
    cases = case_set(OURS, "small").cases
    papers = published_lead("acs", SIZES["small"])
    leads = {
        rule: evidence.above(acs, pacs, cases)
        for rule, (pacs, acs) in colonies(evidence).items()
        if evidence.has(cases, pacs, acs)
    }
    if len(leads) < 2:
        return []
    rule = min(leads, key=lambda rule: abs(leads[rule] - papers))
    return [
        "The paper does not say how an ant breaks ties between berths and speeds.",
        f"Of our {len(leads)} rules, the closest to its Table 3 takes {TIE_RULES[rule]} (ties={rule}).",
        f"With that rule ACS costs {more_or_less(leads[rule], 'PACS')} on the small cases.",
    ]


def _evaluations_to_reach(traces: list[Floats], target: float) -> Floats:
    return np.array([trace[at_most(trace[:, 1], target), 0].min() for trace in traces])


def _race(evidence: Evidence, pacs: Variant, acs: Variant, cases: tuple[Case, ...]) -> Score | None:
    """Score the claim that PACS needs fewer evaluations than ACS to get to the lowest cost that all their runs reach.

    The margin is the share of the evaluations that PACS saves. There is no score if a trace is missing.
    """
    if not all((case, each) in evidence.traces for case in cases for each in (pacs, acs)):
        return None
    duels = []
    shares = []
    for case in cases:
        target = max(evidence.costs[case, each].max() for each in (pacs, acs))
        sooner, later = (_evaluations_to_reach(evidence.traces[case, each], target) for each in (pacs, acs))
        duels.append(duel(sooner, later))
        shares.append(np.median(sooner) / np.median(later))
    return Score.of([[each] for each in holm(duels)], 100 * (1 - float(median(shares))))


def _it_speeds_up_the_search(evidence: Evidence, ours: CaseSet) -> Finding:
    races = ((choices, _race(evidence, pacs, acs, cases)) for choices, pacs, acs, cases in _trials(evidence))
    tests = [Test.of(choices, race) for choices, race in races if race]
    figures = []
    if usual := _race(evidence, PACS, ACS, ours.cases):
        figures.append(
            f"To reach a cost that all the runs of both reach, PACS needs {_share(usual)} of the evaluations that ACS "
            "needs, on the median case. An evaluation is the pricing of one plan."
        )
    if with_step_4 := _race(evidence, PACS, ACS_WITH_STEP_4, ours.cases):
        figures.append(
            f"If ACS also re-chooses speeds, {_SIDES_IN_WORDS[with_step_4.side]}. "
            f"The share is then {_share(with_step_4)}."
        )
    return Finding(f"Pre-selection speeds up the search, {CONDITION}", tests, figures, "The paper gives no figure.")


def _share(race: Score) -> str:
    share = 100 - race.margin
    return f"{share:,.0f}%" if share >= 10 else f"{share:.2g}%"
