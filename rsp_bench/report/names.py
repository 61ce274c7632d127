"""Long names in little room."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import takewhile


def told_apart(names: Iterable[str], fit: Callable[[str], str], dots: str = "…") -> dict[str, str]:
    """Each name as `fit` shortens it. Names that would then look the same keep the words in which they differ."""
    shown = {name: fit(name) for name in names}
    for group in _alike(shown):
        # Other shortened names that begin as these do are shortened in the same way.
        group += [name for name in shown if name not in group and shown[name] != name and _shared([name, *group])]
        begin = _shared(group)
        tail = _shared([name[begin:][::-1] for name in group])
        for name in group:
            own = name[begin : len(name) - tail]
            shown[name] = fit(f"{dots if begin else ''}{own}{dots if tail else ''}")
    if _alike(shown):  # they differ in several places
        return {name: fit(f"{number}. {shown[name]}") for number, name in enumerate(shown, start=1)}
    return shown


def _shared(names: list[str]) -> int:
    """The length of the names' common beginning, in whole words if it has any."""
    same = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    common = "".join(letters[0] for letters in same)
    return common.rfind(" ") + 1 or len(common)


def _alike(shown: dict[str, str]) -> list[list[str]]:
    """The groups of names that are shown as the same text."""
    groups = defaultdict(list)
    for name, text in shown.items():
        groups[text].append(name)
    return [group for group in groups.values() if len(group) > 1]
