"""The claims that PACS is cheaper than all four baselines at once, and that its lead grows with size.

A line-up is the four baselines under one reading. Each takes those of the reading's settings that concern it.
"""

from collections.abc import Sequence
from typing import Any

from rsp_bench.paper.cases import FAMILIES, OURS, Case, CaseSet
from rsp_bench.paper.evidence import PACS, Evidence, Variant
from rsp_bench.paper.findings import Finding, Score, Side, Test
from rsp_bench.paper.published import BASELINES, SIZES, published_lowest, published_margin
from rsp_bench.paper.wording import by_size, joined, more_or_less
from rsp_bench.report.stats.ties import at_most

MAIN_READINGS: dict[str, dict[str, Any]] = {
    "in textbook form": {"form": "textbook"},
    "in textbook form with reinitialising": {"form": "textbook", "reinitialise": True},
    "in tuned form": {},
}


def line_up(settings: dict[str, Any]) -> list[Variant]:
    return [Variant.reading(name, settings) for name in BASELINES]


def line_up_tests(evidence: Evidence) -> list[Test]:
    """The tests of PACS against the line-ups, one for each family and size of cases on which they have run.

    PACS with its defaults meets every line-up. With another rule for ties it meets only the two forms as they stand.
    """
    readings = dict.fromkeys(rival.changes for rival in evidence.readings(*BASELINES))
    return [
        Test.of(
            dict(pacs.changes + settings) | {"family": family, "size": size},
            evidence.compare(pacs, line_up(dict(settings)), cases),
        )
        for pacs in evidence.readings("pacs")
        for settings in readings
        if pacs == PACS or dict(settings).keys() <= {"form"}
        for family in FAMILIES
        for size, cases in evidence.sizes(pacs, *line_up(dict(settings)), family=family).items()
    ]


def line_up_findings(evidence: Evidence, ours: CaseSet) -> list[Finding]:
    tests = line_up_tests(evidence)
    return [*(_cheapest_of_all(evidence, tests, size) for size in ours.sizes), _the_lead_grows(tests)]


def lowest_on(evidence: Evidence, rivals: Sequence[Variant], cases: Sequence[Case]) -> int:
    """The number of cases on which no rival has a lower mean than PACS. That is how the paper reads its tables."""
    return sum(all(at_most(evidence.mean(case, PACS), evidence.mean(case, each)) for each in rivals) for case in cases)


def _main_scores(tests: list[Test], size: str) -> dict[str, Score]:
    """The score of each main reading on our cases of that size, by the reading's words."""
    return {
        words: test.score
        for words, settings in MAIN_READINGS.items()
        for test in tests
        if test.choices == settings | {"family": OURS, "size": size}
    }


def _cheapest_of_all(evidence: Evidence, tests: list[Test], size: str) -> Finding:
    numbers = SIZES[size]
    cases = evidence.sizes(PACS)[size]
    figures = []
    for words, score in _main_scores(tests, size).items():
        rivals = line_up(MAIN_READINGS[words])
        cheaper = [each.name.upper() for each in rivals if evidence.above(each, PACS, cases) < 0]
        figures.append(
            f"Against the baselines {words}, PACS has the lowest mean, alone or not, on "
            f"{lowest_on(evidence, rivals, cases)} of the {len(cases)} cases. On average the cheapest baseline of a "
            f"case costs {more_or_less(score.margin, 'PACS')}."
            + (f" Over all the cases, PACS is dearer than {joined(cheaper)}." if cheaper else "")
        )
    papers = (
        f"In the paper PACS has the lowest mean on {published_lowest(numbers)} of the {len(numbers)}, and the "
        f"cheapest baseline costs {more_or_less(published_margin(numbers), 'PACS')}."
    )
    of_the_size = [test for test in tests if test.choices["size"] == size]
    return Finding(f"PACS beats all four baselines on the {size} cases", of_the_size, figures, papers)


def _the_lead_grows(leads: list[Test]) -> Finding:
    """The finding on growth. A test is for it if PACS leads on the large cases, and by more than on the small."""
    tests = []
    large_tests = [test for test in leads if test.choices["size"] == "large"]
    for large in large_tests:
        small_tests = [test for test in leads if test.choices == large.choices | {"size": "small"}]
        for small in small_tests:
            narrower = large.side == "for" and large.score.margin <= small.score.margin
            side: Side = "against" if narrower else large.side
            tests.append(large._replace(side=side))
    on_small, on_large = (_main_scores(leads, size) for size in SIZES)
    figures = [
        f"The cheapest baseline {words} costs "
        f"{by_size({'small': on_small[words].margin, 'large': on_large[words].margin}, 'PACS')}."
        for words in on_small
        if words in on_large
    ]
    papers = by_size({size: published_margin(numbers) for size, numbers in SIZES.items()}, "PACS")
    claim = "The lead of PACS over the baselines grows with size"
    return Finding(claim, tests, figures, f"In the paper the cheapest baseline costs {papers}.")
