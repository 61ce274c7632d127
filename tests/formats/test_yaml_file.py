"""YAML as people write it, and the lines of its mistakes."""

import pytest

import rsp_bench
from rsp_bench import InputError, Terminal
from rsp_bench.formats.yaml_file import Document, typed
from tests.support.files import CALLS, write
from tests.support.instances import from_rows

SHIPS = "format: 1\nterminal: {berths: 3}\nships:\n  - {name: No, arrival: 1e-3, containers: 7.2e2}\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_an_instance_file_however_it_was_saved(encoding, line_end):
    instance = rsp_bench.read(write("ships.txt", SHIPS.replace("\n", line_end).encode(encoding)))
    assert (instance.digest, instance.names) == (from_rows((0.001, 720), berths=3).digest, ("No",))


def test_scalars_are_read_as_people_mean_them():
    values = typed(Document("a: 1e-3\nb: 1:50\nc: '7'\nd: no\ne: 010\nf: TRUE\ng: ~").values)
    assert values == {"a": 0.001, "b": "1:50", "c": "7", "d": "no", "e": 10, "f": True, "g": None}


def test_anchors_and_merges():
    assert typed(Document("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}").values)["b"] == {"p": 1, "q": 3}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SHIPS.replace("format: 1", "format: 2"), "line 1: format: this release reads format 1, not '2'. Upgrade"),
        (SHIPS.replace("berths", "berth"), "line 2: berth: unknown key. Did you mean 'berths'?"),
        (SHIPS.replace("1e-3", ".nan"), "line 4: arrival:"),
        (SHIPS.replace("1e-3", "-1"), "line 4: arrival: should be greater than or equal to 0"),
        (SHIPS.replace("7.2e2", "inf"), "line 4: containers: should be a finite number"),
        (SHIPS + "format: 1\n", "line 5: 'format' is given twice, first on line 1"),
        (SHIPS.replace("  -", "\t-"), "line 4: this is not valid YAML"),
        (SHIPS.replace("No", "!!python/object:os.system x"), "line 4: the tag"),
        (SHIPS + "---\nships: []", "line 5: a second document"),
    ],
)
def test_mistakes_have_their_line(text, message):
    with pytest.raises(InputError) as refusal:
        rsp_bench.read(write("ships.yaml", text))
    assert str(refusal.value).startswith(f"ships.yaml, {message}")


def test_berths_overrule_a_terminal_file():
    calls = write("calls.csv", CALLS)
    terminal = write("quay.yaml", "berths: 4\nwaiting_cost: 70\nspeeds:\n  - {rate: 90, cost: 10}")
    instance = rsp_bench.read(calls, terminal=terminal)
    assert (instance.berths, instance.wait_rate[0], instance.handling_cost[0, 0].tolist()) == (4, 70, [80])
    assert rsp_bench.read(calls, terminal=terminal, berths=1).berths == 1
    assert rsp_bench.read(calls, terminal=Terminal(berths=5)).berths == 5
