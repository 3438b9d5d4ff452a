"""Imports the project's own modules, from the working copy or from the text that a plan stored."""

from __future__ import annotations

import importlib
import inspect
import sys
import tokenize
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .definitions import Definition

INSTALLED_FOLDERS = {"site-packages", "dist-packages", "node_modules"}


@dataclass(frozen=True)
class Source:
    """One module. Stored in state under these names."""

    module: str
    # Relative to the project's root, with forward slashes. A package without `__init__.py` has its folder's.
    path: str
    text: str

    @property
    def folder(self) -> Path | None:
        """Where a package's modules are."""
        location = root / self.path
        return location.parent if location.name == "__init__.py" else None if is_python(self.path) else location


class UnplannedImportError(ModuleNotFoundError):
    pass


class Program:
    """One version of the project's modules. `sys.modules` holds those of one program at a time."""

    def __init__(self, stored: Sequence[Source] | None = None) -> None:
        self.is_stored = stored is not None
        self.sources = {source.module: source for source in stored or []}
        self.definitions: list[Definition] = []
        # A module, the line that it had reached, and the path of the file that it read.
        self.opened: set[tuple[str, int, str]] = set()
        self.parked: dict[str, ModuleType] = {}

    def add_file(self, path: str) -> str:
        """Makes a file importable, whatever its name and whatever is installed. Returns its module's name."""
        *folders, file = path.split("/")
        names = [part.replace(".", "_") for part in folders]
        for depth in range(1, len(folders) + 1):
            module, folder = ".".join(names[:depth]), "/".join(folders[:depth])
            if module not in self.sources:
                initial = root / folder / "__init__.py"
                self.sources[module] = read_source(module, initial) if initial.is_file() else Source(module, folder, "")
        if file == "__init__.py":
            return ".".join(names)
        # A folder of the same name has the module's name.
        is_shadowed = any((root / path).with_suffix("").glob("**/*.py"))
        module = ".".join([*names, file[:-3].replace(".", "_") + ("__file" if is_shadowed else "")])
        if module not in self.sources:
            self.sources[module] = read_source(module, root / path)
        return module

    def find(self, module: str) -> Source | None:
        """The project's module of that name, which is not run."""
        if module in self.sources or self.is_stored:
            return self.sources.get(module)
        parent = module.rpartition(".")[0]
        if not parent:
            is_loaded = module in sys.modules or module in sys.builtin_module_names or module == "sqlmesh"
            return None if is_loaded else self.admit(module, None)
        package = self.find(parent)
        return self.admit(module, [str(package.folder)]) if package and package.folder else None

    def admit(self, module: str, search: Sequence[str] | None) -> Source | None:
        location = locate_in_project(module, search)
        if location is None:
            return None
        relative = location.relative_to(root).as_posix()
        if self.is_stored:
            raise UnplannedImportError(f"{relative} was not stored with the plan: no import names it.", name=module)
        self.sources[module] = Source(module, relative, "") if location.is_dir() else read_source(module, location)
        return self.sources[module]


root = Path()
current = Program([])


def importing() -> list[tuple[str, int]]:
    """Each module that is being imported, with the line that it has reached. The innermost comes first."""
    return [
        (str(frame.f_globals.get("__name__")), line)
        for frame, line in traceback.walk_stack(inspect.currentframe())
        if frame.f_code.co_name == "<module>" and "__spec__" in frame.f_globals
    ]


def is_python(path: str) -> bool:
    return path.lower().endswith(".py")


def read_source(module: str, file: Path) -> Source:
    with tokenize.open(file) as opened:
        return Source(module, file.relative_to(root).as_posix(), opened.read())


def locate_in_project(module: str, search: Sequence[str] | None) -> Path | None:
    # By its last part, since the finder wants a namespace package's parent to be imported already.
    spec = PathFinder.find_spec(module.rpartition(".")[2], search)
    if spec is None or (spec.origin and not is_python(spec.origin)):
        return None
    if spec.origin:
        places = [spec.origin]
    else:
        folders = [Path(folder) / module.rpartition(".")[2] for folder in search or sys.path]
        places = [str(folder) for folder in folders if folder.is_dir()]
    locations = [without_dots(place) for place in places]
    return locations[0] if locations and all(map(is_in_project, locations)) else None


def without_dots(path: str) -> Path:
    """`..` is common in what scripts add to `sys.path`. Links inside the project are left as they are."""
    location = Path(path).absolute()
    return location.resolve() if ".." in location.parts else location


def is_in_project(location: Path) -> bool:
    if not location.is_relative_to(root) or INSTALLED_FOLDERS.intersection(location.relative_to(root).parts):
        return False
    # An environment inside the project may hold the standard library too.
    prefix = Path(sys.base_prefix)
    return not location.is_relative_to(prefix) or root.is_relative_to(prefix)


class Importer(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        parent = name.rpartition(".")[0]
        if parent and parent not in current.sources:
            return None
        source = current.sources.get(name) or current.admit(name, path)
        if source is None:
            return None
        spec = ModuleSpec(name, self, origin=str(root / source.path), loader_state=source)
        spec.has_location = is_python(source.path)
        spec.submodule_search_locations = [str(source.folder)] if source.folder else None
        return spec

    def exec_module(self, module: ModuleType) -> None:
        source = current.sources[module.__name__]
        exec(compile(source.text, str(root / source.path), "exec", dont_inherit=True), module.__dict__)

    def get_source(self, name: str) -> str | None:
        source = current.sources.get(name)
        return source.text if source else None


def install(directory: Path) -> None:
    global root
    root = directory
    sys.path.insert(0, str(root))
    sys.meta_path.insert(sys.meta_path.index(PathFinder), Importer())


def activate(program: Program) -> None:
    global current
    if program is current:
        return
    current.parked = {name: sys.modules.pop(name) for name in current.sources if name in sys.modules}
    sys.modules.update(program.parked)
    current = program


def open_working_copy() -> Program:
    importlib.invalidate_caches()
    activate(Program())
    return current


@contextmanager
def restoring() -> Iterator[None]:
    """A call may come while another waits for an answer, which must then find its own modules again."""
    outer = current
    try:
        yield
    finally:
        activate(outer)
