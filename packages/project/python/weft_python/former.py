"""Compares the working copy with what SQLMesh stored of a function: its text, and each global that it names."""

from __future__ import annotations

import ast
import importlib
import inspect
import symtable
import sys
from collections.abc import Iterator, Mapping
from typing import Any

from . import modules
from .channel import Call
from .definitions import definitions_in

REGISTRARS = {"model", "macro", "signal"}
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)

# By name: `kind` is definition, value or import, and `payload` is source text.
Stored = Mapping[str, Mapping[str, str]]

_imported: modules.Program | None = None


def compare(call: Call) -> str | None:
    """The name of the first thing that differs. Nothing that was stored is run."""
    global _imported
    if _imported is None or call.parameters["isFirst"]:
        _imported = modules.open_working_copy()
    modules.activate(_imported)
    comparison = Comparison(call.parameters["stored"])
    for entry in call.parameters["entries"]:
        module = _imported.add_file(entry["file"])
        importlib.import_module(module)
        definition = definitions_in(_imported, entry["kind"], module).get(entry["key"])
        difference = comparison.difference(entry["name"], definition.function) if definition else entry["name"]
        if difference:
            return difference
    return None


class Comparison:
    def __init__(self, stored: Stored) -> None:
        self.stored = stored
        self.seen: set[tuple[str, int]] = set()

    def difference(self, name: str, current: object) -> str | None:
        if (name, id(current)) in self.seen:
            return None
        self.seen.add((name, id(current)))
        entry = self.stored.get(name)
        if entry is None:
            return name
        try:
            if entry["kind"] == "definition":
                return self.definition_difference(name, entry["payload"], current)
            is_same = is_same_import if entry["kind"] == "import" else is_same_value
            return None if is_same(entry["payload"], current) else name
        except (OSError, SyntaxError, TypeError, ValueError):
            # It has no source, or is not the sort of thing that it was.
            return name

    def definition_difference(self, name: str, payload: str, current: Any) -> str | None:
        current = inspect.unwrap(current)
        tree = bare(inspect.getsource(current))
        if ast.dump(tree) != ast.dump(bare(payload)):
            return name
        if inspect.isclass(current):
            scope = vars(sys.modules[current.__module__])
        else:
            scope = {**current.__globals__, **inspect.getclosurevars(current).nonlocals}
        for other in sorted(names_read(tree)):
            is_bound = other in scope and not other.startswith("__")
            if not is_bound and self.was_global(other):
                return other
            if is_bound and scope[other] is not current and (found := self.difference(other, scope[other])):
                return found
        return None

    def was_global(self, name: str) -> bool:
        """SQLMesh stores a class's attributes under their bare names too, so a value proves nothing."""
        return name in self.stored and self.stored[name]["kind"] != "value"


def bare(source: str) -> ast.Module:
    """Without what SQLMesh leaves out: docstrings, return types, and the decorators that only register."""
    # A string that spans lines keeps its text this way, where removing the indentation would change it.
    is_indented = source[:1].isspace()
    tree = ast.parse(f"if 1:\n{source}" if is_indented else source)
    if is_indented and isinstance(tree.body[0], ast.If):
        tree.body = tree.body[0].body
    for node in ast.walk(tree):
        if isinstance(node, FUNCTIONS):
            node.returns = None
        if isinstance(node, (*FUNCTIONS, ast.ClassDef)):
            node.decorator_list = [each for each in node.decorator_list if last_name(each) not in REGISTRARS]
            node.body = [each for each in node.body if not is_inert(each)] or [ast.Pass()]
    return tree


def is_inert(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Pass) or (
        isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
    )


def last_name(decorator: ast.expr) -> str | None:
    callee = decorator.func if isinstance(decorator, ast.Call) else decorator
    return callee.id if isinstance(callee, ast.Name) else callee.attr if isinstance(callee, ast.Attribute) else None


def names_read(tree: ast.Module) -> set[str]:
    """The globals that the code reads, other than in annotations."""
    copy = ast.parse(ast.unparse(tree))
    for node in ast.walk(copy):
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.AnnAssign):
            node.annotation = ast.Constant(None)

    def walk(table: symtable.SymbolTable) -> Iterator[str]:
        yield from (each.get_name() for each in table.get_symbols() if each.is_global() and each.is_referenced())
        for child in table.get_children():
            yield from walk(child)

    return set(walk(symtable.symtable(ast.unparse(copy), "stored", "exec")))


def is_same_import(payload: str, current: object) -> bool:
    statement = ast.parse(payload).body[0]
    if isinstance(statement, ast.Import):
        return sys.modules.get(statement.names[0].name) is current
    if not isinstance(statement, ast.ImportFrom):
        return False
    module, name = statement.module or "", statement.names[0].name
    if module.partition(".")[0] == "sqlmesh":
        # Weft answers these imports itself, from modules of other names.
        return getattr(current, "__name__", None) == name
    return getattr(sys.modules.get(module), name, is_same_import) is current


def is_same_value(payload: str, current: object) -> bool:
    return payload == repr(current) or spelled(ast.literal_eval(payload)) == spelled(current)


def spelled(value: object) -> object:
    """A set's order differs from one process to the next."""
    if isinstance(value, (set, frozenset)):
        return sorted(repr(spelled(item)) for item in value), "set"
    if isinstance(value, dict):
        return [(spelled(key), spelled(item)) for key, item in value.items()], "dict"
    if isinstance(value, (list, tuple)):
        return [spelled(item) for item in value], type(value).__name__
    return repr(value)
