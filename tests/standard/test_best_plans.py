"""The shipped plans and values against the public files, and how experiments use them."""

import json
import shutil
from pathlib import Path

import pytest

import rsp_bench
from rsp_bench.experiment.config import Overrides, load_experiment
from rsp_bench.experiment.store.results import open_results
from rsp_bench.paper.pages import templates
from rsp_bench.paper.standard_page import files_table, write_standard_page
from rsp_bench.report.outcome import Outcome
from rsp_bench.standard.best_plans import best_plan_of, best_plans
from rsp_bench.standard.sets import SETS, standard_files
from tests.support.command import refusal, rsp
from tests.support.files import ROOT, rows_of, write


@pytest.fixture
def fetched(public):
    for file in standard_files().values():
        file.set.folder.mkdir(parents=True, exist_ok=True)
        source = public / "mirror" / file.address if file.set.pinned else public / "barcelona" / file.path.name
        shutil.copyfile(source, file.path)


def cases_of(*entries):
    return load_experiment({"cases": list(entries), "algorithms": ["fcfs"]}, Overrides()).cases


def test_every_file_has_a_plan_and_no_bound_is_above_a_known_cost():
    assert list(best_plans()) == list(standard_files()) and len(best_plans()) == 240 + 14
    for plan in best_plans().values():
        assert 0 < plan.bound <= min(plan.cost, plan.file.published_best or plan.cost)
        assert (plan.file.published_bound or 0) <= plan.cost


@pytest.mark.parametrize("name", SETS)
def test_every_plan_passes_the_check_at_its_cost(fetched, name):
    for file in SETS[name].files:
        instance = rsp_bench.read(file.title)
        plan = best_plan_of(instance.digest)
        assert plan.title == file.title
        assert len(plan.checked_visits(instance)) == instance.ships


def test_the_optima_are_those_of_an_independent_program():
    rows = rows_of(ROOT / "tests/data/reference/standard_optima.csv")
    for row in rows:
        plan = best_plans()[f"{row['set']}/{row['name']}"]
        assert plan.cost == plan.bound == float(row["optimum"])
    assert len(rows) == 120


@pytest.mark.slow
@pytest.mark.parametrize(("title", "optimum"), [("cordeau/i01", 1409), ("lalla-ruiz/f60x7-08", 4582)])
def test_solve_proves_them(fetched, title, optimum):
    result = rsp_bench.solve(rsp_bench.read(title), time_limit=200)
    assert result.cost == result.lower_bound == optimum


def test_the_committed_page_has_the_shipped_values():
    page = (ROOT / "results/standard/README.md").read_text(encoding="utf-8")
    table = templates.get_template("parts.md").module.table
    assert all(table(files_table(each)).strip() in page for each in SETS.values())


@pytest.mark.parametrize("title", ["cordeau/i01", "correcher/mb60-05"])
def test_check_accepts_the_plan_that_best_writes(fetched, title):
    cost = best_plans()[title].cost
    assert f"{cost:,}" in rsp("best", title, "--output", "plan.csv").stdout
    assert json.loads(rsp("check", title, "plan.csv", "--json").stdout)["cost"] == cost


def test_solve_says_how_far_it_is_from_the_optimum(fetched):
    line = "solve cordeau/i01 --algorithm fcfs"
    cost = json.loads(rsp(line, "--json").stdout)["cost"]
    # The optimum is that of i01 in results/standard/README.md.
    assert f"This plan is {cost / 1409 - 1:.2%} above the optimum, 1,409." in rsp(line).stdout


def test_a_file_is_known_by_its_content(fetched):
    text = standard_files()["lalla-ruiz/f30x3-01"].path.read_text()
    write("renamed.dat", text)
    write("other/f30x3-01.txt", text.replace("600", "599", 1))
    renamed, changed = cases_of("renamed.dat", "other/f30x3-01.txt")
    # Lalla-Ruiz et al. (2012) give 1,763 for this file.
    assert renamed.known[:2] == (1763, 1763) and changed.known is None
    assert "not those of any standard instance" in refusal("best other/f30x3-01.txt")
    assert cases_of({"file": "renamed.dat", "buffer": 1})[0].known is None


def test_a_case_takes_a_set_or_a_part_of_it(fetched):
    assert len(cases_of({"benchmark": "cordeau"})) == 30
    cases = cases_of({"benchmark": "lalla-ruiz", "only": ["f30x3-0[12]", "f60x7-10"]}, "cordeau/i02")
    assert [case.name for case in cases] == ["f30x3-01", "f30x3-02", "f60x7-10", "i02"]
    assert [case.known.best for case in cases] == [1763, 2090, 4107, 1261]  # as in results/standard/README.md
    assert cases_of(cases[1].source)[0].digest == cases[1].digest


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"benchmark": "cordo"}, "Did you mean 'cordeau'"),
        ({"benchmark": "kramer", "only": "f30*"}, "no file of kramer matches 'f30"),
        ({"benchmark": "kramer"}, "Get it with: rsp-bench fetch kramer"),
        ({"benchmark": "kramer", "file": "x"}, "file: unknown key"),
    ],
)
def test_mistakes_in_a_case(entry, message):
    with pytest.raises(rsp_bench.InputError, match=message):
        cases_of(entry)


@pytest.mark.slow
def test_the_page_gives_each_algorithm_its_mean_distance_on_a_set(fetched):
    write("x.yaml", "cases: [{benchmark: cordeau, only: 'i0[12]'}]\nalgorithms: [fcfs, exact]")
    rsp("run x.yaml --no-report --jobs 1")
    first, second = (float(row["FCFS"]) for row in rows_of("results/x/table.csv"))
    with open_results(Path("results/x")) as results:
        page = write_standard_page(Outcome.of(results), 1, Path("results/x")).read_text(encoding="utf-8")
    assert f"| FCFS | {(first / 1409 + second / 1261) / 2 - 1:.2%} | 0 of 2 |" in page
    assert "| exact | 0.00% | 2 of 2 |" in page


def test_beating_ones_own_table_is_no_record_unless_it_beats_ours(fetched):
    write("values.csv", "case,best\ni01,9000")
    write("x.yaml", "seeds: 1\nbest_known: values.csv\ncases: [cordeau/i01]\nalgorithms: [fcfs]")
    assert "no record where we ship a value that is as low: i01 (1,409)" in " ".join(
        rsp("run x.yaml --no-report").stderr.split()
    )
    (row,) = rows_of("results/x/deviations.csv")
    assert (row["best_known"], row["outcome"], row["plan"]) == ("9000", "beaten", "")
    assert not Path("results/x/records").exists()
