"""A day's list and a kept plan, read and planned in this process."""

import rsp_bench
from rsp_bench.formats.options import ReadOptions
from rsp_bench.formats.reader import read_instance
from tests.support.files import write

NOT_IN, ALONGSIDE, GONE = range(3)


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
