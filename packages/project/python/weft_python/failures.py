"""An exception as Weft shows it: what went wrong, the user's part of the traceback, and what to do."""

from __future__ import annotations

import importlib.util
import linecache
import re
import shlex
import sys
import traceback
from pathlib import Path

from . import modules
from .channel import Message
from .errors import AnswerError, UnsupportedError, UsageError

MAX_FRAMES = 20
MAX_CAUSES = 3
OWN_FOLDER = str(Path(__file__).parent)

# Well-known packages that are not installed under the name that they are imported by.
DISTRIBUTIONS = {
    "bs4": "beautifulsoup4",
    "cv2": "opencv-python",
    "dateutil": "python-dateutil",
    "dotenv": "python-dotenv",
    "ibis": "ibis-framework",
    "PIL": "pillow",
    "psycopg2": "psycopg2-binary",
    "sklearn": "scikit-learn",
    "yaml": "PyYAML",
}


def describe(error: BaseException) -> Message:
    message, hint = explain(error)
    frames = frames_of(error)
    place = next(((source.path, line) for file, line, _ in reversed(frames) if (source := source_at(file))), None)
    if isinstance(error, SyntaxError) and (source := source_at(error.filename or "")):
        return {"message": message, "location": {"file": source.path, "line": error.lineno, "column": error.offset}}
    is_explained = hint is not None and len(frames) <= 1
    return {
        "message": message,
        "hint": hint,
        "traceback": None if is_explained else "\n".join(format_chain(error)) or None,
        "location": place and {"file": place[0], "line": place[1]},
        "answer": error.number if isinstance(error, AnswerError) else None,
    }


def explain(error: BaseException) -> tuple[str, str | None]:
    if isinstance(error, UsageError):
        return str(error), error.hint
    if isinstance(error, AnswerError):
        return str(error), None
    if isinstance(error, modules.UnplannedImportError):
        return str(error), f"Write `import {error.name}` in the code that uses it, and make a new plan."
    if isinstance(error, ImportError) and (error.name or "").split(".")[0] == "sqlmesh":
        member = re.match(r"cannot import name '(\w+)'", str(error))
        return explain(UnsupportedError(f"{error.name}.{member[1]}" if member else str(error.name)))
    if isinstance(error, ModuleNotFoundError) and error.name and error.name.split(".")[0] not in sys.modules:
        package = DISTRIBUTIONS.get(error.name, error.name)
        python = shlex.quote(sys.executable)
        # An environment that uv made has no pip.
        install = f"{python} -m pip install" if importlib.util.find_spec("pip") else f"uv pip install --python {python}"
        return (
            f"The Python package `{package}` is not installed in {sys.executable}.",
            f"Run `{install} {package}`, or name another interpreter with `python` in the configuration.",
        )
    if "Could not set lock on file" in str(error):
        return headline(error), "Weft holds that DuckDB file, in another process. Read it with `context.fetchdf`."
    return headline(error), None


def headline(error: BaseException) -> str:
    if isinstance(error, SyntaxError):
        return f"{type(error).__name__}: {error.msg}"
    lines = traceback.format_exception_only(type(error), error)
    # sqlglot underlines the place of an error with escape codes.
    return re.sub(r"\x1b\[\d+m", "", "".join(lines)).strip().replace(f"{__package__}.errors.", "")


def source_at(file: str) -> modules.Source | None:
    return next((each for each in modules.current.sources.values() if str(modules.root / each.path) == file), None)


def frames_of(error: BaseException) -> list[tuple[str, int, str]]:
    """The project's frames, and the one that raised if that is in a library."""
    frames = [(f.f_code.co_filename, line, f.f_code.co_name) for f, line in traceback.walk_tb(error.__traceback__)]
    own = [frame for frame in frames if source_at(frame[0])]
    is_in_library = own and frames[-1] != own[-1] and not frames[-1][0].startswith((OWN_FOLDER, "<"))
    return [*own, frames[-1]] if is_in_library else own


def format_chain(error: BaseException, depth: int = 0) -> list[str]:
    lines = format_frames(frames_of(error))
    cause = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    if cause and depth < MAX_CAUSES and frames_of(cause):
        lines += [f"Caused by {headline(cause)}", *format_chain(cause, depth + 1)]
    return lines


def format_frames(frames: list[tuple[str, int, str]]) -> list[str]:
    lines = ["Traceback (most recent call last):"] if frames else []
    if len(frames) > MAX_FRAMES:
        lines.append(f"  ({len(frames) - MAX_FRAMES} earlier calls)")
    for file, line, function in frames[-MAX_FRAMES:]:
        # The working copy may have changed since the plan.
        source = source_at(file)
        text = "".join(source.text.split("\n")[line - 1 : line]) if source else linecache.getline(file, line)
        lines += [f'  File "{source.path if source else file}", line {line}, in {function}', f"    {text.strip()}"]
    return lines
