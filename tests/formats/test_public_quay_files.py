"""Published quay files and lists, with the costs that were established for them independently."""

import openpyxl
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.problem.check import check_visits
from tests.support.files import rows_of, write

COSTS = {"waiting_cost": 6000, "position_cost": 100}
KOREA = "calls/korea_9_terminals_20260727.xlsx"


@pytest.mark.slow
def test_every_published_plan_passes_at_its_cost(public):
    plans, values = rows_of(public / "quay/plans.csv"), rows_of(public / "quay/values.csv")
    for value in values:
        instance = rsp_bench.read(public / "quay" / value["file"])
        for columns in (["call", "position", "start", "cranes"], plans[0]):
            rows = (",".join(row[name] for name in columns) for row in plans if row["file"] == value["file"])
            plan = write("plan.csv", "\n".join([",".join(columns), *rows]))
            assert check_visits(instance, read_plan(plan, instance, ReadOptions())).cost == float(value["best"])
    assert len(values) == 50


def test_the_known_plan_for_dgt(public):
    instance = rsp_bench.read(public / KOREA, sheet="DGT", stays="listed", quay=53, terminal=COSTS)
    assert check_visits(instance, read_plan(public / "quay/dgt_plan.csv", instance, ReadOptions())).cost == 2_035_000


def test_a_mistyped_mark(public):
    with pytest.raises(InputError, match=r"(?s)line \d+: .* fits no quay.*skip_bad_rows=True"):
        rsp_bench.read(public / "days/korea_20260720.xlsx", sheet="DGT", stays="listed", quay=53)


@pytest.mark.slow
@pytest.mark.parametrize(("sheet", "quay", "optimum"), [("PNIT", 63, 600), ("BNCT", 60, 30_000)])
def test_korean_quays_are_proven(public, sheet, quay, optimum):
    result = rsp_bench.solve(
        rsp_bench.read(public / KOREA, sheet=sheet, stays="listed", quay=quay, terminal=COSTS), "exact"
    )
    assert (result.optimal, result.cost) == (True, pytest.approx(optimum))


@pytest.mark.slow
def test_limassol_is_proven(public):
    quays = [{"name": "A", "length": 400, "clearance": 10}, {"name": "B", "length": 250, "clearance": 10}]
    instance = rsp_bench.read(
        public / "quay/limassol.xlsx", where="ShipCategory=CONTAINER", terminal=COSTS | {"quays": quays}
    )
    result = rsp_bench.solve(instance, "exact")
    assert (instance.ships, result.optimal, result.cost) == (55, True, pytest.approx(102_000))


@pytest.mark.slow
@pytest.mark.parametrize("day", range(20, 26))
def test_every_sheet_of_every_day_is_read(public, day):
    path = public / f"days/korea_202607{day}.xlsx"
    for sheet in openpyxl.load_workbook(path):
        calls = sum(sum(cell is not None for cell in row) > 4 for row in sheet.values) - 1
        for stays in (None, "listed"):
            instance = rsp_bench.read(path, sheet=sheet.title, stays=stays)
            assert (instance.ships, instance.names[0].startswith("line")) == (calls, False)
