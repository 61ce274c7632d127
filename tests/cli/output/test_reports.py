"""Reports that are written side by side."""

from pathlib import Path

import pytest

from rsp_bench import InputError
from rsp_bench.cli.output.reports import write_reports
from tests.support.command import rsp, tables
from tests.support.fixed_costs import experiment


@pytest.mark.slow
def test_each_folder_gets_its_report_and_an_error_comes_through():
    folders = [Path("one"), Path("two")]
    for cost, folder in enumerate(folders, start=1):
        rsp("run --no-report --output", folder, experiment([[cost, 7]]))
    before = list(map(tables, folders))
    assert list(write_reports(folders, jobs=2)) == folders
    assert all((folder / "report.html").exists() for folder in folders)
    assert list(map(tables, folders)) == before
    with pytest.raises(InputError, match="there is no store"):
        list(write_reports([Path("empty")], jobs=1))
