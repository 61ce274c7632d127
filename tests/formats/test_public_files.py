"""Published files, with the counts and costs that were established for them independently."""

import openpyxl
import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.reference import to_the_cent

BUSAN = {"ship": "선명", "arrival": "접안예정일시", "containers": "양하+적하"}


@pytest.mark.parametrize(
    ("berths", "costs"),
    [
        (3, (1_125_685.00, 1_059_851.67, 1_059_851.67)),
        (2, (2_267_310.00, 1_093_185.00, 1_082_351.67)),
        (1, (67_063_893.33, 1_670_782.22, 1_528_435.00)),
    ],
)
def test_busan(public, berths, costs):
    instance = rsp_bench.read(public / "calls/busan_hpnt_20250724.csv", berths=berths, columns=BUSAN)
    results = [rsp_bench.solve(instance, name) for name in ("fcfs", "fcfs-fast", "exact")]
    assert instance.ships == 80
    assert [each.cost for each in results] == list(map(to_the_cent, costs))
    assert results[-1].optimal


def test_every_sheet_of_the_korean_workbook(public):
    path = public / "calls/korea_9_terminals_20260727.xlsx"
    sheets = openpyxl.load_workbook(path).sheetnames
    assert [rsp_bench.read(path, sheet=sheet).ships for sheet in sheets] == [16, 41, 17, 31, 18, 54, 18, 9, 20]


def test_virginia(public):
    assert rsp_bench.read(public / "calls/virginia.csv", containers=1000).ships == 186


def test_savannah(public):
    path = public / "calls/savannah_garden_city.csv"
    with pytest.raises(InputError, match="lines 16, 32, 131"):
        rsp_bench.read(path, containers=1000)
    assert rsp_bench.read(path, containers=1000, skip_bad_rows=True).ships == 143 - 3


@pytest.mark.parametrize(("name", "optimum"), [("i01", 1409), ("i02", 1368), ("i03", 1376)])
@pytest.mark.slow
def test_the_small_benchmark_files_are_proven(public, name, optimum):
    result = rsp_bench.solve(rsp_bench.read(public / f"dbap/{name}.txt"), "exact", time_limit=300)
    assert (result.optimal, result.cost) == (True, optimum)


@pytest.mark.parametrize(("berths", "costs"), [(3, (916_500, 816_500)), (4, (102_500, 102_500))])
def test_busan_with_its_own_stays(public, berths, costs):
    instance = rsp_bench.read(public / "calls/busan_hpnt_20250724.csv", berths=berths, stays="listed")
    fcfs, exact = (rsp_bench.solve(instance, name) for name in ("fcfs", "exact"))
    assert (fcfs.cost, exact.cost, exact.optimal) == (*map(to_the_cent, costs), True)
