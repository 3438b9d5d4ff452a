// Compares the properties that decide a model's rows. Storage is left out: a copy is stored as the model now says.
import { canonicalJson, isIncremental, type Model, toStrftime } from "@sqlweft/core";
import { quoteIdentifier, translateType } from "@sqlweft/sql";
import { optional, plainProperties } from "../../models/properties.ts";
import { readDialect, readJsonObject } from "../../models/scalars.ts";
import { readSchedule } from "../../models/schedule.ts";
import { asSql } from "../../models/value.ts";
import type { StoredNode } from "../state/records.ts";
import { spelled, spelledList } from "./spelling.ts";

type Pair = readonly [property: string, stored: unknown, current: unknown];

function firstDifference(pairs: readonly Pair[]): string | undefined {
  const found = pairs.find(([, stored, current]) => (stored ?? undefined) !== (current ?? undefined));
  return found && `its ${found[0]} differs`;
}

function spellings({ dialect }: Model) {
  return {
    list: (property: string, stored: string | readonly string[] | null | undefined, current: typeof stored): Pair => [
      property,
      spelledList(stored, dialect),
      spelledList(current, dialect),
    ],
    column: (property: string, stored: string | null | undefined, current: string | undefined): Pair => [
      property,
      spelled(stored, dialect),
      spelled(current && quoteIdentifier(current, dialect), dialect),
    ],
  };
}

/** A difference in what tells a batch which rows to replace. The stored rows answer only to the old setting. */
export function conflictOf(node: StoredNode, model: Model, formerGateway: string | undefined): string | undefined {
  const [was, { kind }] = [node.kind, model];
  if (was.name !== kind.name) return `its kind was ${was.name}`;
  const { list, column } = spellings(model);
  const pairs: Pair[] = kind.name === "EXTERNAL" ? [] : [["gateway", formerGateway, model.gateway]];
  if (kind.name === "INCREMENTAL_BY_TIME_RANGE") {
    pairs.push(column("time_column", was.time_column?.column, kind.timeColumn));
    pairs.push(["time format", toStrftime(was.time_column?.format ?? "%Y-%m-%d"), toStrftime(kind.timeFormat)]);
  }
  if (kind.name === "INCREMENTAL_BY_PARTITION")
    pairs.push(list("partitioned_by", node.partitioned_by, model.partitionedBy));
  if ("validFrom" in kind) {
    pairs.push(column("valid_from_name", was.valid_from_name, kind.validFrom));
    pairs.push(column("valid_to_name", was.valid_to_name, kind.validTo));
  }
  return firstDifference(pairs);
}

export function settingsDifference(node: StoredNode, model: Model): string | undefined {
  const { kind, dialect, location } = model;
  const stored = (values: Readonly<Record<string, unknown>>) => plainProperties(values, dialect, () => location);
  const was = node.kind;
  const { list, column } = spellings(model);
  const type = (text: string | null | undefined) => text && translateType(text, dialect, dialect);
  const pairs: Pair[] = [
    ["stamp", node.stamp || undefined, model.stamp],
    ["physical_version", node.physical_version, model.physicalVersion],
  ];
  if (kind.name !== "EXTERNAL") {
    const written = stored({ dialect: node.dialect?.split(",")[0] || undefined });
    pairs.push(["dialect", optional(written, "dialect", readDialect) ?? dialect, dialect]);
  }
  if (isIncremental(kind)) {
    const schedule = readSchedule(
      stored({ cron: node.cron ?? undefined, interval_unit: node.interval_unit ?? undefined }),
    );
    pairs.push(["interval_unit", schedule.intervalUnit, model.schedule.intervalUnit]);
  }
  if ("uniqueKey" in kind) pairs.push(list("unique_key", was.unique_key, kind.uniqueKey));
  if ("validFrom" in kind) {
    pairs.push(["invalidate_hard_deletes", Boolean(was.invalidate_hard_deletes), kind.invalidateHardDeletes]);
    pairs.push(["time_data_type", type(was.time_data_type), type(kind.timeDataType)]);
    pairs.push(column("updated_at_name", was.updated_at_name, kind.updatedAt));
  }
  switch (kind.name) {
    case "VIEW":
      pairs.push(["materialized", Boolean(was.materialized), kind.materialized]);
      break;
    case "INCREMENTAL_BY_UNIQUE_KEY":
      pairs.push(list("when_matched", was.when_matched, kind.whenMatched));
      pairs.push(list("merge_filter", was.merge_filter, kind.mergeFilter));
      break;
    case "SCD_TYPE_2_BY_TIME":
      pairs.push(["updated_at_as_valid_from", Boolean(was.updated_at_as_valid_from), kind.updatedAtAsValidFrom]);
      break;
    case "SCD_TYPE_2_BY_COLUMN":
      pairs.push(list("list of watched columns", was.columns, kind.columns));
      pairs.push([
        "execution_time_as_valid_from",
        Boolean(was.execution_time_as_valid_from),
        kind.executionTimeAsValidFrom,
      ]);
      break;
    case "CUSTOM": {
      const given = stored({ given: was.materialization_properties ?? undefined });
      const properties = optional(given, "given", (value) => readJsonObject(asSql(value))) ?? {};
      pairs.push(["materialization", was.materialization, kind.materialization]);
      pairs.push(["materialization_properties", canonicalJson(properties), canonicalJson(kind.properties)]);
    }
  }
  return firstDifference(pairs);
}

/** `declared` is absent for a model whose columns are inferred. */
export function columnsDifference(
  node: StoredNode,
  { dialect }: Model,
  declared: Model["columns"],
): string | undefined {
  const form = (columns: readonly (readonly [string, string])[]) =>
    JSON.stringify(columns.map(([name, type]) => [name, translateType(type, dialect, dialect)]));
  const current = (declared ?? []).map(({ name, type }) => [name, type] as const);
  return form(Object.entries(node.columns ?? {})) === form(current) ? undefined : "its declared columns differ";
}

/** Whether every audit that the model has now is one that SQLMesh ran. */
export function hasSameAudits(node: StoredNode, { audits, dialect }: Model): boolean {
  const argumentsOf = (given: Readonly<Record<string, string>>) =>
    canonicalJson(
      Object.fromEntries(
        Object.entries(given).flatMap(([name, sql]) => (name === "blocking" ? [] : [[name, spelled(sql, dialect)]])),
      ),
    );
  return audits.every(({ name, arguments: given, query }) =>
    node.audits.some(([storedName, storedArguments]) => {
      const definition = node.audit_definitions[storedName];
      return (
        storedName.toLowerCase() === name &&
        argumentsOf({ ...definition?.defaults, ...storedArguments }) === argumentsOf(given) &&
        query?.syntax === undefined &&
        spelled(definition?.query, dialect) === spelled(query?.text, dialect)
      );
    }),
  );
}
