"""Call lists, read in this process."""

import ast
import io

import openpyxl
import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import DATA, write

FAULTS = DATA / "faults"
FOUR_CALLS = """Terminal,Vessel,LOA,ETA,ETD
North,Alba,366,2027-04-05 06:00,2027-04-05 16:00
north,=Bora(),172,2027-04-05 08:00,2027-04-05 12:30
South,Cora,294,2027-04-06 23:00,soon
North,Dana,--,2027-04-07 00:00,2027-04-07 05:00
"""
NAMED_BERTHS = {"berths": [{"name": "Deep"}, {"name": "=Small", "max_length": 200, "opens": "2027-04-05 09:00"}]}
EARLY, NOON, LATE = "2027-05-03 06:00", "2027-05-03 12:00", "2027-05-03 18:00"


def read(source, **options):
    """A file's name in tests/data/faults, or its content."""
    is_name = isinstance(source, str) and source.endswith((".csv", ".xlsx", ".html", ".json"))
    return read_instance(DATA / "faults" / source if is_name else write("calls", source), ReadOptions.parse(options))


def times(source, **options):
    """Each call's arrival and stay."""
    instance = read(source, **options).instance
    arrivals = (f"{instance.clock.date(hours):%Y-%m-%d %H:%M}" for hours in instance.arrival)
    return list(zip(arrivals, instance.duration[:, 0, 0].round(6).tolist(), strict=True))


def refused(source, **options):
    with pytest.raises(InputError) as refusal:
        read(source, **options)
    return str(refusal.value)


def advised(source, **options):
    """The options that the refusal says to add, if any."""
    arguments = refused(source, **options).partition("Add these arguments: ")[2].partition("\n")[0]
    return {each.arg: ast.literal_eval(each.value) for each in ast.parse(f"f({arguments})").body[0].value.keywords}


def read_sample(name, **options):
    """A made-up list in tests/data/lists."""
    return read_instance(DATA / "lists" / name, ReadOptions.parse(options))


def warnings_of(content, **options):
    return " ".join(read_instance(write("calls.csv", content), ReadOptions.parse(options)).warnings)


def formatted_workbook(*rows):
    """A cell may be a pair of its value and its format."""
    book = openpyxl.Workbook()
    for line, row in enumerate(rows, start=1):
        for column, cell in enumerate(row, start=1):
            value, code = cell if isinstance(cell, tuple) else (cell, None)
            made = book.active.cell(line, column, value)
            made.number_format = code or made.number_format
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def read_fault(name, **options):
    """A made-up list in tests/data/faults, at one berth unless a terminal file there is named."""
    place = {"terminal": FAULTS / options.pop("terminal")} if "terminal" in options else {"berths": 1}
    return read_instance(FAULTS / name, ReadOptions.parse(place | options))


def read_text(text, **options):
    return read_instance(write("calls.csv", text), ReadOptions.parse(options))


def read_stays(content=FOUR_CALLS, **options):
    """The instance, with its stays as listed."""
    return rsp_bench.read(write("calls.csv", content), **{"stays": "listed"} | options)
