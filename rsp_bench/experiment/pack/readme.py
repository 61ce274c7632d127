"""The two files that tell a reviewer how to run a pack: its README, and the versions of the libraries."""

import re
import shlex
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, packages_distributions, requires, version
from pathlib import Path, PurePosixPath

from rsp_bench import __version__
from rsp_bench.base.errors import listing, plural
from rsp_bench.experiment.config import Loaded
from rsp_bench.experiment.pack.inputs import standard_sets_of
from rsp_bench.experiment.pack.tables import Tables
from rsp_bench.experiment.user_code.programs import UserProgram
from rsp_bench.experiment.user_code.sources import UserCode
from rsp_bench.formats.options import flag_of

README = "README.md"
REQUIREMENTS = "requirements.txt"
TABLES = "tables"


def requirements(loaded: Loaded) -> str:
    """The versions of rsp-bench, of the libraries that it needs, and of those that the user's functions import."""
    ours = [re.split(r"[^\w.-]", line)[0] for line in requires("rsp-bench") or () if "extra ==" not in line]
    codes = [each.method.code for each in loaded.experiment.contenders]
    modules = {module for code in codes if isinstance(code, UserCode) for module in code.imported}
    owners = packages_distributions() if modules else {}
    theirs = [name for module in modules for name in owners.get(module, ())]
    libraries = {name.lower() for name in ours + theirs}
    lines = [f"rsp-bench=={__version__}"]
    for library in sorted(libraries - {"rsp-bench"}):
        with suppress(PackageNotFoundError):
            lines.append(f"{library}=={version(library)}")
    return "\n".join(lines) + "\n"


def readme(loaded: Loaded, config: PurePosixPath, runnable: list[PurePosixPath], tables: Tables) -> str:
    """The text of the pack's README. `runnable` has the places of the files that must be allowed to run."""
    experiment = loaded.experiment
    size = f"{plural(len(experiment.contenders), 'algorithm')} on {plural(len(experiment.cases), 'case')}"
    commands = "\n".join(f"    {shlex.join(words)}" for words in _commands(loaded, config, runnable, tables))
    paragraphs = [
        "# An experiment with rsp-bench",
        f"This folder holds all that is needed to run {size} again. Doing so runs the code in it.",
        f"Install rsp-bench {__version__} from its repository or its wheel, with Python {tables.provenance['Python']} "
        "if you can. Then run these commands in this folder:",
        commands,
        *_remarks(loaded, tables),
        "## Versions",
        "\n".join(f"- {what}: {value}" for what, value in tables.provenance.items()),
        f"`{REQUIREMENTS}` has the versions of the libraries that rsp-bench and the functions import.",
    ]
    return "\n\n".join(paragraphs) + "\n"


def _commands(
    loaded: Loaded, config: PurePosixPath, runnable: list[PurePosixPath], tables: Tables
) -> Iterator[list[str]]:
    yield ["pip", "install", "--requirement", REQUIREMENTS]
    if names := [each.name for each in standard_sets_of(loaded) if each.pinned]:
        yield ["rsp-bench", "fetch", *names]
    if runnable:
        yield ["chmod", "+x", *map(_as_argument, runnable)]
    overrides = tables.overrides.model_dump(exclude_none=True)
    flags = [word for key, value in overrides.items() for word in (flag_of(key), str(value))]
    yield ["rsp-bench", "run", _as_argument(config), *flags]


def _as_argument(path: PurePosixPath) -> str:
    return f"./{path}" if str(path).startswith("-") else str(path)


def _remarks(loaded: Loaded, tables: Tables) -> Iterator[str]:
    experiment = loaded.experiment
    theirs = f" The authors' own are in `{TABLES}`." if tables.files else ""
    yield f"The new tables go into the folder `results`.{theirs}"
    budgets = [each.method.budget for each in experiment.contenders if not each.method.deterministic]
    if tables.overrides.evaluations or tables.overrides.time_limit:
        budgets = [tables.overrides]
    if any(budget.time_limit for budget in budgets):
        yield "Some runs have a time limit, so their costs depend on the machine. The other costs will be the same."
    else:
        yield "The searches' costs will be the same, and only the times will differ."
    programs = [each.method.code for each in experiment.contenders if isinstance(each.method.code, UserProgram)]
    first_words = [code.command.words[0] for code in programs if code.is_an_interpreter(code.command.words[0])]
    if interpreters := sorted({Path(word).name for word in first_words}):
        yield f"These programs must be on your PATH: {listing(interpreters)}."
    if programs:
        yield "A compiled program may have to be built again for your machine."
    for each in standard_sets_of(loaded):
        if not each.pinned:
            yield f"The standard set {each.name} is needed too. `rsp-bench fetch {each.name}` says how to get it."
