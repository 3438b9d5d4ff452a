"""Between SQL text and sqlglot's expressions. Importing this needs sqlglot."""

from __future__ import annotations

import logging
from contextlib import suppress
from typing import Any

import sqlglot
from sqlglot import exp
from sqlglot.errors import SqlglotError

# It warns of each statement that it passes through as text.
logging.getLogger("sqlglot").setLevel(logging.ERROR)


def parse(sql: str, dialect: str, into: Any = None) -> Any:
    return sqlglot.parse_one(sql, dialect=dialect, into=into)


def parse_argument(sql: str, dialect: str) -> Any:
    """SQL that sqlglot cannot read stays as it is written."""
    with suppress(SqlglotError):
        # Only among a function's arguments is `x -> x` a lambda.
        arguments = parse(f"weft_call({sql}\n)", dialect).expressions
        if len(arguments) == 1:
            return arguments[0].pop()
    with suppress(SqlglotError):
        return parse(sql, dialect)
    return exp.Var(this=sql)


def parse_type(sql: str, dialect: str) -> Any:
    with suppress(SqlglotError, ValueError):
        return exp.DataType.build(sql, dialect=dialect, udt=True)
    return exp.DataType.build("unknown")


def parse_table(sql: str, dialect: str) -> Any:
    return exp.to_table(sql, dialect=dialect)


def literal(value: object) -> Any:
    return exp.convert(value)


def to_sql(value: Any, dialect: str, quote_identifiers: bool = False) -> str:
    def keep_variable(node: Any) -> Any:
        # sqlglot takes `@start_ds` for a parameter, which some dialects spell with `$`.
        is_variable = isinstance(node, exp.Parameter) and node.name.isidentifier()
        return exp.Var(this=f"@{node.name}") if is_variable else node

    return str(value.transform(keep_variable).sql(dialect=dialect, identify=quote_identifiers))


def respell(sql: str, dialect: str) -> str:
    """Text from a macro, in its dialect's spelling: an f-string prints an expression in no dialect at all."""
    with suppress(SqlglotError, RecursionError):
        tokens = sqlglot.tokenize(sql, dialect=dialect)
        if any("@" in token.text and token.token_type.name != "STRING" for token in tokens):
            return sql
        statements = [each for each in sqlglot.parse(sql, dialect=dialect) if each]
        if not any(each.find(exp.Command) for each in statements):
            return ";\n".join(each.sql(dialect=dialect) for each in statements)
    return sql


def result_sql(value: object, dialect: str) -> str:
    if isinstance(value, str):
        return respell(value, dialect)
    if isinstance(value, (list, tuple)):
        items = [parse_argument(item, dialect) if isinstance(item, str) else literal(item) for item in value]
        return to_sql(exp.Array(expressions=items), dialect)
    return to_sql(literal(value), dialect)
