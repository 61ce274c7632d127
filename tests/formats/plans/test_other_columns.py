"""A plan's workbook carries the list's columns along, and is still read as the plan that it is."""

import openpyxl
import pytest

from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.formats.plans.writer import plan_text, plan_workbook
from rsp_bench.formats.reader import read_instance
from rsp_bench.planning.changes import changes
from rsp_bench.problem.schedule import Visit
from tests.support.files import write

COLUMNS = {"ship": "Name", "arrival": "Due", "stay": "Hours"}
AWKWARD = "ETA,Start,start,Berth,Quay,Position (m),Vessel,Call,Cranes,First crane,Speed,ETD,waiting_hours,Line,Line,,x"


def saved(more_headers, more_cells, **options):
    rows = [f"Name,Due,Hours,LOA,{more_headers}", f"Alba,0,4,300,{more_cells}", f"Bora,1,2,250,{more_cells}"]
    options = ReadOptions.parse({"stays": "listed", "columns": COLUMNS} | options)
    parsed = read_instance(write("calls.csv", "\n".join(rows)), options)
    visits = [Visit(1, 0, 0, 1.0, 3.0), Visit(0, 0, 0, 3.0, 7.0)]
    visits = [visit.at(50.0) for visit in visits] if parsed.instance.geometry else visits
    return parsed.instance, visits, write("plan.xlsx", plan_workbook(parsed.instance, visits, parsed.found.table))


def test_the_new_columns_follow_those_of_the_csv_file():
    instance, visits, path = saved("Voyage,=Line,Berth,Empty", "0012,=1+1,B2,", quay=400)
    header, _, alba = openpyxl.load_workbook(path).active.rows
    old = plan_text(instance, visits).splitlines()[0].split(",")
    assert [cell.value for cell in header[: len(old)]] == old
    assert {name.value: cell.value for name, cell in zip(header[len(old) :], alba[len(old) :], strict=True)} == {
        **{"waiting_hours": 3, "waits_for": "Bora", "from_mark": 50, "to_mark": 350},
        **{"Hours": "4", "LOA": "300", "Voyage": "0012", "=Line": "=1+1", "Listed Berth": "B2"},
    }
    assert all(cell.data_type != "f" for cell in (*header, *alba))


@pytest.mark.parametrize("terminal", [{"berths": 1}, {"quay": 400}])
def test_no_header_of_the_list_disturbs_reading_it_back(terminal):
    terminal = terminal | {"columns": COLUMNS | ({"position": "", "quay": ""} if "quay" in terminal else {})}
    instance, visits, path = saved(AWKWARD, ",".join(["9"] * len(AWKWARD.split(","))), **terminal)
    header = next(openpyxl.load_workbook(path).active.values)
    assert len(set(header)) == len(header) and {"Listed ETA", "Line", "Line 2", "Column 20"} <= set(header)
    assert read_plan(path, instance, ReadOptions()) == visits
    again = read_instance(path.with_name("calls.csv"), ReadOptions.parse(terminal | {"stays": "listed", "keep": path}))
    assert changes(again.instance, visits) == []
