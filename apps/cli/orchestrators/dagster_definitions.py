"""Dagster definitions for a Weft project, from the JSON file of the same name. To adjust them, call `definitions`."""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import closing
from typing import Any

import dagster as dg
from weft_runner import (
    Audit,
    AuditTotal,
    Export,
    Invocation,
    Model,
    ModelTotal,
    Table,
    plain_name,
    short_hash,
    time_flags,
)

AuditId = tuple[str, str, int]
Report = dg.MaterializeResult[Any] | dg.AssetCheckResult | dg.AssetMaterialization | dg.AssetCheckEvaluation


class WeftRunConfig(dg.Config):
    """The flags of `weft run`.

    With `report_up_to_date`, a selected model with nothing due is materialized too, with no batches.
    """

    start: str | None = None
    end: str | None = None
    execution_time: str | None = None
    ignore_cron: bool = False
    auto_upstream: bool = True
    report_up_to_date: bool = False


def tagged(table: Table | Model, name: str) -> str | None:
    prefix = f"dagster:{name}:"
    tags: Any = table.get("tags", [])
    return next((tag.removeprefix(prefix) for tag in tags if tag.startswith(prefix)), None) or None


def default_asset_key(table: Table) -> dg.AssetKey:
    """The tag `dagster:asset_key:a/b`, or else the parts of the name. `table` is a `Model` unless it is undeclared."""
    written = tagged(table, "asset_key")
    parts = [part for part in written.split("/") if part] if written else []
    return dg.AssetKey([plain_name(part, set(), r"[^A-Za-z0-9_-]") for part in parts or table["parts"]])


class Graph:
    """The project in Dagster's terms."""

    def __init__(self, export: Export, asset_key: Callable[[Table], dg.AssetKey], group_name: str | None) -> None:
        self.export = export
        self.group_name = group_name
        models = export.models.values()
        self.externals = [model for model in models if model["kind"] == "EXTERNAL"]
        # A standalone audit is a check of the first table that it reads.
        self.hosts = {it["name"]: it["dependsOn"][0] for it in models if it["kind"] == "AUDIT" and it["dependsOn"]}
        self.assets = [model for model in models if model["kind"] != "EXTERNAL" and model["name"] not in self.hosts]
        self.keys: dict[str, dg.AssetKey] = {}
        self.checks: dict[AuditId, dg.AssetCheckSpec] = {}
        # Dagster names an output after each asset and check, and those names must differ.
        self._outputs: set[str] = set()
        tables: list[Table] = [*export.outside_tables, *(it for it in models if it["name"] not in self.hosts)]
        # Plain names go first, so that a new odd one never takes the key of one of them.
        for table in sorted(tables, key=lambda it: (default_asset_key(it).path != it["parts"], it["name"])):
            self._add_key(table["name"], asset_key(table))
        for name, host in self.hosts.items():
            self.keys[name] = self.keys[host]
        for model in models:
            for audit in model["audits"]:
                self._add_check(model, audit)

    def _add_key(self, name: str, key: dg.AssetKey) -> None:
        if key.to_python_identifier() in self._outputs:
            key = dg.AssetKey([*key.path[:-1], f"{key.path[-1]}_{short_hash(name)}"])
        self._outputs.add(key.to_python_identifier())
        self.keys[name] = key

    def _add_check(self, model: Model, audit: Audit) -> None:
        key = self.keys[model["name"]]
        prefix = f"{key.to_python_identifier()}_"
        numbered = audit["name"] if audit["occurrence"] == 1 else f"{audit['name']}_{audit['occurrence']}"
        arguments = ", ".join(f"{name} := {value}" for name, value in audit["arguments"].items())
        metadata: dict[str, Any] = {
            "audit": audit["name"],
            "blocking": audit["blocking"],
            **present(query=audit["query"]),
        }
        self.checks[model["name"], audit["name"], audit["occurrence"]] = dg.AssetCheckSpec(
            plain_name(prefix + numbered, self._outputs)[len(prefix) :] or short_hash(numbered),
            asset=key,
            description=f"{audit['name']}({arguments})" if arguments else audit["name"],
            # Weft itself keeps a blocked batch out, and stops what is downstream.
            blocking=False,
            metadata=metadata,
        )

    def spec(self, model: Model) -> dg.AssetSpec:
        group = tagged(model, "group_name") or self.group_name or model["parts"][-2:][0]
        columns = [dg.TableColumn(it["name"], it["type"] or "unknown", it["description"]) for it in model["columns"]]
        metadata = present(
            kind=model["kindLabel"],
            cron=f"{model['cron']} ({model['timeZone']})",
            dialect=model["dialect"],
            file=model["file"],
            tags=", ".join(model["tags"]),
            partitioned_by=", ".join(model["partitionedBy"]),
            clustered_by=", ".join(model["clusteredBy"]),
            query=model["query"],
            **{"dagster/table_name": model["name"], "dagster/column_schema": columns and dg.TableSchema(columns)},
        )
        is_built = model["kind"] != "EXTERNAL"
        return dg.AssetSpec(
            self.keys[model["name"]],
            deps={self.keys[parent] for parent in model["dependsOn"]},
            description=model["description"],
            group_name="/".join(plain_name(part, set()) for part in group.split("/") if part) or None,
            owners=[dagster_owner(model["owner"])] if model["owner"] else None,
            tags={plain_tag(tag): "" for tag in model["tags"] if tag and not tag.startswith("dagster:")},
            kinds={"weft", model["dialect"]} if is_built else None,
            code_version=model["dataHash"] if is_built else None,
            skippable=is_built,
            metadata=metadata,
        )


