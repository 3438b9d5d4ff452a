"""The project's modules that a definition imports, and the statements in them that can affect it."""

from __future__ import annotations

import ast
import hashlib
import json
import re
from collections.abc import Iterator

from .data_files import digest_of
from .definitions import Definition
from .modules import Program, Source
from .syntax import (
    FUNCTIONS,
    IMPORTS,
    Import,
    constant_form,
    fields_of,
    first_line,
    imports_of,
    joined_parts,
    syntax_of,
)

# Code that uses one of these may reach anything, under a name that it never spells.
REFLECTION = {"getattr", "globals", "vars", "eval", "exec"}
REFLECTIVE_ATTRIBUTES = {"__dict__", "getmembers", "attrgetter", "methodcaller"}


def imported_sources(program: Program, imported: Import) -> Iterator[Source]:
    """The packages on the way come first."""
    parts = [*imported.module.split("."), *filter(None, [imported.member])]
    package: Source | None = None
    for depth, part in enumerate(parts):
        if part.endswith("*"):
            files = sorted(package.folder.glob(part)) if package and package.folder else []
            found = [program.find(".".join([*parts[:depth], file.stem])) for file in files if file.stem != "__init__"]
            yield from (each for each in found if each and each.text)
            return
        package = program.find(".".join(parts[: depth + 1]))
        if package is None:
            return
        yield package


def closure_of(program: Program, module: str) -> list[Source]:
    """A module, then all that running it may import, inside functions too."""
    sources = [program.sources[module]]
    for source in sources:
        imports = [each for node in ast.walk(syntax_of(source).tree) for each in imports_of(node, source)]
        for imported in [Import("", source.module), *imports]:
            sources.extend(each for each in imported_sources(program, imported) if each not in sources)
    return sources


def inert_names(statement: ast.stmt, source: Source) -> set[str] | None:
    """What a statement defines, if it does nothing else. Unless one of these is used, it does not count."""
    if isinstance(statement, FUNCTIONS):
        return {statement.name} if syntax_of(source).defining.issuperset(statement.decorator_list) else None
    if isinstance(statement, ast.ClassDef):
        return None if statement.bases or statement.keywords or statement.decorator_list else {statement.name}
    if isinstance(statement, (ast.Assign, ast.AnnAssign)):
        targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
        names = [target.id for target in targets if isinstance(target, ast.Name)]
        acts = any(isinstance(node, (ast.Call, ast.NamedExpr)) for node in ast.walk(statement))
        is_special = any(name.startswith("__") for name in names)
        return None if acts or is_special or len(names) < len(targets) else set(names)
    return None


def statement_at(source: Source, line: int) -> ast.stmt | None:
    body = syntax_of(source).tree.body
    return next((each for each in body if first_line(each) <= line <= (each.end_lineno or 0)), None)


def is_stored_into(node: ast.AST) -> bool:
    return isinstance(node, (ast.Subscript, ast.Attribute)) and isinstance(node.ctx, ast.Store)


