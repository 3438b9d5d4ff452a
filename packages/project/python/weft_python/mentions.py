"""What a definition's code shows that it may read, on any of its branches."""

from __future__ import annotations

import ast
import re

from .reach import Reach
from .syntax import called_name

READERS = {"var", "blueprint_var"}
MAPPINGS = {"locals", "variables"}
# What a macro can know only once the plan runs.
RUN_TIME = {"runtime_stage", "columns_to_types", "engine_adapter", "get_snapshot", "snapshots", "resolve_table"}


def mentioned_variables(reach: Reach) -> set[str]:
    """Where a name is computed, any string in the code may be one."""
    keys: list[ast.expr] = []
    for _, node in reach.nodes:
        if isinstance(node, ast.Subscript) and is_mapping(node.value):
            keys.append(node.slice)
        elif isinstance(node, ast.Call) and reads_variable(node):
            keys.extend([*node.args, *(keyword.value for keyword in node.keywords if keyword.arg != "default")][:1])
    names = {str(key.value) for key in keys if isinstance(key, ast.Constant)}
    if not all(isinstance(key, ast.Constant) for key in keys):
        names |= {text for text in reach.strings if text.isidentifier()}
    return {name.lower() for name in names}


def is_mapping(node: ast.expr) -> bool:
    return isinstance(node, ast.Attribute) and node.attr in MAPPINGS


def reads_variable(call: ast.Call) -> bool:
    if not isinstance(call.func, ast.Attribute):
        return False
    return called_name(call) in READERS or (called_name(call) == "get" and is_mapping(call.func.value))


def mentioned_references(reach: Reach) -> set[str]:
    """The macros and variables in SQL that the code may return."""
    return {name.lower() for text in reach.strings for name in re.findall(r"@\{?(\w+)", text)}


def depends_on_run(reach: Reach) -> bool:
    return not RUN_TIME.isdisjoint(reach.attributes | reach.strings)
