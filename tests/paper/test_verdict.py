"""On made-up results, each finding flips when the data does."""

from functools import cache

import numpy as np
import pytest

from rsp_bench.paper.cases import FAMILIES, MATCHED, OURS, case_set
from rsp_bench.paper.evidence import ACS, ACS_WITH_STEP_4, FCFS, FCFS_FAST, PACS, Evidence, Variant, textbook
from rsp_bench.paper.figure4 import CASES, RANGES, curves_table
from rsp_bench.paper.line_ups import lowest_on
from rsp_bench.paper.published import BASELINES, published_lowest
from rsp_bench.paper.verdict import judge
from rsp_bench.report.stats.inference import duel
from rsp_bench.report.yardsticks import Yardstick
from tests.support.made_up import entry, made_up

FCFS_LOSES = "Search beats FCFS"
HELPS, SOONER = (
    f"Pre-selection {does}, if re-choosing speeds counts as part of it"
    for does in ("lowers the cost", "speeds up the search")
)
SMALL, LARGE = (f"PACS beats all four baselines on the {size} cases" for size in ("small", "large"))
GROWS = "The lead of PACS over the baselines grows with size"
REINITIALISING = [Variant.of(name, form="textbook", reinitialise=True) for name in BASELINES[1:]]
TUNED, TEXTBOOK = list(map(Variant.of, BASELINES)), list(map(textbook, BASELINES))
RANDOM_TIES = [Variant.of(name, ties="random") for name in ("pacs", "acs")]


@cache
def _duel_of_tuples(ours, theirs, deterministic):
    return duel(np.array(ours), np.array(theirs), deterministic)


@pytest.fixture(autouse=True)
def _each_duel_once(monkeypatch):
    """The made-up cases share their costs, and testing those again and again would take most of the time."""

    def remembered(ours, theirs, deterministic):
        return _duel_of_tuples(tuple(ours), tuple(theirs), deterministic)

    monkeypatch.setattr("rsp_bench.paper.evidence.duel", remembered)


def evidence_of(changes=None, slow=(ACS,), cases=FAMILIES[OURS], seeds=21):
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
                np.zeros(1) if variant.deterministic else np.linspace(-1, 1, seeds)
            )
            evidence.traces[case, variant] = [np.array([[900 if variant in slow else 9, each]]) for each in costs]
    return evidence


def findings(*arguments, **options):
    return {each.claim: each for each in judge(evidence_of(*arguments, **options)).findings}


def verdicts(*arguments, **options):
    return {claim: each.verdict for claim, each in findings(*arguments, **options).items()}


def test_results_like_the_papers_reproduce_it():
    assert verdicts() == dict.fromkeys([FCFS_LOSES, HELPS, SOONER, SMALL, LARGE, GROWS], "reproduced")


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({FCFS: 60}, {FCFS_LOSES: "contradicted"}),
        ({ACS: 90}, {HELPS: "contradicted"}),
        ({ACS: 100}, {HELPS: "a tie"}),
        (dict.fromkeys(TUNED + TEXTBOOK, 90), {SMALL: "contradicted", LARGE: "contradicted", GROWS: "contradicted"}),
        ({TUNED[3]: 90, TEXTBOOK[1]: 90}, {SMALL: "contradicted", LARGE: "contradicted"}),  # one baseline is enough
        ({TUNED[3]: 100, TEXTBOOK[1]: 100}, {SMALL: "a tie", GROWS: "a tie"}),
        ({TUNED[3]: 90, TEXTBOOK[1]: 100}, {SMALL: "not reproduced"}),
        (dict.fromkeys(TUNED + TEXTBOOK, (105, 90)), {SMALL: "reproduced", LARGE: "contradicted"}),
        (dict.fromkeys(TUNED + TEXTBOOK, (130, 105)), {LARGE: "reproduced", GROWS: "contradicted"}),
    ],
)
def test_a_verdict_follows_the_data(changes, expected):
    assert verdicts(changes).items() >= expected.items()


@pytest.mark.parametrize(
    ("changes", "claim", "choice"),
    [
        ({TEXTBOOK[0]: 2000}, FCFS_LOSES, "the algorithm and the baselines' form"),
        (dict(zip(RANDOM_TIES, (100, 90), strict=True)), HELPS, "how the ants break ties"),
        (dict.fromkeys(TUNED, 90), SMALL, "the baselines' form"),
        ({Variant.of(name, form="textbook", mutation=0.3): 90 for name in BASELINES[1:]}, LARGE, "their mutation rate"),
        ({TUNED[3]: 90, TEXTBOOK[3]: 90} | dict.fromkeys(REINITIALISING, 130), LARGE, "whether they reinitialise"),
    ],
)
def test_a_finding_that_depends_says_on_what(changes, claim, choice):
    finding = findings(changes)[claim]
    assert finding.verdict == "depends"
    assert finding.here.endswith(f"The outcome depends on {choice}.")


