"""A table found in a file: its header, the columns that may hold each field, and the rows below."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from rsp_bench.base.errors import InputError, listing, plural, quote
from rsp_bench.base.files import LineError
from rsp_bench.formats.cells.grids import Cell, Grid, Row, cell_text
from rsp_bench.formats.cells.languages import either, folded

Known = Callable[[Row], int]  # how many fields a row names
HeaderMatch = list[list[int]]  # for each part of a header, the columns that bear it

_ROWS_ABOVE_HEADER = 40
_DRAUGHT = re.compile(either("draught"))
_END_OF_A_SHIP = re.compile(either("bow", "stern"))


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Row
    rows: list[Row]
    columns: dict[str, tuple[int, ...]] = field(default_factory=dict)  # by field
    titles: list[Row] = field(default_factory=list)  # the rows above the header
    joined: bool = False  # of several tables, whose rows may each lack the others' columns

    def with_columns(self, **columns: tuple[int, ...]) -> "Table":
        return replace(self, columns=self.columns | columns)

    def cells(self, row: Row, field: str) -> list[Cell]:
        return [row.at(column) for column in self.columns.get(field, ())]

    def text(self, row: Row, field: str) -> str:
        return " ".join(map(cell_text, self.cells(row, field))).strip()

    def title(self, field: str) -> str:
        return "+".join(map(self.heading, self.columns.get(field, ())))

    def heading(self, column: int) -> str:
        return cell_text(self.header.at(column))

    def header_matches(self, headers: Sequence[str]) -> Iterator[HeaderMatch]:
        return header_matches(self.header, headers)

    def only_one(self, field: str, match: HeaderMatch) -> tuple[int, ...]:
        """The one column for each part of a match. Raises if several could be it.

        A column that the sheet hides is no rival to one that it shows.
        """
        shown = [[at for at in rivals if at not in self.grid.hidden_columns] or rivals for rivals in match]
        for rivals in shown:
            if len(rivals) > 1:
                one, other = (quote(self.header.cells[at]) for at in rivals[:2])
                advice = "Rename one." if one == other else f"Rename one, or use --column {field}=HEADER."
                raise LineError(self.header.line, f"both {one} and {other} could be {field}. {advice}")
        return tuple(rivals[0] for rivals in shown)

    def filter(self, column: int, sign: str, value: str) -> str:
        """A filter on this column for --where. The header loses its = ! < and >, and is found without them too."""
        return re.sub("[=!<>]+", " ", self.heading(column)).strip() + sign + value

    def lacks(self, field: str, advice: str) -> LineError:
        headers = listing((cell_text(cell) for cell in self.header.cells if cell != ""), most=30)
        return LineError(self.header.line, f"no column for {field}. {advice} The columns are: {headers}.")


def lines_by_value(rows: Sequence[Row], column: int) -> dict[str, list[int]]:
    """The lines on which each value of a column stands, under its first spelling. Empty cells are left out."""
    spelling = dict[str, str]()
    found = defaultdict(list)
    for row in rows:
        if text := cell_text(row.at(column)):
            found[spelling.setdefault(text.casefold(), text)].append(row.line)
    return found


class _Candidate(NamedTuple):
    grid: Grid
    above: list[Row]
    header: Row
    below: list[Row]  # those that were read while looking for the header
    known: int  # the fields that the header names


def naming(names: Mapping[str, Sequence[str]]) -> Known:
    """A function that counts the fields that a row names. `names` has each field's headers; "a+b" joins two columns."""
    return lambda row: sum(any(header_matches(row, headers)) for headers in names.values())


def find_table(
    grids: list[Grid], known: Known, suffices: Known | None = None, known_widely: Known | None = None
) -> Table:
    """The table whose header is the row that names the most fields, under any separator and on any sheet.

    Unless that header `suffices`, the fields are counted again by `known_widely`.
    """
    tops = [(grid, *_top_rows(grid)) for grid in grids]
    faults = [(grid, fault) for grid, _, fault in tops if fault]
    if not any(top for _, top, _ in tops):
        raise faults[0][1] if faults else InputError("there is no table in it")
    for count in filter(None, (known, known_widely)):
        candidates = [_with_best_header(grid, top, count) for grid, top, _ in tops if top]
        best = max(candidates, key=lambda each: _merit(each.header, each.known, each.below))
        if suffices and suffices(best.header):
            break
    sheets = [each.grid.sheet for each in candidates if each.grid.sheet and each.known >= min(best.known, 2)]
    if len(sheets) > 1:
        error = InputError(f"it has several tables. Choose one with --sheet: {listing(sheets)}.")
        raise error.mended_by(f"leaves out the other {plural(len(sheets) - 1, 'table')}", sheet=sheets[0])
    for grid, fault in faults:
        if grid is best.grid or not best.known:
            raise fault
    return Table(best.grid, best.header, [*best.below, *best.grid.rows], titles=best.above)


