"""Starts `weft`, and sums up its events. `weft export` writes this module into each file that imports it."""

import hashlib
import json
import logging
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypedDict

Event = dict[str, Any]

STOP_SECONDS = 30
OUTCOMES = ["pass", "warn", "fail", "error"]


class Audit(TypedDict):
    name: str
    occurrence: int
    blocking: bool
    arguments: dict[str, str]
    query: str | None


class Column(TypedDict):
    name: str
    type: str | None
    description: str | None


class Table(TypedDict):
    name: str
    parts: list[str]


class Model(Table):
    """The fields of `weft manifest` that are used here."""

    selector: str
    kind: str
    kindLabel: str
    dependsOn: list[str]
    cron: str
    timeZone: str
    dialect: str
    file: str
    owner: str | None
    description: str | None
    tags: list[str]
    columns: list[Column]
    partitionedBy: list[str]
    clusteredBy: list[str]
    audits: list[Audit]
    dataHash: str
    query: str | None


class WeftError(Exception):
    """Weft could not be started."""


class Export:
    """The JSON file that `weft export` wrote beside a Python file."""

    def __init__(self, code_file: str) -> None:
        file = Path(code_file).absolute().with_suffix(".json")
        try:
            data = json.loads(file.read_text(encoding="utf-8"))
        except (OSError, ValueError) as error:
            raise WeftError(f"Cannot read {file}: {error}. Run `weft export` again, and deploy both files.") from error
        self.name: str = data["name"]
        self.environment: str = data["environment"]
        self.schedule: dict[str, str] | None = data["schedule"]
        self.has_model_tasks: bool = data.get("modelTasks", True)
        self.models: dict[str, Model] = {model["name"]: model for model in data["models"]}
        self.outside_tables: list[Table] = data["outsideTables"]
        self._directory: Path = file.parent / data["projectDirectory"]
        self._arguments: list[str] = data["arguments"]

    def start(self, arguments: Sequence[str]) -> "Invocation":
        directory = Path(os.environ.get("WEFT_PROJECT_DIR") or self._directory).resolve()
        if not directory.is_dir():
            raise WeftError(f"The project is not in {directory}. Set WEFT_PROJECT_DIR to its directory.")
        return Invocation([find_weft(directory), "--json", *self._arguments, *arguments], directory)

    def run(self, selectors: Iterable[str], options: Mapping[str, Any]) -> "Invocation":
        """Starts one `weft run`. With no selectors, it takes the whole environment."""
        flags = [f"--select-model={selector}" for selector in selectors]
        if options.get("ignore_cron"):
            flags.append("--ignore-cron")
        if not options.get("auto_upstream", True):
            flags.append("--no-auto-upstream")
        return self.start(["run", self.environment, *flags, *time_flags(options)])

    def ancestors(self, name: str) -> set[str]:
        found: set[str] = set()
        pending = [name]
        while pending:
            model = self.models.get(pending.pop())
            parents = set(model["dependsOn"] if model else []) - found
            found |= parents
            pending += parents
        return found


def time_flags(options: Mapping[str, Any]) -> list[str]:
    names = [name for name in ("start", "end", "execution_time") if options.get(name)]
    return [f"--{name.replace('_', '-')}={options[name]}" for name in names]


def find_weft(directory: Path) -> str:
    named = os.environ.get("WEFT_EXECUTABLE")
    folders = [str(folder / "node_modules" / ".bin") for folder in (directory, *directory.parents)]
    found = shutil.which(named or "weft", path=os.pathsep.join([*folders, os.environ.get("PATH", os.defpath)]))
    if found is None:
        raise WeftError(
            f"Cannot find the program {named or 'weft'}. "
            "Install sqlweft in the project or on the PATH, or set WEFT_EXECUTABLE to its path."
        )
    return str(Path(found).absolute())


def plain_name(name: str, taken: set[str], odd: str = r"[^A-Za-z0-9_]") -> str:
    """A spelling that an orchestrator accepts. If it is taken, it gets a suffix that depends on the name alone."""
    plain = re.sub(odd, "_", name)[:200]
    while plain in taken:
        plain = f"{plain}_{short_hash(name)}"
    taken.add(plain)
    return plain


def short_hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:8]


@dataclass
class AuditTotal:
    """One audit over all the batches of a run."""

    outcome: str = "pass"
    failing_rows: int = 0
    sql: str | None = None
    problem: str | None = None

    def add(self, result: Event) -> None:
        outcome = outcome_of(result)
        self.outcome = max(self.outcome, outcome, key=OUTCOMES.index)
        self.failing_rows += result["failingRows"]
        self.sql = result.get("sql", self.sql)
        if "problem" in result:
            self.problem = problem_text(result["problem"])


