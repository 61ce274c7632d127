"""Columns of durations and of lengths. A cell's own unit comes first, then a row of units, then the header."""

import re
from collections.abc import Sequence

from rsp_bench.base.errors import InputError, quote
from rsp_bench.formats.cells import numbers, units
from rsp_bench.formats.cells.grids import Cell, Elapsed, WithUnit


class _Column:
    measure: units.Measure

    def __init__(self, header: str, below: str, cells: Sequence[Cell]) -> None:
        """`below` is the cell below the header, which may name the unit."""
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._terms: dict[Cell, list[units.Term]] = {
            cell: units.terms(cell, self.measure) for cell in cells if isinstance(cell, str)
        }
        self.numbers = [term.number for cell in cells for term in self._terms_of(cell)]
        self._sizes = {self._terms_of(cell)[0].size for cell in cells} - {None}  # of the cells' largest units
        self._below = "" if re.search(r"\d", below) else below
        self._bare = [
            cell
            for cell in cells
            if not isinstance(cell, Elapsed) and numbers.is_number(cell) and not self._terms_of(cell)[0].size
        ]
        self._settle(header)

    def _settle(self, header: str) -> None:
        raise NotImplementedError

    def _terms_of(self, cell: Cell) -> list[units.Term]:
        return self._terms.get(cell) or units.terms(cell, self.measure)

    def _heading(self, header: str) -> units.Heading:
        below = units.in_heading(self._below, self.measure, anywhere=units.is_unit(self._below))
        return below if below.size or below.unknown else units.in_heading(header, self.measure, anywhere=True)

    def _sum(self, name: str, cell: Cell, decimal: str, usual: float | None) -> float:
        """The sum of the cell's terms, each times its unit's size. `usual` is that of a bare number, if it is clear."""
        terms = self._terms_of(cell)
        if terms[0].size:
            return sum(numbers.amount(name, term.number, decimal) * (term.size or 0) for term in terms)
        value = numbers.amount(name, cell, decimal, "a number, with or without a unit that we know")
        if value and not usual:
            raise InputError(f"{name} {quote(cell)} has no unit, and others in its column do. Write its unit")
        return value * (usual or 0)


class Durations(_Column):
    measure = units.TIME

    def _settle(self, header: str) -> None:
        said = f"{header} {self._below}".lower()
        self._hhmm = re.search(r"hh([.,]?)mm", said)
        self._days_first = re.search(r"\bdd?:hh?\b", said)
        heading = self._heading(header) if self._bare and not self._hhmm else units.Heading(1)
        self._size = heading.size or (1 if self._sizes <= {1} else None)
        if self._size and not heading.size and (heading.unknown or not units.is_plain(header)):
            self.notes.append(f"{quote(header)} names no unit that we know, and is read as hours.")
        if heading.size not in (None, 1):
            self.notes.append(f"In {header}, 1 is read as {heading.size:.3g} h.")
        if shown := next((cell.unit for cell in self._bare if isinstance(cell, WithUnit)), None):
            self.warnings.append(
                f"{quote(header)} shows {quote(shown)}, which is no unit that we know, and is ignored."
            )
        if self._size == 1 and heading.unknown:
            self.warnings.append(
                f"{quote(header)} is read as hours, since {quote(heading.unknown)} is no unit that we know. "
                "If that is wrong, write (days) or (minutes) in the header."
            )

    def read(self, name: str, cell: Cell, decimal: str) -> float:
        """The cell's length of time, in hours."""
        if isinstance(cell, Elapsed):
            return numbers.amount(name, cell, decimal)
        if self._days_first and isinstance(cell, str) and re.fullmatch(r"\d{1,4}(:\d\d?){1,2}", cell, re.ASCII):
            return sum(int(part) * size for part, size in zip(cell.split(":"), (24, 1, 1 / 60), strict=False))
        first, *others = self._terms_of(cell)
        if not self._hhmm or others or first.size not in (None, 1):
            return self._sum(name, cell, decimal, self._size)
        digits = numbers.amount(name, first.number, decimal) * (100 if self._hhmm[1] else 1)
        hours, minutes = divmod(round(digits), 100)
        if minutes >= 60:
            raise InputError(f"{name} {quote(cell)} is not {self._hhmm[0]}")
        return hours + minutes / 60


class Lengths(_Column):
    measure = units.LENGTH

    def _settle(self, header: str) -> None:
        """Choose the column's unit.

        Berths' limits are in whatever unit the list uses, so only a column of several units is converted.
        """
        size = self._heading(header).size if self._sizes else None
        self._size = size or max(filter(None, self._sizes), default=1)
        self._is_clear = bool(size) or len(self._sizes) < 2
        if self._sizes - {self._size}:
            self.notes.append(f"In {header}, lengths are converted to {'its unit' if size else 'the largest unit'}.")

    def read(self, name: str, cell: Cell, decimal: str) -> float:
        first, *others = self._terms_of(cell)
        if not others and (first.size == self._size or (not first.size and self._is_clear)):
            return numbers.amount(name, first.number, decimal)
        return round(self._sum(name, cell, decimal, None) / self._size, 6)
