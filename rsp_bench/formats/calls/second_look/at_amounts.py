"""Moves, stays and sizes that are missing, unlikely, or from the wrong column."""

import math
import re
from collections.abc import Iterator
from statistics import median, median_low

from rsp_bench.base.errors import in_a_shell, lines, listing, quote
from rsp_bench.formats.calls.second_look.read_list import ReadList, lines_of
from rsp_bench.formats.calls.words import headers_in, mentions
from rsp_bench.formats.cells import numbers
from rsp_bench.formats.cells.grids import cell_text
from rsp_bench.formats.cells.languages import either
from rsp_bench.formats.cells.table import plain, without_units

_MOVES = re.compile(rf"(?!.*(?<!im)(?<!ex)port).*{either('moves_stems')}")  # but no "load port"
_LARGE_CALL = 8000  # containers
_NO_CALL = 50_000  # containers; no call has more


def _second_choices(read: ReadList) -> Iterator[str]:
    for field in read.table.columns:
        if likelier := read.columns.passed_over(field, read.table.columns[field]):
            title = quote(read.table.title(field))
            advice = f"--column {in_a_shell(f'{field}={likelier}')}"
            yield f"{field} comes from {title}, since {quote(likelier)} is mostly unfilled. {advice} overrules that."


def _no_moves(read: ReadList) -> Iterator[str]:
    empty = [entry for entry in read.entries if entry.call.containers == 0]
    if "containers" in read.table.columns and 2 * len(empty) > len(read.entries):
        yield (
            f"most calls have no moves, and so take no time: {lines_of(empty)}. "
            "--stays listed takes the stays from the departures, and --containers N gives every call the same."
        )


def _odd_moves(read: ReadList) -> Iterator[str]:
    table = read.table
    advice = "Use --column containers=HEADER, where A+B adds two, or --stays listed."
    if "containers" not in table.columns:
        return
    if absurd := [entry for entry in read.entries if entry.call.containers > _NO_CALL and read.instance.epoch]:
        yield f"no ship has as many moves as those on {lines_of(absurd)}. Are they two numbers in one cell? {advice}"
    if without_units(table.title("containers")) in ("teu", "teus") and "containers" not in read.options.columns:
        sizes = {row.line: numbers.number(table.text(row, "containers"), "point") for row in read.whole.rows}
        sizes |= {entry.row.line: entry.call.containers for entry in read.entries}
        large = {line for line, size in sizes.items() if (size or 0) > _LARGE_CALL}
        picked = large.intersection(row.line for row in read.rows)
        moves = [heading for heading in map(cell_text, table.header.cells) if _MOVES.match(plain(heading))]
        moves += [each for each in headers_in("containers", table.header) if "+" not in each and each not in moves]
        if moves and not read.columns.passed_over("containers", table.columns["containers"]):
            yield f"TEU is taken for the moves, though the list also has {listing(moves)}. {advice}"
        elif 4 * len(large) > len(sizes) or 4 * len(picked) > len(read.entries):
            yield f"the TEU on {lines(large)} look like the ships' sizes, and are taken for their moves. {advice}"


def _odd_stays(read: ReadList) -> Iterator[str]:
    if not read.options.stays:
        return
    usual = median_low(entry.stay or 0 for entry in read.entries)
    days = min(max(math.ceil(10 * usual / 24), 20), 60)  # a wrong month adds about 30
    for what, odd in (("no time", lambda stay: stay == 0), (f"over {days} days", lambda stay: stay > days * 24)):
        if entries := [entry for entry in read.entries if odd(entry.stay)]:
            yield f"the stay on {lines_of(entries)} takes {what}. Mend it, or leave it out with --where HEADER!=VALUE."


def _unlikely_rates(read: ReadList) -> Iterator[str]:
    both = [
        (entry.stay, entry.call.containers) for entry in read.entries if (entry.stay or 0) > 0 and entry.call.containers
    ]
    if read.options.stays or not both:
        return
    rates = [speed.rate for speed in read.terminal.offered_speeds()]
    listed = median(stay or 0 for stay, _ in both)
    containers = median(containers for _, containers in both)
    fastest, slowest = containers / max(rates), containers / min(rates)
    if listed > max(2 * fastest, slowest) or listed < fastest / 2:
        yield (
            f"at the fastest rate a typical call takes {fastest:.1f} h, and the list gives it {listed:.1f} h. "
            "--stays listed plans with the list's own stays, and --terminal with your own rates."
        )


def _unknown_sizes(read: ReadList) -> Iterator[str]:
    for size in ("length", "draught"):
        if size == "length" and read.terminal.quays:
            continue
        limited = any(getattr(berth, f"max_{size}") for berth in read.terminal.places)
        turned_off = read.options.columns.get(size, size) in (None, "")
        if not limited or turned_off:
            continue
        if size not in read.table.columns:
            advice = f"Name one with --column {size}=HEADER."
            yield f"{read.instance.kind}s limit the {size}, and no column is read for it. {advice}"
        elif mentions("feet", read.table.title(size)):
            yield f"the list has the {size} in feet, and nothing is converted. Give max_{size} in feet too."
        elif unknown := [entry for entry in read.entries if not getattr(entry.call, size)]:
            yield f"the {size} is missing on {lines_of(unknown)}, and bars no berth. See --column {size}=HEADER."


def _deeper_draughts(read: ReadList) -> Iterator[str]:
    """Warn of an unused column of draughts on departure that are deeper than those read, as after loading."""
    table = read.table
    if "draught" not in table.columns or "draught" in read.options.columns:
        return
    for column in range(len(table.header.cells)):
        if re.fullmatch(r"(dep|sail|etd).*dra(f|ugh)t|dra(f|ugh)t(dep|out).*", without_units(table.heading(column))):
            depths = ((entry, numbers.number(entry.row.at(column), "point")) for entry in read.entries)
            if deeper := [entry for entry, depth in depths if (depth or 0) > (entry.call.draught or 0)]:
                heading = table.heading(column)
                advice = in_a_shell(f"draught={table.heading(column)}")
                yield f"{quote(heading)} is deeper on {lines_of(deeper)}, and bars no berth. --column {advice} uses it."


def _odd_places(read: ReadList) -> Iterator[str]:
    if not (quay := read.instance.geometry):
        return
    longest = quay.quay_length.max()
    if off := [e for e in read.entries if e.call.position and e.call.position + (e.call.length or 0) > longest]:
        yield f"the place listed on {lines_of(off)} reaches beyond the quay of {longest:g}. Check its length."
    if "length" in read.table.columns and quay.length.max() < longest / 25 and quay.length.max() < 40:
        yield f"the longest ship is {quay.length.max():g}, and the quay {longest:g}. Give both in one unit."
    if mentions("feet", read.table.title("length")):
        yield "the list has the length in feet, and nothing is converted. Give the quay in feet too."


LOOKS = (
    _odd_places,
    _second_choices,
    _no_moves,
    _odd_moves,
    _odd_stays,
    _unlikely_rates,
    _unknown_sizes,
    _deeper_draughts,
)
