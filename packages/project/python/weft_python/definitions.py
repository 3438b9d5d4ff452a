"""The decorators `model`, `macro` and `signal`, and what they register."""

from __future__ import annotations

import ast
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from . import modules
from .errors import UsageError
from .materializations import materializations_in, name_of
from .syntax import syntax_of

Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Definition:
    kind: str
    name: str
    function: Callable[..., Any]
    options: dict[str, Any]
    # The project's module that was being imported, and the line that it had reached.
    module: str
    line: int


# An installed package registers its definitions once, however many versions of the project import it.
_from_packages: list[Definition] = []


def definitions_in(program: modules.Program, kind: str, module: str) -> dict[str, Definition]:
    """By a key that stays the same when they are defined in another order."""
    if kind == "materialization":
        return materializations_of(program, module)
    found: dict[str, Definition] = {}
    for definition in [*_from_packages, *program.definitions]:
        if definition.kind == kind and definition.module == module:
            key = definition.name
            while key in found:
                key += "'"
            found[key] = definition
    return found


def materializations_of(program: modules.Program, module: str) -> dict[str, Definition]:
    """The classes that a module defines, or imports from a package."""
    body = syntax_of(program.sources[module]).tree.body
    lines = {node.name: node.lineno for node in body if isinstance(node, ast.ClassDef)}
    return {
        name_of(each): Definition("materialization", name_of(each), each, {}, module, lines.get(each.__name__, 1))
        for each in materializations_in(getattr(sys.modules.get(module), "__dict__", {}).values())
        if each.__module__ == module or each.__module__ not in program.sources
    }


def register(kind: str, name: str, function: Callable[..., Any], options: dict[str, Any]) -> None:
    importing = modules.importing()
    own = [place for place in importing if place[0] in modules.current.sources]
    if not own:
        raise UsageError(f"This {kind} is defined while other code runs.", "Define it when its file is imported.")
    definition = Definition(kind, name, function, options, *own[0])
    (modules.current.definitions if importing[0] == own[0] else _from_packages).append(definition)


def refuse_bare(kind: str, name: object) -> None:
    if callable(name):
        raise UsageError(f"`@{kind}` needs brackets.", f"Write `@{kind}()`.")


def model(name: object = None, is_sql: bool = False, **properties: Any) -> Callable[[Function], Function]:
    refuse_bare("model", name)

    def decorate(function: Function) -> Function:
        options = {"name": name or None, "is_sql": is_sql, **properties}
        register("model", str(name or function.__name__), function, options)
        return function

    return decorate


def macro(name: str = "", metadata_only: bool = False) -> Callable[[Function], Function]:
    refuse_bare("macro", name)

    def decorate(function: Function) -> Function:
        register("macro", (name or function.__name__).lower(), function, {"metadata_only": metadata_only})
        return function

    return decorate


def signal(name: str = "") -> Callable[[Function], Function]:
    refuse_bare("signal", name)

    def decorate(function: Function) -> Function:
        register("signal", (name or function.__name__).lower(), function, {})
        return function

    return decorate
