"""Whatever happens to a file, a reader gives a result or an InputError that names the file."""

import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rsp_bench
from rsp_bench import InputError
from rsp_bench.experiment.config import Overrides, load_experiment
from rsp_bench.formats.instance_file import read_terminal
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from tests.support.files import CALLS, ROOT, write
from tests.support.instances import from_rows

CONFIG = """name: x
seeds: 2
reference: pacs
cases:
  - {name: one, ships: 4, berths: 2, seed: 1, terminal: {speeds: [{rate: 1, cost: 2}]}}
  - {file: case01, berths: 3}
algorithms:
  - fcfs
  - &a {name: pacs, label: P, q0: 0.9, time_limit: 1}
  - {<<: *a, sweep: {beta: [1, 2]}}
"""
INSTANCE = """format: 1
terminal:
  equipment:
    quay_cranes: {per_berth: 6, rate: 60, cost: 20}
    yard_cranes: {count: 54, rate: 40, cost: 20}
    vehicles: {count: 180, rate: 12, cost: 10}
    workers: {count: 270, cost: 50}
ships:
  - {name: A, arrival: 1.5, containers: 700, deadline: 9}
"""
DATED = "Vessel;ETA;Moves;Deadline\nA;24/07/2025 06:00;1.200;25 Jul 2025\nB;25/07/2025 7:30 pm;36,5;\n\nSource: us\n"
PAGE = "<table><tr><th>ETA<th colspan=2>Moves</tr><tr><td rowspan=2>1</td><td>5/6</td><tr><td>7</table>"
SNIPPETS = [
    *(bytes([byte]) for byte in b"\n\r\t\0 ,;:.-\"'[]{}*&!#/9\xff"),
    *(text.encode() for text in ("nan", "1e999", "-1", "0", "9" * 30, "null", "true", "1e-320", "²", "\ufeff", "[]")),
]


def workbook():
    book = openpyxl.Workbook()
    for line in DATED.splitlines():
        book.active.append(line.split(";"))
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def read_config(path):
    return load_experiment(path, Overrides())


def read_listed(path):
    options = {
        "stays": "listed",
        "where": "Vessel!=Bora",
        "until": "2027-04-05",
        "terminal": ROOT / "examples/quay.yaml",
    }
    return rsp_bench.read(path, **options)


def read_a_plan(path):
    return read_plan(path, from_rows((0, 720), (1, 360)), ReadOptions())


@pytest.mark.parametrize(
    ("reader", "content"),
    [
        pytest.param(read_config, CONFIG.encode(), id="config"),
        pytest.param(rsp_bench.read, INSTANCE.encode(), id="instance"),
        pytest.param(rsp_bench.read, CALLS.encode(), id="hours"),
        pytest.param(rsp_bench.read, DATED.encode(), id="dates"),
        pytest.param(rsp_bench.read, DATED.encode("utf-16"), id="utf-16"),
        pytest.param(rsp_bench.read, workbook(), id="workbook"),
        pytest.param(rsp_bench.read, PAGE.encode(), id="web page"),
        pytest.param(read_listed, (ROOT / "examples/week.csv").read_bytes(), id="listed stays"),
        pytest.param(read_terminal, (ROOT / "examples/quay.yaml").read_bytes() + b"shared: {workers: 60}", id="quay"),
        pytest.param(rsp_bench.read, b"3 2\n4 0 2\n6 3 5\n2 50\n0 40\n1 0 1\n30 20 10\n", id="cordeau"),
        pytest.param(rsp_bench.read, b"2\n2\n1 0\n2 0\n4 6\n99999 3\n50 40\n30 20 1 2", id="kramer"),
        pytest.param(read_a_plan, b"call,ship,berth,speed,start,finish\n1,A,1,3,0,2\n2,B,1,3,2,3\n", id="plan"),
    ],
)
@settings(max_examples=150)
@given(data=st.data())
@pytest.mark.slow
def test_never_a_traceback(reader, content, data):
    assert reader(write("sample", content))
    edits = st.tuples(
        st.integers(0, len(content)), st.integers(0, 6), st.sampled_from(SNIPPETS) | st.binary(max_size=3)
    )
    for at, removed, inserted in data.draw(st.lists(edits, min_size=1, max_size=4)):
        content = content[:at] + inserted + content[at + removed :]
    try:
        reader(write("sample", content))
    except InputError as refusal:
        assert str(refusal).startswith("sample")
