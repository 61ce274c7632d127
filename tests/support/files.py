"""Where things are, and small files for tests."""

import csv
from pathlib import Path
from textwrap import dedent

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"

CALLS = "ship,arrival,containers\nAlba,0,720\nBora,1,360\nCora,1.5,1080\n"


def write(name, content):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else dedent(content).encode())
    return path


def rows_of(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
