"""Call lists, read in this process."""

import ast

import pytest

from rsp_bench import InputError
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import DATA, write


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
