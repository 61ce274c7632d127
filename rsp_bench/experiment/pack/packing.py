"""Gather a pack's files, try it out, and write it."""

import io
import logging
import os
import stat
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from rsp_bench.base.errors import InputError, listing, printable
from rsp_bench.base.files import FileError, write_file, writing
from rsp_bench.experiment.config import Experiment, Loaded, Overrides, read_config
from rsp_bench.experiment.pack.inputs import PROGRAM, Input, inputs_of
from rsp_bench.experiment.pack.layout import Layout
from rsp_bench.experiment.pack.readme import README, REQUIREMENTS, TABLES, readme, requirements
from rsp_bench.experiment.pack.tables import tables_of
from rsp_bench.standard.best_plans import best_plan_of

_STUDY = "study"  # the folder of the inputs, if one of them has a name that the pack needs for itself


class Member(NamedTuple):
    content: bytes
    role: str
    is_runnable: bool = False


Members = dict[PurePosixPath, Member]


def pack(loaded: Loaded, results: Path, output: Path) -> Members:
    """Write the pack, with the tables of the folder `results`, and return its files."""
    # With sources: [.], an earlier pack would be among the inputs.
    inputs = [each for each in inputs_of(loaded) if each.path.resolve() != output.resolve()]
    layout = Layout(loaded, inputs)
    members = _of_the_study(inputs, layout)
    reserved = {README.lower(), REQUIREMENTS, TABLES}
    has_a_clash = any(place.parts[0].lower() in reserved for place in members)
    top = PurePosixPath(_STUDY if has_a_clash else "")
    members = {top / place: member for place, member in members.items()}
    config = next(iter(members))
    tables = tables_of(loaded, results)
    runnable = [place for place, member in members.items() if member.is_runnable]
    members |= {PurePosixPath(TABLES, file.name): Member(_content(file), "a table") for file in tables.files}
    members[PurePosixPath(REQUIREMENTS)] = Member(requirements(loaded).encode(), "the versions")
    members[PurePosixPath(README)] = Member(readme(loaded, config, runnable, tables).encode(), "how to run it again")
    folders = [top / layout.place_of(layout.program_folder)] if layout.has_programs else []
    archive = _zipped(members, folders)
    _try_out(archive, config, runnable, loaded.experiment)
    _warn_of_standard_files(loaded.experiment, inputs)
    write_file(output, archive)
    return members


def _of_the_study(inputs: list[Input], layout: Layout) -> Members:
    """The inputs as members of the pack, by their places, with the config first."""
    config, *others = inputs
    members = {layout.place_of_input(config): Member(layout.config(), config.role)}
    for file in others:
        if file.path.samefile(config.path):  # it is under sources too
            continue
        place = layout.place_of_input(file)
        member = Member(_content(file.path), file.role, file.role == PROGRAM and os.access(file.path, os.X_OK))
        if members.setdefault(place, member).content != member.content:
            raise InputError(f"two different files would both be {printable(str(place))} in the pack. Rename one.")
    return members


def _content(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise FileError(f"{printable(str(path))}: cannot read it: {error.strerror}") from None


def _zipped(members: Members, folders: list[PurePosixPath]) -> bytes:
    """The zip of the members, with the `folders` even if they are empty.

    Its entries have no dates, so the same files give the same zip.
    """
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for folder in folders:
            if not any(place.is_relative_to(folder) for place in members):
                archive.mkdir(str(folder), 0o755)
        for place, member in members.items():
            entry = ZipInfo(str(place))
            entry.external_attr = (stat.S_IFREG | (0o755 if member.is_runnable else 0o644)) << 16
            archive.writestr(entry, member.content, ZIP_DEFLATED)
    return buffer.getvalue()


def _try_out(archive: bytes, config: PurePosixPath, runnable: list[PurePosixPath], original: Experiment) -> None:
    """Raise unless the pack, unpacked elsewhere, is the same experiment and reads no file outside itself."""
    problem = "This config cannot be packed"
    advice = "Put its files into one folder, and name them by relative paths."
    with TemporaryDirectory(prefix="rsp-bench-") as scratch:
        folder = Path(scratch).resolve()
        with writing(folder):
            ZipFile(io.BytesIO(archive)).extractall(folder)
            for place in runnable:
                (folder / place).chmod(0o755)
        try:
            copy = read_config(folder / config, Overrides())
        except InputError as error:
            raise InputError(f"{problem}. In another folder it gives this error: {error} {advice}") from None
        strays = [each.path for each in inputs_of(copy) if not each.path.resolve().is_relative_to(folder)]
        if strays:
            raise InputError(f"{problem}, since it would still read {listing(strays, most=3)}. {advice}")
    if not _is_like(copy.experiment, original):
        raise InputError(f"{problem}, since it gives other cases or algorithms in another folder. {advice}")


def _is_like(copy: Experiment, original: Experiment) -> bool:
    def outline(experiment: Experiment) -> tuple[object, ...]:
        cases = [(case.name, case.digest, case.known) for case in experiment.cases]
        return cases, [(each.label, each.method.name) for each in experiment.contenders]

    return outline(copy) == outline(original)


def _warn_of_standard_files(experiment: Experiment, inputs: list[Input]) -> None:
    packed = {each.path for each in inputs}
    own_files = (case for case in experiment.cases if case.file and case.file.absolute() in packed)
    if titles := [plan.title for case in own_files if (plan := best_plan_of(case.instance.digest))]:
        logging.getLogger("rsp_bench").warning(
            f"the pack has your copies of {listing(titles, most=3)}, which you may not be allowed to pass on. "
            "Name a standard set with benchmark, and only its name goes in."
        )
