import shutil
import subprocess
import sys

from tests.support.files import ROOT

SOLVE = (
    "import logging, rsp_bench as r; logging.basicConfig(level='INFO'); print(r.solve(r.generate(3, 1), 'fcfs').cost)"
)


def test_an_edit_in_another_module_recompiles_a_kernel(tmp_path, monkeypatch):
    def solve():
        return subprocess.run([sys.executable, "-c", SOLVE], capture_output=True, text=True, timeout=300)

    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    shutil.copytree(ROOT / "rsp_bench", tmp_path / "rsp_bench")
    first, second = solve(), solve()
    assert "Compiling" in first.stderr
    assert (second.stdout, second.stderr) == (first.stdout, "")

    harbour = tmp_path / "rsp_bench/algorithms/engine/harbour.py"
    harbour.write_text(harbour.read_text().replace('+ it["handling_cost"]', '+ 2 * it["handling_cost"]'))
    assert "but the check finds" in solve().stderr  # and so the check guards against a wrong kernel, too
