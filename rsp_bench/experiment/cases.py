"""An entry under a config's `cases`: a recipe for the generator, a file, a pattern of files, or a standard set."""

import glob
import hashlib
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from rsp_bench.base import limits
from rsp_bench.base.errors import InputError, printable, quote
from rsp_bench.base.files import is_file
from rsp_bench.base.settings import Name, SettingError, Settings, Texts
from rsp_bench.experiment.bundled import locate
from rsp_bench.formats.advice import as_keys, in_config_words
from rsp_bench.formats.best_known import Known, read_best_known
from rsp_bench.formats.options import ReadOptions, TerminalOptions
from rsp_bench.formats.reader import generated, is_as_in_its_file, read_instance
from rsp_bench.formats.yaml_file import typed
from rsp_bench.problem.generator import Recipe
from rsp_bench.problem.instance import Instance
from rsp_bench.simulation.delays import Delays
from rsp_bench.standard.best_plans import best_plan_of
from rsp_bench.standard.sets import set_named

_OPTIONS_WITH_PATHS = ("terminal", "keep")
CASE_PATHS = ("file", *_OPTIONS_WITH_PATHS)


class Case(NamedTuple):
    name: str
    instance: Instance
    source: dict[str, Any]  # its entry in the config
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    sweep: tuple[str, str, Any] | None = None  # the case that it varies, the key, and its value
    file: Path | None = None
    known: Known | None = None
    delays: Delays | None = None
    matched: str | None = None  # the file, as a config would name it, if its entry has a pattern
    own_file: Path | None = None  # the file, if it alone describes the instance
    optimum: float | None = None  # if it is a standard instance, and we ship a proven one
    group: str | None = None  # the summary averages the cases of a group

    @property
    def digest(self) -> str:
        """The digest of the instance and of the delays, if any: with them, the same instance is another case."""
        if not self.delays:
            return self.instance.digest
        return hashlib.sha256(f"{self.instance.digest} {self.delays!r}".encode()).hexdigest()


class _Swept(Settings):
    sweep: Annotated[
        dict[str, Annotated[tuple[Any, ...], Field(min_length=1, max_length=limits.CASES)]], Field(min_length=1)
    ]


class _AnyCase(Settings):
    name: Name | None = None
    group: Name | None = None
    delays: Delays | None = None
    sweep: None = None  # resolved before the rest is read, and named here so that a misspelling finds it


class GeneratedCase(Recipe, TerminalOptions, _AnyCase):
    pass


class FileCase(ReadOptions, _AnyCase):
    file: str


class StandardCase(ReadOptions, _AnyCase):
    benchmark: str
    only: Annotated[Texts, Field(min_length=1)] = ("*",)


def resolve_cases(entry: Any, folder: Path, admit: Callable[[Case], Case]) -> Iterator[Case]:
    """The cases that an entry stands for.

    `admit` sees each case as soon as it is built, since a sweep holds its cases back until all can be named.
    """
    entry = {"file": entry} if isinstance(entry, str) else entry
    if not isinstance(entry, dict):
        raise InputError("a case is a file, as in {file: calls.csv}, or a size, as in {ships: 20, berths: 2}")
    if "sweep" not in entry:
        yield from map(admit, _unswept(entry, folder))
        return
    base = {key: value for key, value in entry.items() if key != "sweep"}
    for key, values in _Swept.parse({"sweep": entry["sweep"]}).sweep.items():
        variants = [list(map(admit, _variant(base, key, values, at, folder))) for at in range(len(values))]
        if len(set(map(len, variants))) > 1:
            raise SettingError("its patterns match different numbers of files. Give each a case.", ("sweep", key))
        for cases in zip(*variants, strict=True):  # a pattern of files gives one sweep for each file
            yield from _named_as_a_sweep(cases, key, values)


def _named_as_a_sweep(cases: Sequence[Case], key: str, values: Sequence[Any]) -> Iterator[Case]:
    """The cases of one sweep, one for each value, with the key and the value in their names."""
    name = _shared_name(cases)
    if len(cases) > 1 and len({case.digest for case in cases}) == 1:
        idle = f"every value of {key} gives the same instance."
        cases = (cases[0]._replace(warnings=[*cases[0].warnings, idle]), *cases[1:])
    for case, value in zip(cases, map(_shown, map(typed, values)), strict=True):
        if case.group and "group" not in case.source:  # a set's sizes are averaged for each value
            case = case._replace(group=printable(f"{case.group} {key}={value}"))
        yield case._replace(name=printable(f"{name} {key}={value}"), sweep=(name, key, value))


def _shared_name(cases: Sequence[Case]) -> str:
    """The parts that the names share. Generated names may hold the value: s20-b2-seed1 and s20-b2-seed2 give s20-b2."""
    parts = zip(*(case.name.split("-") for case in cases), strict=False)
    return "-".join(part[0] for part in parts if len(set(part)) == 1) or "case"


def with_shipped_value(case: Case) -> Case:
    """The case with the best-known value and the optimum that we ship, if it is a standard instance."""
    if not (shipped := best_plan_of(case.digest)):
        return case
    return case._replace(known=shipped.known, optimum=shipped.cost if shipped.is_proven else None)


