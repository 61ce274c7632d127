"""Past a limit there is a clear refusal, before the memory is spent."""

import io
import zipfile

import pytest

from tests.support.command import command_line, limited, refusal, rsp, spawned, started
from tests.support.files import CALLS, write

HEADER, CONFIG = "ship,arrival,containers\n", "cases: [{ships: 5, berths: 2}]\nalgorithms: [pacs]\n"
LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)


def swollen_workbook():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(201_000_000))
    return buffer.getvalue()


def configured(cases, algorithms="pacs", seeds=1):
    return f"seeds: {seeds}\ncases: [{', '.join(cases)}]\nalgorithms: [{algorithms}]"


def sweep(values):
    return f"{{name: pacs, sweep: {{ants: {list(range(1, values + 1))}}}}}"


def sized(count, ships=1, berths=1):
    return [f"{{ships: {ships}, berths: {berths}, seed: {seed}}}" for seed in range(count)]


PAST = {
    "ships": ("solve", lambda: HEADER + "A,1,1\n" * 5001, "5,000"),
    "rows": ("solve", lambda: HEADER + "A,1,1\n" * 1_000_000, "5,000 ships"),
    "lines": ("solve", lambda: CALLS + "\n" * 40_000_000, "1,048,576"),
    "line length": ("solve", lambda: CALLS + "," * 40_000_000, "100,000 characters"),
    "columns": ("solve", lambda: CALLS + "1," * 2001, "2,000"),
    "bytes": ("solve", lambda: bytes(50_000_001), "50 MB"),
    "workbook": ("solve", swollen_workbook, "unpacked workbook"),
    "berths": ("solve --berths 101", lambda: CALLS, "100"),
    "hours": ("solve", lambda: HEADER + "A,1e8,1\n", "10000000"),
    "speeds": ("solve", lambda: f"terminal: {{speeds: [{'{rate: 1, cost: 1},' * 17}]}}\nships: []", "16"),
    "benchmark": ("solve", lambda: "900000 900000\n1 2 3", "5,000"),
    "depth": ("run", lambda: "- " * 1_000_000, "20 levels"),
    "aliases": ("run", lambda: LAUGHS, "200,000 values"),
    "runs": ("run --seeds 10000001", lambda: CONFIG, "10,000,000"),
    "generated ships": ("run", lambda: configured(sized(1, ships=10**9)), "5000"),
    "cases": ("run", lambda: configured(sized(10_001)), "10,000"),
    "algorithms": ("run", lambda: configured(sized(1), sweep(1001)), "1,000"),
    "table": ("run", lambda: configured(sized(201), sweep(1000)), "200,000"),
    "all cases": ("run", lambda: configured(sized(34, 5000, 100)), "50,000,000"),
    "swept cases": (
        "run",
        lambda: configured([f"{{ships: 5000, berths: 100, sweep: {{seed: {list(range(400))}}}}}"]),
        "50,000,000",
    ),
}


@pytest.mark.parametrize(("command", "content", "limit"), PAST.values(), ids=PAST)
@pytest.mark.slow
def test_past_a_limit(command, content, limit):
    assert limit in refusal(command, write("file", content()), run=spawned, preexec_fn=limited("RLIMIT_DATA", 10**9))


def test_an_endless_file():
    assert "50 MB" in refusal("solve /dev/zero", run=spawned, preexec_fn=limited("RLIMIT_DATA", 10**9))


@pytest.mark.parametrize("value", ["nan", "inf", "-1"])
@pytest.mark.parametrize("line", ["solve case01 --time-limit", "generate --ships 5 --mean-gap"])
def test_options_that_are_no_amount(line, value):
    assert refusal(line, value).startswith(line.split()[-1])


@pytest.mark.slow
def test_at_the_limits_it_works_and_warns_of_hours():
    rsp("generate --ships 5000 --berths 100 --mean-gap 0.03 --output big.yaml")
    assert "Total cost" in rsp("solve big.yaml --algorithm anneal --time-limit 1").stdout
    with started(command_line("solve big.yaml --algorithm pacs")) as process:
        warning = next(line for line in process.stderr if "Warning" in line)
    assert "hours" in warning
    assert "--time-limit" in warning
