"""Works out the arguments of `resolve_table` and `fetchdf` from the code, without running it."""

from __future__ import annotations

import ast
import inspect
import operator
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial
from itertools import islice, product
from types import ModuleType
from typing import Any

from .definitions import Definition
from .modules import Source
from .reach import Reach
from .syntax import FUNCTIONS, FunctionNode, called_name, first_line, syntax_of

# Stands for what cannot be known. Weft passes over a name that holds it.
HOLE = "weft_hole"
RESOLVERS = {"resolve_table", "table"}
QUERIES = {"fetchdf", "fetchall", "fetchone"}
MAX_VALUES = 1000

PURE_FUNCTIONS: dict[str, Callable[..., object]] = {
    "str": str,
    "list": list,
    "tuple": tuple,
    "sorted": sorted,
    "range": lambda *bounds: list(range(*bounds)[:MAX_VALUES]),
    "enumerate": lambda items: list(enumerate(items)),
    "zip": lambda *lists: list(zip(*lists)),
    # These leave a query's tables as they are.
    "parse_one": str,
    "dedent": str,
}
PURE_METHODS = {"format", "join", "lower", "upper", "strip", "replace", "split", "get", "items", "keys", "values"}
OPERATORS: dict[type[ast.operator], Callable[..., object]] = {ast.Add: operator.add, ast.Mod: operator.mod}
SCOPES = (*FUNCTIONS, ast.Lambda)


def apply(function: Callable[..., object], *choices: list[Any]) -> list[Any]:
    """For every combination of the arguments that it accepts."""
    results = []
    for arguments in islice(product(*choices), MAX_VALUES):
        with suppress(Exception):
            results.append(function(*arguments))
    return results