def present(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value}


def plain_tag(tag: str) -> str:
    return plain_name(tag, set(), r"[^A-Za-z0-9_.-]")[:63]


def dagster_owner(owner: str) -> str:
    is_address = re.fullmatch(r"[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,7}", owner)
    return owner if is_address else f"team:{owner.removeprefix('team:') or owner}"


class Step:
    """One execution of a selection."""

    def __init__(self, graph: Graph, context: dg.AssetExecutionContext, config: WeftRunConfig) -> None:
        self.graph, self.context, self.config = graph, context, config
        self.asset_keys, self.check_keys = context.selected_asset_keys, context.selected_asset_check_keys
        self.selected = {it["name"] for it in graph.assets if graph.keys[it["name"]] in self.asset_keys}
        self.audited = {model for (model, _, _), spec in graph.checks.items() if spec.key in self.check_keys}
        self.pending = {model["name"] for model in graph.assets}
        self.overtaken: set[str] = set()

    def execute(self) -> Iterator[Report]:
        graph, models = self.graph, self.graph.export.models
        # These have audits but no asset to select, and keep to their own crons.
        riders = self.audited - self.pending if self.selected else set()
        chosen = self.selected | riders
        if self.selected:
            is_whole = len(self.selected) == len(graph.assets) and len(self.check_keys) == len(graph.checks)
            # Naming each model fails on one that is not planned, which must not be reported as up to date.
            is_named = not is_whole or self.config.report_up_to_date
            yield from self._run([models[name]["selector"] for name in sorted(chosen)] if is_named else [])
        if self.audited - chosen:
            yield from self._audit(self.audited - chosen)

    def _run(self, selectors: list[str]) -> Iterator[Report]:
        export = self.graph.export
        run = export.run(selectors, self.config.model_dump())
        with closing(run.events(self.context.log)) as events:
            for event in events:
                # A model is committed for certain once a reader starts.
                if event["type"] == "batchStarted" and event["number"] == 1:
                    ancestors = export.ancestors(event["model"]) & self.pending
                    built = {name for name in ancestors if name in run.models and run.models[name].is_built}
                    yield from self._materializations(run, built | self._up_to_date(run, ancestors))
        idle = self._up_to_date(run, self.pending) if run.failure is None else set()
        yield from self._materializations(run, run.built() | idle)
        yield from self._check_results(run.models)
        if run.failure is not None:
            raise dg.Failure(run.failure, metadata={"exit_code": run.exit_code})
        if unbuilt := len(self.selected - run.built()):
            when = f" The next interval is due at {run.result['nextDue']}." if "nextDue" in (run.result or {}) else ""
            self.context.log.info(f"{unbuilt} selected model(s) had nothing to run.{when}")

    def _up_to_date(self, run: Invocation, names: set[str]) -> set[str]:
        if not self.config.report_up_to_date:
            return set()
        totals = {name: run.models.get(name, ModelTotal()) for name in names & self.selected}
        return {name for name, it in totals.items() if not (it.batches or it.skipped or it.failure)}

    def _materializations(self, run: Invocation, names: set[str]) -> Iterator[Report]:
        due = names & self.pending
        self.pending -= due
        for model in (it for it in self.graph.assets if it["name"] in due) if due else ():
            name, key = model["name"], self.graph.keys[model["name"]]
            facts = run.models.get(name, ModelTotal()).facts()
            # Dagster takes an output only for a selected asset, and only before those of its readers.
            if name in self.selected and name not in self.overtaken:
                self.overtaken.update(model["dependsOn"])
                yield dg.MaterializeResult(asset_key=key, metadata=facts)
            else:
                yield dg.AssetMaterialization(key, metadata=facts)

    def _audit(self, names: set[str]) -> Iterator[Report]:
        """For checks that are selected without their assets."""
        export = self.graph.export
        models = [f"--model={export.models[name]['selector']}" for name in sorted(names)]
        audit = export.start(["audit", *models, *time_flags(self.config.model_dump())])
        with closing(audit.events(self.context.log)) as events:
            for _ in events:
                pass
        if not isinstance(audit.result, list):
            raise dg.Failure(audit.failure, metadata={"exit_code": audit.exit_code})
        totals = {name: ModelTotal() for name in names}
        for result in audit.result:
            totals[result["model"]].add_audit(result)
        yield from self._check_results(totals)

    def _check_results(self, totals: dict[str, ModelTotal]) -> Iterator[Report]:
        for model, total in totals.items():
            for (name, occurrence), audit in total.audits.items():
                if spec := self.graph.checks.get((model, name, occurrence)):
                    yield self._check_result(spec, audit)

    def _check_result(self, spec: dg.AssetCheckSpec, audit: AuditTotal) -> Report:
        is_warning = audit.outcome == "warn" or (audit.outcome == "pass" and not spec.metadata["blocking"])
        result: dict[str, Any] = {
            "asset_key": spec.asset_key,
            "check_name": spec.name,
            "passed": audit.outcome == "pass",
            "severity": dg.AssetCheckSeverity.WARN if is_warning else dg.AssetCheckSeverity.ERROR,
            "metadata": {"failing_rows": audit.failing_rows, **present(query=audit.sql, problem=audit.problem)},
        }
        if spec.key not in self.check_keys:
            return dg.AssetCheckEvaluation(**result)
        self.check_keys = self.check_keys - {spec.key}
        return dg.AssetCheckResult(**result)


