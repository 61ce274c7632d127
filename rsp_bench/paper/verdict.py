"""Whether the paper reproduces, computed from the runs."""

from typing import NamedTuple

from rsp_bench.paper.cases import FAMILIES
from rsp_bench.paper.claims import findings
from rsp_bench.paper.evidence import PACS, Evidence
from rsp_bench.paper.figure4 import CHOICES, curves_table
from rsp_bench.paper.ruling import CONTRADICTED, DEPENDS, REPRODUCED, RULE, TIE, Finding
from rsp_bench.paper.tables import Answer, distance_to_the_optimum, equal_tuning
from rsp_bench.report.insert import Insert
from rsp_bench.report.text_table import Entry, Tabular

_CAVEAT = (
    "The paper's instances and code are not public. Ours are drawn as it describes, but all at one rate of arrival. It "
    "takes its baselines and their parameters from four other papers, whose full texts we did not have. Ours are "
    "reimplementations, so nothing here shows how the authors' own code fares."
)
_PARTIAL = " This is only a part of the evidence, so a verdict holds just for the readings run here."
_OPENINGS = {
    REPRODUCED: "Reproduced",
    CONTRADICTED: "Contradicted",
    TIE: "A tie",
    DEPENDS: "Depends on choices that we had to make",
}


class Verdict(NamedTuple):
    findings: list[Finding]
    answers: list[Answer]
    figure4: Tabular | None
    whole: bool  # whether every family of instances, and more than one reading, took part

    @property
    def headline(self) -> str:
        claims = {
            verdict: [_in_a_sentence(each.claim) for each in self.findings if each.verdict == verdict]
            for verdict in _OPENINGS
        }
        scope = "" if self.whole else " under these readings"
        return " ".join(
            f"{_OPENINGS[verdict]}{scope * (verdict != DEPENDS)}: {'; '.join(each)}."
            for verdict, each in claims.items()
            if each
        )

    @property
    def caveat(self) -> str:
        return _CAVEAT + _PARTIAL * (not self.whole)

    def table(self) -> Tabular:
        rows = [
            [
                Entry(each.claim),
                Entry(each.in_words, best=True),
                *map(Entry, (str(len(each.tests)), each.here, each.papers)),
            ]
            for each in self.findings
        ]
        return Tabular("The findings", ["Claim", "Verdict", "Tests", "Here", "In the paper"], rows, RULE, keys=5)


def _in_a_sentence(claim: str) -> str:
    return claim if claim[1].isupper() else claim[0].lower() + claim[1:]


def judge(evidence: Evidence) -> Verdict:
    """It has no findings unless the runs repeat one of the paper's tables."""
    found = findings(evidence)
    answers = [equal_tuning(evidence), distance_to_the_optimum(evidence)] if found else []
    whole = all(evidence.has(cases, PACS) for cases in FAMILIES.values()) and len(evidence.readings("pacs")) > 1
    return Verdict(found, [each for each in answers if each], curves_table(evidence), whole)


def for_the_report(verdict: Verdict) -> Insert:
    context = [*(each.table for each in verdict.answers), *filter(None, [verdict.figure4])]
    if not verdict.findings:
        return Insert(context=context, choices=CHOICES)
    lead = verdict.table()._replace(note=f"{RULE} {verdict.caveat}")
    return Insert(f"Does the paper reproduce? {verdict.headline}", [lead], context, CHOICES)
