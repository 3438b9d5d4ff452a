"""Reads lists, structs and maps as DuckDB and Postgres print them. The other engines print JSON."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from .channel import Message

DecoderFor = Callable[[Message], Callable[[str], Any]]

QUOTED = {"duckdb": re.compile(r"'((?:[^'\\]|\\.)*)'", re.S), "postgres": re.compile(r'"((?:[^"\\]|\\.)*)"', re.S)}
BARE = {"duckdb": re.compile(r"[^,\]}=]*"), "postgres": re.compile(r"[^,}]*")}


def parse_nested(text: str, data_type: Message, engine: str, decoder_for: DecoderFor) -> Any:
    if engine not in QUOTED:
        return json.loads(text, parse_float=Decimal if "'decimal'" in str(data_type) else float)
    # Postgres prints an array's bounds first when they do not start at 1.
    return Reader(text[text.index("{") :] if engine == "postgres" else text, engine, decoder_for).value(data_type)


class Reader:
    def __init__(self, text: str, engine: str, decoder_for: DecoderFor) -> None:
        self.text = text
        self.engine = engine
        self.decoder_for = decoder_for
        self.at = 0

    def takes(self, symbol: str) -> bool:
        is_there = self.text.startswith(symbol, self.at)
        self.at += len(symbol) if is_there else 0
        return is_there

    def items(self, close: str, read: Callable[[int], Any]) -> list[Any]:
        found: list[Any] = []
        while not self.takes(close):
            if found and not (self.takes(", " if self.engine == "duckdb" else ",")):
                raise ValueError(self.text)
            found.append(read(len(found)))
        return found

    def value(self, data_type: Message) -> Any:
        family = data_type["family"]
        # A Postgres array's type does not say how many dimensions it has.
        if self.engine == "postgres" and self.takes("{"):
            return self.items("}", lambda _: self.value(data_type.get("element", data_type)))
        if family == "array" and self.takes("["):
            return self.items("]", lambda _: self.value(data_type["element"]))
        if family == "struct" and self.takes("{"):
            return dict(self.items("}", lambda index: self.field(data_type["fields"][index])))
        if family == "map" and self.takes("{"):
            return dict(self.items("}", lambda _: self.entry(data_type)))
        text = self.json_text() if family == "json" and self.engine == "duckdb" else self.scalar_text()
        return None if text is None else self.decoder_for(data_type)(text)

    def field(self, field: Message) -> tuple[str, Any]:
        self.scalar_text()
        self.takes(": ")
        return field["name"], self.value(field["type"])

    def entry(self, data_type: Message) -> tuple[Any, Any]:
        key = self.value(data_type["key"])
        self.takes("=")
        if isinstance(key, (list, dict)):
            raise ValueError("A dict has no such keys.")
        return key, self.value(data_type["value"])

    def json_text(self) -> str | None:
        if self.text.startswith(("NULL", "'"), self.at):
            return self.scalar_text()
        start, self.at = self.at, json.JSONDecoder().raw_decode(self.text, self.at)[1]
        return self.text[start : self.at]

    def scalar_text(self) -> str | None:
        quoted = QUOTED[self.engine].match(self.text, self.at)
        match = quoted or BARE[self.engine].match(self.text, self.at)
        if match is None:
            raise ValueError(self.text)
        self.at = match.end()
        if quoted:
            return re.sub(r"\\(.)", r"\1", quoted[1], flags=re.S)
        return None if match[0] == "NULL" else match[0]