def definitions(
    *,
    asset_key: Callable[[Table], dg.AssetKey] = default_asset_key,
    group_name: str | None = None,
    defined_elsewhere: Collection[dg.AssetKey] = (),
    retry_policy: dg.RetryPolicy | None = None,
    op_tags: dict[str, Any] | None = None,
    config: WeftRunConfig | None = None,
) -> dg.Definitions:
    """The assets, checks, job and schedule.

    `defined_elsewhere` has the keys of external models that assets of your own load. `config` is the job's.
    """
    export = Export(__file__)
    graph = Graph(export, asset_key, group_name)

    @dg.multi_asset(
        name=f"{export.name}_run",
        specs=[graph.spec(model) for model in graph.assets],
        check_specs=list(graph.checks.values()),
        can_subset=True,
        retry_policy=retry_policy,
        op_tags=op_tags,
        allow_arbitrary_check_specs=True,
    )
    def models(context: dg.AssetExecutionContext, config: WeftRunConfig) -> Iterator[Report]:
        yield from Step(graph, context, config).execute()

    externals = [graph.spec(model) for model in graph.externals if graph.keys[model["name"]] not in defined_elsewhere]
    job = dg.define_asset_job(
        export.name,
        dg.AssetSelection.assets(models) | dg.AssetSelection.checks(models),
        config=dg.RunConfig(ops={f"{export.name}_run": config}) if config else None,
    )
    when = export.schedule
    schedule = when and dg.ScheduleDefinition(job=job, cron_schedule=when["cron"], execution_timezone=when["timeZone"])
    return dg.Definitions(assets=[models, *externals], jobs=[job], schedules=[schedule] if schedule else None)


defs = definitions()
