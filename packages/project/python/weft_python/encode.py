"""From what a model returns to text that the engine parses. Weft spells out the brackets of nested values."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Callable, Iterator, Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from .channel import Message
from .dates import to_datetime
from .errors import UsageError
from .values import MAX_EXACT

BATCH_ROWS = 2048
BYTES = (bytes, bytearray, memoryview)
NUMBERS = (int, float, Decimal)
# Stands for a NaN that is known to be a value. Any other is how pandas says NULL.
NAN = Decimal("NaN")

Encoder = Callable[[Any], object]


class MisfitError(Exception):
    pass


def encode_frame(frame: object, columns: list[Message], engine: str) -> Iterator[list[tuple[object, ...]]]:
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
            encoded: list[object] = []
            values = slice_of(key, slice(start, start + BATCH_ROWS))
            try:
                encoded.extend(map(encode, values))
            except MisfitError as error:
                place = f"Row {start + len(encoded) + 1}, column `{column['name']}`"
                raise UsageError(
                    f"{place}: {values[len(encoded)]!r:.80} does not fit the type {column['written']}.",
                    str(error) or "Convert the value, or change the column's type.",
                ) from None
            cells.append(encoded)
        yield list(zip(*cells))


def open_frame(frame: Any) -> tuple[list[object], int, Callable[[int, slice], list[Any]]]:
    """Its column names, its length, and a way to read part of the column at an index."""
    if "pandas" in sys.modules and isinstance(frame, sys.modules["pandas"].DataFrame):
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


def keeping_nan(values: list[Any]) -> list[Any]:
    return [NAN if isinstance(value, float) and math.isnan(value) else value for value in values]


def key_for(column: str, names: list[object]) -> int:
    exact = [index for index, name in enumerate(names) if str(name) == column]
    found = exact or [index for index, name in enumerate(names) if str(name).lower() == column.lower()]
    if len(found) == 1:
        return found[0]
    raise UsageError(
        f"The model's rows have {'several columns' if found else 'no column'} named `{column}`.",
        f"They have {', '.join(map(str, names)) or 'none'}. Change them, or `columns` in `@model`.",
    )


def plain(value: Any) -> Any:
    """Without numpy's types, and with None for each of pandas' ways to say NULL."""
    kind = type(value)
    if kind is str or kind is int or value is None:
        return value
    if kind.__module__ == "numpy":
        if kind.__name__ in ("datetime64", "timedelta64"):
            value = value.astype(f"{kind.__name__}[us]")
        value = list(value) if kind.__name__ == "ndarray" else value.item()
    if isinstance(value, float):
        return None if math.isnan(value) else value
    return None if kind.__name__ in ("NAType", "NaTType") else value


def encoder_for(data_type: Message, engine: str) -> Encoder:
    family = data_type["family"]
    write = nested_writer(data_type, engine) or WRITERS.get(family, text)
    if family == "binary":
        write = duckdb_bytes if engine == "duckdb" else hex_bytes

    def encode(given: Any) -> object:
        value = plain(given)
        if value is NAN and family not in ("float", "decimal"):
            return None
        # The engine reads text as it would a literal.
        return value if value is None or type(value) is str else write(value)

    return encode


def nested_writer(data_type: Message, engine: str) -> Encoder | None:
    if data_type["family"] == "array":
        item = item_encoder(data_type["element"], engine)
        return lambda value: [item(each) for each in expect(value, (list, tuple))]
    if data_type["family"] == "map":
        key, item = item_encoder(data_type["key"], engine), item_encoder(data_type["value"], engine)
        return lambda value: {key(name): item(each) for name, each in dict(expect(value, (Mapping, list))).items()}
    if data_type["family"] == "struct":
        fields = {field["name"].lower(): item_encoder(field["type"], engine) for field in data_type["fields"]}
        return lambda value: {
            name: fields.get(str(name).lower(), refuse)(each) for name, each in expect(value, Mapping).items()
        }
    return None


def item_encoder(data_type: Message, engine: str) -> Encoder:
    """Inside a list or a dict, NULL is None and NaN is a value."""
    encode = encoder_for(data_type, engine)
    return lambda value: encode(keeping_nan([value])[0])


def refuse(value: object) -> object:
    raise MisfitError


def expect(value: Any, kinds: Any) -> Any:
    return value if isinstance(value, kinds) else refuse(value)


def integer(value: Any) -> str:
    if not isinstance(expect(value, NUMBERS), int) and not math.isfinite(value):
        raise MisfitError
    if isinstance(value, float) and abs(value) > MAX_EXACT:
        raise MisfitError("A float this large may have been rounded already: give the column the dtype `Int64`.")
    return str(int(round(value)))  # noqa: RUF046


def number(value: Any) -> str:
    if isinstance(expect(value, NUMBERS), float):
        return repr(value).replace("inf", "Infinity")
    return format(value, "f") if isinstance(value, Decimal) else str(int(value))


def moment(value: Any) -> str:
    return to_datetime(expect(value, date)).replace(tzinfo=None).isoformat(" ")


def interval(value: Any) -> str:
    span = abs(expect(value, timedelta))
    sign = "-" if value < timedelta() else ""
    return f"{sign}{span.days} days {sign}{span.seconds} seconds {sign}{span.microseconds} microseconds"


def json_text(given: Any) -> str:
    """Unlike `json.dumps`, it takes numpy's values and keeps a decimal's digits."""
    value = plain(given)
    if isinstance(value, Mapping):
        return "{" + ",".join(f"{json_text(text(key))}:{json_text(item)}" for key, item in value.items()) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ",".join(map(json_text, value)) + "]"
    if isinstance(value, (float, Decimal)):
        return number(value) if math.isfinite(value) else "null"
    return json.dumps(value if value is None or isinstance(value, (str, int)) else text(value), ensure_ascii=False)


def text(value: Any) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, (Mapping, list, tuple)):
        return json_text(value)
    if isinstance(value, (datetime, time)):
        return value.isoformat(" ") if isinstance(value, datetime) else value.isoformat()
    if isinstance(value, BYTES):
        raise MisfitError("Decode the bytes, or give the column a binary type.")
    # A member of `class Colour(str, Enum)` is its text.
    return str.__str__(value) if isinstance(value, str) else str(value)


def duckdb_bytes(value: Any) -> str:
    return "".join(f"\\x{byte:02x}" for byte in bytes(expect(value, BYTES)))


def hex_bytes(value: Any) -> str:
    return f"\\x{bytes(expect(value, BYTES)).hex()}"


WRITERS: dict[str, Encoder] = {
    "integer": integer,
    "decimal": number,
    "float": number,
    "boolean": lambda value: text(bool(expect(value, NUMBERS))),
    "date": lambda value: moment(value)[:10],
    "timestamp": moment,
    "timestamptz": lambda value: f"{moment(value)}+00:00",
    "interval": interval,
    "json": json_text,
}
