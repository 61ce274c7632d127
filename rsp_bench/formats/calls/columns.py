"""Step 2: which column holds which field. By its header, and where several could, by what is in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rsp_bench.formats.calls.contents import is_time, is_work, mostly
from rsp_bench.formats.calls.split_times import with_its_other_half
from rsp_bench.formats.calls.words import Kind, headers_in, kind_of
from rsp_bench.formats.cells import dates
from rsp_bench.formats.cells.grids import Row
from rsp_bench.formats.cells.languages import SETTLED
from rsp_bench.formats.cells.table import Reading, Table
from rsp_bench.formats.options import ReadOptions
from rsp_bench.problem.errors import listing, quote
from rsp_bench.problem.terminal import Terminal

TIMES = ("arrival", "departure", "deadline", "promised")

_JUDGED = ("arrival", "departure", "containers", "stay")  # the others may be mostly empty
_SIZE_OF_THE_SHIP = ("teu", "teus")


class Columns:
    """What a column holds is judged on all the rows. Whether it is filled is judged on those that --where keeps."""

    def __init__(self, table: Table, options: ReadOptions, kept: list[Row]) -> None:
        self._table, self._options, self._kept = table, options, replace(table, rows=kept)
        for field, header in options.columns.items():
            if header and not any(table.readings([header])):
                raise table.lacks(field, f"None is called {quote(header)}.")
        # Where settled names alone can read a list, no other name may change what it means.
        self._settled = "arrival" in options.columns or any(table.readings(SETTLED["arrival"]))

    def table(self, fields: Sequence[str]) -> Table:
        """With those of the fields that it has."""
        found = {field: self.best(field) for field in fields}
        return replace(self._table, columns={field: columns for field, columns in found.items() if columns})

    def has(self, field: str) -> bool:
        return any(self._readings(field))

    def header(self, field: str) -> str:
        """The likeliest for a field, whatever its cells hold; empty if there is none."""
        return "+".join(self._table.heading(rivals[0]) for rivals in next(self._readings(field), []))

    def best(self, field: str, kind: Kind | None = None) -> tuple[int, ...]:
        """Of the headers that fit, the likeliest whose cells fit too; failing that the likeliest, to complain about."""
        readings = [each for each in self._readings(field, kind) if kind in (None, self._kind(field, each[0][0]))]
        fits = is_time if field in TIMES else is_work
        sound = (
            each for each in readings if field not in _JUDGED or any(mostly(self._kept, at[0], fits) for at in each)
        )
        if not (reading := next(sound, readings[0] if readings else None)):
            return ()
        columns = self._table.only_one(field, reading)
        named = field in self._options.columns and not kind
        if field in TIMES and len(columns) == 1 and not named and self._options.dates != "hours":
            return with_its_other_half(self._table, field, columns[0])
        return columns

    def kind(self, field: str, columns: tuple[int, ...]) -> Kind | None:
        """Whether these times are estimated or actual, if their header says so."""
        return next(filter(None, (self._kind(field, column) for column in columns)), None)

    def passed_over(self, field: str, taken: tuple[int, ...]) -> str | None:
        """The likeliest header for a field, if its cells made us take another."""
        if field not in _JUDGED or not (first := next(self._readings(field), [])):
            return None
        filled = any(mostly(self._kept, at[0], is_time if field in TIMES else is_work) for at in first)
        if filled or all(set(rivals) & set(taken) for rivals in first):
            return None
        return self.header(field)

    def stay_field(self) -> str:
        """Whichever of departure and stay the user names, or has a settled name, or is filled more."""
        both = ("departure", "stay")
        if named := [field for field in both[::-1] if self._options.columns.get(field)]:
            return named[0]
        settled = [field for field in both if self._settled and any(self._table.readings(SETTLED[field]))]
        found = self.table(settled or both)
        filled = {field: sum(bool(found.text(row, field)) for row in self._kept.rows) for field in found.columns}
        return max(filled, key=filled.__getitem__, default="departure")

    def sizes(self, terminal: Terminal) -> list[str]:
        """The fields on a ship's size and place that this terminal needs."""
        limited = [size for size in ("length", "draught") if any(getattr(p, f"max_{size}") for p in terminal.places)]
        if not terminal.quays:
            known = [s for s in limited if s in self._options.columns or any(self._table.readings(SETTLED[s]))]
            return (known if self._settled else limited) + ["berth"] * bool(self._options.pin)
        by_marks = self._options.columns.get("marks") or (self.has("marks") and not self._options.columns.get("length"))
        named = (
            len(terminal.quays) > 1 or "name" in terminal.quays[0].model_fields_set or "quay" in self._options.columns
        )
        places = ["marks"] if by_marks else ["length", "position"]
        return [*places, *["draught"] * ("draught" in limited), *["quay"] * named]

    def dated(self) -> list[str]:
        """The headers of the columns that hold dates."""
        table = self._table
        return [table.heading(at) for at in range(len(table.header.cells)) if mostly(table, at, dates.is_date)]

    def _kind(self, field: str, column: int) -> Kind | None:
        return kind_of(field, self._table.heading(column))

    def _readings(self, field: str, kind: Kind | None = None) -> Iterator[Reading]:
        if field in self._options.columns and not kind:
            return self._table.readings([self._options.columns[field] or ""])
        names = [*SETTLED.get(field, ()), *headers_in(field, self._table.header)]
        if not self._settled:
            names.sort(key=lambda name: name in _SIZE_OF_THE_SHIP)
        return self._table.readings(names)


def require_columns(table: Table, columns: Columns, options: ReadOptions, terminal: Terminal) -> None:
    dated = (
        [each for each in columns.dated() if each != table.title("arrival")] if _lacks_a_time(table, options) else []
    )
    there = f" There are dates in: {listing(dated)}." if dated else ""
    for field, advice in (("arrival", ""), ("departure", ", or one of hours with --column stay=HEADER")):
        if field == _lacks_a_time(table, options):
            error = table.lacks(field, f"Name it with --column {field}=HEADER{advice}.{there}")
            raise (
                error.mended_by(f"takes {quote(dated[0])} for the {field}", columns={field: dated[0]})
                if dated
                else error
            )
    if not (options.stays or options.containers is not None or "containers" in table.columns):
        advice = "Name it with --column containers=HEADER, or give every call the same with --containers N."
        error = table.lacks("containers", f"{advice} If the list says when ships leave, --stays listed needs none.")
        raise error.mended_by(stays="listed") if len(columns.dated()) > 1 else error
    if terminal.quays and not table.columns.keys() & {"length", "marks"}:
        advice = "--column length=HEADER, or those of bow and stern with --column marks=BOW+STERN"
        raise table.lacks(
            "length", f"A quay needs the ships' lengths. Name their column with {advice}; or use --berths N."
        )


def _lacks_a_time(table: Table, options: ReadOptions) -> str | None:
    if "arrival" not in table.columns:
        return "arrival"
    return "departure" if options.stays and not table.columns.keys() & {"departure", "stay"} else None
