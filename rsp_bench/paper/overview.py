"""The two pages of a results folder: the verdict over the paper's experiments, for a repository's web page."""

from pathlib import Path

from rsp_bench.base.files import FileError, is_file, write_file
from rsp_bench.experiment.store.database import STORE
from rsp_bench.experiment.store.results import open_results
from rsp_bench.paper.evidence import Evidence
from rsp_bench.paper.figure4 import CHOICES
from rsp_bench.paper.findings import RULE
from rsp_bench.paper.pages import require_ours, signature, templates
from rsp_bench.paper.picture import baselines_beside_pacs
from rsp_bench.paper.published import SIZES, papers_seven
from rsp_bench.paper.tables import gaps_by_kind, gaps_with_pools, likeness, line_ups_table, matched_cases, ties_table
from rsp_bench.paper.verdict import Verdict, judge
from rsp_bench.report.case_sweeps import savings_tables
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.plots.case_sweeps import case_sweep_panels
from rsp_bench.report.plots.style import looks, rendered, styled
from rsp_bench.report.plots.sweeps import sweep_panels
from rsp_bench.report.stats.duel_tables import marked_costs
from rsp_bench.report.text_table import Tabular

EXPERIMENTS = ("small", "large", "parameters", "strength", "matched", "readings", "variants", "ties", "pools")
PAGES = {"README.md": "overview.md", "details.md": "details.md"}  # with their templates

_SIGNATURE = signature("verdict")


def require_our_pages(folder: Path) -> None:
    for name in PAGES:
        require_ours(folder / name, _SIGNATURE)


def write_overview(folder: Path) -> Verdict:
    require_our_pages(folder)
    evidence = Evidence()
    experiments = {}
    seeds = {}
    for name in EXPERIMENTS:
        if not is_file(folder / name / STORE):
            continue
        with open_results(folder / name) as results:
            experiments[name] = Outcome.of(results)
            seeds[name] = results.manifest.seeds
            evidence.add(experiments[name], results)
    verdict = judge(evidence)
    if not (verdict.findings or verdict.figure4):
        raise FileError(f"{folder}: none of the paper's experiments is complete here. Begin with: rsp-bench run small")
    pools = experiments.get("pools")
    contents = {
        "signature": _SIGNATURE,
        "rule": RULE,
        "verdict": verdict,
        "seeds": seeds,
        "figures": _write_figures(evidence, experiments, verdict, folder / "figures"),
        "tables": _tables_3_and_4(experiments),
        "line_ups": line_ups_table(evidence),
        "ties": ties_table(evidence),
        "likeness": likeness(evidence),
        "matched": matched_cases(evidence),
        "readings": [gaps_by_kind(experiments[name]) for name in ("readings", "variants") if name in experiments],
        "pools": [gaps_with_pools(pools), *savings_tables(pools)] if pools else [],
    }
    for page, template in PAGES.items():
        write_file(folder / page, templates.get_template(template).render(contents).rstrip() + "\n")
    return verdict


def _write_figures(evidence: Evidence, experiments: dict[str, Outcome], verdict: Verdict, folder: Path) -> list[str]:
    """Write the figures for which there are runs, and give their names."""
    parameters = experiments.get("parameters")
    pools = experiments.get("pools")
    with styled([]):
        figures = {
            "baselines": baselines_beside_pacs(evidence) if verdict.findings else None,
            "sweeps": parameters and sweep_panels(parameters, CHOICES),
            "pools": pools and case_sweep_panels(pools, looks(pools.algorithms)),
        }
        for name, figure in figures.items():
            if figure:
                write_file(folder / f"{name}.png", rendered(figure, "png"))
    return [name for name, figure in figures.items() if figure]


def _tables_3_and_4(experiments: dict[str, Outcome]) -> dict[str, tuple[int, Tabular]]:
    """For each size of cases, the number of the paper's table and our counterpart of it."""
    return {
        size: (number, marked_costs(seven))
        for number, size in enumerate(SIZES, start=3)
        if size in experiments and (seven := papers_seven(experiments[size]))
    }
