"""On made-up results, each finding flips when the data does."""

import numpy as np
import pytest

from rsp_bench.paper.cases import FAMILIES, OURS, case_set
from rsp_bench.paper.evidence import ACS, FCFS, FCFS_FAST, PACS, Evidence, Variant, textbook
from rsp_bench.paper.figure4 import CASES, RANGES, curves_table
from rsp_bench.paper.published import BASELINES
from rsp_bench.paper.tables import best_on_every_case
from rsp_bench.paper.verdict import judge
from rsp_bench.report.scores import Yardstick
from tests.support.made_up import entry, made_up

FCFS_LOSES, HELPS, SOONER = "Search beats FCFS", "Pre-selection helps", "Pre-selection speeds up convergence"
LEADS, GROWS = "PACS beats the four baselines", "Its lead grows with size"
TUNED, TEXTBOOK = list(map(Variant.of, BASELINES)), list(map(textbook, BASELINES))
RANDOM_TIES = [Variant.of(name, ties="random") for name in ("pacs", "acs")]


def evidence_of(changes=None, slow=(ACS,), cases=FAMILIES[OURS]):
    """As the paper has it, but for the changes: a variant's mean cost, or its costs on small and on large cases."""
    means = (
        {FCFS: 1000, FCFS_FAST: 190, ACS: 110, PACS: 100}
        | dict.fromkeys(TUNED + TEXTBOOK, (105, 130))
        | (changes or {})
    )
    evidence = Evidence()
    for case in cases:
        evidence.yardsticks[case] = Yardstick(50, "optimum")
        for variant, mean in means.items():
            cost = mean[case.number > 15] if isinstance(mean, tuple) else mean
            costs = evidence.costs[case, variant] = cost + (
                np.zeros(1) if variant.deterministic else np.linspace(-1, 1, 21)
            )
            evidence.traces[case, variant] = [np.array([[900 if variant in slow else 9, each]]) for each in costs]
    return evidence


def verdicts(*arguments, **options):
    return {each.claim: each.in_words for each in judge(evidence_of(*arguments, **options)).findings}


def test_results_like_the_papers_reproduce_it():
    assert verdicts() == dict.fromkeys([FCFS_LOSES, HELPS, SOONER, LEADS, GROWS], "reproduced")


@pytest.mark.parametrize(
    ("changes", "claim", "verdict"),
    [
        ({FCFS: 60}, FCFS_LOSES, "contradicted"),
        ({TEXTBOOK[0]: 2000}, FCFS_LOSES, "depends on the baselines' form and which baseline it is"),
        ({ACS: 90}, HELPS, "contradicted"),
        ({ACS: 100}, HELPS, "a tie"),
        (dict(zip(RANDOM_TIES, (100, 90), strict=True)), HELPS, "depends on the rule for Eq. 33's ties"),
        (dict.fromkeys(TUNED + TEXTBOOK, 90), LEADS, "contradicted"),
        (dict.fromkeys(TUNED + TEXTBOOK, 90), GROWS, "contradicted"),
        (dict.fromkeys(TUNED + TEXTBOOK, 100), LEADS, "a tie"),
        (dict.fromkeys(TUNED, 90), LEADS, "depends on the baselines' form"),
        (dict.fromkeys(TUNED + TEXTBOOK, (105, 90)), LEADS, "depends on the size of the cases"),
        (dict.fromkeys(TUNED + TEXTBOOK, (130, 105)), GROWS, "contradicted"),
        ({Variant.of("ivgga", form="textbook", mutation=0.3): 90}, LEADS, "depends on its mutation rate"),
    ],
)
def test_a_verdict_follows_the_data(changes, claim, verdict):
    assert verdicts(changes)[claim] == verdict


def test_convergence_is_judged_by_the_traces():
    assert [verdicts(slow=slow)[SOONER] for slow in ([ACS], [PACS], [])] == ["reproduced", "contradicted", "a tie"]


@pytest.mark.parametrize(
    "departure",
    [Variant.of("aea", form="textbook", start="random"), Variant.of("sfla", frogs=7), Variant.of("acs", q0=0.9)],
)
def test_what_the_paper_rules_out_takes_no_part(departure):
    assert verdicts({departure: 60}) == verdicts()


def test_it_says_how_much_of_fcfs_is_its_speed():
    assert (
        "+90.0% (large) from PACS: cheaper on 0 cases, equal on 0 and dearer on 25"
        in judge(evidence_of()).findings[0].here
    )


def test_half_of_the_evidence_is_called_that():
    verdict = judge(evidence_of(cases=case_set(OURS, "small").cases))
    assert GROWS not in [each.claim for each in verdict.findings]
    assert verdict.headline.startswith("Reproduced under these readings:")
    assert not judge(evidence_of(cases=FAMILIES[OURS][:14])).findings


@pytest.mark.parametrize(("cost", "answer"), [(70, "Yes."), (80, "No."), (90, "No.")])
def test_equal_tuning(cost, answer):
    tuned = {name: Variant.of(name, window=3) for name in (*BASELINES, "pacs")}
    evidence = evidence_of(dict.fromkeys(tuned.values(), 80) | {tuned["pacs"]: cost})
    evidence.tuned_alike = tuned
    said = judge(evidence).answers[0].answer
    assert said.startswith(answer)
    assert {70: "leads", 80: "ties with", 90: "trails"}[cost] + " SFLA, IVGGA, RCMGA and AEA" in said


def test_a_shared_best_is_a_tie():
    evidence = evidence_of({TUNED[0]: (100, 101)})
    assert (
        best_on_every_case(evidence, FAMILIES[OURS], TUNED) == "alone the lowest on 10, ties on 15 and is beaten on 0"
    )


def test_runs_count_by_their_content_and_only_at_the_papers_budget():
    timed = entry("acs").model_copy(update={"time_limit": 5})
    evidence = Evidence().add(made_up([1, 2], [timed, entry("pacs", "mine")], lambda *_: 100))
    assert set(evidence.costs) == {(case, PACS) for case in FAMILIES[OURS][:2]}


def test_figure_4_tells_a_lower_mean_from_a_significant_one():
    span = RANGES["beta"]
    means = {Variant.of("pacs", beta=value): 100 for value in span.plotted if value != 2}
    evidence = evidence_of(
        means | {Variant.of("pacs", beta=0): 100.1, Variant.of("pacs", beta=5): (99.9, 90)}, cases=CASES
    )
    table = curves_table(evidence)
    assert [each.text.partition("; ")[2] for each in table.rows[0][2:]] == [
        "lowest at 5, which is -0.1% from the cost at 2 (a tie)",
        "lowest at 5, which is -10.0% from the cost at 2 (significant)",
    ]
    assert "2 have a higher mean here than every plotted value, and 0 significantly so" in table.note
