"""The SQLite file of an experiment. It keeps a rollback journal, which unlike WAL is safe on network file systems."""

import shutil
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import BadZipFile

from rsp_bench.base.files import FileError, is_file, write_file
from rsp_bench.experiment.manifest import Cell, Manifest
from rsp_bench.experiment.store.record import Record, pack_instance, unpack_instance
from rsp_bench.problem.instance import Instance

STORE = "store.sqlite"
FORMAT = 1

_APPLICATION = int.from_bytes(b"RSPB")
_PATIENCE = 20  # seconds of waiting for another program to let go of the file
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
# A record's later fields each have a table that a store may lack, so that every release reads and writes the format.
_LATER = {
    "times": "trace_seconds BLOB",
    "processors": "processor_seconds REAL",
    "kinds": "costs_by_kind TEXT",
    "stops": "stopped INTEGER",
}
_JOINED = "runs" + "".join(f" LEFT JOIN {table} USING (key, seed)" for table in _LATER)
_IN_CELL = "WHERE key = ? AND seed BETWEEN ? AND ?"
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
                spans = [_span(cell) for cell in manifest.all_cells]
                for table in ("runs", *_LATER):
                    database.executemany(f"DELETE FROM {table} {_IN_CELL}", spans)

    def add(self, key: str, records: Iterable[Record]) -> int:
        """Store the runs under this key, and return how many of them were new."""
        rows = [(key, *each) for each in records]
        with self._database as database:
            for at, table in enumerate(_LATER, start=-len(_LATER)):  # the later fields are the last of a row
                values = ((*row[:2], row[at]) for row in rows if row[at] is not None)
                database.executemany(f"INSERT OR IGNORE INTO {table} VALUES (?, ?, ?)", values)
            runs = (row[: -len(_LATER)] for row in rows)
            return database.executemany("INSERT OR IGNORE INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?)", runs).rowcount

    def copy_to(self, folder: Path) -> None:
        write_file(folder / STORE, self._database.serialize())

    def select(self, cell: Cell, *columns: str) -> list[Any]:
        """Some of a Record's fields for the cell's stored runs, in order of seed."""
        query = f"SELECT {', '.join(columns)} FROM {_JOINED} {_IN_CELL} ORDER BY seed"
        return self._database.execute(query, _span(cell)).fetchall()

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
def open_store(folder: Path, write: bool = False) -> Iterator[Store]:
    """Open a folder's store. A writer creates it if need be, and a reader changes nothing in the folder.

    Whatever goes wrong with the file meanwhile becomes a FileError that says what to do.
    """
    path = folder / STORE
    if not write and not is_file(path):
        raise FileError(f"{folder}: there is no {STORE} in it. Give the folder that rsp-bench run wrote to.")
    try:
        with closing(sqlite3.connect(path, timeout=_PATIENCE)) if write else _read_only(path) as database:
            if _pragma(database, "page_count") == 0:
                database.executescript(_SCHEMA)
            _require_sound(database, path)
            database.execute("PRAGMA temp_store = MEMORY")
            _add_later_tables(database, write)
            yield Store(database)
    except sqlite3.Error as error:
        kind = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        raise FileError(f"{path}: {_TROUBLE.get(kind, _DAMAGED)}") from None


def _require_sound(database: sqlite3.Connection, path: Path) -> None:
    """Raise FileError unless the file is a store of ours, undamaged, and in a format that this release reads."""
    if _pragma(database, "application_id") != _APPLICATION:
        raise FileError(f"{path}: {_DAMAGED}")
    if (stored_format := _pragma(database, "user_version")) > FORMAT:
        raise FileError(f"{path}: a newer rsp-bench wrote this store (format {stored_format}). Upgrade to open it.")
    if _pragma(database, "quick_check(1)") != "ok":
        raise FileError(f"{path}: {_DAMAGED}")


def _add_later_tables(database: sqlite3.Connection, write: bool) -> None:
    """Create the tables that an older store lacks. A reader gets temporary ones."""
    for table, column in _LATER.items():
        if not database.execute(f"PRAGMA table_info({table})").fetchall():
            columns = f"key TEXT NOT NULL, seed INTEGER NOT NULL, {column}, PRIMARY KEY (key, seed)"
            database.execute(f"CREATE TABLE {'main' if write else 'temp'}.{table} ({columns})")


def _pragma(database: sqlite3.Connection, name: str) -> Any:
    return database.execute(f"PRAGMA {name}").fetchone()[0]


def without_host(uri: str) -> str:
    """The file URI in a form without a host.

    SQLite refuses a host, as in file://server/share. It takes a Windows network path as file:////server/share.
    """
    return uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)


@contextmanager
def _read_only(path: Path) -> Iterator[sqlite3.Connection]:
    """The store as of its last finished write, at whatever moment its run was killed."""
    with ExitStack() as stack:

        def connect(address: str) -> sqlite3.Connection:
            return stack.enter_context(closing(sqlite3.connect(address, timeout=_PATIENCE, uri=True)))

        database = connect(f"{without_host(path.absolute().as_uri())}?mode=ro")
        try:
            pages = _pragma(database, "page_count")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorname != "SQLITE_READONLY_ROLLBACK":
                raise
            database = connect(without_host(stack.enter_context(_copy_with_journal(path)).as_uri()))
            pages = _pragma(database, "page_count")
        yield database if pages else connect(":memory:")  # killed before its first write, it has no runs


@contextmanager
def _copy_with_journal(path: Path) -> Iterator[Path]:
    """A temporary copy of the store and its journal, since SQLite must write to undo an unfinished write."""
    store = path.resolve()
    journal = store.with_name(f"{store.name}-journal")
    with ExitStack() as stack:
        try:
            scratch = Path(stack.enter_context(TemporaryDirectory(prefix="rsp-bench-"))).absolute()
            changed = journal.stat().st_mtime_ns
            for file in (journal, store):
                shutil.copyfile(file, scratch / file.name)
            if journal.stat().st_mtime_ns != changed:  # a run has gone on meanwhile, and the copies may not match
                raise FileError(f"{path}: {_TROUBLE['SQLITE_BUSY']}")
        except OSError as error:
            raise FileError(
                f"{path}: its run was killed while writing, and a temporary copy to mend cannot be made "
                f"({error.strerror}). Try again, or let that run go on, which mends the store itself."
            ) from None
        yield scratch / store.name
