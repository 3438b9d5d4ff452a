"""Answers `import sqlmesh…`, whether or not SQLMesh is installed."""

from __future__ import annotations

from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from . import dates, kinds
from .context import EngineAdapter, ExecutionContext, Snapshot
from .definitions import macro, model, signal
from .errors import ConfigError, MacroEvalError, SQLMeshError
from .evaluator import SQL, MacroEvaluator
from .materializations import CustomMaterialization, Model
from .values import is_expression


def parse_one(sql: str, dialect: str | None = None, into: Any = None) -> object:
    from .expressions import parse

    return parse(sql, dialect or "", into)


def validate_string(value: Any) -> str:
    return str(value.name if is_expression(value) else value)


def named(*things: Any) -> dict[str, object]:
    return {thing.__name__: thing for thing in things}


MODULES: dict[str, dict[str, object]] = {
    "sqlmesh": {
        **named(model, macro, signal, ExecutionContext, EngineAdapter, Snapshot, SQL),
        **named(CustomMaterialization, kinds.CustomKind, Model),
        "DatetimeRanges": dates.DatetimeRanges,
        "QueryOrDF": object,
    },
    "sqlmesh.core": {},
    "sqlmesh.core.context": named(ExecutionContext),
    "sqlmesh.core.dialect": named(parse_one),
    "sqlmesh.core.engine_adapter": named(EngineAdapter),
    "sqlmesh.core.macros": named(macro, MacroEvaluator, SQL, MacroEvalError, kinds.RUNTIME_STAGE),
    "sqlmesh.core.model": {**kinds.EXPORTS, **named(model, Model)},
    "sqlmesh.core.model.decorator": named(model),
    "sqlmesh.core.model.kind": kinds.EXPORTS,
    "sqlmesh.core.node": named(kinds.INTERVAL_UNIT),
    "sqlmesh.core.signal": named(signal),
    "sqlmesh.core.snapshot": named(Snapshot),
    "sqlmesh.core.snapshot.evaluator": named(CustomMaterialization),
    "sqlmesh.utils": {},
    "sqlmesh.utils.pydantic": named(validate_string),
    "sqlmesh.utils.date": dates.EXPORTS,
    "sqlmesh.utils.errors": named(SQLMeshError, ConfigError, MacroEvalError),
}


class Finder(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name in MODULES else None

    def exec_module(self, module: ModuleType) -> None:
        vars(module).update(MODULES[module.__name__])
