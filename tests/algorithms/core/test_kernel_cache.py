"""The cache of compiled kernels follows edits, and survives damage."""

import shutil
import subprocess
import sys

import pytest

import rsp_bench
from tests.support.command import limited, spawned
from tests.support.files import ROOT

SOLVE = (
    "import logging, rsp_bench as r; logging.basicConfig(level='INFO'); print(r.solve(r.generate(3, 1), 'fcfs').cost)"
)


@pytest.mark.slow
def test_an_edit_in_another_module_recompiles_a_kernel(tmp_path, monkeypatch):
    def solve():
        return subprocess.run([sys.executable, "-c", SOLVE], capture_output=True, text=True, timeout=300)

    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    shutil.copytree(ROOT / "rsp_bench", tmp_path / "rsp_bench")
    first, second = solve(), solve()
    assert "Compiling" in first.stderr
    assert (second.stdout, second.stderr) == (first.stdout, "")

    data = tmp_path / "rsp_bench/algorithms/sequence/data.py"
    data.write_text(data.read_text().replace('+ it["handling_cost"]', '+ 2 * it["handling_cost"]'))
    assert "but the check finds" in solve().stderr  # and so the check guards against a wrong kernel, too


def solve_with_cache(folder, env=None, **options):
    done = spawned(
        "solve case01 --algorithm fcfs --json", env={"NUMBA_CACHE_DIR": str(folder)} | (env or {}), **options
    )
    return "Compiling" in done.stderr


@pytest.mark.slow
def test_a_full_quota_just_compiles(tmp_path):
    assert solve_with_cache(tmp_path, preexec_fn=limited("RLIMIT_FSIZE", 2000))


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["nbi", "nbc"])
def test_a_cut_off_file_is_compiled_again_and_replaced(tmp_path, ending):
    solve_with_cache(tmp_path)
    (file,) = tmp_path.rglob(f"*.{ending}")
    file.write_bytes(file.read_bytes()[:40])
    assert [solve_with_cache(tmp_path) for _ in range(2)] == [True, False]


@pytest.mark.slow
def test_two_kinds_of_processor_share_no_file(tmp_path):
    assert solve_with_cache(tmp_path)
    ours = {file: file.read_bytes() for file in tmp_path.rglob("*.nb?")}
    assert solve_with_cache(tmp_path, {"NUMBA_CPU_NAME": "generic"})
    assert len(list(tmp_path.rglob("*.nb?"))) == 2 * len(ours)
    assert all(file.read_bytes() == content for file, content in ours.items())


@pytest.mark.slow
@pytest.mark.parametrize("name", ["IndexDataCacheFile", "_cache_path", "_load_overload"])
def test_a_numba_that_has_renamed_a_private_part_costs_only_the_cache(name):
    rename = (
        "import inspect, numba.core.caching as c; "
        f"source = inspect.getsource(c).replace({name!r}, {name + '_renamed'!r}); "
        f"vars(c).pop({name!r}, None); exec(source, vars(c)); "
    )
    done = subprocess.run([sys.executable, "-c", rename + SOLVE], capture_output=True, text=True, timeout=300)
    assert float(done.stdout) == rsp_bench.solve(rsp_bench.generate(3, 1), "fcfs").cost
    assert done.stderr.count("our cache of compiled kernels does not work") == 1
