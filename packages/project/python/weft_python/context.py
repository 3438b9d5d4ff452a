"""What a model or a signal is given to reach the warehouse and the project."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from .channel import Call, Message
from .decode import Result
from .errors import UnsupportedError
from .values import is_expression, unpack

if TYPE_CHECKING:
    import pandas as pd

MISSING = object()
FRAME_HINT = "Read with `context.fetchdf`, and return a pandas DataFrame."


class Partial:
    """Offers part of the SQLMesh class of the same name, and says so when asked for the rest."""

    def __getattr__(self, name: str) -> Any:
        if name in ("spark", "snowpark", "bigframe", "fetch_pyspark_df", "connection", "cursor"):
            raise UnsupportedError(f"{type(self).__name__}.{name}", f"The connection is Weft's own. {FRAME_HINT}")
        raise UnsupportedError(f"{type(self).__name__}.{name}")


def as_sql(value: object, dialect: str, quote_identifiers: bool = False) -> str:
    if not is_expression(value):
        return str(value)
    from .expressions import to_sql

    return to_sql(value, dialect, quote_identifiers)


def typed_columns(columns: list[Message], dialect: str) -> dict[str, Any]:
    from .expressions import parse_type

    return {column["name"]: parse_type(column["type"], dialect) for column in columns}


class EngineAdapter(Partial):
    def __init__(self, call: Call) -> None:
        self._call = call
        self._written_in: str = call.parameters["dialect"]
        self.dialect: str = call.parameters["engineDialect"]
        self.default_catalog: str | None = call.parameters.get("defaultCatalog")

    def _query(self, query: object, quote_identifiers: bool) -> Result:
        answer = self._call.ask("query", sql=as_sql(query, self._written_in, quote_identifiers))
        result = Result(answer["columns"], self.dialect)
        while answer:
            result.extend(answer["rows"])
            answer = answer.get("cursor") and self._call.ask("more", cursor=answer["cursor"])
        return result

    def execute(
        self, statements: object, ignore_unsupported_errors: bool = False, quote_identifiers: bool = True
    ) -> None:
        for statement in statements if isinstance(statements, (list, tuple)) else [statements]:
            self._query(statement, quote_identifiers)

    def fetchdf(self, query: object, quote_identifiers: bool = False) -> pd.DataFrame:
        # First, so that it is pandas that the user is told to install, and not its numpy.
        importlib.import_module("pandas")
        from .frames import to_frame

        return to_frame(self._query(query, quote_identifiers))

    def fetchall(self, query: object, quote_identifiers: bool = False) -> list[tuple[Any, ...]]:
        return self._query(query, quote_identifiers).rows()

    def fetchone(self, query: object, quote_identifiers: bool = False) -> tuple[Any, ...] | None:
        return next(iter(self.fetchall(query, quote_identifiers)), None)

    def columns(self, table_name: object) -> dict[str, Any]:
        return typed_columns(self._columns(table_name) or [], self.dialect)

    def table_exists(self, table_name: object) -> bool:
        return self._columns(table_name) is not None

    def _columns(self, table_name: object) -> list[Message] | None:
        columns: list[Message] | None = self._call.ask("tableColumns", name=as_sql(table_name, self._written_in))
        return columns


class Snapshot(Partial):
    """A model's name, its table and its parents, each name quoted and with its catalog."""

    def __init__(self, described: Message) -> None:
        self.name: str = described["name"]
        self.parents = tuple(SimpleNamespace(name=name) for name in described["parents"])
        self.model = SimpleNamespace(fqn=self.name, name=described["model"], depends_on=set(described["dependsOn"]))
        self.table_name: Callable[..., str] = lambda is_deployable=True: described["table"]


class Context(Partial):
    """What macros, models and signals all have."""

    def __init__(self, call: Call) -> None:
        self._call = call
        self._dialect: str = call.parameters["dialect"]
        self.default_catalog: str | None = call.parameters.get("defaultCatalog")

    @property
    def gateway(self) -> str | None:
        gateway: str | None = self.var("gateway")
        return gateway

    def var(self, var_name: str, default: Any = None) -> Any:
        """Older versions of SQLMesh gave a blueprint's variables here too."""
        value = self._look_up("variable", var_name, MISSING)
        return self.blueprint_var(var_name, default) if value is MISSING else value

    def blueprint_var(self, var_name: str, default: Any = None) -> Any:
        return self._look_up("blueprint", var_name, default)

    def resolve_table(self, model_name: object) -> str:
        return str(self._call.ask("resolveTable", name=as_sql(model_name, self._dialect)))

    def _look_up(self, question: str, name: str, default: Any) -> Any:
        found = self._call.ask(question, name=name.lower())
        return unpack(found[0], self._dialect) if found else default


class ExecutionContext(Context):
    def __init__(self, call: Call) -> None:
        super().__init__(call)
        self.engine_adapter = EngineAdapter(call)
        self.default_dialect = self._dialect

    def fetchdf(self, query: object, quote_identifiers: bool = False) -> pd.DataFrame:
        return self.engine_adapter.fetchdf(query, quote_identifiers)

    def table(self, model_name: object) -> str:
        return self.resolve_table(model_name)
