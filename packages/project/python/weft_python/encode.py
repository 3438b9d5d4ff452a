"""From a Python value to text that the engine parses. Weft spells out the brackets of nested values."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from .channel import Message
from .dates import to_datetime
from .values import MAX_EXACT

BYTES = (bytes, bytearray, memoryview)
NUMBERS = (int, float, Decimal)
# Stands for a NaN that is known to be a value. Any other is how pandas says NULL.
NAN = Decimal("NaN")

Encoder = Callable[[Any], object]


class MisfitError(Exception):
    pass


def keeping_nan(values: list[Any]) -> list[Any]:
    return [NAN if isinstance(value, float) and math.isnan(value) else value for value in values]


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
