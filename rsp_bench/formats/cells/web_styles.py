"""What a browser on a wide screen would hide, as far as the page itself tells."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from selectolax.lexbor import LexborHTMLParser, LexborNode, SelectolaxError

from rsp_bench.base.errors import InputError

_HIDING = {"display": "none", "visibility": "hidden|collapse", "opacity": r"0*\.?0+%?", "clip": r"rect\([01px, ]+\)"}
_DECLARATION = re.compile(rf"(?:^|;)\s*({'|'.join(_HIDING)})\s*:([^;!]*)(!\s*important)?")
_BROWSERS_OWN = "[hidden], dialog:not([open])"
_INLINE = (1000, 0, 0)  # more specific than any selector
_MOST_COMPARISONS = 30_000_000  # of a rule with a tag


class Hidden(NamedTuple):
    """The hidden elements, by their `mem_id`. What is inside one is hidden with it, and is not listed."""

    unseen: set[int]
    without_room: set[int]  # those of the unseen that leave no gap


def hidden_in(page: LexborHTMLParser, tags: int) -> Hidden:
    """The elements that the page hides.

    Of two declarations the important one wins, then the more specific, then the later.
    """
    winners = {(node.mem_id, "display"): ((False, (-1, 0, 0)), True) for node in page.css(_BROWSERS_OWN)}
    for nodes, specificity, style in _styled(page, tags):
        for name, value, important in _DECLARATION.findall(style.lower()):
            rank = (bool(important), specificity)
            hides = bool(re.fullmatch(_HIDING[name], value.strip()))
            for key in ((node.mem_id, name) for node in nodes):
                if key not in winners or winners[key][0] <= rank:
                    winners[key] = rank, hides
    hiding = [key for key, (_, hides) in winners.items() if hides]
    return Hidden({node for node, _ in hiding}, {node for node, name in hiding if name == "display"})


def _styled(page: LexborHTMLParser, tags: int) -> Iterator[tuple[list[LexborNode], tuple[int, int, int], str]]:
    """Elements, the specificity of the selector that picks them, and their style."""
    sheets = (sheet.text() for sheet in page.css("style") if _on_a_wide_screen(sheet.attrs.get("media") or ""))
    rules = [rule for sheet in sheets for rule in _rules(sheet)]
    named = page.css("[class], [id]") if rules else ()
    names = {name for node in named for name in f"{node.attrs.get('class')} {node.id}".lower().split()}
    rules = [rule for rule in rules if _may_match(rule[0], names)]  # most of a framework's rules are not used
    if len(rules) * tags > _MOST_COMPARISONS:
        raise InputError("this web page has too many rules of style. Save its table as CSV or .xlsx.")
    for selector, style in rules:
        with suppress(SelectolaxError):  # such as ::before, which picks no element
            classes = len(re.findall(r"[.:\[]", selector))
            kinds = len(re.findall(r"(?:^|[\s>+~])[a-zA-Z]", selector))
            yield page.css(selector), (selector.count("#"), classes, kinds), style
    for node in page.css("[style]"):
        yield [node], _INLINE, _without_comments(node.attrs.get("style") or "")


def _rules(sheet: str) -> Iterator[tuple[str, str]]:
    """Each selector whose style may hide or show something, with that style."""
    heads = list[str]()  # of the blocks that are open
    text = ""
    for piece in re.split(r"([{}])", _without_comments(sheet)):
        if piece == "{":
            heads.append(text.rpartition(";")[2].strip())
        elif piece == "}" and heads:
            selectors = heads.pop()
            applies = len(heads) < 5 and all(head.startswith("@") and _on_a_wide_screen(head) for head in heads)
            if applies and _DECLARATION.search(text.lower()):
                yield from ((each.strip(), text) for each in re.split(r",(?![^(),]*\))", selectors))
        else:
            text = piece


def _without_comments(style: str) -> str:
    return re.sub(r"/\*.*?(\*/|$)|<!--|-->", " ", style, flags=re.DOTALL)


def _on_a_wide_screen(condition: str) -> bool:
    return any(
        bool(re.search(r"print|speech|max-(device-)?width|width\s*<|portrait|keyframes", each)) == ("not " in each)
        for each in condition.lower().split(",")
    )


def _may_match(selector: str, names: set[str]) -> bool:
    return bool(re.search(r"[(\[\\]", selector)) or names.issuperset(re.findall(r"[.#]([\w-]+)", selector.lower()))
