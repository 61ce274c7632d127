"""The config that a stored experiment came from, with each case and algorithm written out. `run` accepts it."""

from typing import Any

import yaml

from rsp_bench.experiment.manifest import AlgorithmEntry, CaseEntry, Manifest


def resolved_config(manifest: Manifest) -> str:
    top = manifest.model_dump(include={"name", "seeds", "reference", "stop_at"}, exclude_none=True) | manifest.paths
    lines = ["# Paths start from the folder of the config that was run. A case's comment is its digest."]
    lines.append(yaml.safe_dump(top, sort_keys=False, allow_unicode=True).strip())
    lines += ["cases:", *(f"- {_one_line(_case(each))}  # {each.digest[:12]}" for each in manifest.cases)]
    lines += ["algorithms:", *(f"- {_one_line(_algorithm(each))}" for each in manifest.algorithms)]
    return "\n".join(lines) + "\n"


def _case(case: CaseEntry) -> dict[str, Any]:
    return case.source | case.model_dump(include={"name", "file", "group"}, exclude_none=True)


def _algorithm(algorithm: AlgorithmEntry) -> dict[str, Any]:
    """The algorithm's entry in a config. An older store knows a user's function only by its name."""
    source = algorithm.source or {"name" if algorithm.built_in else "function": algorithm.name}
    budget = algorithm.model_dump(include={"evaluations", "time_limit"}, exclude_none=True)
    return source | {"label": algorithm.label} | budget | algorithm.parameters


def _one_line(keys: dict[str, Any]) -> str:
    return yaml.safe_dump(keys, sort_keys=False, default_flow_style=True, allow_unicode=True, width=10**9).strip()
