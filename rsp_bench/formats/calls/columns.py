"""Step 2: which column holds which field. By its header, and where several could, by what is in it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from rsp_bench.base.errors import quote
from rsp_bench.formats.calls.contents import are_draughts, is_time, is_work, mostly
from rsp_bench.formats.calls.split_times import with_its_other_half
from rsp_bench.formats.calls.statuses import status_of
from rsp_bench.formats.calls.words import Kind, about, headers_in, kind_of, work_time
from rsp_bench.formats.cells.grids import Row, cell_text
from rsp_bench.formats.cells.languages import SETTLED
from rsp_bench.formats.cells.table import HeaderMatch, Table, plain
from rsp_bench.formats.cells.values import is_nothing
from rsp_bench.formats.options import ReadOptions, filters
from rsp_bench.problem.decisions import Decision
from rsp_bench.problem.terminal import Terminal

TIMES = ("arrival", "departure", "deadline", "promised")

_JUDGED = ("arrival", "departure", "containers", "stay")  # by their cells too; other fields may be mostly empty
_SIZE_OF_THE_SHIP = ("teu", "teus")


class Columns:
    """Finds the columns of a list's fields.

    What a column holds is judged on all the rows. Whether it is filled is judged on those that --where keeps.
    """

    def __init__(self, table: Table, options: ReadOptions, kept: list[Row]) -> None:
        self._table = table
        self._options = options
        self._kept = replace(table, rows=kept)
        for field, header in options.columns.items():
            if header and not any(table.header_matches([header])):
                raise table.lacks(field, f"None is called {quote(header)}.")

    def table(self, fields: Sequence[str]) -> Table:
        """The list's table, with a column for each of these fields that it has."""
        found = {field: self.best(field) for field in fields}
        return replace(self._table, columns={field: columns for field, columns in found.items() if columns})

    def has(self, field: str) -> bool:
        return any(self._header_matches(field))

    def header(self, field: str) -> str:
        """The likeliest header for a field, whatever its cells hold; empty if there is none."""
        return "+".join(self._table.heading(rivals[0]) for rivals in next(self._header_matches(field), []))

    def rivals(self, field: str, taken: tuple[int, ...]) -> list[str]:
        """The headers of the other columns that could hold a field."""
        table = self._table
        others = (each[0][0] for each in self._header_matches(field) if len(each) == 1)
        found = (with_its_other_half(table, field, at) if field in TIMES else (at,) for at in others if at not in taken)
        return list(dict.fromkeys("+".join(map(table.heading, columns)) for columns in found))

    def best(self, field: str, kind: Kind | None = None) -> tuple[int, ...]:
        """A field's columns: of the headers that fit, the likeliest whose cells fit too.

        Failing that it is the likeliest header, so that an error can name its cells. Without any header it is empty.
        """
        header_matches = [
            each for each in self._header_matches(field, kind) if kind in (None, self._kind(field, each[0][0]))
        ]
        fits = is_time if field in TIMES else is_work
        sound = (
            each
            for each in header_matches
            if field not in _JUDGED or any(mostly(self._kept, at[0], fits) for at in each)
        )
        likeliest = header_matches[0] if header_matches else None
        if not (match := next(sound, likeliest)):
            return ()
        columns = self._table.only_one(field, match)
        named = field in self._options.columns and not kind
        if field in TIMES and len(columns) == 1 and not named and self._options.dates != "hours":
            return with_its_other_half(self._table, field, columns[0])
        return columns

    def kind(self, field: str, columns: tuple[int, ...]) -> Kind | None:
        """Whether these times are estimated or actual, if their header says so."""
        return next(filter(None, (self._kind(field, column) for column in columns)), None)

    def stand_in(self, field: str, columns: tuple[int, ...]) -> tuple[int, ...]:
        """The columns that fill the gaps in these: an actual time's estimate, or the other kind in joined tables."""
        if self.kind(field, columns) != "actual":
            return self.best(field, "actual") if self._table.joined else ()
        if estimate := self.best(field, "estimated"):
            return estimate
        return self._other_than(field, columns) if self._table.joined else ()

    def _other_than(self, field: str, columns: tuple[int, ...]) -> tuple[int, ...]:
        others = (each[0][0] for each in self._header_matches(field) if each[0][0] not in columns)
        return next((with_its_other_half(self._table, field, at) for at in others), ())

    def passed_over(self, field: str, taken: tuple[int, ...]) -> str | None:
        """The likeliest header for a field, if its cells made us take another."""
        if field not in _JUDGED or not (first := next(self._header_matches(field), [])):
            return None
        filled = any(mostly(self._kept, at[0], is_time if field in TIMES else is_work) for at in first)
        if filled or all(set(rivals) & set(taken) for rivals in first):
            return None
        return self.header(field)

    def stay_field(self) -> str:
        """The field that gives the stays, departure or stay.

        It is whichever the user names, or has a settled name, or is filled more.
        """
        both = ("departure", "stay")
        if named := [field for field in both[::-1] if self._options.columns.get(field)]:
            return named[0]
        settled = [field for field in both if any(self._table.header_matches(SETTLED[field]))]
        found = self.table(settled or both)
        filled = {field: sum(bool(found.text(row, field)) for row in self._kept.rows) for field in found.columns}
        return max(filled, key=filled.__getitem__, default="departure")

    def sizes(self, terminal: Terminal, with_berths: bool) -> list[str]:
        """The fields on a ship's size and place that this terminal needs."""
        limited = [size for size in ("length", "draught") if any(getattr(p, f"max_{size}") for p in terminal.places)]
        if not terminal.quays:
            return [*limited, "berth"] if with_berths else limited
        by_marks = self._options.columns.get("marks") or (self.has("marks") and not self._options.columns.get("length"))
        named = (
            len(terminal.quays) > 1 or "name" in terminal.quays[0].model_fields_set or "quay" in self._options.columns
        )
        fields = ["marks"] if by_marks else ["length", "position"]
        if "draught" in limited:
            fields.append("draught")
        if named:
            fields.append("quay")
        return fields

    def further_times(self) -> dict[str, tuple[int, ...]]:
        """The columns for the times of `Listed`, except those that follow from the plan's own arrival and stay."""
        found = {
            "ata": self._time("arrival", "arrival", actual=True),
            "atb": self._time("berthing", "arrival", actual=True),
            "etb": self._time("berthing", "arrival", actual=False),
            "work_start": self._work_time("work_start"),
            "work_end": self._work_time("work_end"),
            "atd": self._time("departure", "departure", actual=True),
        }
        return {field: columns for field, columns in found.items() if columns}

    def has_only_estimates(self) -> bool:
        """Whether no row has a status, and no column is for an actual time, be it empty."""
        status = self.status()
        if status is not None and not all(is_nothing(row.at(status)) for row in self._table.rows):
            return False
        headers = [self._table.heading(at) for at in range(len(self._table.header.cells))]
        kinds = {kind_of(field, header) for field in ("arrival", "departure") for header in headers}
        return not ("actual" in kinds or any(map(work_time, headers)) or self.further_times().keys() - {"etb"})

    def status(self) -> int | None:
        """The column of statuses, if any. Of several, it is the one with the most values that we know."""
        columns = [at for match in self._header_matches("status") for at in match[0]]
        known = {at: sum(status_of(cell_text(row.at(at))) is not None for row in self._table.rows) for at in columns}
        return max(sorted(known), key=known.__getitem__, default=None)

    def voyage(self) -> int | None:
        return next((match[0][0] for match in self._header_matches("voyage")), None)

    def _work_time(self, field: str) -> tuple[int, ...]:
        columns = (at for at in range(len(self._table.header.cells)) if work_time(self._table.heading(at)) == field)
        return self._first_with_times(columns, field)

    def _first_with_times(self, columns: Iterable[int], field: str) -> tuple[int, ...]:
        """The first of these columns that holds a time, with its other half if day and time are split.

        In Spanish and Italian, the berth has the name of the berthing, so a header alone does not tell.
        """
        for at in columns:
            if any(is_time(row.at(at)) for row in self._table.rows if not is_nothing(row.at(at))):
                return with_its_other_half(self._table, field, at)
        return ()

    def _time(self, topic: str, field: str, actual: bool) -> tuple[int, ...]:
        """The columns of a topic's actual or estimated time. A bare "Berthing" beside "Expected berthing" is actual."""
        table = self._table
        kinds = {each: kind_of(field, each) for each in about(topic, self._table.header)}
        bare: Kind = "actual" if "estimated" in kinds.values() and "actual" not in kinds.values() else "estimated"
        headers = [each for each, kind in kinds.items() if ((kind or bare) == "actual") == actual]
        return self._first_with_times((match[0][0] for match in table.header_matches(headers)), field)

    def unused(self, table: Table, terminal: Terminal, also_used: Iterable[int | None]) -> list[str]:
        """The headers of the columns that no field of that table reads, and that nothing picks calls by."""
        used = {*also_used, *(at for columns in table.columns.values() for at in columns)}
        for field in table.columns.keys() & {"arrival", "departure"}:
            used.update(self.stand_in(field, table.columns[field]))
        decided = (filters(Decision.read(text).picks)[0] for text in (*terminal.set, *self._options.set))
        picked_by = table.header_matches([each.header for each in (*self._options.where, *self._options.pin, *decided)])
        used.update(match[0][0] for match in picked_by)
        return [heading for at in range(len(table.header.cells)) if at not in used and (heading := table.heading(at))]

    def _kind(self, field: str, column: int) -> Kind | None:
        return kind_of(field, self._table.heading(column))

    def _header_matches(self, field: str, kind: Kind | None = None) -> Iterator[HeaderMatch]:
        if field in self._options.columns and not kind:
            return self._table.header_matches([self._options.columns[field] or ""])
        names = [*SETTLED.get(field, ()), *headers_in(field, self._table.header)]
        names.sort(key=lambda name: plain(name) in _SIZE_OF_THE_SHIP)
        header_matches = self._table.header_matches(names)
        if field == "marks":
            lengths = next((each[0][0] for each in self._header_matches("length")), None)
            return (each for each in header_matches if not are_draughts(self._table, each, lengths))
        return header_matches