def _top_rows(grid: Grid) -> tuple[list[Row], InputError | None]:
    """The rows that could be the header, and any fault among them, which matters only if this is the right grid."""
    top: list[Row] = []
    try:
        while len(top) < _ROWS_ABOVE_HEADER and (row := next(grid.rows, None)):
            top.append(row)
    except InputError as fault:
        return top, fault
    return top, None


def _with_best_header(grid: Grid, top: list[Row], count: Known) -> _Candidate:
    known = list(map(count, top))
    at = max(range(len(top)), key=lambda at: _merit(top[at], known[at], top[at + 1 :]))
    if at and _is_lower_tier(top[at]):
        at -= 1
    if at + 1 < len(top) and (_is_lower_tier(top[at + 1]) or _divides(top[at + 1], top[at])):
        return _Candidate(grid, top[:at], _two_tiers(top[at], top[at + 1]), top[at + 2 :], max(known[at : at + 2]))
    return _Candidate(grid, top[:at], top[at], top[at + 1 :], known[at])


def _merit(header: Row, known: int, below: list[Row]) -> tuple[int, bool, int]:
    """A key by which the likeliest header is the greatest: the most known names, and then the most cells.

    With no name known, a row of words above one with figures wins, and then the first row of some width.
    """
    if known:
        return known, True, len(header.cells)
    has_figures = [bool(re.search(r"\d\d", str(row))) for row in (header, *below[:1])]
    return 0, len(header.cells) > 1 and has_figures == [False, True], min(len(header.cells), 3)


def _is_lower_tier(row: Row) -> bool:
    """Whether the row is the lower one of a header, some of whose cells are merged over two rows."""
    own = (cell_text(cell) for at, cell in enumerate(row.cells) if at not in row.inherited)
    return any(row.at(column) != "" for column in row.inherited) and not re.search(r"\d", "".join(own))


def _divides(lower: Row, upper: Row) -> bool:
    """Whether the rows are a header of two tiers that was saved as text, and so has lost its merged cells.

    The first name then has nothing below it, and another has two names.
    """
    named = [at for at, cell in enumerate(upper.cells) if cell != ""]
    spans = any(at + 1 not in named and lower.at(at) != "" and lower.at(at + 1) != "" for at in named)
    return spans and lower.at(named[0]) == "" and not re.search(r"\d", str(lower))


def _two_tiers(upper: Row, lower: Row) -> Row:
    """One header from two tiers, with the lower names where there are any.

    The upper name is put before a bare Date or Time, a unit, a repeated name, and the fore or aft of a draught.
    """
    cells = list[Cell]()
    above = ""
    for at in range(max(len(upper.cells), len(lower.cells))):
        above = cell_text(upper.at(at)) or above
        name = cell_text(lower.at(at))
        needs_above = plain(name) in ("date", "time") or not without_units(name) or lower.cells.count(name) > 1
        needs_above |= bool(_DRAUGHT.search(folded(above)) and _END_OF_A_SHIP.match(folded(name)))
        if needs_above and name and at not in lower.inherited:
            cells.append(f"{above} {name}".strip())
        else:
            cells.append(name or upper.at(at))
    return lower._replace(cells=cells)


def header_matches(row: Row, headers: Sequence[str]) -> Iterator[HeaderMatch]:
    whole: dict[str, list[int]] = {}
    bare: dict[str, list[int]] = {}  # without units and remarks in brackets
    for at, cell in enumerate(row.cells):
        if cell != "":
            text = cell_text(cell)[:200]
            whole.setdefault(plain(text), []).append(at)
            bare.setdefault(without_units(text), []).append(at)

    def places(name: str) -> list[int]:
        candidates = whole.get(plain(name)) or bare.get(plain(name), [])
        return [at for at in candidates if row.cells[at] == name] or (candidates if plain(name) else [])

    for name in headers:
        for parts in dict.fromkeys([(name,), tuple(name.split("+"))]):
            if all(match := [places(part) for part in parts]):
                yield match


@lru_cache(maxsize=4000)
def plain(header: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", header).casefold())


@lru_cache(maxsize=4000)
def without_units(header: str) -> str:
    return plain(re.sub(r"[(\[].*?[)\]]", "", header))
