"""Plans from the store as CSV files: each algorithm's best ones, and those that set a record."""

import hashlib
import re
from collections import Counter
from pathlib import Path

import numpy as np

from rsp_bench.base.files import FileError, write_file
from rsp_bench.experiment.store.results import Results
from rsp_bench.formats.plans.writer import plan_text
from rsp_bench.problem.check import check_visits
from rsp_bench.problem.schedule import timetable
from rsp_bench.report.outcome import Outcome
from rsp_bench.report.yardsticks import excess

PLANS = "plans"
RECORDS = "records"


def save_best_plans(results: Results, outcome: Outcome, folder: Path) -> list[Path]:
    """Save each algorithm's cheapest plan of each case, as far as it has one, and return the files."""
    places = [(case, label) for case, label in outcome.samples if case not in outcome.delayed]
    stems = {(case, label): f"{_plain(case)}-{_plain(label)}" for case, label in places}
    sharing = Counter(stem.casefold() for stem in stems.values())
    files = []
    for (case, label), stem in stems.items():
        if label in outcome.labels and outcome.samples[case, label].lowest is not None:
            own_stem = stem if sharing[stem.casefold()] == 1 else f"{stem}-{_hash(repr((case, label)))}"
            file = folder / PLANS / f"{own_stem}.csv"
            write_file(file, _best_plan(results, outcome, case, label, folder))
            files.append(file)
    return files


def save_records(results: Results, outcome: Outcome, folder: Path) -> dict[tuple[str, str], str]:
    """Save the cheapest plan of each case that sets a record. Returns the files' names, by case and label."""
    saved = {}
    for case, reach in outcome.reached.items():
        if reach != "beaten" or case in outcome.no_records:
            continue
        lowest = outcome.lowest(case)
        label = next(label for label in outcome.labels if outcome.samples[case, label].lowest == lowest)
        stem = case if _plain(case) == case else f"{_plain(case)}-{_hash(case)}"
        # With its cost in its name, a record is not lost to a later and dearer one.
        saved[case, label] = f"{RECORDS}/{stem}-{lowest:.2f}.csv"
        write_file(folder / saved[case, label], _best_plan(results, outcome, case, label, folder))
    return saved


def _best_plan(results: Results, outcome: Outcome, case: str, label: str, folder: Path) -> str:
    """The text of the algorithm's cheapest plan, once the check has confirmed its cost."""
    costs = outcome.samples[case, label].costs
    run = np.nanargmin(costs)
    seed = int(results.column(case, label, "seed")[run])
    instance = results.instance(case)
    visits = timetable(instance, results.schedule(case, label, seed))
    checked_cost = check_visits(instance, visits).cost
    if checked_cost is None or excess(checked_cost, costs[run]) != 0:
        raise FileError(f"{folder}: the stored plan of {label} for {case} fails the check. Run it with --fresh.")
    return plan_text(instance, visits)


def _plain(name: str) -> str:
    """The name in letters that every file system takes."""
    return re.sub(r"[^\w-]+", "_", name, flags=re.ASCII)[:80]


def _hash(name: str) -> str:
    return hashlib.sha256(name.encode()).hexdigest()[:6]
