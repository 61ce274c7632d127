"""The year of dates that are written without one."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date, timedelta
from itertools import accumulate, pairwise
from typing import NamedTuple

from rsp_bench.base.errors import InputError, quote
from rsp_bench.formats.cells import dates
from rsp_bench.formats.cells.grids import Cell, Row, cell_text

_ADVICE = "Give the year of the first call with --year YEAR."

_DAYS = 366
_SHORT_LIST = 122  # days
_CLEAR_GAP = 92  # days without a call, after which a list is taken to begin
_OUT_OF_TURN = 30  # days by which a row of a sorted list may precede the one above
_SAME_CALL = timedelta(days=45)  # between an arrival and the other dates in its row
_FROM_TODAY = 2  # years. A day has the same weekday again after five years at the soonest
_YEAR = re.compile(r"(?<![\d:])20[1-9]\d(?![\d:]| ?(?:h|hrs?|hours|lt|utc|z)\b)", re.IGNORECASE)


class Years(NamedTuple):
    near: dict[int, date]  # by line, a day that the row's dates are near
    note: str


def marker(columns: Mapping[str, Sequence[Cell]]) -> Callable[[str, Cell], Cell]:
    """A function that turns a field's cell into what the other cells show it to be.

    Beside 5 Apr 0600, the 2030 of 5 Apr 2030 is a time, and beside lun 05/04 the mar of mar 06/04 is a Tuesday. Among
    whole dates, a bare 1/2 is no date.
    """
    yearless = {field: list(filter(dates.lacks_year, cells)) for field, cells in columns.items()}
    forms = {_form(cell) for cells in yearless.values() for cell in cells}
    if not forms:
        return lambda _, cell: cell
    whole = {field for field, cells in columns.items() if sum(map(dates.has_year, cells)) >= len(yearless[field])}

    def mark(field: str, cell: Cell) -> Cell:
        if field in whole and dates.is_day_and_month(cell):
            return ""
        return dates.Yearless(cell) if _form(cell) in forms else cell

    return mark


def _form(cell: Cell) -> str:
    return re.sub(r"\d\d?", "0", re.sub(r"[^\W\d]+\.?", "a", cell_text(cell)))


def settle(arrivals: Sequence[tuple[Row, Cell]], order: str, given: int | None, titles: Sequence[str]) -> Years:
    """A day for each row that its dates without a year are near, and a note on where the year comes from.

    Arrivals that have a year settle it. Without any, the year is as given, or else the file must tell it.
    """
    if whole := {row.line: found.date() for row, cell in arrivals if (found := dates.moment(cell, order))}:
        near = {}
        latest = next(iter(whole.values()))
        for row, _ in arrivals:
            latest = whole.get(row.line, latest)
            near[row.line] = latest
        return Years(near, "A date without a year takes it from the arrival beside or above it.")
    days = [(row, cell, day) for row, cell in arrivals if (day := dates.day_and_month(cell, order))]
    if not days:
        return Years({}, "")
    later = _new_years([(day - date(day.year, 1, 1)).days for *_, day in days])
    calls = [_Call(*each, years) for each, years in zip(days, later, strict=True)]
    year, source = (given, "--year") if given else _from_the_file(calls, order, titles)
    note = f"The dates have no year. The first call is in {year}, going by {source}"
    doubt = "" if _fits_weekdays(calls, year) else ", but the weekdays are not those of that year"
    advice = "" if given else "; --year changes that"
    return Years({call.row.line: call.near(year) for call in calls}, f"{note}{doubt}{advice}.")


def further_advice(settle_year: Callable[[str], Years]) -> str:
    """Advice to add to a question about the order of day and month, if the next one would be about the year."""
    for order in ("day-first", "month-first"):
        with suppress(InputError):
            settle_year(order)
            return ""
    return f" The dates have no year either. {_ADVICE}"


class _Call(NamedTuple):
    row: Row
    cell: Cell
    day: date  # in a leap year
    years_later: int  # than the first call

    def near(self, first_year: int) -> date:
        with suppress(ValueError):
            return self.day.replace(year=first_year + self.years_later)
        return date(first_year + self.years_later, 2, 28)

    def first_year(self, dated: date) -> int:
        """The year of the first call that brings this one nearest to a whole date."""
        years = range(dated.year - self.years_later - 1, dated.year - self.years_later + 2)
        return min(years, key=lambda year: abs(self.near(year) - dated))


def _new_years(days: list[int]) -> list[int]:
    """For each day of the year, how many New Years lie between the first call and it.

    A list begins after its longest gap. In one of many months that could be any gap, so the order of its rows counts.
    """
    in_turn = sorted(set(days))
    gap, first = max(((day - before) % _DAYS or _DAYS, day) for before, day in pairwise([in_turn[-1], *in_turn]))
    if _DAYS - gap > _SHORT_LIST:
        steps = ((day - before + _OUT_OF_TURN) % _DAYS - _OUT_OF_TURN for before, day in pairwise(days))
        walk = list(accumulate(steps, initial=days[0]))
        earliest = min(walk)
        if max(walk) - earliest < _DAYS:
            return [day // _DAYS - earliest // _DAYS for day in walk]
        if gap < _CLEAR_GAP:
            raise InputError(
                "the dates have no year, and nothing shows on which day of the year the list begins. "
                "Write the years, or sort the rows by arrival and keep to twelve months."
            )
    return [int(day < first) for day in days]


def _from_the_file(calls: list[_Call], order: str, titles: Sequence[str]) -> tuple[int, str]:
    """The year of the first call, and its source in words.

    A source counts if it leaves just one year that suits the weekdays.
    """
    today = date.today().year
    sources = {
        "the other dates in its row": _beside(calls, order),
        "the title": {year for title in titles for year in _in_title(title, calls)},
    }
    if not any(sources.values()) and any(dates.weekdays(call.cell) for call in calls):
        sources["the weekdays"] = set(range(today - _FROM_TODAY, today + _FROM_TODAY + 1))
    for source, years in sources.items():
        fitting = [year for year in years if _fits_weekdays(calls, year)]
        if len(fitting) == 1:
            return fitting[0], source
    error = InputError(f"dates such as {quote(calls[0].cell)} have no year, and the file does not settle it. {_ADVICE}")
    raise error.mended_by("takes the first call to be in this year: check that", year=today)


def _fits_weekdays(calls: list[_Call], year: int) -> bool:
    """Whether the weekdays suit this year for the first call. One in ten may not, since a long list may have a slip."""
    fits = [call.near(year).weekday() in named for call in calls if (named := dates.weekdays(call.cell))]
    return sum(fits) >= 0.9 * len(fits)


def _beside(calls: list[_Call], order: str) -> set[int]:
    """The years of the first call that other columns suggest.

    Their dates must keep close to the arrivals, as a cut-off does and a ship's launch does not.
    """
    votes = defaultdict[int, Counter[int | None]](Counter)
    for call in calls[:: len(calls) // 200 + 1]:
        for column, cell in enumerate(call.row.cells):
            if _form(cell) != _form(call.cell) and (found := dates.moment(cell, order)):
                year = call.first_year(found.date())
                votes[column][year if abs(call.near(year) - found.date()) <= _SAME_CALL else None] += 1
    return {year for each in votes.values() for year, count in each.items() if year and count > 0.8 * each.total()}


def _in_title(title: str, calls: list[_Call]) -> Iterator[int]:
    """The years of the first call that a title allows.

    A list that was printed in December may be for January, so a day or a month beside the year counts.
    """
    first = min(calls, key=lambda call: (call.years_later, call.day))
    words = re.split(r"[\s_~]+", re.sub(r"(\d{4})[年년] ?(\d\d?)[月월]", r" \1-\2-15 ", title[:300]))
    phrases = [" ".join(words[at : at + size]) for size in (1, 2, 3, 5) for at in range(len(words))]
    texts = [
        text for each in phrases if _YEAR.search(each) for text in (each, f"15 {each}", f"15/{each}", f"{each}-15")
    ]
    days = [
        found.date() for text in texts for order in ("day-first", "month-first") if (found := dates.moment(text, order))
    ]
    if days:
        day = min(days, key=lambda day: abs(first.near(first.first_year(day)) - day))
        year = first.first_year(day)
        if abs(first.near(year) - day).days <= _SHORT_LIST:
            yield year
        return
    years = set(map(int, _YEAR.findall(title)))
    if not any(call.years_later for call in calls):
        yield from years
    else:  # a single year could be either of the list's two
        yield from [year for year in years if year + 1 in years] or [year - n for year in years for n in (0, 1)]