class Guesser:
    """Gives the values that an expression may have. None means that it cannot be told."""

    def __init__(self, reach: Reach, definition: Definition, variables: dict[str, Mapping[str, object]]) -> None:
        self.reach = reach
        self.function = inspect.unwrap(definition.function)
        self.variables = variables
        self.sources: dict[ast.AST, Source] = {node: source for source, node in reach.nodes}
        self.parents = {child: node for _, node in reach.nodes for child in ast.iter_child_nodes(node)}
        calls = [node for _, node in reach.nodes if isinstance(node, ast.Call)]
        called = {call.func.id for call in calls if isinstance(call.func, ast.Name)}
        # A function that defines other models is in reach, with their bodies inside it.
        others = [
            node
            for source, node in reach.nodes
            if isinstance(node, FUNCTIONS) and first_line(node) in syntax_of(source).places
            if not self.is_entry(node) and node.name not in called
        ]
        elsewhere = {node for function in others for node in ast.walk(function)}
        self.calls = [call for call in calls if call not in elsewhere]
        self.open: set[ast.AST] = set()

    def texts_given_to(self, methods: set[str]) -> list[str]:
        calls = [call for call in self.calls if isinstance(call.func, ast.Attribute) and called_name(call) in methods]
        # Other libraries have a `table` too.
        calls = [call for call in calls if called_name(call) != "table" or self.is_on_context(call)]
        firsts = [first for call in calls for first in [*call.args, *(each.value for each in call.keywords)][:1]]
        return sorted({value for first in firsts for value in self.values(first) if isinstance(value, str)})

    def is_on_context(self, call: ast.Call) -> bool:
        return ast.unparse(call.func).rsplit(".", 2)[-2] in ("context", "ctx")

    def values(self, node: ast.AST) -> list[Any]:
        if node in self.open:
            return []
        self.open.add(node)
        try:
            return self.evaluate(node)[:MAX_VALUES]
        finally:
            self.open.remove(node)

    def evaluate(self, node: ast.AST) -> list[Any]:
        if isinstance(node, ast.Constant):
            return [node.value]
        if isinstance(node, ast.Name):
            return self.variable(node)
        if isinstance(node, ast.Call):
            return self.result(node)
        if isinstance(node, ast.FormattedValue):
            return apply(format, self.values(node.value)) or [HOLE]
        if isinstance(node, ast.JoinedStr):
            return apply(lambda *parts: "".join(parts), *map(self.values, node.values))
        if isinstance(node, (ast.List, ast.Tuple, ast.Set)):
            return apply(lambda *items: items, *(self.values(item) or [HOLE] for item in node.elts))
        if isinstance(node, (ast.ListComp, ast.SetComp, ast.GeneratorExp)):
            return [self.values(node.elt)]
        if isinstance(node, ast.Dict):
            parts = (
                self.values(part) or [HOLE]
                for key, value in zip(node.keys, node.values)
                if key
                for part in (key, value)
            )
            return apply(lambda *flat: dict(zip(flat[::2], flat[1::2])), *parts)
        if isinstance(node, ast.BinOp) and type(node.op) in OPERATORS:
            return apply(OPERATORS[type(node.op)], self.values(node.left) or [HOLE], self.values(node.right) or [HOLE])
        if isinstance(node, ast.IfExp):
            return self.values(node.body) + self.values(node.orelse)
        if isinstance(node, ast.BoolOp):
            return [value for operand in node.values for value in self.values(operand)]
        if isinstance(node, ast.Subscript):
            return apply(operator.getitem, self.values(node.value), self.values(node.slice))
        if isinstance(node, ast.Attribute):
            return apply(getattr, self.values(node.value), [node.attr])
        return []

    def result(self, call: ast.Call) -> list[Any]:
        name = called_name(call)
        if name in RESOLVERS:
            return []
        functions = [node for node in self.sources if isinstance(node, FUNCTIONS) and node.name == name]
        if functions:
            returns = [node for function in functions for node in ast.walk(function) if isinstance(node, ast.Return)]
            return [value for node in returns if node.value for value in self.values(node.value)]
        if name not in {*self.variables, *PURE_FUNCTIONS, *PURE_METHODS}:
            return []
        given = [self.values(node) or [HOLE] for node in [*call.args, *(each.value for each in call.keywords)]]
        if name in self.variables:
            return apply(lambda key, default=None: self.variables[name].get(key.lower(), default), *given)
        if name in PURE_FUNCTIONS:
            return apply(PURE_FUNCTIONS[name], *given[: len(call.args)])
        owners = self.values(call.func.value) if isinstance(call.func, ast.Attribute) else []
        return apply(partial(call_method, call), [each for each in owners if isinstance(each, (str, dict))], *given)

    def variable(self, name: ast.Name) -> list[Any]:
        node: ast.AST = name
        while node in self.parents:
            node = self.parents[node]
            if not isinstance(node, SCOPES):
                continue
            found = [value for binding in ast.walk(node) for value in self.bound(binding, name.id)]
            if any(each.arg == name.id for each in ast.walk(node.args) if isinstance(each, ast.arg)):
                return found + (self.argument(node, name.id) if isinstance(node, FUNCTIONS) else [])
            if any(isinstance(each, ast.Name) and each.id == name.id and is_stored(each) for each in ast.walk(node)):
                return found
            if self.is_entry(node) and name.id in self.function.__code__.co_freevars:
                return apply(lambda: inspect.getclosurevars(self.function).nonlocals[name.id])
        module: ModuleType | None = sys.modules.get(self.sources[name].module)
        if hasattr(module, name.id):
            return [getattr(module, name.id)]
        # A module that only a function imports has not run yet.
        outside = [
            each
            for each, source in self.sources.items()
            if each not in self.parents and source.module not in sys.modules
        ]
        return [value for statement in outside for value in self.bound(statement, name.id)]

    def bound(self, node: ast.AST, name: str) -> list[Any]:
        """What an assignment or a loop gives to that name."""
        if isinstance(node, ast.Assign):
            return [value for target in node.targets for value in pick(target, name, lambda: self.values(node.value))]
        if isinstance(node, (ast.AnnAssign, ast.NamedExpr)) and (value := node.value):
            return pick(node.target, name, lambda: self.values(value))
        if isinstance(node, (ast.For, ast.comprehension)):
            return pick(node.target, name, lambda: [item for each in self.values(node.iter) for item in items_of(each)])
        return []

    def is_entry(self, node: ast.AST) -> bool:
        code = getattr(self.function, "__code__", None)
        if not isinstance(node, FUNCTIONS) or code is None:
            return False
        return (self.sources[node].module, first_line(node)) == (self.function.__module__, code.co_firstlineno)

    def argument(self, function: FunctionNode, name: str) -> list[Any]:
        if self.is_entry(function):
            given = {**self.variables["var"], **self.variables["blueprint_var"]}
            default = inspect.signature(self.function).parameters[name].default
            return [given.get(name.lower(), default)]
        positional = [each.arg for each in [*function.args.posonlyargs, *function.args.args] if each.arg != "self"]
        defaults = dict(zip(reversed(positional), reversed(function.args.defaults)))
        nodes = []
        for call in [each for each in self.calls if called_name(each) == function.name]:
            passed = {
                **defaults,
                **dict(zip(positional, call.args)),
                **{each.arg or "": each.value for each in call.keywords},
            }
            nodes += [passed[name]] if name in passed else []
        return [value for node in nodes for value in self.values(node)]


def is_stored(name: ast.Name) -> bool:
    return isinstance(name.ctx, ast.Store)


def items_of(value: object) -> Iterable[object]:
    return value if isinstance(value, (list, tuple, set, frozenset, dict)) else []


def call_method(call: ast.Call, owner: object, *given: object) -> object:
    named = {keyword.arg or "": value for keyword, value in zip(call.keywords, given[len(call.args) :])}
    result = getattr(owner, called_name(call))(*given[: len(call.args)], **named)
    return list(result) if called_name(call) in ("items", "keys", "values") else result


def pick(target: ast.expr, name: str, values: Callable[[], list[Any]]) -> list[Any]:
    """The part of each value that unpacking it into `target` gives to that name."""
    if isinstance(target, ast.Name):
        return values() if target.id == name else []
    parts = target.elts if isinstance(target, (ast.Tuple, ast.List)) else []
    return [
        value
        for index, part in enumerate(parts)
        for value in pick(part, name, partial(lambda at: apply(operator.getitem, values(), [at]), index))
    ]
