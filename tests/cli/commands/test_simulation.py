"""`rsp-bench simulate`."""

import json
import signal
import time
from pathlib import Path

import pytest

import rsp_bench
from rsp_bench import InputError
from tests.support.command import command_line, posix_only, refusal, rsp, started
from tests.support.files import DATA, rows_of, write

DELAYS = DATA / "reference" / "delays"
CALLS = "ship,ETA,stay\nAlba,0,10\nBora,2,5\nCora,4,5\n"


@pytest.mark.parametrize("case", rows_of(DELAYS / "costs.csv"), ids=lambda case: case["folder"])
def test_the_reference_cases(case):
    line = "simulate calls.csv --terminal terminal.yaml --plan plan.csv --actual actual.csv --json"
    found = json.loads(rsp(line, cwd=DELAYS / case["folder"]).stdout)
    for key in ("planned_cost", "cost", "waiting_hours"):
        assert found[key] == pytest.approx(float(case[key]), abs=0.006)
    assert found["hindsight"]["lower_bound"] <= found["hindsight"]["cost"] <= found["cost"]


def test_the_table_the_json_and_the_plot_agree():
    write("calls.csv", CALLS)
    line = "simulate calls.csv --berths 1 --algorithm fcfs --scenarios 12 --every 4"
    found, shown = json.loads(rsp(f"{line} --json").stdout), rsp(f"{line} --plot delays.svg").stdout
    costs = [each["cost"] for each in found["scenarios"]]
    assert (len(costs), found["planned_cost"], found["cost"]) == (12, (8 + 11) * 5000, pytest.approx(sum(costs) / 12))
    assert sum(each["mean_wait"] for each in found["calls"]) == pytest.approx(found["waiting_hours"])
    assert all(f"{cost:,.2f}" in shown for cost in (found["cost"], max(costs)))
    assert f"Mean: {found['cost']:,.0f}" in Path("delays.svg").read_text()


def test_an_actual_list_with_dates_may_begin_earlier_and_have_its_estimates_too():
    """Alba comes two hours early and waits for its planned start. It leaves at 20:00, so Bora waits three hours."""
    write("calls.csv", "ship,ETA,ETD\nAlba,2027-04-05 06:00,2027-04-05 16:00\nBora,2027-04-05 16:00,2027-04-05 20:00\n")
    rows = "Bora,2027-04-05 16:00,2027-04-05 17:00,2027-04-05 20:00,2027-04-05 21:00\n"
    rows += "Alba,2027-04-05 06:00,2027-04-05 04:00,2027-04-05 16:00,2027-04-05 18:00\n"
    write("actual.csv", f"ship,ETA,ATA,ETD,ATD\n{rows}")
    found = json.loads(rsp("simulate calls.csv --berths 1 --algorithm fcfs --actual actual.csv --json").stdout)
    assert ([each["mean_wait"] for each in found["calls"]], found["late"]) == ([2, 3], -0.5)
    assert found["hindsight"]["cost"] == 5000  # Alba starts on arrival and leaves at 18:00, so Bora waits an hour


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--late -1", "--late: should be greater than or equal to 0"),
        ("--actual other.csv", "lacks 1 call (Cora) and has 1 new call (Dana)"),
        ("--plan plan.csv", "Is it for another list or terminal?"),
    ],
)
def test_mistakes(options, message):
    write("calls.csv", CALLS)
    write("other.csv", CALLS.replace("Cora", "Dana"))
    write("plan.csv", "ship,berth,start\nAlba,1,0\nBora,2,2\n")
    assert message in refusal(f"simulate calls.csv {options}")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"every": 0}, "every: should be hours above 0, event or never"),
        ({"notice": 0}, "notice: should be greater than 0"),
        ({"spread": -1}, "spread: should be greater"),
        ({"scenarios": 10**6}, "scenarios: should be less than or equal to 100000"),
        ({"every": 1e-4}, "too many re-plans in a scenario"),
        ({"every": 0.01, "scenarios": 1000}, "too many re-plans"),
        ({"actual": 7}, "an Instance as actual"),
        ({"lat": 3}, "Did you mean 'late'"),
    ],
)
def test_bad_values_and_limits(options, message):
    with pytest.raises(InputError, match=message):
        rsp_bench.simulate(rsp_bench.read(write("calls.csv", CALLS)), **options)


def test_an_actual_list_is_the_one_scenario():
    instance = rsp_bench.read(write("calls.csv", CALLS))
    with pytest.raises(InputError, match="so late cannot be given"):
        rsp_bench.simulate(instance, actual=instance, late=3)


@posix_only
@pytest.mark.slow
def test_ctrl_c_shows_the_scenarios_so_far():
    line = "simulate case13 --algorithm fcfs --every 4 --json --scenarios"
    rsp(line, 1)  # so that nothing is left to compile
    with started(command_line(line, 20_000)) as process:
        process.stderr.readline()
        time.sleep(6)
        process.send_signal(signal.SIGINT)
        shown, said = process.communicate(timeout=100)
    assert process.returncode == 130
    assert f"Interrupted after {len(json.loads(shown)['scenarios']):,} of 20,000 scenarios" in said


def replayed(listed, actual, options=""):
    write("calls.csv", listed)
    write("actual.csv", actual)
    return json.loads(
        rsp(f"simulate calls.csv --berths 1 --algorithm fcfs --actual actual.csv --json {options}").stdout
    )


def test_a_longest_wait_counts_from_the_true_arrival():
    """A is ten hours late and has no wait. B then waits five, of which three cost ten times as much on top."""
    found = replayed("ship,ETA,stay\nA,0,6\nB,11,2", "ship,ETA,stay\nA,10,6\nB,11,2", "--max-wait 2")
    assert (found["waiting_hours"], found["cost"]) == (5, 5 * 5000 + 3 * 50_000)


def test_a_promised_time_stays_even_if_the_ship_comes_after_it():
    calls = "ship,ETA,stay,promised\nA,2027-04-05 {},4,2027-04-05 06:00"
    write("terminal.yaml", "late_cost: 2000")
    assert replayed(calls.format("00:00"), calls.format("08:00"), "--terminal terminal.yaml")["cost"] == 6 * 2000


def test_without_an_actual_departure_a_stay_is_as_listed():
    calls = "ship,ETA,ETB,ETD,ATA\nA,2027-04-05 00:00,2027-04-05 03:00,2027-04-05 10:00,{}"
    (call,) = replayed(calls.format(""), calls.format("2027-04-05 09:54"))["calls"]
    assert (call["start"], call["finish"]) == pytest.approx((9.9, 19.9))


def test_a_plan_or_an_actual_list_of_another_time():
    write("calls.csv", "ship,ETA,stay\nA,0,4")
    write("plan.csv", "ship,berth,arrival,start\nA,1,168,168")
    assert "another list" in refusal("simulate calls.csv --plan plan.csv")
    assert "another time" in refusal("simulate calls.csv --actual", write("actual.csv", "ship,ETA,stay\nA,8760,4"))
