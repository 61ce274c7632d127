"""The paper's claims on its algorithms, each tested on whatever the evidence holds."""

from statistics import median

from rsp_bench.paper.cases import MATCHED, OURS, CaseSet
from rsp_bench.paper.evidence import ACS, FCFS, FCFS_FAST, PACS, Evidence, Variant
from rsp_bench.paper.findings import Finding, Test
from rsp_bench.paper.line_ups import line_up_findings
from rsp_bench.paper.preselection import preselection_findings
from rsp_bench.paper.published import BASELINES, published
from rsp_bench.paper.wording import by_size


def findings(evidence: Evidence) -> list[Finding]:
    """A finding for each claim that the evidence can test.

    There are none unless the paper's seven algorithms have run on all of our small or all of our large cases.
    """
    ours = evidence.widest_set(OURS, FCFS, ACS, PACS, *map(Variant.of, BASELINES))
    if not ours:
        return []
    found = (
        _search_beats_fcfs(evidence, ours),
        *preselection_findings(evidence, ours),
        *line_up_findings(evidence, ours),
    )
    return [finding for finding in found if finding.tests]


def _search_beats_fcfs(evidence: Evidence, ours: CaseSet) -> Finding:
    tests = [
        Test.of(
            dict(search.changes) | {"algorithm": search.name, "family": cases.family},
            evidence.compare(search, [FCFS], cases.cases),
        )
        for search in evidence.readings(*BASELINES, "acs", "pacs")
        for cases in evidence.sets(search, FCFS)
    ]
    ratio = median(evidence.mean(case, FCFS) / evidence.mean(case, PACS) for case in ours.cases)
    figures = [f"FCFS costs {ratio:.1f} times as much as PACS on the median case."]
    if fast := evidence.above_by_size(FCFS_FAST, PACS):
        figures.append(
            "But the paper holds FCFS to the slowest handling speed. "
            f"At the fastest speed it costs {by_size(fast, 'PACS')}."
        )
        if matched := evidence.above_by_size(FCFS_FAST, PACS, MATCHED):
            figures.append(
                "The matched cases are as congested as the paper's, with whole-hour gaps between arrivals. "
                f"There FCFS at the fastest speed costs {by_size(matched, 'PACS')}."
            )
    papers = median(published()[case.number]["fcfs"] / published()[case.number]["pacs"] for case in ours.cases)
    return Finding("Search beats FCFS", tests, figures, f"In the paper FCFS costs {papers:.1f} times as much as PACS.")
