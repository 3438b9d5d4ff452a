"""From the text that an engine prints to Python's values."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID

from .channel import Message
from .dates import parse_iso
from .nested import parse_nested

Decoder = Callable[[str], Any]

# A month has 30 days, as in DuckDB's own client.
DAYS = {"year": 360, "mon": 30, "day": 1}


class Result:
    """A query's rows, kept by column."""

    def __init__(self, columns: list[Message], engine: str) -> None:
        self.columns = columns
        self.engine = engine
        self.cells: list[list[str | None]] = [[] for _ in columns]

    def extend(self, rows: list[list[str | None]]) -> None:
        for cells, more in zip(self.cells, zip(*rows)):
            cells.extend(more)

    def values(self, index: int) -> list[Any]:
        decode = decoder_for(self.columns[index]["type"], self.engine)
        return [None if cell is None else decode(cell) for cell in self.cells[index]]

    def rows(self) -> list[tuple[Any, ...]]:
        return list(zip(*map(self.values, range(len(self.columns)))))


def decoder_for(data_type: Message, engine: str) -> Decoder:
    family = data_type["family"]
    if family in ("array", "struct", "map"):
        return or_text(lambda text: parse_nested(text, data_type, engine, lambda part: decoder_for(part, engine)))
    if family == "binary":
        return duckdb_bytes if engine == "duckdb" else lambda text: bytes.fromhex(text.removeprefix("\\x"))
    # Postgres's own client parses JSON and leaves a UUID as text, and DuckDB's does the opposite.
    if family == "json" and engine == "postgres":
        return parse_json
    if family == "uuid" and engine == "duckdb":
        return UUID
    return DECODERS.get(family, str)


def or_text(decode: Decoder) -> Decoder:
    """What Python's type cannot hold, such as the date `infinity`, stays text."""

    def attempt(text: str) -> Any:
        with suppress(ValueError, OverflowError):
            return decode(text)
        return text

    return attempt


def parse_json(text: str) -> Any:
    """A lone string or null stays JSON text, as which it is written back. A long number is a Decimal."""
    value = json.loads(
        text, parse_float=lambda digits: float(digits) if fits_float(Decimal(digits)) else Decimal(digits)
    )
    return text if value is None or isinstance(value, str) else value


def fits_float(value: Decimal) -> bool:
    return not value.is_finite() or Decimal(repr(float(value))) == value


def duckdb_bytes(text: str) -> bytes:
    return re.sub(r"\\x(..)", lambda match: chr(int(match[1], 16)), text).encode("latin-1")


def parse_time(text: str) -> time:
    return parse_iso(f"2000-01-01 {text}").timetz()


def parse_interval(text: str) -> timedelta:
    match = re.fullmatch(r"((?:[+-]?\d+ (?:year|mon|day)\w* ?)*)(?:([+-]?)(\d+):(\d\d):(\d\d)(?:\.(\d+))?)?", text)
    if not match:
        raise ValueError(text)
    parts, sign, hours, minutes, seconds, fraction = match.groups("")
    days = sum(int(count) * DAYS[unit] for count, unit in re.findall(r"([+-]?\d+) (year|mon|day)", parts))
    clock = timedelta(
        hours=int(hours or 0),
        minutes=int(minutes or 0),
        seconds=int(seconds or 0),
        microseconds=int(fraction.ljust(6, "0")[:6]),
    )
    return timedelta(days=days) + (-clock if sign == "-" else clock)


DECODERS: dict[str, Decoder] = {
    "integer": int,
    "decimal": Decimal,
    "float": float,
    "boolean": lambda text: text.startswith("t"),
    "date": or_text(date.fromisoformat),
    "time": or_text(parse_time),
    "timestamp": or_text(parse_iso),
    "timestamptz": or_text(parse_iso),
    "interval": or_text(parse_interval),
}
