"""Loads an exported file into Dagster, and says what Dagster made of it."""

import runpy
from datetime import UTC, datetime

import dagster as dg
from dagster._utils.schedules import schedule_execution_time_iterator


def values(metadata):
    def plain(value):
        is_schema = isinstance(value, dg.TableSchema)
        return [[it.name, it.type, it.description] for it in value.columns] if is_schema else value

    return {name: plain(getattr(value, "value", value)) for name, value in metadata.items()}


def describe(file):
    defs = runpy.run_path(file)["defs"]
    dg.Definitions.validate_loadable(defs)
    graph = defs.resolve_asset_graph()
    assets = {
        node.key.to_user_string(): {
            "parents": sorted(key.to_user_string() for key in node.parent_keys),
            "checks": sorted(key.name for key in node.check_keys),
            "group": node.group_name,
            "materializable": node.is_materializable,
            "description": node.description,
            "owners": node.owners,
            "tags": node.tags,
            "metadata": values(node.metadata),
        }
        for node in graph.asset_nodes
    }
    return {"assets": assets, "ticks": [first_ticks(schedule) for schedule in defs.schedules or []]}


def first_ticks(schedule):
    start = datetime(2024, 1, 1, tzinfo=UTC).timestamp()
    ticks = schedule_execution_time_iterator(start, schedule.cron_schedule, schedule.execution_timezone)
    return [next(ticks).astimezone(UTC).isoformat() for _ in range(2)]


def run(defs, name, config, assets=None, checks=None):
    job = defs.resolve_job_def(name)
    if assets is not None or checks is not None:
        job = job.get_subset(
            asset_selection={dg.AssetKey.from_user_string(key) for key in assets or []},
            asset_check_selection=checks and {dg.AssetCheckKey(dg.AssetKey(key), check) for key, check in checks},
        )
    result = job.execute_in_process({"ops": {f"{name}_run": {"config": config}}}, raise_on_error=False)
    made = [event.step_materialization_data.materialization for event in result.get_asset_materialization_events()]
    return {
        "success": result.success,
        "failures": [event.step_failure_data.error.to_string() for event in result.get_step_failure_events()],
        "materialized": [[each.asset_key.to_user_string(), values(each.metadata)] for each in made],
        "checks": {
            f"{each.asset_key.to_user_string()}:{each.check_name}": [
                each.passed,
                each.severity.value,
                each.metadata["failing_rows"].value,
            ]
            for each in result.get_asset_check_evaluations()
        },
    }


def execute(file, **arguments):
    return run(runpy.run_path(file)["defs"], **arguments)


def execute_beside_own_assets(file, **arguments):
    """The source is an asset of the user's, and another reads the project's last model."""

    @dg.asset(key=["lake", "orders"])
    def load():
        pass

    @dg.asset(deps=[["sales", "orders"]])
    def publish():
        pass

    module = runpy.run_path(file)
    weft = module["definitions"](
        asset_key=lambda table: load.key if table["name"] == "raw.orders" else module["default_asset_key"](table),
        defined_elsewhere=[load.key],
    )
    job = dg.define_asset_job(arguments["name"])
    return run(dg.Definitions(assets=[*weft.assets, load, publish], jobs=[job]), **arguments)
