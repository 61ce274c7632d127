"""A day's list and a kept plan, read and planned in this process."""

import rsp_bench
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import DATA, write

NOT_IN, ALONGSIDE, GONE = range(3)
MOVES, STAYS = "ship,arrival,containers,length,position,status\n", "ship,arrival,departure,length,position,status\n"
KEPT = "ship,berth,arrival,start\nAlba,1,0,0\nBora,2,1,1\nCora,1,8,10\nAlba,2,50,50\n"
TODAY = "ship,ETA,stay,status,berth\nAlba,0,10,Working,\nBora,1,5,,\nCora,8,5,,\nAlba,50,4,,\n"
FAULTY_DAYS = DATA / "faults" / "replans"
MORNING = "2027-05-04T06:00"


def read_day(calls, kept=None, **options):
    options |= {"keep": write("kept.csv", kept)} if kept else {}
    options |= {} if options.keys() & {"quay", "terminal", "berths"} else {"berths": 1}
    return read_instance(write("calls.csv", calls), ReadOptions.parse(options))


def planned(found, algorithm="exact"):
    """The cost, and the visits in the order of the list."""
    result = rsp_bench.solve(found.instance, algorithm, evaluations=None if algorithm == "fcfs" else 500)
    return result.cost, sorted(rsp_bench.timetable(found.instance, result.schedule))


def stays(found):
    return [(round(visit.start, 6), round(visit.finish, 6)) for visit in planned(found)[1]]


def waits(found):
    return [round(visit.start - found.instance.arrival[visit.ship], 6) for visit in planned(found)[1]]


def read_with_kept(calls, kept=None, **options):
    return rsp_bench.read(write("calls.csv", calls), **options, **({"keep": write("kept.csv", kept)} if kept else {}))


def read_again(calls=TODAY, kept=KEPT, **options):
    options |= {"keep": write("kept.csv", kept)} if kept else {}
    return read_instance(write("calls.csv", calls), ReadOptions.parse(options))


def berths_and_starts(instance):
    visits = sorted(rsp_bench.timetable(instance, rsp_bench.solve(instance).schedule))
    return [(visit.berth + 1, visit.start) for visit in visits]


def faulty_day(name, **options):
    """A list in tests/data/faults/replans, with its kept plan if it has one."""
    options |= {"keep": kept} if (kept := FAULTY_DAYS / f"{name}_plan.csv").exists() else {}
    options |= {} if options.keys() & {"quay", "terminal"} else {"berths": 1}
    return read_instance(FAULTY_DAYS / f"{name}.csv", ReadOptions.parse(options))
