"""Whether the paper reproduces, computed from the runs."""

from typing import NamedTuple

from rsp_bench.paper.cases import FAMILIES
from rsp_bench.paper.claims import findings
from rsp_bench.paper.evidence import PACS, Evidence
from rsp_bench.paper.figure4 import CHOICES, curves_table
from rsp_bench.paper.findings import RULE, Finding
from rsp_bench.paper.preselection import CONDITION
from rsp_bench.paper.questions import Answer, distance_to_the_optimum, equal_tuning
from rsp_bench.report.insert import Insert
from rsp_bench.report.text_table import Entry, Tabular, plain

_CAVEAT = (
    "The paper's cases and code are not public. Our cases are drawn as it describes, but all at one rate of arrival. "
    "It takes its baselines and their parameters from four other papers, whose full texts we did not have. Our "
    "baselines are reimplementations, so nothing here shows how the authors' own code fares."
)
_PARTIAL = " This is only a part of the evidence, so a verdict holds just for the readings run here."
_TERMS = (
    "The paper proposes PACS, an ant colony system (ACS) with pre-selection, and compares it with first come, first "
    "served (FCFS) and four other searches, the baselines. Pre-selection favours early ships at the start of a plan, "
    "and re-chooses the handling speeds of a first plan and of each generation's best. A baseline's textbook form is "
    "not adapted to this problem, and its tuned form is. To reinitialise is to replace an infeasible plan with a "
    "random one."
)


class Verdict(NamedTuple):
    findings: list[Finding]
    answers: list[Answer]
    figure4: Tabular | None
    whole: bool  # whether every family of instances, and more than one reading, took part

    @property
    def question(self) -> str:
        return "Does the paper reproduce?" if self.whole else "Does the paper reproduce, under the readings run here?"

    @property
    def terms(self) -> str:
        return _TERMS

    @property
    def caveat(self) -> str:
        return _CAVEAT if self.whole else _CAVEAT + _PARTIAL

    @property
    def seeds_needed(self) -> int:
        """The seeds that would do for every claim that has too few; 0 if none has."""
        return max((each.seeds_needed for each in self.findings), default=0)

    def in_brief(self) -> Tabular:
        rows = [plain(each.claim.removesuffix(f", {CONDITION}"), each.qualified_verdict) for each in self.findings]
        note = "Pre-selection includes re-choosing speeds."
        if not self.whole:
            note += " For all readings: rsp-bench reproduce"
        return Tabular(self.question, ["Claim", "Verdict"], rows, note, keys=2)


def judge(evidence: Evidence) -> Verdict:
    """The verdict on the paper. It has no findings unless the runs repeat one of the paper's tables."""
    found = findings(evidence)
    answers = [equal_tuning(evidence), distance_to_the_optimum(evidence)] if found else []
    whole = all(evidence.has(cases, PACS) for cases in FAMILIES.values()) and len(evidence.readings("pacs")) > 1
    return Verdict(found, [each for each in answers if each], curves_table(evidence), whole)


def for_the_report(verdict: Verdict) -> Insert:
    context = [each.table for each in verdict.answers]
    if verdict.figure4:
        context.append(verdict.figure4)
    rows = [
        [Entry(each.claim), Entry(each.qualified_verdict, best=True), *plain(each.here, each.papers)]
        for each in verdict.findings
    ]
    note = f"{verdict.terms} {RULE} {verdict.caveat}"
    lead = Tabular(verdict.question, ["Claim", "Verdict", "Here", "Beside the paper"], rows, note, keys=4)
    return Insert([lead] if rows else [], context, CHOICES, verdict.seeds_needed)
