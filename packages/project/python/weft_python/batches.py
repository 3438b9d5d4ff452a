"""From what a model returns to batches of rows, in the order of its declared columns."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from .channel import Message
from .encode import Encoder, MisfitError, encoder_for, keeping_nan
from .errors import UsageError

BATCH_ROWS = 2048


def encode_frame(frame: Any, columns: list[Message], engine: str) -> Iterator[list[tuple[object, ...]]]:
    """Batches of rows, at least one."""
    names, count, slice_of = open_frame(frame)
    if count == 0:
        yield []
        return
    keys = [key_for(column["name"], names) for column in columns]
    encoders = [encoder_for(column["type"], engine) for column in columns]
    for start in range(0, count, BATCH_ROWS):
        cells = []
        for column, key, encode in zip(columns, keys, encoders):
            rows = slice(start, start + BATCH_ROWS)
            at_once = is_pandas(frame) and encode_at_once(frame.iloc[rows, key], column["type"]["family"])
            cells.append(at_once or encode_each(slice_of(key, rows), encode, column, start))
        yield list(zip(*cells))


def encode_each(values: list[Any], encode: Encoder, column: Message, start: int) -> list[Any]:
    encoded: list[object] = []
    try:
        for value in values:
            encoded.append(encode(value))
    except MisfitError as error:
        place = f"Row {start + len(encoded) + 1}, column `{column['name']}`"
        raise UsageError(
            f"{place}: {values[len(encoded)]!r:.80} does not fit the type {column['written']}.",
            str(error) or "Convert the value, or change the column's type.",
        ) from None
    return encoded


def encode_at_once(series: Any, family: str) -> list[Any] | None:
    """The usual pairs of a numpy dtype and a column type, several times faster than value by value."""
    numpy = sys.modules["numpy"]
    if not isinstance(series.dtype, numpy.dtype):
        return None
    if series.dtype.kind in "iu" and family in ("integer", "decimal", "float"):
        return list(map(str, series.tolist()))
    if series.dtype.name == "float64" and family in ("decimal", "float"):
        return [None if text == "nan" else text.replace("inf", "Infinity") for text in map(repr, series.tolist())]
    if series.dtype.kind == "M" and family in ("date", "timestamp"):
        texts = numpy.datetime_as_string(series.to_numpy(), unit="D" if family == "date" else None).tolist()
        return [None if text == "NaT" else without_zeros(text.replace("T", " ")) for text in texts]
    return None


def without_zeros(moment: str) -> str:
    """An engine that keeps microseconds may refuse nine places, even if they end in zeros."""
    return moment.rstrip("0").removesuffix(".") if "." in moment else moment


def is_pandas(frame: object) -> bool:
    return "pandas" in sys.modules and isinstance(frame, sys.modules["pandas"].DataFrame)


def open_frame(frame: Any) -> tuple[list[object], int, Callable[[int, slice], list[Any]]]:
    """Its column names, its length, and a way to read part of the column at an index."""
    if is_pandas(frame):
        return list(frame.columns), len(frame), lambda index, rows: pandas_values(frame.iloc[rows, index])
    library = type(frame).__module__.split(".")[0]
    if library == "polars" and hasattr(frame, "to_series"):
        return frame.columns, len(frame), lambda index, rows: keeping_nan(frame.to_series(index)[rows].to_list())
    if library == "pyarrow" and hasattr(frame, "column_names"):
        return frame.column_names, len(frame), lambda index, rows: keeping_nan(frame.column(index)[rows].to_pylist())
    if isinstance(frame, list) and all(isinstance(row, Mapping) for row in frame):
        names = list({name: None for row in frame for name in row})
        return names, len(frame), lambda index, rows: keeping_nan([row.get(names[index]) for row in frame[rows]])
    raise UsageError(
        f"The model gave {'None' if frame is None else f'a value of type {type(frame).__name__}'} in place of rows.",
        "Return or yield a pandas DataFrame. For no rows, give an empty one.",
    )


def pandas_values(series: Any) -> list[Any]:
    values: list[Any] = series.tolist()
    if series.dtype.kind != "f":
        return values
    if series.dtype.itemsize == 4:
        # 0.1 in four bytes would otherwise print as 0.10000000149011612.
        single = sys.modules["numpy"].float32
        values = [float(str(single(value))) if isinstance(value, float) else value for value in values]
    return keeping_nan(values) if hasattr(series.dtype, "na_value") else values


def key_for(column: str, names: list[object]) -> int:
    exact = [index for index, name in enumerate(names) if str(name) == column]
    found = exact or [index for index, name in enumerate(names) if str(name).lower() == column.lower()]
    if len(found) == 1:
        return found[0]
    raise UsageError(
        f"The model's rows have {'several columns' if found else 'no column'} named `{column}`.",
        f"They have {', '.join(map(str, names)) or 'none'}. Change them, or `columns` in `@model`.",
    )
