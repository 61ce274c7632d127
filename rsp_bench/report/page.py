"""report.html, and the files beside it."""

import base64
from pathlib import Path

import jinja2
import yaml

from rsp_bench.experiment.manifest import Manifest
from rsp_bench.experiment.store.results import Results
from rsp_bench.formats.files import write_file
from rsp_bench.problem.errors import plural
from rsp_bench.report.case_sweeps import savings_tables
from rsp_bench.report.cost_tables import caveats, standings_table
from rsp_bench.report.figures import write_figures
from rsp_bench.report.glossary import names_of
from rsp_bench.report.insert import Insert
from rsp_bench.report.latex import latex_table
from rsp_bench.report.scores import Scores
from rsp_bench.report.standings import standings
from rsp_bench.report.stats.comparison import Comparison
from rsp_bench.report.stats.duel_tables import details_table, duels_table, marked_costs
from rsp_bench.report.text_table import percent

templates = jinja2.Environment(
    loader=jinja2.PackageLoader("rsp_bench.report"),
    autoescape=jinja2.select_autoescape(["html"]),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
templates.filters["base64"] = lambda data: base64.b64encode(data).decode()


def write_report(results: Results, scores: Scores, comparison: Comparison, insert: Insert, folder: Path) -> None:
    costs = marked_costs(scores, comparison)
    write_file(folder / "table.tex", latex_table(costs))
    page = templates.get_template("report.html").render(
        manifest=results.manifest,
        insert=insert,
        answer=_answer(scores, comparison),
        glossary=names_of(scores.algorithms),
        too_few_seeds=comparison.too_few_seeds,
        caveats=caveats(scores),
        missing=scores.missing_runs(),
        tables=[
            *savings_tables(scores),
            costs,
            standings_table(scores),
            *[duels_table(scores, comparison)] * (len(scores.labels) > 1),
        ],
        pictures=write_figures(results, scores, insert.choices, folder / "figures"),
        details=details_table(scores, comparison),
        config=_resolved_config(results.manifest),
    )
    write_file(folder / "report.html", page)


def _answer(scores: Scores, comparison: Comparison) -> list[str]:
    kinds = [each.kind for each in scores.yardsticks.values()]
    sentences = [f"The optimum is proven for {kinds.count('optimum')} of {plural(len(scores.cases), 'case')}."] * bool(
        set(kinds) - {"best found"}
    )
    proving = {each.label for each in scores.algorithms if each.built_in and each.name == "exact"}
    gaps = {each.label: each.gap for each in standings(scores) if each.gap is not None and each.label not in proving}
    if gaps:
        leader = min(gaps, key=lambda label: gaps[label])
        sentence = (
            f"{'The best heuristic, ' + leader + ',' if len(gaps) > 1 else leader} averages {percent(gaps[leader])}"
        )
        sentence += f" above the {scores.against}"
        follows = scores.reference in gaps and scores.reference != leader
        sentences.append(
            sentence + (f", and {scores.reference} {percent(gaps[scores.reference])}." if follows else ".")
        )
    if (tally := comparison.tally()).total() > tally["untold"]:
        record = f"wins {tally['win']}, ties {tally['tie']} and loses {tally['loss']}"
        sentences.append(f"Tested case by case against each of the others, {scores.reference} {record}.")
    return sentences or ["No algorithm has a feasible result for all of its runs."]


def _resolved_config(manifest: Manifest) -> str:
    algorithms = [
        {"name" if each.built_in else "function": each.name, "label": each.label}
        | each.model_dump(include={"evaluations", "time_limit"}, exclude_none=True)
        | each.parameters
        for each in manifest.algorithms
    ]
    cases = [case.source | {"name": case.name, "sha256": case.digest[:12]} for case in manifest.cases]
    config = manifest.model_dump(include={"name", "seeds", "reference"}) | {"cases": cases, "algorithms": algorithms}
    return yaml.safe_dump(config, sort_keys=False, default_flow_style=None, allow_unicode=True, width=110)