def with_best_known(cases: list[Case], path: Path) -> list[Case]:
    """The cases with their values from a table of best-known values, in which a row names a case or its file."""
    found = read_best_known(path, {case.name: _names_in_a_table(case) for case in cases})
    first_on_line: dict[int, Case] = {}
    for case in cases:
        if case.name not in found:
            continue
        if case.delays:
            raise InputError(f"{quote(case.name)} has delays, so no one value is its best. Remove its row.")
        line = found[case.name][0]
        other = first_on_line.setdefault(line, case)
        if other.instance.digest != case.instance.digest:
            raise InputError(
                f"line {line} of {printable(path.name)} fits both {quote(other.name)} and {quote(case.name)}, which "
                "differ. Give each a row under its own name."
            )
    return [case._replace(known=found[case.name][1]) if case.name in found else case for case in cases]


def _names_in_a_table(case: Case) -> list[str]:
    return [case.name, case.file.name, case.file.stem] if case.file else [case.name]


def _variant(base: dict[str, Any], key: str, values: Sequence[Any], at: int, folder: Path) -> Iterator[Case]:
    """The cases of the entry `base` when `key` has the sweep's value number `at`."""
    if (value := values[at]) in values[:at]:
        raise SettingError(f"{quote(typed(value))} is there twice", ("sweep", key, at))
    try:
        yield from _unswept(_with(base, key.split("."), value), folder)
    except InputError as error:
        raise SettingError(f"with {quote(value)}, {error}", ("sweep", key, at)) from None


def _shown(value: Any) -> Any:
    """A swept value as a name shows it: a number as it is, and anything else as a config writes it."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_shown(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(str(_shown(each)) for each in value) + "]"
    return str(value).lower() if isinstance(value, bool) else value


def _with(entry: dict[str, Any], place: list[str], value: Any) -> dict[str, Any]:
    """The entry with one value set. `place` leads through nested keys, as shared.yard_cranes does."""
    key, *rest = place
    if not rest:
        return entry | {key: value}
    if not isinstance(inner := entry.get(key) or {}, dict):
        raise InputError(f"{key} has no keys to vary. Write its keys in place.")
    return entry | {key: _with(inner, rest, value)}


def _unswept(entry: dict[str, Any], folder: Path) -> Iterator[Case]:
    for case in _listed(entry, folder):
        if case.delays:
            case.delays.require_within_limits(case.instance, 1)
        yield case


def _listed(entry: dict[str, Any], folder: Path) -> Iterator[Case]:
    values = entry | {key: folder / entry[key] for key in _OPTIONS_WITH_PATHS if isinstance(entry.get(key), str)}
    if "benchmark" in entry:
        return _of_a_set(StandardCase.parse(values), typed(entry))
    if "file" not in entry and entry.keys() & (Recipe.model_fields.keys() - {"berths", "quay", "cranes"}):
        return _generated(GeneratedCase.parse(values), typed(entry))
    return _of_files(FileCase.parse(values), typed(entry), folder)


def _generated(recipe: GeneratedCase, source: dict[str, Any]) -> Iterator[Case]:
    instance, notes, warnings, *_ = generated(recipe, recipe)
    yield Case(recipe.name or recipe.title, instance, source, notes, warnings, delays=recipe.delays, group=recipe.group)


def _of_a_set(options: StandardCase, source: dict[str, Any]) -> Iterator[Case]:
    files = set_named(options.benchmark).matching(options.only)
    for file in files:
        name = _name(options, file.name, one_of_many=len(files) > 1)
        case = _read(file.fetched(), name, options, source | {"only": file.name})
        group = case.group or f"{file.set.name} {_size(case.instance)}"
        yield case._replace(group=group, notes=())  # how a pinned file is read is no news


def _size(instance: Instance) -> str:
    return f"{instance.ships} ships" if instance.geometry else f"{instance.ships}x{instance.berths}"


def _of_files(options: FileCase, source: dict[str, Any], folder: Path) -> Iterator[Case]:
    paths = _matching(options.file, folder)
    stems = Counter(path.stem for path in paths)
    for path in paths:
        stem = path.stem if stems[path.stem] == 1 else f"{path.parent.name}/{path.name}"
        case = _read(path, _name(options, stem, one_of_many=len(paths) > 1), options, source)
        if len(paths) > 1:
            matched = path if Path(options.file).is_absolute() else path.relative_to(folder)
            case = case._replace(matched=matched.as_posix())
        yield case


def _name(options: FileCase | StandardCase, stem: str, one_of_many: bool) -> str:
    if not options.name:
        return printable(f"{stem} {options.sheet or ''}")
    return printable(f"{options.name} {stem if one_of_many else ''}")


def _read(path: Path, name: str, options: FileCase | StandardCase, source: dict[str, Any]) -> Case:
    try:
        parsed = read_instance(path, options, as_keys)
    except SettingError:
        raise
    except InputError as error:
        raise InputError(in_config_words(str(error))) from None
    notes = [in_config_words(text) for text in parsed.notes]
    warnings = [in_config_words(text) for text in parsed.warnings]
    own_file = path if is_as_in_its_file(parsed, options) and not options.delays else None
    case = Case(name, parsed.instance, source, notes, warnings, file=path, own_file=own_file)
    return case._replace(delays=options.delays, group=options.group)


def _matching(pattern: str, folder: Path) -> list[Path]:
    """The files that a case's `file` means: one of the user's, a bundled or standard one, or a pattern's matches."""
    if is_file(path := folder / pattern):
        return [path]
    if not re.search(r"[*?[]", pattern) or "\0" in pattern:
        located = locate(Path(pattern), "instances")
        return [path if located == Path(pattern) else located]
    found = [folder / each for each in sorted(glob.glob(pattern, root_dir=folder, recursive=True))]  # noqa: PTH207
    if not (files := [each for each in found if each.is_file()]):
        raise SettingError(
            f"nothing matches {quote(pattern)}. Paths start from the config's folder, {folder}.", ("file",)
        )
    return files
