"""Converts the arguments of macros and signals to the types that their parameters are annotated with."""

from __future__ import annotations

import inspect
import sys
import types
import typing
from collections import abc
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from sqlglot import exp
from sqlglot.errors import SqlglotError

from . import dates
from .evaluator import SQL
from .expressions import parse, to_sql

UNIONS = (typing.Union, getattr(types, "UnionType", typing.Union))
LISTS = (list, tuple, set, abc.Sequence, abc.Iterable, abc.Collection)
MISMATCH = (TypeError, ValueError, ArithmeticError, SqlglotError)


def annotation_of(function: Callable[..., Any], parameter: inspect.Parameter) -> object:
    """One at a time, since another parameter's type may be imported for the type checker alone."""
    if not isinstance(parameter.annotation, str):
        return parameter.annotation
    namespace = getattr(inspect.unwrap(function), "__globals__", {})
    with suppress(Exception):
        return eval(parameter.annotation, namespace)
    with suppress(Exception):
        # Python 3.9 has no `int | str`.
        return typing.Union[tuple(eval(part, namespace) for part in parameter.annotation.split("|"))]
    return parameter.empty


def convert(value: Any, function: Callable[..., Any], parameter: inspect.Parameter, dialect: str) -> object:
    """A value that does not fit is passed on as it is, with a warning."""
    wanted = annotation_of(function, parameter)
    try:
        return coerce(value, wanted, dialect)
    except MISMATCH:
        name = wanted.__name__ if type(wanted) is type else wanted
        text = f"{function.__name__}: `{parameter.name}` is {to_sql(value, dialect)}, which is no {name}."
        if text not in _warned:
            _warned.add(text)
            print(f"Warning: {text} It is passed as a sqlglot expression.", file=sys.stderr)
        return value


_warned: set[str] = set()


def coerce(value: Any, wanted: Any, dialect: str) -> object:
    origin, parameters = typing.get_origin(wanted) or wanted, typing.get_args(wanted)
    if wanted in (inspect.Parameter.empty, Any, object):
        return value
    if origin in UNIONS:
        # NULL is None before it is anything else, and an expression of a listed type is left alone.
        for option in sorted(parameters, key=lambda each: not (each is type(None) or is_instance(value, each))):
            with suppress(*MISMATCH):
                return coerce(value, option, dialect)
    elif origin is typing.Literal:
        for option in parameters:
            with suppress(*MISMATCH):
                if coerce(value, type(option), dialect) == option:
                    return option
    elif origin in LISTS:
        return coerce_items(value, origin, parameters, dialect)
    elif origin in (dict, abc.Mapping):
        key_type, item_type = parameters or (str, Any)
        return {coerce(key, key_type, dialect): coerce(item, item_type, dialect) for key, item in pairs_of(value)}
    elif isinstance(wanted, type):
        return coerce_single(value, wanted, dialect)
    raise TypeError


def is_instance(value: object, wanted: object) -> bool:
    return typing.get_origin(wanted) is None and isinstance(wanted, type) and isinstance(value, wanted)


def coerce_items(value: Any, origin: object, parameters: tuple[object, ...], dialect: str) -> object:
    is_list = isinstance(value, (exp.Array, exp.Tuple))
    items = value.expressions if is_list else [value.this] if isinstance(value, exp.Paren) else None
    if items is None:
        raise TypeError
    is_fixed = origin is tuple and len(parameters) > 1 and parameters[-1] is not ...
    if is_fixed and len(items) != len(parameters):
        raise TypeError
    wanted = parameters if is_fixed else (parameters[:1] or (Any,)) * len(items)
    converted = [coerce(item, each, dialect) for item, each in zip(items, wanted)]
    return tuple(converted) if origin is tuple else set(converted) if origin is set else converted


def pairs_of(value: Any) -> list[tuple[Any, Any]]:
    if isinstance(value, exp.Map):
        return list(zip(value.keys, value.values))
    pairs = value.expressions if isinstance(value, (exp.Struct, exp.Tuple)) else [value.unnest()]
    if not all(isinstance(pair, (exp.PropertyEQ, exp.EQ)) for pair in pairs):
        raise TypeError
    return [(pair.this, pair.expression) for pair in pairs]


def coerce_single(value: Any, wanted: type, dialect: str) -> object:
    if isinstance(value, wanted):
        return value
    if wanted is SQL:
        return to_sql(value, dialect)
    if wanted is type(None) and isinstance(value, exp.Null):
        return None
    if wanted.__module__.startswith("sqlglot"):
        return coerce_expression(value, wanted, dialect)
    if wanted is bool and isinstance(value, exp.Boolean):
        return bool(value.this)
    if wanted in (date, datetime):
        moment = dates.to_datetime(text_of(value.this if isinstance(value, exp.Cast) else value))
        return moment if wanted is datetime else moment.date()
    if wanted is str:
        return to_sql(value, dialect) if isinstance(value, exp.Table) else text_of(value)
    if wanted in (int, float, Decimal):
        return wanted(text_of(value))
    raise TypeError


def text_of(value: Any) -> str:
    """Of a literal or a plain name."""
    if isinstance(value, exp.Paren):
        return text_of(value.this)
    if isinstance(value, exp.Neg) and value.this.is_number:
        return f"-{text_of(value.this)}"
    if isinstance(value, (exp.Literal, exp.Identifier)) or (isinstance(value, exp.Column) and not value.table):
        return str(value.name)
    raise TypeError


def coerce_expression(value: Any, wanted: type, dialect: str) -> object:
    if wanted is exp.Literal:
        return exp.Literal.number(text_of(value)) if isinstance(value, exp.Neg) else exp.Literal.string(text_of(value))
    sql = value.name if value.is_string else to_sql(value, dialect)
    for into in (wanted, None):
        with suppress(*MISMATCH):
            parsed = parse(sql, dialect, into)
            if isinstance(parsed, wanted):
                return parsed
    raise TypeError
