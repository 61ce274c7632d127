import pytest

from tests.support.command import rsp, tables
from tests.support.files import write

SLOW_SEARCH = """
import time

def search(instance, rng, evaluate):
    time.sleep(0.05)
    for _ in range(5):
        evaluate(rng.permutation(instance.ships))
"""
CONFIG = """
seeds: 20
evaluations: 2000
stop_at: optimum
cases:
  - {ships: 12, berths: 2, seed: 1}
  - {ships: 15, berths: 3, seed: 2, mean_gap: 1}
algorithms: [fcfs, pacs, aea, {function: "slow.py:search"}, exact]
"""


@pytest.fixture(scope="session")
def slow_config(tmp_path_factory):
    """An experiment of 124 runs that lasts long enough to be disturbed."""
    folder = tmp_path_factory.mktemp("slow")
    write(folder / "slow.py", SLOW_SEARCH)
    return write(folder / "slow.yaml", CONFIG)


@pytest.fixture(scope="session")
def undisturbed(slow_config):
    """Its table.csv and gaps.csv, from one job."""
    rsp("run --no-report --jobs 1 --output", slow_config.parent / "out", slow_config)
    return tables(slow_config.parent / "out")
