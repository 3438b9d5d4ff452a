"""The base class of a CUSTOM model's materialization. Weft makes and drops the table, and `insert` fills it."""

from __future__ import annotations

import importlib.metadata
import typing
from collections.abc import Iterator
from typing import Any, Generic, TypeVar

from .channel import Call
from .context import EngineAdapter, Partial, as_sql, typed_columns
from .errors import UnsupportedError
from .kinds import CustomKind
from .values import is_expression

ENTRY_POINTS = "sqlmesh.materializations"

Kind = TypeVar("Kind")


class Model(Partial):
    def __init__(self, call: Call, kind: type[CustomKind]) -> None:
        given = call.parameters
        self.name: str = given["model"]
        self.dialect: str = given["modelDialect"]
        self.custom_materialization_properties: dict[str, Any] = given["properties"]
        self.kind = kind(materialization=given["key"], materialization_properties=given["properties"])
        self.columns_to_types = self.columns_to_types_or_raise = typed_columns(given["columns"], given["dialect"])


class WritingAdapter(EngineAdapter):
    def __init__(self, call: Call) -> None:
        from .expressions import parse_argument

        super().__init__(call)
        self.query = parse_argument(call.parameters["query"], self.dialect)
        self._unchanged = self.query.copy()

    def _select(self, query: object) -> str:
        if not isinstance(query, str) and not is_expression(query):
            raise UnsupportedError("writing of a DataFrame from a materialization", "Give it a query.")
        # The model's SQL reaches the engine as written, unless the code has changed it.
        return str(self._call.parameters["query"]) if query == self._unchanged else as_sql(query, self.dialect)

    def insert_append(self, table_name: object, query_or_df: object, *_: object, **__: object) -> None:
        self._call.ask(
            "insert", table=as_sql(table_name, self.dialect), query=self._select(query_or_df), replaces=False
        )

    def replace_query(self, table_name: object, query_or_df: object, *_: object, **__: object) -> None:
        self._call.ask("insert", table=as_sql(table_name, self.dialect), query=self._select(query_or_df), replaces=True)

    def delete_from(self, table_name: object, where: object) -> None:
        self.execute(f"DELETE FROM {as_sql(table_name, self.dialect)} WHERE {as_sql(where, self.dialect)}")


class CustomMaterialization(Partial, Generic[Kind]):
    def __init__(self, adapter: WritingAdapter) -> None:
        self.adapter = adapter

    def _replace_query_for_model(self, model: Model, name: str, query_or_df: object, *_: object, **__: object) -> None:
        self.adapter.replace_query(name, query_or_df)


def name_of(materialization: type) -> str:
    return str(vars(materialization).get("NAME", materialization.__name__)).lower()


def materializations_in(values: typing.Iterable[object]) -> Iterator[type]:
    for value in values:
        if type(value) is type and issubclass(value, CustomMaterialization) and hasattr(value, "insert"):
            yield value


def check(materialization: type) -> None:
    for method in ("create", "delete", "migrate", "promote", "demote"):
        if hasattr(materialization, method):
            hint = f"Weft makes, changes and drops the table itself. Remove `{method}` from {materialization.__name__}."
            raise UnsupportedError(f"CustomMaterialization.{method}", hint)


def find_installed(name: str) -> type | None:
    points = [point for each in importlib.metadata.distributions() for point in each.entry_points]
    failure: Exception | None = None
    for point in [each for each in points if each.group == ENTRY_POINTS]:
        try:
            loaded = point.load()
        except ImportError as error:
            # It matters only if no other package has the name.
            failure = error
            continue
        for found in materializations_in([loaded]):
            if name_of(found) == name:
                check(found)
                return found
    if failure:
        raise failure
    return None


def kind_of(materialization: type) -> type[CustomKind]:
    """The one in `CustomMaterialization[MyKind]`."""
    arguments = [each for base in getattr(materialization, "__orig_bases__", []) for each in typing.get_args(base)]
    return next((each for each in arguments if isinstance(each, type) and issubclass(each, CustomKind)), CustomKind)
