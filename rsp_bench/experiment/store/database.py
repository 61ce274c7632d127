"""The SQLite file of an experiment. It keeps a rollback journal, which unlike WAL is safe on network file systems."""

import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

from rsp_bench.experiment.manifest import Cell, Manifest
from rsp_bench.experiment.store.record import Record, pack_instance, unpack_instance
from rsp_bench.formats.files import FileError, is_file, write_file
from rsp_bench.problem.instance import Instance

STORE = "store.sqlite"
FORMAT = 1

_APPLICATION = int.from_bytes(b"RSPB")
_SCHEMA = f"""
BEGIN;
CREATE TABLE manifest (json TEXT NOT NULL);
CREATE TABLE instances (number INTEGER PRIMARY KEY, arrays BLOB NOT NULL);
CREATE TABLE runs (
    key TEXT NOT NULL, seed INTEGER NOT NULL, cost REAL, lower_bound REAL, evaluations INTEGER NOT NULL,
    seconds REAL NOT NULL, schedule BLOB NOT NULL, trace BLOB NOT NULL, PRIMARY KEY (key, seed)
);
PRAGMA application_id = {_APPLICATION};
PRAGMA user_version = {FORMAT};
COMMIT;
"""
_IN_CELL = "FROM runs WHERE key = ? AND seed BETWEEN ? AND ?"
_DAMAGED = "the store is damaged or is not one of ours. It is left as it is: move it away, or use another --output."
_TROUBLE = {
    "SQLITE_FULL": "the disk is full. The stored runs are whole: make room, and run the same command again.",
    "SQLITE_IOERR": "the disk is full, over its quota or failing. The stored runs are whole: mend that and run again.",
    "SQLITE_READONLY": "the store or its folder is read-only. Allow writing, or use another --output.",
    "SQLITE_CANTOPEN": "the store cannot be opened. Check that it and its folder can be read and written.",
    "SQLITE_BUSY": "another program holds the store. Close it, and run the same command again.",
}


class Store:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def begin(self, manifest: Manifest, instances: Sequence[Instance], fresh: bool) -> None:
        """Make this the experiment that reports are about. `fresh` forgets the runs that it asks for."""
        with self._database as database:
            database.execute("DELETE FROM manifest")
            database.execute("DELETE FROM instances")
            database.execute("INSERT INTO manifest VALUES (?)", (manifest.model_dump_json(),))
            database.executemany("INSERT INTO instances VALUES (?, ?)", enumerate(map(pack_instance, instances)))
            if fresh:
                database.executemany(f"DELETE {_IN_CELL}", (_span(cell) for row in manifest.cells for cell in row))

    def add(self, key: str, records: Iterable[Record]) -> int:
        """Returns how many were new."""
        rows = ((key, *each) for each in records)
        with self._database as database:
            return database.executemany("INSERT OR IGNORE INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows).rowcount

    def copy_to(self, folder: Path) -> None:
        write_file(folder / STORE, self._database.serialize())

    def select(self, cell: Cell, *columns: str) -> list[Any]:
        """Some of a Record's fields for the cell's stored runs, in order of seed."""
        return self._database.execute(f"SELECT {', '.join(columns)} {_IN_CELL} ORDER BY seed", _span(cell)).fetchall()

    def manifest(self) -> Manifest | None:
        row = self._database.execute("SELECT json FROM manifest").fetchone()
        with _decoding():
            return row and Manifest.model_validate_json(row[0])

    def instance(self, number: int) -> Instance:
        row = self._database.execute("SELECT arrays FROM instances WHERE number = ?", (number,)).fetchone()
        with _decoding():
            return unpack_instance(row[0])


def _span(cell: Cell) -> tuple[str, int, int]:
    return cell.key, cell.seeds[0], cell.seeds[-1]


@contextmanager
def _decoding() -> Iterator[None]:
    try:
        yield
    except (ValueError, TypeError, KeyError, BadZipFile, zlib.error) as error:
        raise sqlite3.DatabaseError from error


@contextmanager
def open_store(folder: Path, create: bool = False, read_only: bool = False) -> Iterator[Store]:
    """Whatever goes wrong with the file meanwhile becomes a FileError that says what to do."""
    path = folder / STORE
    if not create and not is_file(path):
        raise FileError(f"{folder}: there is no {STORE} in it. Give the folder that rsp-bench run wrote to.")
    try:
        with closing(
            sqlite3.connect(path.absolute().as_uri() + "?mode=ro" if read_only else path, timeout=20, uri=read_only)
        ) as database:
            application, stored_format, pages = (
                database.execute(f"PRAGMA {name}").fetchone()[0]
                for name in ("application_id", "user_version", "page_count")
            )
            if pages == 0 and create:
                database.executescript(_SCHEMA)
            elif application == _APPLICATION and stored_format > FORMAT:
                raise FileError(
                    f"{path}: a newer rsp-bench wrote this store (format {stored_format}). Upgrade to open it."
                )
            elif pages == 0:
                raise FileError(f"{path}: the store is empty. Start the experiment with rsp-bench run.")
            elif application != _APPLICATION or database.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
                raise FileError(f"{path}: {_DAMAGED}")
            yield Store(database)
    except sqlite3.Error as error:
        kind = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        raise FileError(f"{path}: {_TROUBLE.get(kind, _DAMAGED)}") from None
