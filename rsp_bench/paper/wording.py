"""Figures and lists, as the findings word them."""

from collections.abc import Mapping, Sequence


def joined(items: Sequence[str]) -> str:
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} and {items[-1]}"


def signed(percent: float) -> str:
    if abs(percent) < 0.05:
        return "0.0%"
    decimals = 1 if abs(percent) < 100 else 0
    return f"{percent:+,.{decimals}f}%"


def more_or_less(percent: float, than: str = "") -> str:
    """A difference in words that can follow "costs", such as "1.2% more than PACS" or "the same"."""
    if (figure := signed(percent)) == "0.0%":
        return f"the same as {than}" if than else "the same"
    return f"{figure[1:]} {'more' if percent > 0 else 'less'}" + (f" than {than}" if than else "")


def by_size(percents: Mapping[str, float], than: str = "") -> str:
    """Differences in words, such as "1.2% more than PACS on the small cases and 1.7% less on the large cases"."""
    if len(percents) > 1 and {*map(signed, percents.values())} == {"0.0%"}:
        return f"{more_or_less(0, than)} on the {joined(list(percents))} cases"
    phrases = []
    for at, (size, percent) in enumerate(percents.items()):
        difference = more_or_less(percent, than if at == 0 else "")
        phrases.append(f"{difference} on the {size} cases")
    return joined(phrases)
