"""The standard sets, their files, and where those are kept once they are fetched. The files are not ours to ship."""

import csv
import hashlib
import os
from collections.abc import Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from platformdirs import user_data_path

from rsp_bench.base.errors import InputError, listing, quote, suggest
from rsp_bench.base.files import FileError, is_file


class StandardSet(NamedTuple):
    name: str
    sizes: str
    authors: str
    citation: str
    repository: str  # on GitHub
    commit: str
    licence: str = "no licence stated"
    published_in: str = ""  # the source of its published values
    pinned: bool = True  # whether we have its files' hashes, and so can fetch them

    @property
    def files(self) -> list["StandardFile"]:
        return [file for file in standard_files().values() if file.set is self]

    @property
    def folder(self) -> Path:
        return sets_folder() / self.name

    @property
    def how_to_get(self) -> str:
        if self.pinned:
            return f"Get it with: rsp-bench fetch {self.name}"
        inside = PurePosixPath(self.files[0].source).parent
        return f"Its files cannot be fetched. Copy them from {inside} of github.com/{self.repository} to {self.folder}."

    def matching(self, patterns: Sequence[str]) -> list["StandardFile"]:
        """The files whose names fit one of the patterns. Each pattern must fit some file."""
        for pattern in patterns:
            if not any(fnmatchcase(file.name, pattern) for file in self.files):
                names = listing([file.name for file in self.files], most=3)
                raise InputError(f"no file of {self.name} matches {quote(pattern)}. Their names are {names}.")
        return [file for file in self.files if any(fnmatchcase(file.name, pattern) for pattern in patterns)]


class StandardFile(NamedTuple):
    set: StandardSet
    name: str
    source: str  # its path in the repository
    sha256: str
    published_best: float | None
    published_bound: float | None

    @property
    def title(self) -> str:
        """What commands and configs call it."""
        return f"{self.set.name}/{self.name}"

    @property
    def address(self) -> str:
        """The file's address below the host, or below a mirror of it."""
        return f"{self.set.repository}/{self.set.commit}/{self.source}"

    @property
    def path(self) -> Path:
        return self.set.folder / f"{self.name}{PurePosixPath(self.source).suffix}"

    @property
    def is_here(self) -> bool:
        """Whether it is kept at its path, and whole."""
        with suppress(OSError), self.path.open("rb") as file:
            return not self.set.pinned or hashlib.file_digest(file, "sha256").hexdigest() == self.sha256
        return False

    def fetched(self) -> Path:
        """The file's path. Raises FileError if the file is missing there, or is not the original."""
        if self.is_here:
            return self.path
        if is_file(self.path):
            raise FileError(f"{self.path} is not the original {self.title}. {self.set.how_to_get}")
        raise FileError(f"{self.title} is not on this machine yet. {self.set.how_to_get}")


_ALL = (
    StandardSet(
        "cordeau",
        "60 ships, 13 berths",
        "Cordeau et al. (2005)",
        "Cordeau, Laporte, Legato and Moccia (2005). Models and tabu search heuristics for the berth-allocation "
        "problem. Transportation Science 39(4), 526–538.",
        "mtknack/TCC",
        "1f9fd6cc8bdc47d29f620994e023be841f88377a",
        published_in="Mauri (2008), doctoral thesis, Table 4.6",
    ),
    StandardSet(
        "lalla-ruiz",
        "30–60 ships, 3–10 berths",
        "Lalla-Ruiz et al. (2012)",
        "Lalla-Ruiz, Melián-Batista and Moreno-Vega (2012). Artificial intelligence hybrid heuristic based on tabu "
        "search for the dynamic berth allocation problem. Engineering Applications of Artificial Intelligence 25(6), "
        "1132–1141.",
        "alberto-santini/bap-solvers-instances",
        "df1a9f75ee4d51120a9a155a464fad140873a73a",
    ),
    StandardSet(
        "kramer",
        "200–250 ships, 15–20 berths",
        "Kramer et al. (2019)",
        "Kramer, Lalla-Ruiz, Iori and Voß (2019). Novel formulations and modeling enhancements for the dynamic berth "
        "allocation problem. European Journal of Operational Research 278(1), 170–185.",
        "elalla/DBAP",
        "df1030af6615cc80cbbd8f21fccdad9c128b5754",
    ),
    StandardSet(
        "correcher",
        "20–60 ships, a quay",
        "Correcher et al. (2024)",
        "Correcher, Perea and Alvarez-Valdes (2024). The berth allocation and quay crane assignment problem with crane "
        "travel and setup times. Computers & Operations Research 162, 106468.",
        "juanfdata/bacasp_setup",
        "e8eda86ec0435105ca313afe85987e4f4ab2cbd7",
        licence="CC BY-SA 4.0",
        published_in="Correcher et al. (2024), their integer program",
    ),
    StandardSet(
        "barcelona",
        "Barcelona's quays",
        "Santini (2025)",
        "Santini (2025). berth-allocation-problems. doi:10.5281/zenodo.17665596.",
        "alberto-santini/berth-allocation-problems",
        "203cc6d",
        published_in="Santini (2025), the results in his repository at commit 203cc6d",
        pinned=False,
    ),
)
SETS = {each.name: each for each in _ALL}


def sets_folder() -> Path:
    return Path(os.environ.get("RSP_BENCH_SETS") or user_data_path("rsp-bench") / "sets").absolute()


def set_named(name: str) -> StandardSet:
    if name not in SETS:
        raise InputError(f"no standard set is called {quote(name)}. {suggest(name, SETS)}")
    return SETS[name]


def file_titled(title: str) -> StandardFile | None:
    """The standard file with a title such as lalla-ruiz/f30x3-01. None unless the title begins with a set's name."""
    set_name, slash, name = title.partition("/")
    if not slash or set_name not in SETS:
        return None
    files = {file.name: file for file in SETS[set_name].files}
    if not (file := files.get(PurePosixPath(name).stem)):
        first, *_, last = files
        raise FileError(f"the standard set {set_name} has no file {quote(name)}. Its files are {first} to {last}.")
    return file


@cache
def standard_files() -> dict[str, StandardFile]:
    """The files of all standard sets, by title."""
    files = []
    with Path(__file__).with_name("files.csv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table):
            published = (float(row[key]) if row[key] else None for key in ("published_best", "published_bound"))
            files.append(StandardFile(SETS[row["set"]], row["name"], row["path"], row["sha256"], *published))
    return {file.title: file for file in files}