def test_pacs_loses_if_each_case_has_another_winner():
    evidence, cases = evidence_of(), case_set(OURS, "large").cases
    for at, case in enumerate(cases):
        evidence.costs[case, TUNED[at % 4]] -= 40
    assert [evidence.compare(PACS, [each], cases).side for each in TUNED] == ["for"] * 4
    assert evidence.compare(PACS, TUNED, cases).side == "against"
    assert evidence.compare(PACS, TUNED, cases).margin == pytest.approx(-10)


@pytest.mark.slow
def test_too_few_seeds_are_no_tie():
    # Over 25 cases a sign test needs 2^n > 1000, and a rank test C(2n, n) > 1000. Over 15 × 4 it needs 2400.
    found = findings(seeds=5)
    assert {each.verdict for each in found.values()} == {"too few seeds"}
    for claim, seeds in ((FCFS_LOSES, 10), (HELPS, 7), (SMALL, 7)):
        assert f"too few seeds to tell: {seeds} would do" in found[claim].here
        assert verdicts(seeds=seeds)[claim] == "reproduced" != verdicts(seeds=seeds - 1)[claim]


@pytest.mark.parametrize(
    ("cost", "words"), [(100, "the two tie. ACS then costs the same as PACS"), (105, "PACS still leads")]
)
def test_it_says_what_an_acs_that_rechooses_speeds_does(cost, words):
    assert f"If ACS also re-chooses speeds, {words}" in findings({ACS_WITH_STEP_4: cost})[HELPS].here


@pytest.mark.parametrize(("cost", "rule", "lead"), [(105, "random", "5.0%"), (101, "preferred", "10.0%")])
def test_it_names_the_rule_for_ties_that_is_closest_to_the_papers_5_point_7_percent(cost, rule, lead):
    said = findings(dict(zip(RANDOM_TIES, (100, cost), strict=True)))[HELPS].papers
    assert f"(ties={rule}). With that rule ACS costs {lead} more than PACS" in said


def test_a_table_says_how_many_runs_each_row_has():
    evidence = evidence_of()
    for case in FAMILIES[OURS]:
        evidence.costs[case, TEXTBOOK[0]] = evidence.costs[case, TEXTBOOK[0]][:10]
    table = judge(evidence).answers[0].table
    assert table.header[1] == "Runs a case"
    assert [row[1].text for row in table.rows[:3]] == ["1", "10", "21"]


def test_convergence_is_judged_by_the_traces():
    assert [verdicts(slow=slow)[SOONER] for slow in ([ACS], [PACS], [])] == ["reproduced", "contradicted", "a tie"]


@pytest.mark.parametrize(
    "departure",
    [Variant.of("aea", form="textbook", start="random"), Variant.of("sfla", frogs=7), Variant.of("acs", q0=0.9)],
)
def test_what_the_paper_rules_out_takes_no_part(departure):
    assert verdicts({departure: 60}) == verdicts()


def test_it_says_how_much_of_fcfs_is_its_speed_on_both_families():
    evidence = evidence_of(cases=FAMILIES[OURS] + FAMILIES[MATCHED])
    for case in case_set(MATCHED, "large").cases:
        evidence.costs[case, FCFS_FAST] = np.array([96.0])
    _, ours, matched = judge(evidence).findings[0].figures
    assert ours.endswith("90.0% more than PACS on the small cases and 90.0% more on the large cases.")
    assert matched.endswith("90.0% more than PACS on the small cases and 4.0% less on the large cases.")


def test_half_of_the_evidence_is_called_that():
    verdict = judge(evidence_of(cases=case_set(OURS, "small").cases))
    assert GROWS not in [each.claim for each in verdict.findings]
    assert "under the readings run here" in verdict.question
    assert not judge(evidence_of(cases=FAMILIES[OURS][:14])).findings


@pytest.mark.parametrize(("cost", "answer"), [(70, "Yes."), (80, "No."), (90, "No.")])
def test_equal_tuning(cost, answer):
    tuned = {name: Variant.of(name, window=3) for name in (*BASELINES, "pacs")}
    evidence = evidence_of(dict.fromkeys(tuned.values(), 80) | {tuned["pacs"]: cost})
    evidence.tuned_alike = tuned
    said = judge(evidence).answers[0].answer
    assert said.startswith(answer)
    assert {70: "leads", 80: "ties with", 90: "trails"}[cost] + " SFLA, IVGGA, RCMGA and AEA" in said


def test_a_shared_best_counts_as_the_lowest_as_in_the_papers_case_6():
    assert lowest_on(evidence_of({TUNED[0]: (100, 99)}), TUNED, FAMILIES[OURS]) == 15
    assert published_lowest(range(1, 26)) == 25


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
        "lowest at 5, which costs 0.1% less than 2 (a tie)",
        "lowest at 5, which costs 10.0% less than 2 (significant)",
    ]
    assert "2 have a higher mean here than every plotted value, and 0 significantly so" in table.note
