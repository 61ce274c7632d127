"""A workbook is made without a disk."""

import tempfile

from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.formats.plans.writer import plan_workbook
from rsp_bench.problem.schedule import Visit
from tests.support.files import write
from tests.support.lists import read


def test_a_workbook_needs_no_disk_and_keeps_a_name_that_looks_like_an_escape(monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "nowhere")
    instance = read("x0041.csv").instance
    plan = write("plan.xlsx", plan_workbook(instance, [Visit(0, 0, 0, 0.0, 7.5)]))
    assert [visit.ship for visit in read_plan(plan, instance, ReadOptions())] == [0]