@dataclass
class ModelTotal:
    """What a run did for one model."""

    batches: int = 0
    rows: int | None = None
    seconds: float = 0
    start: str | None = None
    end: str | None = None
    has_all_batches: bool = False
    failure: str | None = None
    skipped: str | None = None
    audits: dict[tuple[str, int], AuditTotal] = field(default_factory=dict)

    @property
    def is_built(self) -> bool:
        return self.has_all_batches and self.failure is None

    def add(self, event: Event) -> None:
        kind = event["type"]
        if kind == "batchFinished":
            self.batches += 1
            self.rows = (self.rows or 0) + event["rows"] if "rows" in event else self.rows
            self.seconds += event["durationMs"] / 1000
            self.start, self.end = self.start or event["interval"]["start"], event["interval"]["end"]
            self.has_all_batches = event["number"] == event["of"]
        elif kind == "auditFinished":
            self.add_audit(event)
        elif kind == "modelFailed":
            self.failure = problem_text(event["problem"])
        elif kind == "modelSkipped":
            self.skipped = event["reason"]

    def add_audit(self, result: Event) -> None:
        self.audits.setdefault((result["audit"], result.get("occurrence", 1)), AuditTotal()).add(result)

    def facts(self) -> dict[str, Any]:
        facts = {
            "batches": self.batches,
            "rows_written": self.rows,
            "seconds": round(float(self.seconds), 3),
            "interval_start": self.start,
            "interval_end": self.end,
            "waiting": self.skipped,
        }
        return {name: value for name, value in facts.items() if value is not None}


class Invocation:
    """One `weft` process. Read `events` to its end, or close it, and then the totals."""

    def __init__(self, command: Sequence[str], directory: Path) -> None:
        self.models: dict[str, ModelTotal] = {}
        self.result: Any = None
        self.exit_code: int | None = None
        self._command, self._directory = command, directory
        self._process: subprocess.Popen[bytes] | None = None
        self._errors: list[str] = []
        self._last_line = ""

    def events(self, log: logging.Logger) -> Generator[Event, None, None]:
        # The result goes to a file, so that a full pipe cannot hold the process up.
        with tempfile.TemporaryFile() as output:
            self._process = process = subprocess.Popen(
                self._command, cwd=self._directory, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE
            )
            try:
                for line in process.stderr or ():
                    event = self._take(line.decode(errors="replace").rstrip())
                    if described := describe(event):
                        log.log(described[0], "%s", described[1])
                    yield event
                self.exit_code = process.wait()
            finally:
                self.stop()
                if process.stderr:
                    process.stderr.close()
            output.seek(0)
            self.result = parse_json(output.read())

    def stop(self) -> None:
        """On SIGTERM, Weft cancels its queries and records what had finished."""
        if self._process is None or self._process.poll() is not None:
            return
        self._process.terminate()
        try:
            self._process.wait(STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()

    def built(self) -> set[str]:
        """A process that was cut short may not have committed its last batches."""
        return {name for name, total in self.models.items() if total.is_built and self.exit_code in (0, 1)}

    @property
    def failure(self) -> str | None:
        if self.exit_code == 0:
            return None
        return "\n".join(self._errors) or f"weft exited with {self.exit_code}. {self._last_line}".strip()

    def _take(self, line: str) -> Event:
        event = parse_json(line)
        if not isinstance(event, dict) or "type" not in event:
            self._last_line = f"{self._last_line}\n{line}"[-2000:].strip()
            return {"type": "printed", "message": line}
        if event["type"] == "error":
            self._errors = [problem_text(problem) for problem in event.get("errors", [event])]
        elif isinstance(event.get("model"), str):
            self.models.setdefault(event["model"], ModelTotal()).add(event)
        return event


def parse_json(text: str | bytes) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return None


def outcome_of(result: Event) -> str:
    failed = "fail" if result["blocking"] else "warn"
    return str(result.get("outcome", "pass" if result["failingRows"] == 0 else failed))


def problem_text(problem: Event) -> str:
    location = problem.get("location", {})
    place = ":".join(str(location[key]) for key in ("file", "line", "column") if key in location)
    return "  ".join(text for text in (place, problem["message"], problem.get("hint")) if text)


def describe(event: Event) -> tuple[int, str] | None:
    """A log line. It never holds an audit's sample, which is the user's data."""
    kind = event["type"]
    if kind == "batchFinished":
        interval = f"{event['interval']['start']} to {event['interval']['end']}"
        return logging.INFO, f"{event['model']}: batch {event['number']} of {event['of']}, {interval}"
    if kind == "auditFinished" and outcome_of(event) != "pass":
        return logging.WARNING, f"{event['model']}: {event['audit']} found {event['failingRows']} row(s)"
    if kind == "modelFailed":
        return logging.ERROR, problem_text(event["problem"])
    if kind == "modelSkipped":
        return logging.WARNING, f"{event['model']} was skipped: {event['reason']}"
    if kind == "warning":
        return logging.WARNING, problem_text(event)
    if kind == "waiting":
        return logging.INFO, f"Waiting for {event['holder']}"
    return (logging.INFO, event["message"]) if kind in ("printed", "notice") else None
