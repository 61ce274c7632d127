"""The configs, cases and examples that come with the package."""

import os
import re
from pathlib import Path

from rsp_bench.base.errors import InputError, listing, quote
from rsp_bench.base.files import FileError, is_file, refuse_to_replace, write_file
from rsp_bench.standard.sets import file_titled, standard_files

_PACKAGE = Path(__file__).parents[1]
ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent  # in a wheel, or a checkout


def _files(folder: str) -> dict[str, Path]:
    return {path.stem: path for path in sorted((ROOT / folder).glob("*.yaml"))}


def locate(path: Path, folder: str) -> Path:
    """The user's file if there is one; else the bundled one that is called `small`, `small.yaml` or `configs/small`.

    An instance may also be a fetched one, such as `lalla-ruiz/f30x3-01`.
    """
    name = re.sub(rf"^{folder}/|\.yaml$", "", path.as_posix())
    bundled = _files(folder)
    if name in bundled and not is_file(path):
        return bundled[name]
    may_be_standard = folder == "instances" and not _is_in_a_folder_of_the_user(path)
    if may_be_standard and (standard := file_titled(path.as_posix())):
        return standard.fetched()
    if folder == "configs" and re.fullmatch(r"\w{1,50}", str(path)) and not path.exists():
        raise FileError(f"{path}: no such file. The bundled configs are: {listing(bundled)}.")
    return path


def _is_in_a_folder_of_the_user(path: Path) -> bool:
    """Whether the path means a file of the user's, even if its folder has the name of a standard set.

    A file that such a folder lacks is the set's only under its exact title.
    """
    return is_file(path) or (os.path.isdir(path.parent) and path.as_posix() not in standard_files())  # noqa: PTH112


def copy_out(name: str, folder: Path) -> list[Path]:
    """Copy an example, a case or a config into a folder, with the files that it names. Returns the copies."""
    configs = _files("configs")
    examples = {path.name: path for path in (ROOT / "examples").glob("*.*")}
    if example := examples.get(name):
        return _written({folder / name: example.read_text(encoding="utf-8")})
    if not (source := (configs | _files("instances")).get(name.removesuffix(".yaml"))):
        choices = f"{listing(configs)}, case01 to case25, {listing(sorted(examples))}"
        raise InputError(f"nothing bundled is called {quote(name)}. Choose from: {choices}.")
    text = source.read_text(encoding="utf-8")
    beside_it = re.sub(r"\.\./\w+/(\*\.\w+)", r'"\1"', text)  # YAML takes a bare * for an alias
    copies = {folder / source.name: beside_it.replace("../examples/", "")}
    for used in re.findall(r"\.\./examples/(\w+\.py)", text):
        copies[folder / used] = examples[used].read_text(encoding="utf-8")
    for values in re.findall(r"best_known: (\w+\.csv)", text):
        copies[folder / values] = source.with_name(values).read_text(encoding="utf-8")
    return _written(copies)


def _written(copies: dict[Path, str]) -> list[Path]:
    """Write the copies and return their paths. Nothing is written if one would replace a file that differs."""
    for target, content in copies.items():
        refuse_to_replace(target, content, "Move it away, or choose another folder with --output.")
    for target, content in copies.items():
        write_file(target, content)
    return list(copies)
