"""Which of an experiment's algorithms a user means."""

from collections.abc import Mapping

from rsp_bench.base.errors import InputError, quote, suggest


def matching_label(asked: str, names: Mapping[str, str]) -> str | None:
    """The label that the user means by `asked`, if any. `names` has the name of each label's algorithm.

    A label comes before a name, and either may be in upper or lower case.
    """
    wanted = asked.casefold()
    matches = [label for label in names if label == asked]
    matches += [label for label in names if label.casefold() == wanted]
    matches += [label for label, name in names.items() if name == wanted]
    return matches[0] if matches else None


def label_of(key: str, asked: str, names: Mapping[str, str]) -> str:
    if not (label := matching_label(asked, names)):
        raise InputError(f"{key}: {quote(asked)} is not among the algorithms. {suggest(asked, names)}")
    return label


def usual_reference(names: Mapping[str, str]) -> str:
    return matching_label("pacs", names) or next(iter(names))
