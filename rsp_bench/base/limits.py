"""The largest inputs that are accepted. docs/limits.md lists them for users."""

from rsp_bench.base.errors import InputError

SHIPS = 5_000
BERTHS = 100
SPEEDS = 16
CRANES = 200  # on one quay
CLOSURES = 200  # of one berth or quay
LENGTH = 1_000_000  # of a quay, in any unit
HOURS = 10_000_000  # beyond this a float no longer resolves the time tolerance
AMOUNT = 1e12  # any rate, cost or count of containers
EVALUATIONS = 10**15
RUNS = 10_000_000
CASES = 10_000
TRIALS = 10_000
SCENARIOS = 100_000
SIMULATED_CALLS = 5_000_000  # ships × scenarios of one simulation
REPLANS, ALL_REPLANS = 20_000, 1_000_000  # in a scenario, and in a simulation
LATE, SPREAD = 1_000, 2  # the mean delay in hours, and the sigma of a stay
ALGORITHMS = 1_000
TABLE_CELLS = 200_000  # cases × algorithms
CASE_CELLS = 50_000_000  # ships × berths × speeds over all the cases of a config
FILE_BYTES = 50_000_000
WORKBOOK_BYTES = 200_000_000  # unpacked
COLUMNS = 2_000
LINES = 1_048_576  # a spreadsheet's rows
LINE_LENGTH = 100_000
NAME = 500  # characters
YAML_DEPTH = 20
YAML_VALUES = 200_000  # with aliases expanded


def require_within(what: str, count: float, limit: float) -> None:
    if count > limit:
        raise InputError(f"too many {what}: {count:,}, and the limit is {limit:,}")
