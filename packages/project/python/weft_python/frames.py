"""A query's result as a DataFrame: with the dtypes that SQLMesh gives, wherever they lose nothing."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from .channel import Message
from .decode import Result, fits_float
from .values import MAX_EXACT

INTEGERS = {"TINYINT": "Int8", "SMALLINT": "Int16", "INTEGER": "Int32", "UTINYINT": "UInt8", "USMALLINT": "UInt16"}
INTEGERS |= {"UINTEGER": "UInt32", "UBIGINT": "UInt64"}
# Postgres gives a quotient or an average at least this many places, and they are not exact to begin with.
QUOTIENT_PLACES = 12
PLAIN_MOMENT = re.compile(r"\d{4}-\d\d-\d\d( [\d:.]{8,15})?")


def to_frame(result: Result) -> pd.DataFrame:
    columns = {index: to_series(result, index) for index in range(len(result.columns))}
    return pd.DataFrame(columns).set_axis([column["name"] for column in result.columns], axis="columns")


def to_series(result: Result, index: int) -> pd.Series[Any]:
    data_type: Message = result.columns[index]["type"]
    family, is_duckdb = data_type["family"], result.engine == "duckdb"
    if data_type.get("name") == "TIMESTAMP_NS":
        return series(result.cells[index], "datetime64[ns]")
    is_naive = family == "timestamp" or (family == "date" and is_duckdb)
    if is_naive and all(cell is None or PLAIN_MOMENT.fullmatch(cell) for cell in result.cells[index]):
        # numpy reads them many times faster.
        return series(np.array(result.cells[index], dtype="datetime64[us]"), None)
    values = result.values(index)
    has_nulls = any(value is None for value in values)
    if family == "integer":
        return integers(values, data_type["name"], has_nulls, is_duckdb)
    if family == "float":
        return floats(values, "float32" if is_duckdb and data_type["name"] == "REAL" else "float64")
    if family == "decimal":
        return decimals(values, bool(data_type["parameters"]))
    if family == "boolean":
        return series(values, "bool" if not has_nulls else "boolean" if is_duckdb else object)
    if (is_naive or family in ("timestamptz", "interval")) and not any(isinstance(value, str) for value in values):
        return series(
            values, {"interval": "timedelta64[us]", "timestamptz": "datetime64[us, UTC]"}.get(family, "datetime64[us]")
        )
    return series(values, object)


def series(values: Any, dtype: Any) -> pd.Series[Any]:
    made: pd.Series[Any] = pd.Series(values, dtype=dtype)
    return made


def integers(values: list[Any], name: str, has_nulls: bool, is_duckdb: bool) -> pd.Series[Any]:
    largest = max((value if value >= 0 else -value - 1 for value in values if value is not None), default=0)
    if largest >= 2**63 and name != "UBIGINT":
        return series(values, object)
    if largest <= MAX_EXACT and (name == "HUGEINT" or (has_nulls and not is_duckdb)):
        return series(values, "float64")
    dtype = INTEGERS.get(name, "Int64") if is_duckdb else "Int64"
    return series(values, dtype if has_nulls else dtype.lower())


def floats(values: list[Any], dtype: str) -> pd.Series[Any]:
    """In a plain float column NaN means NULL, so one that holds a real NaN gets pandas' nullable type."""
    numbers = np.array([math.nan if value is None else value for value in values], dtype=dtype)
    is_null = np.array([value is None for value in values], dtype=bool)
    if (np.isnan(numbers) & ~is_null).any():
        return series(pd.arrays.FloatingArray(numbers, is_null), None)
    return series(numbers, dtype)


def decimals(values: list[Any], has_scale: bool) -> pd.Series[Any]:
    def fits(value: Decimal) -> bool:
        return fits_float(value) or (not has_scale and -int(value.as_tuple().exponent) >= QUOTIENT_PLACES)

    if all(value is None or fits(value) for value in values):
        return floats([None if value is None else float(value) for value in values], "float64")
    return series([None if value is None else LongDecimal(value) for value in values], object)


class LongDecimal(Decimal):
    """Too long for a float. Code that expects floats may still mix it with them."""


def mixing(name: str) -> Callable[[Decimal, object], object]:
    def operate(self: Decimal, other: object) -> object:
        result = getattr(Decimal, name)(self, Decimal(repr(float(other))) if isinstance(other, float) else other)
        return LongDecimal(result) if isinstance(result, Decimal) else result

    return operate


for _operator in ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow"):
    for _name in (f"__{_operator}__", f"__r{_operator}__"):
        setattr(LongDecimal, _name, mixing(_name))
