"""Programs that crash, hang, flood their output, forget to flush, will not stop, or leave children."""

import shlex
import signal
import tracemalloc
from pathlib import Path

import psutil
import pytest

import rsp_bench
from rsp_bench.algorithms.core.algorithm import Failed
from rsp_bench.algorithms.own import program
from tests.support.command import PATIENCE, all_gone, command_line, posix_only, started, wait_until
from tests.support.files import write
from tests.support.programs import BAD_COST, GOOD_COST, TWO_SHIPS, script, solved

pytestmark = posix_only

LIMIT = 1.5  # seconds; enough for Python to start on a busy machine
# It ignores the request to stop. So do its children, of which one leaves the group and one is an orphan too.
STUBBORN_FAMILY = """
signal.signal(signal.SIGTERM, signal.SIG_IGN)
pids = [os.getpid()] + [subprocess.Popen(["sleep", "1000"], start_new_session=apart).pid for apart in (False, True)]
subprocess.run("sleep 1000 & echo $! > orphan", shell=True, start_new_session=True)
open("pids.new", "w").write(json.dumps([*pids, int(open("orphan").read())]))
os.replace("pids.new", "pids")
say("plan 1", GOOD)
"""


@pytest.fixture
def two_ships():
    return rsp_bench.read(write("calls.csv", TWO_SHIPS), berths=1)


def family():
    pids = [int(pid) for pid in Path("pids").read_text().strip("[]").split(",")]
    assert len(pids) == 4
    return [psutil.Process(pid) for pid in pids if psutil.pid_exists(pid)]


@pytest.mark.parametrize(
    ("end", "how"), [("sys.exit(3)", "exited with 3"), ("os.kill(os.getpid(), 11)", "killed by signal 11")]
)
def test_a_crash_fails_the_run_and_shows_the_last_lines(two_ships, end, how):
    body = f"say('plan 1', GOOD); say('so far so good'); print('oh no', file=sys.stderr, flush=True); {end}"
    with pytest.raises(Failed, match=f"(?s)so far so good.*oh no.*{how}"):
        solved(two_ships, body)


def test_rubbish_is_no_plan(two_ships):
    with pytest.raises(Failed, match="printed no plan") as failure:
        solved(two_ships, r"os.write(1, bytes(range(256)) * 999 + b'\x1b[2J')")
    assert "\x1b" not in str(failure.value)


def test_output_that_was_not_flushed_is_named_as_a_cause(two_ships):
    with pytest.raises(Failed, match=r"no plan .* within its time limit of 0.2 s.*not flushed"):
        solved(two_ships, "print('plan 1', GOOD); time.sleep(1000)", time_limit=0.2)


def test_a_plan_that_is_printed_when_it_is_asked_to_stop_is_too_late(two_ships):
    body = "signal.signal(15, lambda *_: say('plan 2', GOOD)); say('plan 1', BAD); time.sleep(1000)"
    assert solved(two_ships, body, time_limit=LIMIT).cost == BAD_COST


def test_without_a_time_limit_a_long_silence_ends_it(two_ships, monkeypatch, caplog):
    monkeypatch.setattr(program, "SILENCE", LIMIT)
    assert solved(two_ships, "say('plan 1', GOOD); time.sleep(1000)").cost == GOOD_COST
    assert "time_limit" in caplog.text


@pytest.mark.slow
@pytest.mark.parametrize(
    "flood",
    ["1, b'x' * 99999", "1, b'chatter\\n' * 9999", "2, b'x' * 99999", "1, f'plan 1 {BAD:400}\\n'.encode() * 99"],
)
def test_a_flood_takes_little_memory_and_ends_at_the_time_limit(two_ships, flood):
    solved(two_ships, "say('plan 1', GOOD)")  # loads the kernels
    tracemalloc.start()
    try:
        result = solved(two_ships, f"say('plan 1', GOOD)\nwhile True: os.write({flood})", time_limit=LIMIT)
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()
    assert result.cost == GOOD_COST


@pytest.mark.parametrize("end", ["", "time.sleep(1000)"], ids=["it exits", "it hangs"])
def test_no_process_outlives_a_run(two_ships, end):
    assert solved(two_ships, STUBBORN_FAMILY + end, time_limit=LIMIT).cost == GOOD_COST
    wait_until(lambda: all_gone(family()))


@pytest.mark.slow
@pytest.mark.parametrize("command", ["solve", "run"])
@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_no_process_outlives_the_command(two_ships, command, how):
    words = script(STUBBORN_FAMILY + "time.sleep(1000)")
    write("x.yaml", f"seeds: 1\ncases: [{{file: calls.csv, berths: 1}}]\nalgorithms: [{{command: {words}}}]")
    line = ["solve calls.csv --berths 1 --command", shlex.join(words)] if command == "solve" else ["run x.yaml"]
    with started(command_line(*line)) as process:
        wait_until(Path("pids").exists)
        members = family()
        assert len(members) == 4
        process.send_signal(getattr(signal, how))
        process.wait(PATIENCE)
        wait_until(lambda: all_gone(members))


def test_its_processor_time_includes_that_of_its_children(two_ships):
    busy = "import time\\nwhile time.process_time() < 0.3: pass"
    body = f"subprocess.run([sys.executable, '-c', '{busy}']); say('plan 1', GOOD)"
    assert solved(two_ships, body).processor_seconds >= 0.3
