"""The exceptions of `sqlmesh.utils.errors`, and the worker's own."""

from __future__ import annotations


class SQLMeshError(Exception):
    pass


class ConfigError(SQLMeshError):
    pass


class MacroEvalError(SQLMeshError):
    pass


class UsageError(SQLMeshError):
    """The code asks for something that cannot be done. Its message is complete."""

    def __init__(self, message: str, hint: str) -> None:
        super().__init__(message)
        self.hint = hint


class UnsupportedError(UsageError, AttributeError):
    """A part of SQLMesh that Weft lacks. `hasattr` and `getattr` with a default pass over it."""

    def __init__(self, name: str, hint: str = "See docs/python.md for what Weft offers of SQLMesh's API.") -> None:
        super().__init__(f"Weft has no `{name}`.", hint)


class AnswerError(SQLMeshError):
    """Weft could not answer a question, as when a query fails. It keeps the original under `number`."""

    def __init__(self, message: str, number: int) -> None:
        super().__init__(message)
        self.number = number
