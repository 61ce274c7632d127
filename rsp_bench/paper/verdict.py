"""Whether the paper reproduces, computed from the runs."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from rsp_bench.paper import published as paper
from rsp_bench.paper.claim import FAILS, HOLDS, IN_PART, RULE, Claim
from rsp_bench.paper.sweep_claims import CHOICES, paper_sweeps, sweep_claims
from rsp_bench.paper.table_claims import table_claims
from rsp_bench.problem.errors import plural
from rsp_bench.report.insert import Insert
from rsp_bench.report.scores import Scores
from rsp_bench.report.text_table import Tabular, percent, plain

_CAVEAT = (
    "The paper's instances and code are not public. Ours are drawn as it describes, and the four baselines are "
    "reimplementations, so ranks and ratios can be compared, and costs cannot."
)


class Verdict(NamedTuple):
    claims: list[Claim]
    seeds: int
    replication: Scores | None

    @property
    def headline(self) -> str:
        count = Counter(claim.verdict for claim in self.claims)
        return (
            f"Of {plural(len(self.claims), 'claim')} tested: {count[HOLDS]} {HOLDS if count[HOLDS] == 1 else 'hold'}, "
            f"{count[IN_PART]} in part, and {count[FAILS]} {'does' if count[FAILS] == 1 else 'do'} not."
        )

    @property
    def caveat(self) -> str:
        few = f" With {plural(self.seeds, 'seed')} in place of {paper.SEEDS}, the tests are weaker than they should be."
        return _CAVEAT + few * (self.seeds < paper.SEEDS)

    def table(self) -> Tabular:
        return Tabular(
            "The claims", ["Claim", "Verdict", "Here", "In the paper"], [plain(*c) for c in self.claims], RULE, 4
        )

    def context(self) -> list[Tabular]:
        return [_what_it_lacks(self.replication), _congestion(self.replication)] if self.replication else []


def judge(experiments: list[Scores]) -> Verdict | None:
    """None unless the experiments repeat one of the paper's."""
    replication = paper.replication(experiments)
    sweeps = max(map(paper_sweeps, experiments), key=len)
    claims = [*(table_claims(replication) if replication else ()), *sweep_claims(sweeps)]
    seeds = [replication.samples[case, "pacs"].asked for case in replication.names] if replication else []
    seeds += [len(costs) for curves in sweeps.values() for runs in curves.values() for costs in runs.values()]
    return Verdict(claims, min(seeds), replication) if claims else None


def for_the_report(verdict: Verdict | None) -> Insert:
    if not verdict:
        return Insert(choices=CHOICES)
    table = verdict.table()
    lead = table._replace(note=f"{table.note} {verdict.caveat}")
    return Insert(f"Does the paper reproduce? {verdict.headline}", [lead], verdict.context(), CHOICES)


def _what_it_lacks(scores: Scores) -> Tabular:
    sets = {size: cases for size, cases in paper.SETS.items() if str(cases[0]) in scores.names}
    rows = []
    for name in scores.labels:
        figures = []
        for cases in sets.values():
            ours = np.mean([scores.means(str(case))[name] / scores.means(str(case))["pacs"] for case in cases])
            theirs = np.mean(
                [paper.published()[case].get(name, np.nan) / paper.published()[case]["pacs"] for case in cases]
            )
            figures += [
                percent(scores.mean_gap(name, map(str, cases))),
                *(_from_pacs(name, float(ratio)) for ratio in (ours, theirs)),
            ]
        rows.append(plain(name.upper() if name in paper.SEVEN else name, *figures))
    header = [f"{size.title()}: {what}" for size in sets for what in ("gap", "from PACS", "in the paper")]
    note = (
        f"Gap: mean excess over the {scores.against}, which the paper lacks. From PACS: mean difference from PACS, "
        "here and in the paper. fcfs-fast is FCFS at the fastest speed; the paper's FCFS is held to the slowest."
    )
    return Tabular("Beside the optimum, and beside the paper", ["Algorithm", *header], rows, note)


def _from_pacs(name: str, ratio: float) -> str:
    return (
        "-" if name == "pacs" or np.isnan(ratio) else "+" * int(ratio > 1) + percent(100 * (ratio - 1), 1).lstrip("<")
    )


def _congestion(scores: Scores) -> Tabular:
    rows = []
    for case in scores.cases:
        drawn = paper.fcfs_on_drawn_instances(int(case.name))
        costs = paper.published()[int(case.name)]["fcfs"], scores.means(case.name)["fcfs"]
        figures = [text for cost in costs for text in (f"{cost:,.0f}", f"{100 * np.mean(drawn < cost):.0f}")]
        rows.append(plain(case.name, case.ships, case.berths, *figures))
    note = (
        f"FCFS has no parameters, so its cost measures an instance's congestion. Each percentile is among "
        f"{paper.DRAWN_INSTANCES} instances of that size from our generator. Near 100, the paper's instance is more "
        "congested than nearly any that its description gives."
    )
    header = ["Case", "|S|", "|B|", "Paper's FCFS", "Percentile", "Our FCFS", "Percentile"]
    return Tabular("How alike are the instances?", header, rows, note, keys=3)
