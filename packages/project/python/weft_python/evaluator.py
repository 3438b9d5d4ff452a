"""The first argument of a macro, and of a model with `is_sql`."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterator, MutableMapping
from typing import Any

from .channel import Call
from .context import MISSING, Context, EngineAdapter, Snapshot, as_sql, typed_columns
from .errors import UsageError

# SQLMesh's name for the one column that a table has while the project loads.
UNKNOWN_COLUMNS = [{"name": "__schema_unavailable_at_load__", "type": "unknown"}]


class SQL(str):
    """As a parameter's type, it asks for the argument's SQL."""


class Asked(MutableMapping[str, Any]):
    """Each variable is asked for when it is read, so that Weft knows which ones a model uses."""

    def __init__(self, look_up: Callable[[str], Any], names: Callable[[], list[str]]) -> None:
        self._look_up = look_up
        self._names = names

    def __getitem__(self, name: str) -> Any:
        value = self._look_up(name) if isinstance(name, str) else MISSING
        if value is MISSING:
            raise KeyError(name)
        return value

    def __iter__(self) -> Iterator[str]:
        return iter(self._names())

    def __len__(self) -> int:
        return len(self._names())

    def __setitem__(self, name: str, value: Any) -> None:
        raise TypeError("A variable cannot be changed.")

    def __delitem__(self, name: str) -> None:
        raise TypeError("A variable cannot be removed.")


class MacroEvaluator(Context):
    def __init__(self, call: Call) -> None:
        super().__init__(call)
        self.dialect = self._dialect
        # What a macro assigns lasts until it returns.
        self.locals = ChainMap({}, Asked(self._local, lambda: call.ask("localNames")))
        self.variables = Asked(lambda name: self.var(name, MISSING), lambda: call.ask("variableNames"))

    def _local(self, name: str) -> Any:
        from .expressions import parse_table

        value = self._look_up("local", name, MISSING)
        return parse_table(value, self.dialect) if name == "this_model" and isinstance(value, str) else value

    def _required(self, name: str, place: str) -> Any:
        value = self._look_up("local", name, MISSING)
        if value is MISSING:
            raise UsageError(f"`evaluator.{name}` has no value here.", f"It is known only {place}.")
        return value

    @property
    def runtime_stage(self) -> str:
        return str(self.locals["runtime_stage"])

    @property
    def this_model(self) -> str:
        return str(self._required("this_model", "inside a model"))

    @property
    def this_model_fqn(self) -> str:
        return str(self._required("this_model_fqn", "inside a model"))

    @property
    def this_env(self) -> str:
        return str(self._required("this_env", "while a plan or a run works on an environment"))

    @property
    def schemas(self) -> list[str]:
        return list(self._required("schemas", "in before_all and after_all"))

    @property
    def views(self) -> list[str]:
        return list(self._required("views", "in before_all and after_all"))

    @property
    def engine_adapter(self) -> EngineAdapter:
        if self.runtime_stage == "loading":
            hint = 'Use it under `if evaluator.runtime_stage != "loading":`.'
            raise UsageError("There is no connection while the project loads.", hint)
        return EngineAdapter(self._call)

    def columns_to_types(self, model_name: object) -> dict[str, Any]:
        columns = self._call.ask("columns", name=as_sql(model_name, self.dialect))
        return typed_columns(columns or UNKNOWN_COLUMNS, self.dialect)

    def get_snapshot(self, model_name: object) -> Snapshot | None:
        described = self._call.ask("snapshot", name=as_sql(model_name, self.dialect))
        return Snapshot(described) if described else None

    def parse_one(self, sql: object, into: Any = None) -> Any:
        from .expressions import parse

        return parse(sql, self.dialect, into) if isinstance(sql, str) else sql

    def transform(self, expression: object) -> Any:
        """Expands the macros in it."""
        from .expressions import parse_argument

        return parse_argument(self._call.ask("expand", sql=as_sql(expression, self.dialect)), self.dialect)

    def resolve_tables(self, query: Any) -> Any:
        """Weft does that to all SQL, once its macros are expanded."""
        return query
