"""Runs a definition from the text that was stored for it."""

from __future__ import annotations

import importlib
import inspect
from collections.abc import Callable, Generator, Iterator
from datetime import datetime, timedelta
from types import ModuleType
from typing import Any

from . import dates, materializations, modules
from .batches import encode_frame
from .channel import Call
from .context import ExecutionContext, as_sql
from .definitions import definitions_in
from .errors import UsageError
from .evaluator import MacroEvaluator
from .values import is_expression, unpack

_programs: dict[str, modules.Program] = {}


def open_function(call: Call) -> Callable[..., Any]:
    kind, key, identity = call.parameters["kind"], call.parameters["key"], call.parameters["program"]
    if identity not in _programs:
        _programs[identity] = modules.Program([modules.Source(**each) for each in call.ask("sources")])
    program = _programs[identity]
    modules.activate(program)
    module: ModuleType = importlib.import_module(next(iter(program.sources)))
    definition = definitions_in(program, kind, module.__name__).get(key)
    if definition is None:
        raise UsageError(
            f"The planned version of this file no longer defines the {kind} `{key}`.",
            "What it defines depends on something outside the file. Restore that, or make a new plan.",
        )
    return definition.function


def call_with(function: Callable[..., Any], standard: dict[str, Any], named: dict[str, Any]) -> Any:
    """`**kwargs` takes the standard arguments, and the others go only to parameters of their names."""
    parameters = inspect.signature(function).parameters.values()
    takes_any = any(each.kind == each.VAR_KEYWORD for each in parameters)
    arguments = dict(standard) if takes_any else {}
    for each in parameters:
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            continue
        if each.name in standard or each.name.lower() in named:
            arguments[each.name] = standard[each.name] if each.name in standard else named[each.name.lower()]
        elif each.default is each.empty:
            raise UsageError(
                f"Nothing gives a value to the parameter `{each.name}` of `{function.__name__}`.",
                f"Give it a default, define a variable of that name, or use one of {', '.join(standard)}.",
            )
    return function(**arguments)


def times_of(call: Call) -> dict[str, datetime]:
    """`end` is the interval's last microsecond."""
    given = call.parameters
    return {
        "start": dates.from_millis(given["interval"]["start"]),
        "end": dates.from_millis(given["interval"]["end"]) - timedelta(microseconds=1),
        "execution_time": dates.from_millis(given["executionTime"]),
    }


def run_model(call: Call) -> str | None:
    """Returns a query, or else sends the rows."""
    given = call.parameters
    function = open_function(call)
    context = ExecutionContext(call)
    times = times_of(call)
    standard = {"context": context, **times, "latest": times["execution_time"], "runtime_stage": given["stage"]}
    wanted = {name.lower() for name in inspect.signature(function).parameters}
    named = {name: unpack(value, given["dialect"]) for name, value in given["arguments"].items() if name in wanted}
    output = call_with(function, standard, named)
    if isinstance(output, str) or is_expression(output):
        return as_sql(output, given["dialect"])
    try:
        for frame in output if isinstance(output, Iterator) else [output]:
            is_query = isinstance(frame, str) or is_expression(frame)
            for rows in encode_frame(
                context.fetchdf(frame) if is_query else frame, given["columns"], given["engineDialect"]
            ):
                call.ask("rows", rows=rows)
    finally:
        if isinstance(output, Generator):
            output.close()
    return None


