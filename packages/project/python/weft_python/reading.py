"""Imports the working copy's files, and describes what they define."""

from __future__ import annotations

import importlib
import inspect
from dataclasses import asdict

from . import failures, materializations, mentions, modules, tables
from .channel import Call, Message
from .definitions import Definition, definitions_in
from .errors import UsageError
from .reach import Reach, closure_of
from .syntax import syntax_of
from .values import pack, unpack

# The models that were read last, by module and key, for `find_tables`.
_models: dict[tuple[str, str], tuple[Definition, Reach]] = {}


def read_files(call: Call) -> Message:
    kind, dialect = call.parameters["kind"], call.parameters["dialect"]
    program = modules.open_working_copy()
    problems: list[Message] = []
    for path in call.parameters["files"]:
        try:
            importlib.import_module(program.add_file(path))
        except (Exception, SystemExit) as error:
            problem = failures.describe(error)
            problems.append({**problem, "location": problem["location"] or {"file": path}})

    files: list[Message] = []
    for module in list(program.sources):
        found = definitions_in(program, kind, module)
        if not found:
            continue
        sources = closure_of(program, module)
        described = []
        for key, definition in found.items():
            location = {"file": sources[0].path, "line": definition.line}
            try:
                reach = Reach(program, definition, sources)
                described.append({"key": key, **describe(definition, reach, dialect)})
                if kind == "model":
                    _models[module, key] = definition, reach
            except (UsageError, RecursionError) as error:
                problems.append({**failures.describe(error), "location": location})
        files.append({"sources": [asdict(source) for source in sources], "definitions": described})
    return {"files": files, "failures": problems}


def describe(definition: Definition, reach: Reach, dialect: str) -> Message:
    if isinstance(definition.function, type):
        materializations.check(definition.function)
    parameters = inspect.signature(definition.function).parameters.values()
    named = [each for each in parameters if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]
    variables = mentions.mentioned_variables(reach)
    if definition.kind == "model":
        variables |= {each.name.lower() for each in named}
    places = syntax_of(reach.sources[0]).places
    code = getattr(inspect.unwrap(definition.function), "__code__", None)
    is_own = code is not None and code.co_filename == str(modules.root / reach.sources[0].path)
    line = code.co_firstlineno if code and is_own else definition.line
    return {
        "name": definition.name,
        "line": line,
        "propertyLines": places.get(line, {}),
        "options": {
            key: pack(value, definition.options.get("dialect") or dialect) for key, value in definition.options.items()
        },
        "digest": reach.digest(),
        "dataFiles": reach.data_files(),
        "variables": sorted(variables),
        "references": sorted(mentions.mentioned_references(reach)),
        "dependsOnRun": mentions.depends_on_run(reach),
        "parameters": [{"name": each.name, "isRequired": each.default is each.empty} for each in named],
        "takesAnyKeyword": any(each.kind == each.VAR_KEYWORD for each in parameters),
    }


def is_installed(call: Call) -> bool:
    return materializations.find_installed(call.parameters["key"]) is not None


def find_tables(call: Call) -> Message:
    given = call.parameters
    definition, reach = _models[given["module"], given["key"]]
    modules.activate(reach.program)
    variables = {"var": given["variables"], "blueprint_var": given["blueprint"]}
    guesser = tables.Guesser(reach, definition, unpack(variables, given["dialect"]))
    return {"names": guesser.texts_given_to(tables.RESOLVERS), "queries": guesser.texts_given_to(tables.QUERIES)}
