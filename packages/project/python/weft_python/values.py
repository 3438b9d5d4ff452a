"""Python values as JSON and back. What JSON lacks is `{"$type": …}`, which state stores."""

from __future__ import annotations

import math
import sys
from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from enum import Enum
from pathlib import PurePath
from typing import Any

from .errors import UsageError
from .kinds import Settings

MAX_EXACT = 2**53 - 1


def is_expression(value: object) -> bool:
    """Asks without importing sqlglot, which a model that only makes rows does not need."""
    return "sqlglot" in sys.modules and isinstance(value, sys.modules["sqlglot"].exp.Expression)


def pack(value: object, dialect: str) -> object:
    if isinstance(value, Enum):
        return pack(value.value, dialect)
    if is_expression(value):
        from .expressions import to_sql

        return {"$sql": to_sql(value, dialect)}
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, int):
        return value if abs(value) <= MAX_EXACT else {"$int": str(value)}
    if isinstance(value, float):
        return value if math.isfinite(value) and not value.is_integer() else {"$float": repr(float(value))}
    if isinstance(value, (datetime, date)):
        return {"$datetime" if isinstance(value, datetime) else "$date": value.isoformat()}
    if isinstance(value, Decimal):
        return {"$decimal": str(value)}
    if isinstance(value, PurePath):
        return str(value)
    if isinstance(value, (Mapping, Settings)):
        # As pairs, since JavaScript would sort keys that are numbers.
        pairs = value.items() if isinstance(value, Mapping) else vars(value).items()
        return {"$dict": [[pack(key, dialect), pack(item, dialect)] for key, item in pairs]}
    if isinstance(value, (list, tuple, set, frozenset, range)):
        items = [
            pack(item, dialect) for item in (sorted(value, key=str) if isinstance(value, (set, frozenset)) else value)
        ]
        return {"$tuple": items} if isinstance(value, tuple) else items
    if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
        return pack(value.tolist(), dialect)
    raise UsageError(
        f"A value of type {type(value).__name__} cannot be stored with a plan.",
        "Use text, numbers, booleans, dates, sqlglot expressions, and lists and dicts of these.",
    )


def unpack(value: Any, dialect: str) -> Any:
    if isinstance(value, list):
        return [unpack(item, dialect) for item in value]
    if not isinstance(value, dict):
        return value
    tag = next(iter(value)) if len(value) == 1 else ""
    content: Any = value.get(tag)
    if tag == "$sql":
        from .expressions import parse_argument

        return parse_argument(content, dialect)
    if tag == "$dict":
        return {unpack(key, dialect): unpack(item, dialect) for key, item in content}
    if tag == "$tuple":
        return tuple(unpack(content, dialect))
    if tag in SCALARS:
        return SCALARS[tag](content)
    return {key: unpack(item, dialect) for key, item in value.items()}


SCALARS: dict[str, Any] = {
    "$int": int,
    "$float": float,
    "$decimal": Decimal,
    "$date": date.fromisoformat,
    "$datetime": datetime.fromisoformat,
}
