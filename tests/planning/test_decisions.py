"""--buffer, --clearance, --max-wait, --set and stay_cost: what check says, where they can be given, and mistakes."""

import pytest

import rsp_bench
from rsp_bench import InputError
from rsp_bench.experiment.config import Overrides, load_experiment
from rsp_bench.experiment.store.record import pack_instance, unpack_instance
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.plans.reader import read_plan
from rsp_bench.formats.reader import read_instance
from rsp_bench.problem.check import check_visits
from tests.support.command import rsp
from tests.support.days import FAULTY_DAYS, faulty_day, planned
from tests.support.files import write

CALLS = "ship,line,ETA,stay,LOA\nAlba,North,0,4,100\nBora,South,1,4,100\n"


def parsed(calls=CALLS, **options):
    return read_instance(write("calls.csv", calls), ReadOptions.parse(options))


def starts(instance, algorithm="exact"):
    result = rsp_bench.solve(instance, algorithm)
    assert result.feasible
    return [visit.start for visit in sorted(rsp_bench.timetable(instance, result.schedule))]


def checked(plan, **options):
    instance = parsed(**options).instance
    return check_visits(instance, read_plan(write("plan.csv", plan), instance, ReadOptions()))


@pytest.mark.parametrize(
    ("options", "violation"),
    [
        ({"buffer": 1}, "with the buffer of 1 h after each stay, call 2 (Bora) collides with call 1 (Alba)"),
        ({"set": "ship=Bora: delay=4"}, "call 2 (Bora) starts 1 h before its arrival"),
        ({"set": "ship=Bora: position=150"}, "call 2 (Bora) lies at position 0, but is fixed at 150"),
        ({"set": "ship=Bora: start=6"}, "call 2 (Bora) starts at hour 4, but is fixed at hour 6"),
    ],
)
def test_check_knows_each_rule(options, violation):
    (found,) = checked("ship,position,start\nAlba,0,0\nBora,0,4\n", quay=300, **options).violations
    assert found.startswith(violation)


def test_check_knows_a_clearance_and_a_berth_that_is_set():
    side_by_side = "ship,position,start\nAlba,0,0\nBora,110,1\n"
    assert "clearance is 20" in checked(side_by_side, quay=300, clearance=20).violations[0]
    assert "is fixed at berth 2" in checked("ship,berth\nAlba,1\nBora,1\n", set="ship=Bora: berth=2").violations[0]


@pytest.mark.parametrize(
    ("options", "cost"),
    [
        ({"max_wait": 1}, 3 * 5000 + 2 * 50_000),
        ({"terminal": {"max_wait": 1, "late_cost": 7}}, 3 * 5000 + 2 * 7),
        ({"terminal": {"stay_cost": 10}}, 3 * 5000 + 8 * 10),
        ({"set": "line=South: waiting_cost=2, max_wait=0"}, 3 * 2 + 3 * 20),
    ],
)
def test_check_knows_each_cost(options, cost):
    assert checked("ship,berth\nAlba,1\nBora,1\n", **options).cost == cost


def test_deadlines_and_closings_apply_to_the_true_finish():
    terminal = {"berths": [{"name": "A", "closes": 10}], "buffer": 2}
    assert starts(parsed("ship,ETA,stay,deadline\nA,0,4,4\nB,0,4,\n", terminal=terminal).instance) == [0, 6]


def test_a_buffer_is_cut_short_between_two_fixed_starts():
    calls = "ship,ETA,stay,status\nA,0,4,Sailed\nB,4,4,Working\nC,5,1,Expected\n"
    assert starts(parsed(calls, berths=1, buffer=2, now=5).instance) == [0, 4, 10]


@pytest.mark.parametrize("algorithm", ["exact", "fcfs"])
def test_a_buffer_that_is_cut_short_still_holds_for_the_other_calls(algorithm):
    calls = "ship,ETA,stay,LOA,position,status\nA,0,4,300,0,Sailed\nB,4,9,100,0,Working\nC,5,1,100,200,Expected\n"
    assert starts(parsed(calls, quay=300, buffer=2, now=5).instance, algorithm) == [0, 4, 6]


@pytest.mark.parametrize(("terminal", "last"), [({"berths": 2}, 6), ({"quay": 200}, 6), ({"berths": 1}, 10)], ids=str)
def test_a_start_that_is_set_cuts_a_buffer_short_only_for_lack_of_room(terminal, last):
    calls, decisions = "ship,ETA,stay,LOA\nA,0,4,100\nB,0,4,100\nC,4,1,100\n", ["ship=A: start=0", "ship=B: start=4"]
    assert starts(parsed(calls, buffer=2, set=decisions, **terminal).instance) == [0, 4, last]


