"""A user's function as source code, so that it can be hashed and sent to workers that lack its files."""

import ast
import hashlib
import importlib
import importlib.abc
import importlib.util
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, replace
from functools import cached_property
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any, Self

from rsp_bench.algorithms.core.algorithm import Algorithm
from rsp_bench.algorithms.own.function import plug_in
from rsp_bench.base.errors import InputError, printable, quote, suggest
from rsp_bench.base.files import is_file, read_bytes
from rsp_bench.experiment.user_code.files import Files
from rsp_bench.experiment.user_code.surroundings import importable_by_children, imports_not_timed, own_numba_cache

_MAIN = "rsp_bench_plugin"  # a file is loaded under this name, so that one called random.py hides nothing


@dataclass(frozen=True)
class UserCode:
    """A function, with the source of its module and of the user's other modules that it imports."""

    module: str
    function: str
    sources: tuple[tuple[str, str, bytes], ...]  # module, path, content
    reference: str = ""  # as the user named it
    files: Files = Files()  # noqa: RUF009 (it is frozen). The config's sources

    entry_module = plug_in.__module__

    def given(self, parameters: Mapping[str, Any]) -> Self:
        """The same code, once the parameters are checked. Raises InputError for those that it does not take."""
        self.algorithm(self.function).parameters.parse(parameters)
        return self

    @property
    def needs(self) -> Files:
        """The files that another machine must have to run the function."""
        return self.files

    @property
    def source(self) -> dict[str, Any]:
        return {"function": self.reference}

    @property
    def imported(self) -> set[str]:
        """The top-level modules that it imports, other than its own."""
        names = {name.partition(".")[0] for source in self.sources for name in _imports(*source)}
        return names - {module for module, _, _ in self.sources}

    def algorithm(self, name: str) -> Algorithm:
        return plug_in(self.load(), name)

    @contextmanager
    def running(self) -> Iterator[None]:
        with (
            self.files.watched(),
            importable_by_children(self.sources),
            own_numba_cache(self._version),
            imports_not_timed(),
        ):
            yield

    @cached_property
    def digest(self) -> str:
        content = [(module, source) for module, _, source in self.sources]
        return hashlib.sha256(repr((self.module, self.function, content, self.files.contents)).encode()).hexdigest()

    @cached_property
    def _version(self) -> str:
        """A hash of the files without the function's name, so that all their functions share what numba compiles."""
        return replace(self, function="").digest

    def load(self) -> Callable[..., object]:
        _importer.serve(self)
        try:
            with redirect_stdout(sys.stderr), own_numba_cache(self._version):
                module = importlib.import_module(self.module)
        except (Exception, SystemExit) as error:
            paths = {path for _, path, _ in self.sources}
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in paths]
            where = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else self.sources[0][1]
            raise InputError(f"loading {where} raised {type(error).__name__}: {printable(str(error))}") from None
        if not callable(function := getattr(module, self.function, None)):
            functions = [name for name, value in vars(module).items() if callable(value) and name[0] != "_"]
            hint = suggest(self.function, functions) if functions else ""
            raise InputError(f"{module.__file__} has no function {quote(self.function)}. {hint}")
        return function


def find_code(reference: str, folder: Path) -> UserCode:
    """The code of `file.py:function` or `package.module:function`, from the folder or else the installed modules."""
    where, _, function = reference.rpartition(":")
    if not where or not function.isidentifier():
        raise InputError(f"{quote(reference)} should be FILE.py:FUNCTION or MODULE:FUNCTION")
    if where.endswith(".py"):
        path = (folder / where).absolute()
        return UserCode(_MAIN, function, _gather(_MAIN, path, path.parent), reference)
    if all(part.isidentifier() for part in where.split(".")):
        for root in (folder.absolute(), *(Path(entry).absolute() for entry in sys.path)):
            if found := _module_file(root, where):
                return UserCode(where, function, _gather(where, found, root), reference)
    raise InputError(f"no module is called {quote(where)}. Install it, or name its file: FILE.py:{function}.")


def _module_file(root: Path, module: str) -> Path | None:
    base = root.joinpath(*module.split("."))
    return next((path for path in (base / "__init__.py", base.with_name(base.name + ".py")) if is_file(path)), None)


def _gather(module: str, path: Path, root: Path) -> tuple[tuple[str, str, bytes], ...]:
    """The name, path and content of a module, and of each of the user's modules that it imports, directly or not."""
    installed = root.name in ("site-packages", "dist-packages")  # its neighbours are libraries, not the user's files
    found = {module: (module, str(path), read_bytes(path))}
    waiting = [module]
    while waiting:
        for name in _imports(*found[waiting.pop()]):
            top = name.partition(".")[0]
            is_a_library = installed and top != module.split(".")[0]
            if name in found or top in sys.stdlib_module_names or top == "rsp_bench" or is_a_library:
                continue
            if file := _module_file(root, name):
                found[name] = (name, str(file), file.read_bytes())
                waiting.append(name)
    for name in list(found):  # folders without an __init__.py
        while name := name.rpartition(".")[0]:
            found.setdefault(name, (name, str(root.joinpath(*name.split("."), "__init__.py")), b""))
    return tuple(found.values())


def _imports(module: str, path: str, source: bytes) -> Iterator[str]:
    """Every name that might be a module which this one loads, its own packages included."""
    try:
        tree = ast.parse(source, path)
    except (SyntaxError, ValueError) as error:
        raise InputError(
            f"{path}, line {getattr(error, 'lineno', 1)}: this is not valid Python: {error.args[0]}"
        ) from None
    package = module.split(".") + (["__init__"] if path.endswith("__init__.py") else [])
    names = [module.split(".")]
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [alias.name.split(".") for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = (package[: -node.level] if node.level else []) + (node.module.split(".") if node.module else [])
            names += [[*base, alias.name] for alias in node.names]
    return (".".join(parts[:length]) for parts in names for length in range(1, len(parts) + 1))


class _Importer(importlib.abc.SourceLoader):
    """Imports one plug-in's modules from their source as it was hashed, whatever is on the disk by now."""

    def __init__(self) -> None:
        self._code: UserCode | None = None
        self._paths: dict[str, str] = {}
        self._contents: dict[str, bytes] = {}
        self._shelved: dict[UserCode | None, dict[str, ModuleType]] = {}

    def serve(self, code: UserCode) -> None:
        """Serve this plug-in's modules from now on, and shelve the last one's: each may have its own helpers.py."""
        if self not in sys.meta_path:
            sys.meta_path.insert(0, self)
        if code != self._code:
            ours = [name for name in self._paths if getattr(sys.modules.get(name), "__loader__", None) is self]
            self._shelved[self._code] = {name: sys.modules.pop(name) for name in ours}
            sys.modules.update(self._shelved.get(code, {}))
            self._code = code
            self._paths = {module: path for module, path, _ in code.sources}
            self._contents = {path: content for _, path, content in code.sources}

    def find_spec(self, fullname: str, path: Any, target: Any = None) -> ModuleSpec | None:
        return importlib.util.spec_from_loader(fullname, self) if fullname in self._paths else None

    def get_filename(self, fullname: str | None = None) -> str:
        if fullname not in self._paths:
            raise ImportError(fullname)
        return self._paths[fullname]

    def get_data(self, path: str) -> bytes:
        return self._contents[path] if path in self._contents else Path(path).read_bytes()


_importer = _Importer()
