"""Imports run one way between the package's folders, and every module is used."""

import ast
import re
from graphlib import TopologicalSorter

import pytest

import rsp_bench
from tests.support.files import ROOT

MAY_IMPORT = {
    "base": set(),
    "problem": {"base"},
    "algorithms": {"base", "problem"},
    "planning": {"base", "problem"},
    "formats": {"base", "problem", "planning"},
    "simulation": {"base", "problem", "algorithms", "planning"},
    "standard": {"base", "problem", "formats"},
    "experiment": {"base", "problem", "algorithms", "formats", "simulation", "standard"},
    "report": {"base", "problem", "planning", "formats", "standard", "experiment"},
    "paper": {"base", "problem", "formats", "standard", "experiment", "report"},
    "api": {"base", "problem", "algorithms", "planning", "formats", "simulation", "experiment", "report"},
    "cli": {
        "base",
        "problem",
        "algorithms",
        "planning",
        "formats",
        "simulation",
        "standard",
        "experiment",
        "report",
        "paper",
    },
}


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path}: the hash of a module's code follows absolute imports only"
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))


FILES = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in ROOT.glob("rsp_bench/**/*.py")}
IMPORTS = {module: (set(imports_of(path)) & FILES.keys()) - {module} for module, path in FILES.items()}


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_one_way(layer):
    used = {name.split(".")[1] for module in IMPORTS if module.split(".")[1] == layer for name in IMPORTS[module]}
    assert used - {layer} == MAY_IMPORT[layer]


def test_no_module_is_in_a_cycle_or_unused():
    assert len(list(TopologicalSorter(IMPORTS).static_order())) == len(FILES)
    assert {module.split(".")[-1] for module in FILES.keys() - set().union(*IMPORTS.values())} == {
        "__init__",
        "__main__",
    }


def test_every_public_name_loads():
    assert [getattr(rsp_bench, name).__name__ for name in rsp_bench.__all__] == rsp_bench.__all__


def test_the_model_names_no_flag_of_the_command_line():
    assert [path.name for path in ROOT.glob("rsp_bench/problem/*.py") if re.search(r"--\w", path.read_text())] == []
