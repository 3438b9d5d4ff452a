"""SQLMesh, through its public API."""

import os
from contextlib import closing
from pathlib import Path

from sqlmesh import Context
from sqlmesh.core.console import NoopConsole, set_console
from sqlmesh.utils.date import to_timestamp
from sqlmesh.utils.errors import PlanError


class Agreeing(NoopConsole):
    failures = ()

    def log_failed_models(self, errors):
        self.failures = [f"{error}: {error.__cause__}" for error in errors]

    def start_state_export(self, *args, **kwargs):
        return True

    def start_cleanup(self, *args, **kwargs):
        return True


console = Agreeing()
set_console(console)


def opened(root):
    os.chdir(root)
    return closing(Context(paths=root))


def plan(root, **options):
    with opened(root) as context:
        try:
            context.plan(auto_apply=True, no_prompts=True, **options)
        except PlanError as error:
            raise PlanError(console.failures) from error


def run(root, **options):
    """Returns what failed."""
    console.failures = []
    with opened(root) as context:
        context.run(skip_janitor=True, **options)
    return console.failures


def remove_interval(root, model, start, end):
    """What a restatement that is cut short leaves behind."""
    with opened(root) as context:
        interval = (to_timestamp(start), to_timestamp(end))
        context.state_sync.remove_intervals([(context.get_snapshot(model), interval)], remove_shared_versions=True)


def export(root, file):
    with opened(root) as context:
        context.export_state(Path(file), confirm=False)


def janitor(root):
    with opened(root) as context:
        context.run_janitor(ignore_ttl=True)
