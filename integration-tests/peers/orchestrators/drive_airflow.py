"""Parses and runs the exported files in Airflow's DAG folder, on a SQLite database."""

import runpy
from contextlib import suppress
from unittest.mock import patch

import pendulum
from airflow.models.asset import AssetEvent
from airflow.serialization.encoders import coerce_to_core_timetable
from airflow.timetables.base import TimeRestriction
from airflow.utils.db import initdb
from airflow.utils.session import create_session
from sqlalchemy import select


def describe(file):
    dag = runpy.run_path(file)["dag"]
    timetable = coerce_to_core_timetable(dag.timetable)
    since = TimeRestriction(earliest=pendulum.datetime(2024, 1, 1), latest=None, catchup=True)
    tick = timetable.next_dagrun_info(last_automated_data_interval=None, restriction=since)
    tasks = {
        task.task_display_name: {
            "after": sorted(it.task_display_name for it in task.upstream_list),
            "inlets": [asset.name for asset in task.inlets],
            "outlets": [asset.name for asset in task.outlets],
            "owner": task.owner,
        }
        for task in dag.tasks
    }
    return {"id": dag.dag_id, "tasks": tasks, "tick": tick and tick.run_after.in_timezone("UTC").isoformat()}


def execute(file, conf):
    dag = runpy.run_path(file)["dag"]
    run = dag.test(run_conf=conf)
    with create_session() as session:
        events = session.scalars(select(AssetEvent).where(AssetEvent.source_run_id == run.run_id))
        return {
            "state": run.state,
            "tasks": {it.task_display_name: it.state for it in run.get_task_instances(session=session)},
            "assets": {event.uri: event.extra for event in events},
        }


def time_out(file, conf):
    """Airflow raises in the task's thread, as Dagster does to cancel a run."""
    module = runpy.run_path(file)
    task = module["dag"].get_task("weft_run")

    def interrupt(event):
        if event["type"] == "batchStarted":
            raise TimeoutError

    with patch.dict(module["Invocation"].events.__globals__, describe=interrupt), suppress(TimeoutError):
        task.execute({"params": conf})
    return task._run._process.returncode


initdb()
