"""Generated call lists whose costs were computed by programs that share no code with the package."""

import pytest

import rsp_bench
from tests.support.files import DATA, rows_of

CASES = [pytest.param(row, id=row["file"][6:-4]) for row in rows_of(DATA / "reference" / "costs.csv")]


POOL_CASES = [pytest.param(row, id=row["file"][6:-4]) for row in rows_of(DATA / "reference" / "pool_costs.csv")]


def instance_of(row):
    shared = dict(pool.split("=") for pool in row.get("shared", "").split())
    return rsp_bench.read(DATA / "reference" / row["file"], berths=row["berths"], shared=shared)


def to_the_cent(cost):
    return pytest.approx(float(cost), abs=0.0051, rel=0)
