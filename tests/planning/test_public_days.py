"""Real lists, planned each morning from the day before. What has happened is read from the sheets themselves."""

from itertools import product

import openpyxl
import pytest

import rsp_bench
from rsp_bench.formats.plans.writer import plan_text
from tests.support.command import rsp
from tests.support.files import write

pytestmark = pytest.mark.slow

MISTYPED_MARKS = {("PNIT", 24): 18, ("DGT", 20): 33}  # the line, by sheet and day


def statuses(path, sheet, but_line):
    header, *rows = openpyxl.load_workbook(path)[sheet].values
    said = (row[header.index("상태")] for line, row in enumerate(rows, start=2) if line != but_line)
    return [each.lower() for each in said if each]


@pytest.mark.parametrize(
    ("sheet", "terminal"),
    [("PNIT", {"quay": 66}), ("BNCT", {"quay": 66}), ("DGT", {"quay": 53}), ("PNIT", {"berths": 3})],
    ids=str,
)
def test_six_days_without_pins(public, sheet, terminal):
    kept = None
    for day in range(20, 26):
        path, now = public / f"days/korea_202607{day}.xlsx", f"2026-07-{day} 06:00"
        bad_line = MISTYPED_MARKS.get((sheet, day)) if "quay" in terminal else None
        options = {"sheet": sheet, "stays": "listed", "skip_bad_rows": bool(bad_line)} | terminal
        instance = rsp_bench.read(path, now=now, keep=kept, **options)
        listed, now = rsp_bench.read(path, **options), instance.commitments.now
        result = rsp_bench.solve(instance, "anneal", evaluations=2000)
        assert result.feasible
        visits = rsp_bench.timetable(instance, result.schedule)
        kept, said = write("plan.csv", plan_text(instance, visits)), statuses(path, sheet, bad_line)
        assert len(said) == instance.ships

        gone = [each for each in visits if said[each.ship] == "departed"]
        there = [each for each in visits if said[each.ship] in ("arrived", "working")]
        others = [each for each in visits if each not in gone + there]
        assert gone and all(each.start == listed.arrival[each.ship] for each in gone)
        assert all(each.start <= now < each.finish for each in there)
        assert all(each.start >= now for each in others)
        length = instance.geometry.length if instance.geometry else [1] * instance.ships
        for one, other in product(there, others):
            beside = one.position + length[one.ship] <= other.position + 1e-6
            beside |= other.position + length[other.ship] <= one.position + 1e-6
            assert beside or one.berth != other.berth or one.finish <= other.start + 1e-6


def test_check_names_the_collisions_of_a_terminals_own_plan(public):
    said = rsp("check --sheet DGT --quay 53", public / "calls/korea_9_terminals_20260727.xlsx", expect=1).stdout
    assert said.count("collides") == 48