class Reach:
    """Names are matched by spelling, without regard to scope. That may include too much, but never too little."""

    def __init__(self, program: Program, definition: Definition, sources: list[Source]) -> None:
        self.program = program
        self.sources = sources
        self.names: dict[Source, set[str]] = {source: set() for source in sources}
        self.attributes: set[str] = set()
        self.strings: set[str] = set()
        self.nodes: list[tuple[Source, ast.AST]] = []
        self._members: set[str] = set()
        self._kept: set[ast.stmt] = set()
        self._is_reflective = False
        self._imported = {
            target
            for source in sources
            for node in ast.walk(syntax_of(source).tree)
            for each in imports_of(node, source)
            for target in imported_sources(program, each)
        }
        self._own = statement_at(sources[0], definition.line)
        if self._own:
            self._keep(self._own, sources[0])
        while self._grow():
            pass

    def _grow(self) -> bool:
        before = len(self._kept), len(self._members)
        for source in self.sources:
            for statement in syntax_of(source).tree.body:
                if isinstance(statement, IMPORTS):
                    self._follow([each for each in imports_of(statement, source) if self._uses(each, source)], source)
                elif statement not in self._kept:
                    names = inert_names(statement, source)
                    if names is None or any(self._is_used(name, source) for name in names):
                        self._keep(statement, source)
        return before != (len(self._kept), len(self._members))

    def _is_used(self, name: str, source: Source) -> bool:
        if self._is_reflective or name in self.names[source] or name == "__getattr__":
            return True
        return source in self._imported and (name in self.attributes or name in self._members)

    def _uses(self, imported: Import, source: Source) -> bool:
        return imported.name == "*" or self._is_used(imported.name, source)

    def _follow(self, imports: list[Import], source: Source) -> None:
        for imported in imports:
            self._members.add(imported.member)
            if imported.member == "*":
                self._members.update(*self.names.values())

    def _keep(self, statement: ast.stmt, source: Source) -> None:
        self._kept.add(statement)
        for node in ast.walk(statement):
            self.nodes.append((source, node))
            self._follow(list(imports_of(node, source)), source)
            if isinstance(node, ast.Name):
                self.names[source].add(node.id)
                self._is_reflective |= node.id in REFLECTION
            elif isinstance(node, ast.Attribute):
                self.attributes.add(node.attr)
                self._is_reflective |= node.attr in REFLECTIVE_ATTRIBUTES
            elif isinstance(node, ast.Constant) and isinstance(node.value, str):
                self.strings.add(node.value)
                # pandas reads `@name` in a query from the caller's globals, and a type may be written as text.
                self.names[source].update(re.findall(r"@(\w+)", node.value), [node.value])

    def data_files(self) -> list[str]:
        """Those read at import, except into names that only `@model(…)` uses: Weft hashes what that is given."""
        by_module = {source.module: source for source in self.sources}
        paths = set()
        for module, line, path in self.program.opened:
            statement = statement_at(by_module[module], line) if module in by_module else None
            if statement and (statement is self._own or self._feeds_others(statement)):
                paths.add(path)
        return sorted(paths)

    def _feeds_others(self, statement: ast.stmt) -> bool:
        inside = set(ast.walk(statement))
        if any(isinstance(node, ast.Expr) or is_stored_into(node) for node in inside):
            return True
        names = {node.id for node in inside if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
        read = {getattr(node, "id", None) for _, node in self.nodes if node not in inside}
        is_shared = not names.isdisjoint(self.attributes | self._members)
        return not names or is_shared or self._is_reflective or not names.isdisjoint(read)

    def digest(self) -> str:
        """Stored state depends on it. A module counts by the order in which it is reached, and not by its path."""
        numbered = [self.sources[0]]
        forms = [self._module_form(source, numbered) for source in numbered]
        # These are imported only for what running them does.
        others = [self._module_form(source, [*numbered]) for source in self.sources if source not in numbered]
        data = sorted(map(digest_of, self.data_files()))
        text = json.dumps([forms, sorted(json.dumps(form) for form in others if form), *data])
        return hashlib.sha256(text.encode()).hexdigest()[:20]

    def _module_form(self, source: Source, numbered: list[Source]) -> list[object]:
        def import_form(imported: Import) -> list[object]:
            reached = list(imported_sources(self.program, imported))
            if not reached:
                return [imported.name, imported.module, imported.member]
            targets = reached if "*" in imported.module else reached[-1:]
            numbered.extend(target for target in targets if target not in numbered)
            is_module = reached[-1].module == f"{imported.module}.{imported.member}"
            return [imported.name, [numbered.index(target) for target in targets], "" if is_module else imported.member]

        def form(node: object) -> object:
            if isinstance(node, list):
                return [form(item) for item in node]
            if isinstance(node, IMPORTS):
                return [import_form(each) for each in imports_of(node, source)]
            if isinstance(node, ast.Constant):
                return constant_form(node.value)
            if isinstance(node, ast.JoinedStr):
                return ["JoinedStr", form(joined_parts(node))]
            if isinstance(node, ast.AST):
                return [type(node).__name__, *([name, form(value)] for name, value in fields_of(node))]
            return node

        body = syntax_of(source).tree.body
        imports = {each for node in body for each in imports_of(node, source) if self._uses(each, source)}
        in_order = sorted(imports, key=lambda each: (each.name, each.member, each.module))
        return [*map(import_form, in_order), *(form(statement) for statement in body if statement in self._kept)]
