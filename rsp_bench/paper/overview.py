"""The README of a results folder: the verdict over the paper's experiments, for a repository's web page."""

import re
from pathlib import Path

import jinja2

from rsp_bench.experiment.store.database import STORE
from rsp_bench.experiment.store.results import open_results
from rsp_bench.formats.files import FileError, is_file, write_file
from rsp_bench.paper.cases import OURS, case_set
from rsp_bench.paper.evidence import ACS, FCFS, Evidence, Variant, textbook
from rsp_bench.paper.figure4 import CHOICES
from rsp_bench.paper.picture import baselines_beside_pacs
from rsp_bench.paper.published import BASELINES, SIZES, papers_seven
from rsp_bench.paper.tables import best_on_every_case, likeness, matched_cases
from rsp_bench.paper.verdict import Verdict, judge
from rsp_bench.report.case_sweeps import savings_tables
from rsp_bench.report.plots.case_sweeps import case_sweep_panels
from rsp_bench.report.plots.style import looks, rendered, styled
from rsp_bench.report.plots.sweeps import sweep_panels
from rsp_bench.report.scores import Scores
from rsp_bench.report.stats.comparison import Comparison
from rsp_bench.report.stats.duel_tables import marked_costs
from rsp_bench.report.text_table import Tabular, percent, plain

EXPERIMENTS = ("small", "large", "parameters", "strength", "matched", "readings", "variants", "ties", "pools")

_SIGNATURE = "<!-- Written by rsp-bench verdict. Do not edit. -->"

templates = jinja2.Environment(
    loader=jinja2.PackageLoader("rsp_bench.paper"),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
templates.filters["markdown"] = lambda text: re.sub(r"([\\`*_\[\]<>|&$~])", r"\\\1", text)


def require_our_page(folder: Path) -> None:
    if is_file(page := folder / "README.md") and not page.read_bytes().startswith(_SIGNATURE.encode()):
        raise FileError(f"{page} was not written by rsp-bench, and would be lost. Move it away.")


def write_overview(folder: Path) -> Verdict:
    require_our_page(folder)
    evidence, experiments, seeds = Evidence(), {}, {}
    for name in (name for name in EXPERIMENTS if is_file(folder / name / STORE)):
        with open_results(folder / name) as results:
            experiments[name], seeds[name] = Scores.of(results), results.manifest.seeds
            evidence.add(experiments[name], results)
    verdict = judge(evidence)
    if not (verdict.findings or verdict.figure4):
        raise FileError(f"{folder}: none of the paper's experiments is complete here. Begin with: rsp-bench run small")
    pools = experiments.get("pools")
    page = templates.get_template("overview.md").render(
        signature=_SIGNATURE,
        verdict=verdict,
        seeds=seeds,
        figures=_write_figures(evidence, experiments, verdict, folder / "figures"),
        tables=_tables_3_and_4(evidence, experiments),
        likeness=likeness(evidence) if verdict.findings else "",
        matched=matched_cases(evidence),
        readings=_readings(experiments["readings"]) if "readings" in experiments else None,
        pools=[_gaps_with_pools(pools), *savings_tables(pools)] if pools else [],
    )
    write_file(folder / "README.md", page)
    return verdict


def _write_figures(evidence: Evidence, experiments: dict[str, Scores], verdict: Verdict, folder: Path) -> list[str]:
    parameters, pools = experiments.get("parameters"), experiments.get("pools")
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


def _tables_3_and_4(evidence: Evidence, experiments: dict[str, Scores]) -> dict[str, tuple[str, Tabular]]:
    """By title, how often PACS is the best of the seven, and the table."""
    tables = {}
    for number, size in enumerate(SIZES, start=3):
        if size in experiments and (seven := papers_seven(experiments[size])):
            cases, forms = case_set(OURS, size).cases, {"tuned": Variant.of, "textbook": textbook}
            rivals = {form: [FCFS, ACS, *map(variant, BASELINES)] for form, variant in forms.items()}
            sentences = [
                f"With the baselines in {form} form, the mean of PACS is {best_on_every_case(evidence, cases, six)}."
                for form, six in rivals.items()
                if evidence.has(cases, Variant.of("pacs"), *six)
            ]
            tables[f"Table {number}: {size} cases"] = " ".join(sentences), marked_costs(seven, Comparison.of(seven))
    return tables


def _readings(scores: Scores) -> Tabular:
    groups: dict[str, list[str]] = {}
    for case in scores.cases:
        kind = "Denser" if "mean_gap" in case.source else "Our"
        groups.setdefault(f"{kind} {'small' if case.ships <= 20 else 'large'} cases", []).append(case.name)
    groups = {f"{name} ({len(cases)})": cases for name, cases in groups.items()}
    return _gaps(scores, groups)


def _gaps_with_pools(scores: Scores) -> Tabular:
    groups = {case.name: [case.name] for case in scores.cases if not case.sweep}
    for case in scores.cases:
        if case.sweep:
            groups.setdefault(f"{case.sweep[0]}, the sweep below", []).append(case.name)
    return _gaps(scores, groups)


def _gaps(scores: Scores, groups: dict[str, list[str]]) -> Tabular:
    rows = [
        plain(label, *(percent(scores.mean_gap(label, cases)) for cases in groups.values())) for label in scores.labels
    ]
    return Tabular("Gaps", ["Algorithm", *groups], rows, f"Mean excess over the {scores.against}.")
