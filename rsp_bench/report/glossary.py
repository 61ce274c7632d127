"""What the built-in algorithms' short names stand for, and which form the baselines have."""

from collections.abc import Sequence

from rsp_bench.base.errors import listing
from rsp_bench.experiment.manifest import AlgorithmEntry

_NAMES = {
    "fcfs": "FCFS: first come, first served, at the slowest handling speed",
    "sfla": "SFLA: shuffled frog leaping algorithm",
    "ivgga": "IVGGA: iterative variable grouping genetic algorithm",
    "rcmga": "RCMGA: red colobuses monkey and genetic algorithm",
    "aea": "AEA: adaptive evolutionary algorithm",
    "acs": "ACS: ant colony system",
    "pacs": "PACS: ant colony system with pre-selection",
    "fcfs-fast": "fcfs-fast: first come, first served, at the fastest speed",
    "anneal": "anneal: simulated annealing",
}
_FORMS = {
    "tuned": "Baselines in tuned form, built and tuned for this problem",
    "textbook": "Baselines in textbook form, not adapted to this problem",
}


def names_of(algorithms: Sequence[AlgorithmEntry]) -> str:
    names = dict.fromkeys(each.name for each in algorithms if each.built_in)
    return " ".join(f"{_NAMES[name]}." for name in names if name in _NAMES)


def forms_of(algorithms: Sequence[AlgorithmEntry]) -> str:
    sentences = []
    for form, words in _FORMS.items():
        labels = [each.label for each in algorithms if each.built_in and each.parameters.get("form") == form]
        if labels:
            sentences.append(f"{words}: {listing(labels)}.")
    return " ".join(sentences)
