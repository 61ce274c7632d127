"""`rsp-bench generate`, `algorithms` and `copy`."""

import json
import re
from pathlib import Path

import pytest
import yaml

import rsp_bench
from rsp_bench.algorithms.registry import ALGORITHMS
from rsp_bench.experiment.bundled import copy_out
from tests.support.command import refusal, rsp
from tests.support.files import ROOT, rows_of, write


def test_generate_never_overwrites_a_different_file():
    path, summary = rsp("generate --ships 30 --berths 2").stdout.split("\n", 1)
    assert (Path(path).parent, rsp_bench.read(path).digest) == (Path("instances"), rsp_bench.generate(30, 2).digest)
    assert summary.startswith("30 ships for 2 berths")
    assert re.findall(r"^S00(\d) +([\d.]+)", summary, re.M)[4] == ("5", f"{rsp_bench.read(path).arrival[4]:.2f}")
    assert summary.endswith(f"rsp-bench solve {path}\n")
    first = Path(path).read_text()
    rsp("generate --ships 30 --berths 2")
    assert "--force" in refusal("generate --ships 30 --berths 2 --mean-gap 1")
    assert Path(path).read_text() == first
    rsp("generate --ships 30 --berths 2 --mean-gap 1 --force")
    assert Path(path).read_text() != first


def test_an_instance_file_has_the_command_that_makes_it():
    rsp("generate --ships 4 --seed 7 --whole-hours --min-containers 3 --max-containers 9 --output a.yaml")
    rsp(Path("a.yaml").read_text().splitlines()[0].removeprefix("# rsp-bench"), "--output", "b.yaml")
    assert Path("a.yaml").read_text() == Path("b.yaml").read_text()


def test_algorithms_lists_every_parameter_with_its_default():
    listed = rsp("algorithms").stdout
    assert re.search(r"q0 +0\.6 ", listed)
    for name, algorithm in ALGORITHMS.items():
        assert all(word in listed for word in (f"{name}: ", *algorithm.parameters.model_fields))


@pytest.mark.slow
def test_the_custom_config_is_copied_out_with_its_examples_and_runs():
    examples = ["late_acceptance.py", "scipy_de.py", "adaptive_pacs.py", "pacs_local_search.py", "lns.py"]
    assert rsp("copy custom").stdout.split() == ["custom.yaml", *examples]
    rsp("run custom.yaml --seeds 2 --evaluations 500 --no-report --jobs 2")
    runs = [row for row in rows_of("results/custom/runs.csv") if row["algorithm"] != "exact"]
    assert [row["evaluations"] for row in runs] == ["500"] * 28

    write("scipy_de.py", "# mine")
    assert "scipy_de.py exists and differs" in refusal("copy custom")


def test_the_barcelona_config_is_copied_out_with_its_published_values():
    assert rsp("copy barcelona").stdout.split() == ["barcelona.yaml", "barcelona.csv"]
    assert len(rows_of("barcelona.csv")) == 14


@pytest.mark.parametrize("name", [path.stem for path in sorted((ROOT / "configs").glob("*.yaml"))])
def test_every_bundled_config_means_the_same_once_it_is_copied_out(name):
    original = (ROOT / "configs" / f"{name}.yaml").read_text(encoding="utf-8")
    copy, *_ = copy_out(name, Path())
    without_folders = re.sub(r"\.\./\w+/", "", json.dumps(yaml.safe_load(original)))
    assert json.dumps(yaml.safe_load(copy.read_text(encoding="utf-8"))) == without_folders