def test_a_buffer_is_not_cut_short_for_a_speed_that_need_not_be_chosen():
    """A takes 2 h or 6 h. After its buffer, C's hour and buffer do not fit in before B."""
    calls, decisions = "ship,ETA,moves\nA,0,720\nB,4,360\nC,2,360\n", ["ship=A: start=0", "ship=B: start=4"]
    assert starts(parsed(calls, berths=1, buffer=1, set=decisions).instance) == [0, 4, 6]


def test_the_buffer_of_a_ship_that_is_alongside_may_run_into_a_closure():
    terminal = {"berths": [{"name": "A", "closed": [{"from": 5, "until": 8}]}], "buffer": 2}
    calls = "ship,ETA,stay,status\nA,0,4,Working\nB,2,1,Expected\n"
    assert starts(parsed(calls, terminal=terminal, now=2).instance) == [0, 8]


def test_a_delay_does_not_move_a_call_that_has_started():
    calls = "ship,line,ETA,stay,status\nA,X,0,4,Working\nB,X,5,1,Expected\n"
    assert starts(parsed(calls, now=2, set="line=X: delay=3").instance) == [0, 8]


def test_the_command_line_comes_after_the_terminal_file_and_a_workbook_keeps_a_buffer():
    write("calls.csv", CALLS)
    write("terminal.yaml", 'berths: 1\nbuffer: 9\nset: ["ship=Bora: delay=9", "ship=Gala: delay=1"]\n')
    options = "calls.csv --terminal terminal.yaml --buffer 0.5 --set", "ship=Bora: delay=1"
    solved = rsp("solve " + options[0], options[1], "--output", "plan.xlsx")
    assert "12,500.00" in solved.stdout  # Bora comes at 2 and starts at 4.5: 2.5 * 5000
    assert "'ship=Gala' picks no call" in solved.stderr
    assert "12,500.00" in rsp("check " + options[0], options[1], "plan.xlsx").stdout
    assert "nothing changed" in rsp("solve " + options[0], options[1], "--keep", "plan.xlsx", "--now", 1).stdout


def test_the_options_are_keys_of_cases_and_of_generate_and_survive_the_store():
    name = rsp_bench.generate(3, quay=900).names[0]
    keys = {"quay": 900, "buffer": 2, "clearance": 15, "max_wait": 3}
    decided, listed = ({"set": [f"ship={ship}: waiting_cost=7, position=20"]} | keys for ship in (name, "Alba"))
    cases = [{"ships": 3} | decided, {"file": str(write("calls.csv", CALLS))} | listed]
    experiment = load_experiment({"cases": cases, "algorithms": ["fcfs"]}, Overrides())
    for instance in (rsp_bench.generate(3, **decided), *(case.instance for case in experiment.cases)):
        stored = unpack_instance(pack_instance(instance))
        assert stored.digest == instance.digest
        assert (stored.buffer, stored.geometry.clearance[0], stored.wait_rate[0]) == (2, 15, 7)
        assert stored.commitments.fixed["position"][0] == 20
        assert stored.lateness.promised[0] == pytest.approx(stored.arrival[0] + 3 + stored.duration[0].min())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"buffer": -1}, "buffer"),
        ({"max_wait": "soon"}, "max_wait"),
        ({"terminal": {"stay_cost": -1}}, "stay_cost"),
        ({"clearance": 10}, "Give one with --quay"),
        ({"set": "ship=Alba"}, "should be .HEADER=VALUE: FIELD=VALUE"),
        ({"set": "ship=Alba: dealy=3"}, "delay"),
        ({"set": "ship=Alba: delay=-3"}, "delay"),
        ({"set": "ship=Alba: delay=1, delay=2"}, "delay needs one value"),
        ({"set": "ship=Gala: delay=3"}, "matches no row"),
        ({"set": "flag=Malta: delay=3"}, "None is called 'flag'"),
        ({"set": "ship=Alba: berth=3"}, "the berths are 1, 2"),
        ({"set": "ship=Alba: position=3"}, "the terminal has berths"),
        ({"set": "ship=Alba: position=250", "quay": 300}, "does not fit"),
        ({"set": "ship=Bora: start=0"}, "before its arrival"),
        ({"set": "ship=Bora: start=2", "now": 3}, "before now"),
        ({"set": "line!=East: start=2, berth=1"}, r"Alba\) and call 2 \(Bora\) overlap"),
    ],
)
def test_mistakes(options, message):
    with pytest.raises(InputError, match=message):
        parsed(**options)


def test_a_cost_of_staying_puts_idle_cranes_to_work():
    terminal = write("terminal.yaml", (FAULTY_DAYS / "lone.yaml").read_text() + "stay_cost: 5000\n")
    cost, (visit,) = planned(faulty_day("lone", terminal=terminal))
    assert (visit.speed, cost) == (5, pytest.approx(4000 / 138 * (1800 + 5000)))
