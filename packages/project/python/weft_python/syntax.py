"""A module's syntax tree, reduced to what can affect a result."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Union

from .modules import Source

FunctionNode = Union[ast.FunctionDef, ast.AsyncFunctionDef]
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
IMPORTS = (ast.Import, ast.ImportFrom)
DECORATORS = {"model", "macro", "signal"}

# They say how something was written, or repeat what its position says.
IGNORED_FIELDS = {"ctx", "kind", "type_comment", "simple", "str"}


@dataclass(frozen=True)
class Import:
    """`name` is what it binds, and is empty for a call of `import_module`. `member` is what `from` takes."""

    name: str
    module: str
    member: str = ""


class Reducer(ast.NodeTransformer):
    """Drops docstrings, `if __name__ == "__main__"` and the decorator `@model(…)`, whose arguments Weft hashes."""

    def __init__(self, tree: ast.Module) -> None:
        self.decorators = {
            alias.asname or alias.name: alias.name
            for node in ast.walk(tree)
            if isinstance(node, ast.ImportFrom) and (node.module or "").split(".")[0] == "sqlmesh"
            for alias in node.names
            if alias.name in DECORATORS
        }
        # A definition's line, to the lines of its decorator's keyword arguments.
        self.places: dict[int, dict[str, int]] = {}
        self.defining: set[ast.expr] = set()

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        return None if isinstance(node.value, ast.Constant) else self.generic_visit(node)

    def visit_Pass(self, node: ast.Pass) -> None:
        return None

    def visit_If(self, node: ast.If) -> ast.AST | None:
        is_script = ast.unparse(node.test) == "__name__ == '__main__'" and not node.orelse
        return None if is_script else self.generic_visit(node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        for call in [each for each in node.decorator_list if isinstance(each, ast.Call)]:
            kind = self.kind_of(call.func)
            if kind == "model":
                lines = {keyword.arg or "": keyword.value.lineno for keyword in call.keywords}
                self.places[first_line(node)] = lines
                call.args, call.keywords = [], []
            if kind:
                self.defining.add(call)
        return self.generic_visit(node)

    def kind_of(self, node: ast.expr) -> str | None:
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "sqlmesh" and node.attr in DECORATORS:
            return node.attr
        return self.decorators.get(node.id) if isinstance(node, ast.Name) else None


@dataclass(frozen=True)
class Syntax:
    tree: ast.Module
    places: dict[int, dict[str, int]]
    defining: set[ast.expr]


@lru_cache(maxsize=4096)
def syntax_of(source: Source) -> Syntax:
    try:
        tree = ast.parse(source.text)
    except SyntaxError:
        # Importing it reports that, if the import is ever reached.
        tree = ast.Module([ast.Expr(ast.Constant(source.text), lineno=1, end_lineno=1)], [])
        return Syntax(tree, {}, set())
    reducer = Reducer(tree)
    reducer.visit(tree)
    return Syntax(tree, reducer.places, reducer.defining)


def first_line(node: ast.stmt) -> int:
    decorators: list[ast.expr] = getattr(node, "decorator_list", [])
    return decorators[0].lineno if decorators else node.lineno


def imports_of(node: ast.AST, source: Source) -> Iterator[Import]:
    """Of this one node. A computed module name ends in `*` where its known part does."""
    if isinstance(node, ast.Import):
        for alias in node.names:
            yield Import(alias.asname or alias.name.split(".")[0], alias.name)
    elif isinstance(node, ast.ImportFrom):
        module = absolute("." * node.level + (node.module or ""), source)
        for alias in node.names:
            yield Import(alias.asname or alias.name, module, alias.name)
    elif isinstance(node, ast.Call) and node.args and called_name(node) in ("import_module", "__import__"):
        name = node.args[0]
        start = name.values[0] if isinstance(name, ast.JoinedStr) and name.values else getattr(name, "left", name)
        if isinstance(start, ast.Constant) and isinstance(start.value, str):
            yield Import("", absolute(start.value + ("" if start is name else "*"), source))


def absolute(module: str, source: Source) -> str:
    level = len(module) - len(module.lstrip("."))
    if level == 0:
        return module
    package = source.module.split(".") + ([""] if source.folder else [])
    return ".".join(filter(None, [*package[:-level], module[level:]]))


def called_name(call: ast.Call) -> str:
    return call.func.attr if isinstance(call.func, ast.Attribute) else getattr(call.func, "id", "")


def constant_form(value: object) -> list[object]:
    # Not `repr`, whose escapes follow the version of Unicode.
    text = value.hex() if isinstance(value, (bytes, float)) else hex(value) if type(value) is int else str(value)
    return [type(value).__name__, text]


def joined_parts(node: ast.JoinedStr) -> list[ast.expr]:
    """Versions of Python split the text of an f-string in different places."""
    parts: list[ast.expr] = []
    for part in node.values:
        if not isinstance(part, ast.Constant):
            parts.append(part)
        elif parts and isinstance(parts[-1], ast.Constant):
            parts[-1] = ast.Constant(f"{parts[-1].value!s}{part.value!s}")
        elif part.value:
            parts.append(part)
    return parts


def fields_of(node: ast.AST) -> list[tuple[str, object]]:
    """Sorted, and without the empty ones: a field that a later Python adds is empty in code that does not use it."""
    return sorted((name, value) for name, value in ast.iter_fields(node) if value and name not in IGNORED_FIELDS)
