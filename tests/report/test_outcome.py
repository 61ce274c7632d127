"""What an experiment is said to show, on costs that are given."""

import html
import re
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.best_known import Known
from rsp_bench.report.headline import headline
from rsp_bench.report.latex import latex_tables
from rsp_bench.report.latex_text import escape
from rsp_bench.report.plots.style import looks, short_names
from rsp_bench.report.plots.sweeps import sweep_panels
from rsp_bench.report.selection import Selection
from rsp_bench.report.text_table import Tabular, plain
from rsp_bench.report.yardsticks import Yardstick, excess
from tests.support.command import rsp
from tests.support.files import rows_of, write
from tests.support.fixed_costs import experiment, page, table_with, text_of
from tests.support.made_up import entry, made_up, measured

pytestmark = pytest.mark.usefixtures("blank_figures")


def outcome_of(costs, names=("acs", "aea", "sfla", "pacs")):
    """A row of mean costs for each case. The last algorithm is the reference, and the optimum is 50."""
    names = names[-len(costs[0]) :]
    algorithms = [entry(name) for name in names]
    return made_up(range(1, len(costs) + 1), algorithms, lambda case, each: costs[case - 1][names.index(each.name)])


@pytest.mark.parametrize(
    ("costs", "groups"),
    [
        ([[61, 62, 63, 64], [61, 63, 62, 64], [62, 61, 63, 64], [61, 64, 62, 63]], 1),  # Friedman's p is 0.058
        ([[61, 62]] * 11 + [[62, 61]] * 3, 1),  # the sign test's is 0.057
        ([[61, 62]] * 6 + [[61, 61]] * 18, 0),  # it is 0.031, although the ranks are close
    ],
)
def test_the_diagram_parts_algorithms_only_if_the_test_of_all_ranks_does(costs, groups):
    assert (
        outcome_of(costs).tests.groups
        == [sorted(outcome_of(costs).labels, key=outcome_of(costs).tests.ranks.get)] * groups
    )


def test_the_page_names_the_pairs_on_which_the_tests_disagree_and_ranks_swept_variants():
    algorithms = [{"function": "mine.py:at_berth", "label": "A"}]
    algorithms.append({"function": "mine.py:at_berth", "label": "S", "sweep": {"berth": [1, 2, 3]}})
    rsp("run --jobs 1", experiment([[1, 2, 3, 4]] * 8, algorithms=algorithms))
    assert "disagree on these pairs: A and S berth=1. For a pair, quote Wilcoxon's test." in text_of(page())
    assert Path("results/x/figures/ranks.png").exists() and "leaves out" not in text_of(page())


@pytest.mark.parametrize(
    ("costs", "beginning"),
    [
        ([[100, 100, 100]], "aea, sfla and pacs tie: each averages 100% above the optimum."),
        ([[75, 100]], "The best heuristic, sfla, averages 50.00% above the optimum, and pacs 100%."),
        (
            [[75, 100], [99, 76]],
            "sfla averages 74.00% above the optimum, and pacs 76.00%. Across the cases, the tests do not show",
        ),
    ],
)
def test_the_headline_calls_none_the_best_unless_the_tests_show_it(costs, beginning):
    assert headline(outcome_of(costs)).startswith(beginning)
    assert "best" not in headline(outcome_of(costs), tested=False)


def test_the_headline_has_one_kind_of_baseline():
    outcome = outcome_of([[101], [101], [101]])
    mixed = measured(
        outcome, {"1": Yardstick(100, "optimum"), "2": Yardstick(10, "bound"), "3": Yardstick(0, "best found")}
    )
    assert headline(mixed).startswith("pacs averages 1.00% above the best found.")
    known = replace(mixed, landmarks={case: each._replace(known=Known(50.5)) for case, each in mixed.landmarks.items()})
    assert headline(known).startswith("pacs averages 100% above the best-known value.")


def test_baselines_stay_when_algorithms_are_left_out():
    outcome = measured(outcome_of([[61, 100]]), {"1": Yardstick(10, "bound")})
    assert Selection(only="pacs").of(outcome).landmarks["1"].lowest_reached.cost == 60


def test_a_cost_that_is_0_but_for_rounding_is_0():
    assert excess(np.array([2000, 3e-13]), 5000 * (0.1 + 0.2 - 0.3)).tolist() == [np.inf, 0]


