"""Lints queries that Weft has expanded. It reads one JSON request, and writes one JSON answer.

SQLFluff's command line cannot be told which text a macro wrote, and its rules need to know.
"""

from __future__ import annotations

import json
import logging
import os
import sys
from typing import Any

NOT_INSTALLED = 3

try:
    from sqlfluff.core import FluffConfig, Linter
    from sqlfluff.core.errors import SQLBaseError, SQLFluffUserError
    from sqlfluff.core.linter.discovery import paths_from_path
    from sqlfluff.core.templaters.base import RawFileSlice, RawTemplater, TemplatedFile, TemplatedFileSlice
except ImportError as error:
    # An old release lacks the discovery module.
    if (error.name or "").startswith("sqlfluff"):
        sys.exit(NOT_INSTALLED)
    raise


class Expanded(RawTemplater):
    """Answers with the parts that it was given, each with its text as written and as expanded."""

    def __init__(self, parts: list[dict[str, Any]]) -> None:
        super().__init__()
        self.parts = parts

    def __eq__(self, other: object) -> bool:
        # The linter warns unless its templater equals the configured one.
        return isinstance(other, RawTemplater)

    def process(self, *, in_str: str, fname: str, **_: Any) -> tuple[TemplatedFile, list[Any]]:
        raw: list[RawFileSlice] = []
        sliced: list[TemplatedFileSlice] = []
        source = expanded = slice(0, 0)
        for part in self.parts:
            kind = "literal" if part["isLiteral"] else "templated"
            source = slice(source.stop, source.stop + len(part["written"]))
            expanded = slice(expanded.stop, expanded.stop + len(part["expanded"]))
            raw.append(RawFileSlice(part["written"], kind, source.start))
            sliced.append(TemplatedFileSlice(kind, source, expanded))
        text = "".join(part["expanded"] for part in self.parts)
        return TemplatedFile(in_str, fname, text, sliced, raw), []


class Warnings(logging.Handler):
    """Keeps what SQLFluff says of the configuration, such as that a rule is unknown."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: dict[str, None] = {}

    def emit(self, record: logging.LogRecord) -> None:
        if record.name.startswith(("sqlfluff.config", "sqlfluff.rules")):
            self.messages[record.getMessage()] = None


def config_for(path: str, dialect: str) -> FluffConfig:
    # The configured templater, such as dbt's, need not be installed.
    overrides: dict[str, Any] = {"templater": "raw"}
    try:
        return FluffConfig.from_path(path, overrides=overrides)
    except SQLFluffUserError as error:
        if "No dialect" not in str(error):
            raise
        return FluffConfig.from_path(path, overrides={**overrides, "dialect": dialect})


def describe(violation: SQLBaseError) -> dict[str, Any]:
    record: dict[str, Any] = dict(violation.to_dict())
    return {
        "code": record["code"],
        "name": record.get("name", ""),
        "description": record["description"],
        "isWarning": bool(violation.warning),
        "line": record["start_line_no"],
        "column": record["start_line_pos"],
        "endLine": record.get("end_line_no", record["start_line_no"]),
        "endColumn": record.get("end_line_pos", record["start_line_pos"]),
    }


def lint(query: dict[str, Any]) -> list[dict[str, Any]] | None:
    """None for a file that is ignored."""
    path, parts = query["path"], query["parts"]
    # SQLFluff looks for configuration from the working directory down to the file.
    os.chdir(query["root"])
    if not paths_from_path(path, working_path=query["root"]):
        return None
    if not parts:
        return []
    config = config_for(path, query["dialect"])
    linter = Linter(config=config)
    linter.templater = Expanded(parts)
    source = "".join(part["written"] for part in parts)
    # Inline settings may choose the rules.
    config.process_raw_file_for_config(source, path)
    linted = linter.lint_string(source, fname=path, config=config)
    return [describe(violation) for violation in linted.get_violations(filter_warning=False)]


def main() -> None:
    # A plugin may print.
    answer, sys.stdout = sys.stdout, sys.stderr
    warnings = Warnings()
    logging.getLogger("sqlfluff").addHandler(warnings)
    results: list[list[dict[str, Any]] | None] = []
    for query in json.load(sys.stdin.buffer):
        try:
            results.append(lint(query))
        except Exception as error:
            json.dump({"failure": {"index": len(results), "message": str(error) or type(error).__name__}}, answer)
            return
    json.dump({"results": results, "warnings": list(warnings.messages)}, answer)


if __name__ == "__main__":
    main()
