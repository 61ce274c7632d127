"""The berths that a list gives its calls."""

import re

from rsp_bench.base.errors import InputError, in_a_shell, lines, listing, quote
from rsp_bench.base.remarks import Remarks
from rsp_bench.formats.cells.table import Table
from rsp_bench.formats.plans.rows import berth_called
from rsp_bench.problem.instance import Instance


def listed_berths(table: Table, instance: Instance, pinned: set[int], remarks: Remarks) -> dict[int, int]:
    """The berth of each row that names one, by line. Empty on a quay, where each call already has its listed quay."""
    if instance.geometry or "berth" not in table.columns:
        return {}
    texts = {text: berth_named(instance, text) for row in table.rows if (text := table.text(row, "berth"))}
    title = table.title("berth")
    ours = listing(map(instance.berth_name, range(instance.berths)))
    unknown = [text for text, berth in texts.items() if berth is None]
    if unknown and (not instance.berth_names or len(unknown) == len(texts)):
        remarks.warn(
            f"{quote(title)} has {listing(unknown, most=5)}, and the berths are {ours}, so it gives no call its "
            "place. Give the berths the list's names in a terminal file, or ignore that column with --column berth="
        )
        return {}
    if not instance.berth_names and (told := [text for text in texts if not text.isdecimal()]):
        remarks.note(f"In {title}, {told[0]} is read as berth {(texts[told[0]] or 0) + 1}.")
    for text in unknown:
        there = [row.line for row in table.rows if table.text(row, "berth") == text]
        problem = (
            f"call on {lines(pinned.intersection(there) or there, most=8)} lies at {quote(text)}, and the berths are "
            f"{ours}. Add that berth, or leave the call out with --where {in_a_shell(f'{title}!={text}')}"
        )
        if pinned.intersection(there):
            raise InputError(f"the pinned {problem}")
        remarks.warn(f"the {problem}")
    return {row.line: berth for row in table.rows if (berth := texts.get(table.text(row, "berth"))) is not None}


def berth_named(instance: Instance, text: str) -> int | None:
    """The berth that a list's text names, or None.

    The side alongside may follow in parentheses. Berths without names are told by the number, as in T2.
    """
    alone = re.sub(r"\(.*?\)", "", text).strip()
    if instance.berth_names:
        called = (berth_called(instance.berth_names, each) for each in (text, alone))
        return next((berth for berth in called if berth is not None), None)
    number = re.fullmatch(r"\D*(\d{1,3})\D*", alone, re.ASCII)
    return int(number[1]) - 1 if number and 1 <= int(number[1]) <= instance.berths else None