def test_unequal_budgets_are_said_wherever_there_is_a_rank():
    algorithms = [{"function": "mine.py:at_berth", "label": "AB"[at], "evaluations": 10**at} for at in range(2)]
    console = rsp("run --jobs 1", experiment([[1, 2]] * 2, algorithms=algorithms)).stdout
    sentence = "The budgets differ: 1 evaluation for A; 10 evaluations for B."
    assert sentence in console and text_of(page()).count(sentence) == 2  # above the tables, and under the ranks
    assert all(sentence in caption for caption in re.findall(r"\\caption.*", Path("results/x/table.tex").read_text()))
    assert outcome_of([[60, 60]]).unequal_terms == ""


def test_long_names_that_differ_stay_different():
    labels = [f"adaptive large search with rule {each} and restarts from the best plan" for each in ("one", "two")]
    assert list(short_names(labels).values()) == ["…one…", "…two…"]
    assert (
        len(
            set(
                short_names(
                    f"{'x' * 30} {a} {'y' * 40} {b} {'y' * 40} {c} {'z' * 30}" for a, b, c in product("12", repeat=3)
                ).values()
            )
        )
        == 8
    )
    console = rsp("run --jobs 1 --no-report", experiment([[1, 2], [2, 1]], labels)).stdout
    assert re.search(r"one\b.*two\b", next(line for line in console.splitlines() if line.startswith("Case")))


def test_a_figure_of_sweeps_says_how_many_cases_it_has_and_spreads_out_its_values():
    sizes = (1, 10, 100, 1000)
    variants = [
        entry("aea", str(n), population=n).model_copy(update={"sweep": ("aea", "population", n)}) for n in sizes
    ]
    outcome = made_up(range(1, 8), variants, lambda *_: 60)
    figure = sweep_panels(outcome, {})
    assert (figure.get_suptitle(), figure.axes[0].get_xscale()) == ("It shows 6 of 7 cases.", "log")
    assert looks(variants)["10"].name == "10"


def test_latex_gets_greek_letters_as_mathematics_and_is_never_left_with_too_many_floats():
    assert escape("α-search Ω") == r"$\alpha$-search $\Omega$"
    assert latex_tables([[Tabular("T", ["a", "b"], [plain(1, 2)])]] * 25).count(r"\clearpage") == 2


def test_the_resolved_config_runs_and_gives_the_same_tables():
    cases = [{"file": "c?.txt"}, {"ships": 1, "sweep": {"berths": [2, 3]}}]
    rsp("run --jobs 1", experiment([[5, 7], [9, 8]], best=[4, 8], cases=cases))
    write("again.yaml", html.unescape(re.search(r"resolved config</summary><pre>(.*?)</pre>", page(), re.S)[1]))
    rsp_bench.run("again.yaml", output="again", jobs=1)
    assert all(rows_of(f"again/{name}") == rows_of(f"results/x/{name}") for name in ("table.csv", "deviations.csv"))


def test_a_row_that_sums_up_is_set_apart_from_the_cases():
    config = experiment([[5, 7]], cases=[{"name": "Average", "file": "c1.txt"}], best=[4])
    console = rsp("run --jobs 1", config).stdout
    assert re.search(r"^Average .*\n-+\nAverage \(all cases\)", console, re.M)
    assert list(table_with("Best known")) == ["Average", "Average (all cases)"] and '<tr class="total">' in page()


def test_a_record_with_shared_cranes_is_the_plan_that_was_run():
    """Three berths have 18 cranes, so all three ships lie from 0 to 1 at 2,850 each."""
    write("three.csv", "ship,arrival,containers\nA,0,360\nB,0,360\nC,0,360")
    write("best.csv", "case,best\nthree,9000")
    case = {"file": "three.csv", "berths": 3, "shared": True}
    rsp_bench.run({"name": "x", "cases": [case], "algorithms": ["fcfs-fast"], "best_known": "best.csv"}, jobs=1)
    assert [row["start"] for row in rows_of("results/x/records/three-8550.00.csv")] == ["0"] * 3


def test_a_misspelt_key_of_a_case_is_found():
    with pytest.raises(InputError, match="Did you mean 'delays'"):
        rsp_bench.run({"cases": [{"ships": 4, "berths": 2, "delay": {"late": 5}}], "algorithms": ["fcfs"]})