def run_macro(call: Call) -> str | list[str] | None:
    from .arguments import convert
    from .expressions import literal, parse_argument, parse_table, result_sql

    dialect = call.parameters["dialect"]
    function = open_function(call)
    signature = inspect.signature(function)
    spellings = {name.lower(): name for name in signature.parameters}
    positional: list[Any] = []
    named: dict[str, Any] = {}
    for argument in call.parameters["arguments"]:
        parse = parse_table if argument.get("isTable") else parse_argument
        value = (
            literal(unpack(argument["mapping"], dialect)) if "mapping" in argument else parse(argument["sql"], dialect)
        )
        if argument.get("name"):
            named[spellings.get(argument["name"], argument["name"])] = value
        else:
            positional.append(value)
    evaluator = MacroEvaluator(call)
    if call.parameters["kind"] == "model":
        # A model may take variables as arguments.
        for name in list(signature.parameters)[1:]:
            value = evaluator.blueprint_var(name, evaluator.var(name, signature.empty))
            named.update({} if value is signature.empty else {name: value})
    try:
        bound = signature.bind(evaluator, *positional, **named)
    except TypeError as error:
        names = ", ".join(list(signature.parameters)[1:])
        hint = f"After the evaluator, `{function.__name__}` takes {names or 'nothing'}."
        raise UsageError(f"The arguments do not fit `{function.__name__}`: {error}.", hint) from None

    def converted(value: Any, parameter: inspect.Parameter) -> object:
        return convert(value, function, parameter, dialect) if is_expression(value) else value

    for name, value in bound.arguments.items():
        parameter = signature.parameters[name]
        if parameter.kind == parameter.VAR_POSITIONAL:
            bound.arguments[name] = tuple(converted(item, parameter) for item in value)
        elif parameter.kind == parameter.VAR_KEYWORD:
            bound.arguments[name] = {key: converted(item, parameter) for key, item in value.items()}
        else:
            bound.arguments[name] = converted(value, parameter)
    result = function(*bound.args, **bound.kwargs)
    if isinstance(result, (list, tuple, Iterator)):
        return [result_sql(item, dialect) for item in result if item is not None]
    return None if result is None else result_sql(result, dialect)


def run_materialization(call: Call) -> None:
    given = call.parameters
    made: Any = open_function(call) if given["program"] else materializations.find_installed(given["key"])
    if made is None:
        raise UsageError(
            f"No installed Python package has the materialization `{given['key']}`.",
            "Install the one that had it, or plan a version of the model that does not use it.",
        )
    adapter = materializations.WritingAdapter(call)
    times = times_of(call)
    standard = {
        "table_name": given["table"],
        "query_or_df": adapter.query,
        "model": materializations.Model(call, materializations.kind_of(made)),
        "is_first_insert": given["isFirstWrite"],
        "render_kwargs": times,
    }
    call_with(made(adapter).insert, {**standard, **times}, {})


def run_signal(call: Call) -> bool | list[dict[str, int]]:
    given = call.parameters
    function = open_function(call)
    batch = [(dates.from_millis(each["start"]), dates.from_millis(each["end"])) for each in given["intervals"]]
    parameters = inspect.signature(function).parameters
    by_name = {name.lower(): parameter for name, parameter in parameters.items()}
    any_keyword = next((each for each in parameters.values() if each.kind == each.VAR_KEYWORD), None)
    named: dict[str, Any] = {"context": ExecutionContext(call)} if "context" in parameters else {}
    for name, value in given["arguments"].items():
        parameter = by_name.get(name) or any_keyword
        if parameter:
            named[name if parameter is any_keyword else parameter.name] = signal_argument(
                call, value, function, parameter
            )
    answer = function(batch, **named)
    if type(answer).__name__ in ("bool", "bool_"):
        return bool(answer)
    if isinstance(answer, (list, tuple)) and all(isinstance(each, (list, tuple)) and len(each) == 2 for each in answer):
        return [{"start": dates.to_timestamp(start), "end": dates.to_timestamp(end)} for start, end in answer]
    raise UsageError(
        f"The signal `{function.__name__}` returned {answer!r:.80}.",
        "Return True, False, or a list of the (start, end) pairs that are ready.",
    )


def signal_argument(call: Call, value: object, function: Callable[..., Any], parameter: inspect.Parameter) -> object:
    if parameter.annotation in (type(value), type(value).__name__):
        return value
    from .arguments import convert
    from .expressions import literal

    return convert(literal(value), function, parameter, call.parameters["dialect"])
