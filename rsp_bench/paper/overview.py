"""The README of a results folder: the verdict over the paper's experiments, for a repository's web page."""

import re
from pathlib import Path

import jinja2

from rsp_bench.experiment.manifest import CaseEntry
from rsp_bench.experiment.results import open_results
from rsp_bench.experiment.store import STORE
from rsp_bench.formats.files import FileError, is_file, write_file
from rsp_bench.paper.published import SEVEN, papers_seven
from rsp_bench.paper.sweep_claims import CHOICES
from rsp_bench.paper.verdict import Verdict, judge
from rsp_bench.report.plots.gaps import gaps_by_case
from rsp_bench.report.plots.style import looks, rendered, styled
from rsp_bench.report.plots.sweeps import sweep_panels
from rsp_bench.report.scores import Scores
from rsp_bench.report.stats.comparison import Comparison
from rsp_bench.report.stats.duel_tables import duels_table, marked_costs
from rsp_bench.report.text_table import Tabular, percent, plain

_EXPERIMENTS = ("small", "large", "parameters", "readings")
_SIGNATURE = "<!-- Written by rsp-bench verdict. Do not edit. -->"

templates = jinja2.Environment(
    loader=jinja2.PackageLoader("rsp_bench.paper"),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
templates.filters["markdown"] = lambda text: re.sub(r"([\\`*_\[\]<>|&$~])", r"\\\1", text)


def write_overview(folder: Path) -> Verdict:
    page, experiments = folder / "README.md", {}
    if is_file(page) and not page.read_bytes().startswith(_SIGNATURE.encode()):
        raise FileError(f"{page} was not written by rsp-bench, and would be lost. Move it away.")
    for name in _EXPERIMENTS:
        if is_file(folder / name / STORE):
            with open_results(folder / name) as results:
                experiments[name] = Scores.of(results)
    if not experiments or not (verdict := judge(list(experiments.values()))):
        raise FileError(f"{folder}: none of the paper's experiments is complete here. Begin with: rsp-bench run small")

    figures = {}
    with styled([]):
        if together := verdict.replication:
            look = looks(together.algorithms)
            figures["gaps"] = gaps_by_case(together, look)
            for key, name in zip(figures["gaps"].legends[0].get_texts(), SEVEN, strict=False):
                key.set_text(name.upper())
        if "parameters" in experiments and (panels := sweep_panels(experiments["parameters"], CHOICES)):
            figures["sweeps"] = panels
        for name, figure in figures.items():
            write_file(folder / "figures" / f"{name}.png", rendered(figure, "png"))

    tables = {}
    for name, title in (("small", "Table 3: small cases"), ("large", "Table 4: large cases")):
        if name in experiments and (seven := papers_seven(experiments[name])):
            comparison = Comparison.of(seven)
            tables[title] = [marked_costs(seven, comparison), duels_table(seven, comparison)]
    readings = _readings(experiments["readings"]) if "readings" in experiments else None
    text = templates.get_template("overview.md").render(
        signature=_SIGNATURE, verdict=verdict, figures=figures, tables=tables, readings=readings
    )
    write_file(page, text)
    return verdict


def _arrivals(case: CaseEntry) -> str:
    if case.source.get("whole_hours"):
        return "Whole-hour gaps"
    return f"Mean gap {case.source['mean_gap']} h" if "mean_gap" in case.source else "Our cases"


def _readings(scores: Scores) -> Tabular:
    groups: dict[str, list[str]] = {}
    for case in scores.cases:
        groups.setdefault(_arrivals(case), []).append(case.name)
    comparison, rows = Comparison.of(scores), []
    for label in scores.labels:
        tally = comparison.tally(label)
        record = f"{tally['loss']} / {tally['tie']} / {tally['win']}" if tally else "-"
        rows.append(plain(label, *(percent(scores.mean_gap(label, cases)) for cases in groups.values()), record))
    note = (
        f"Mean excess over the {scores.against}. The last column counts the cases on which the row is significantly "
        f"cheaper than {scores.reference}, neither, and significantly dearer."
    )
    return Tabular("Readings", ["Algorithm", *groups, "Cheaper / neither / dearer"], rows, note)
