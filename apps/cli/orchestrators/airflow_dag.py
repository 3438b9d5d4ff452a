"""An Airflow DAG for a Weft project, from the JSON file of the same name. To adjust it, call `weft_dag`."""

import json
import logging
from contextlib import closing
from typing import Any
from urllib.parse import quote

from airflow.sdk import DAG, Asset, AssetAlias, BaseOperator, Context, CronTriggerTimetable, Param, TriggerRule
from airflow.sdk.exceptions import AirflowException, AirflowFailException, AirflowSkipException
from weft_runner import Export, Invocation, Model, ModelTotal, plain_name

RUN_TASK = "weft_run"
VERDICT_TASK = "weft_succeeded"
ODD_IN_TASK_ID = r"[^A-Za-z0-9_.-]"
WITHOUT_ROWS = ("EXTERNAL", "AUDIT", "EMBEDDED")

log = logging.getLogger("airflow.task")


def asset_of(export: Export, name: str) -> Asset:
    return Asset(f"weft://{export.name}/{quote(name, safe='')}")


def report_of(total: ModelTotal, is_built: bool) -> dict[str, Any]:
    """What a run did for one model, as JSON."""
    audits = [
        {"audit": name, "occurrence": occurrence, "outcome": audit.outcome, "failing_rows": audit.failing_rows}
        for (name, occurrence), audit in total.audits.items()
    ]
    status = "failed" if total.failure else "built" if is_built else "skipped"
    return {"status": status, "reason": total.failure or total.skipped, **total.facts(), "audits": audits}


class WeftRunOperator(BaseOperator):
    """One `weft run`. It leaves a report for each model's task, even when it fails."""

    def __init__(self, *, export: Export, task_ids: dict[str, str], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self._export, self._task_ids = export, task_ids
        self._run: Invocation | None = None

    def execute(self, context: Context) -> Any:
        params = context["params"]
        self._run = run = self._export.run(params.get("select_models") or [], params)
        with closing(run.events(log)) as events:
            for _ in events:
                pass
        built = run.built()
        for name, total in run.models.items():
            report = report_of(total, name in built)
            if name in self._task_ids:
                context["ti"].xcom_push(key=f"model:{self._task_ids[name]}", value=report)
            elif self.outlets and name in built and self._has_rows(name):
                context["outlet_events"][AssetAlias(self._export.name)].add(asset_of(self._export, name), extra=report)
        if run.failure is not None:
            raise AirflowException(run.failure)
        return run.result

    def _has_rows(self, name: str) -> bool:
        return name in self._export.models and self._export.models[name]["kind"] not in WITHOUT_ROWS

    def on_kill(self) -> None:
        if self._run:
            self._run.stop()


class WeftModelOperator(BaseOperator):
    """Shows what the run did for one model, and updates its asset if it was built."""

    def execute(self, context: Context) -> Any:
        report = context["ti"].xcom_pull(task_ids=RUN_TASK, key=f"model:{self.task_id}")
        if not report:
            raise AirflowSkipException(f"{RUN_TASK} did not run this model: it was not selected, or nothing was due.")
        for audit in report["audits"]:
            log.log(logging.INFO if audit["outcome"] == "pass" else logging.WARNING, "%s", json.dumps(audit))
        if report["status"] == "failed":
            raise AirflowFailException(report["reason"])
        if report["status"] == "skipped":
            raise AirflowSkipException(report["reason"] or "Nothing was written.")
        for asset in self.outlets:
            context["outlet_events"][asset].extra = report
        return report


class WeftVerdictOperator(BaseOperator):
    """A DAG run takes its state from the last tasks, and the models' tasks may all pass when the run has failed."""

    def execute(self, context: Context) -> None:
        log.info("%s succeeded.", RUN_TASK)


def run_params() -> dict[str, Param]:
    time: dict[str, Any] = {"default": None, "type": ["null", "string"]}
    return {
        "select_models": Param(
            None, type=["null", "array"], items={"type": "string"}, description="Selectors; every model without any"
        ),
        "auto_upstream": Param(True, type="boolean", description="Also run the selection's parents that are due"),
        "ignore_cron": Param(False, type="boolean", description="Do not wait for each model's cron"),
        "start": Param(description="The first date or time to cover", **time),
        "end": Param(description="The last date or time to cover", **time),
        "execution_time": Param(description="The time to take as now", **time),
    }


def add_model_tasks(export: Export, run: BaseOperator, task_ids: dict[str, str]) -> None:
    tasks: dict[str, BaseOperator] = {}
    # For a model without a task: those of the models that it reads.
    stand_ins: dict[str, set[str]] = {}
    for name, model in export.models.items():
        parents = {it for parent in model["dependsOn"] for it in stand_ins.get(parent, ())}
        stand_ins[name] = {name} if name in task_ids else parents
        if name not in task_ids:
            continue
        owner: dict[str, Any] = {"owner": model["owner"][:250]} if model["owner"] else {}
        tasks[name] = WeftModelOperator(
            task_id=task_ids[name],
            task_display_name=name[:250],
            doc=model["description"],
            trigger_rule=TriggerRule.ALL_DONE,
            retries=0,
            inlets=[asset_of(export, parent) for parent in model["dependsOn"]],
            outlets=[] if model["kind"] in WITHOUT_ROWS else [asset_of(export, name)],
            **owner,
        )
        tasks[name].set_upstream([tasks[parent] for parent in sorted(parents)] or run)
    WeftVerdictOperator(task_id=VERDICT_TASK, retries=0).set_upstream(run)


def has_task(model: Model) -> bool:
    return model["kind"] not in WITHOUT_ROWS or bool(model["audits"])


def weft_dag(**options: Any) -> DAG:
    """The DAG. `options` are arguments of `DAG`, such as `dag_id` and `default_args`."""
    export = Export(__file__)
    when = export.schedule
    taken = {RUN_TASK, VERDICT_TASK}
    names = [name for name, model in export.models.items() if export.has_model_tasks and has_task(model)]
    # Plain names go first, so that a new odd one never takes the id of one of them.
    names.sort(key=lambda name: ('"' in name, name))
    task_ids = {name: plain_name(name.replace('"', ""), taken, ODD_IN_TASK_ID) for name in names}
    defaults: dict[str, Any] = {
        "dag_id": export.name,
        "description": f"Runs the models of the Weft environment {export.environment}",
        "schedule": when and CronTriggerTimetable(when["cron"], timezone=when["timeZone"]),
        # One run fills every missing interval.
        "catchup": False,
        "max_active_runs": 1,
        "params": run_params(),
        "tags": ["weft"],
        # A file that imports this one must not get its DAG too.
        "auto_register": False,
    }
    with DAG(**{**defaults, **options}) as made:
        externals = [name for name, model in export.models.items() if model["kind"] == "EXTERNAL"]
        run = WeftRunOperator(
            task_id=RUN_TASK,
            export=export,
            task_ids=task_ids,
            inlets=[asset_of(export, name) for name in (*externals, *(it["name"] for it in export.outside_tables))],
            outlets=[] if export.has_model_tasks else [AssetAlias(export.name)],
        )
        if export.has_model_tasks:
            add_model_tasks(export, run, task_ids)
    return made


dag = weft_dag()
