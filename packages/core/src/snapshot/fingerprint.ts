import { type Dialect, normalizeSql, SqlSyntaxError } from "@sqlweft/sql";
import { isIncremental, type Kind } from "../model/kind.ts";
import type { EnvironmentStatements, Model, ModelName, Template } from "../model/model.ts";
import type { Fingerprint } from "../state/types.ts";
import { digest } from "./hash.ts";

/** Settings of a kind that say when and how carefully rows are written, but not which. */
const KIND_METADATA = new Set([
  "forwardOnly",
  "disableRestatement",
  "onDestructiveChange",
  "onAdditiveChange",
  "batchSize",
  "batchConcurrency",
  "lookback",
  "autoRestatementCron",
  "autoRestatementIntervals",
  "convertsColumns",
  "lookbackFromLatest",
  "wholeRestatement",
]);
const KIND_SQL = new Set(["uniqueKey", "whenMatched", "mergeFilter", "columns", "timeDataType"]);

function normalize(text: string, dialect: Dialect): string {
  try {
    return normalizeSql(text, dialect);
  } catch (error) {
    if (error instanceof SqlSyntaxError) return text;
    throw error;
  }
}

function templateForm(template: Template, dialect: Dialect): string {
  return template.syntax ? `${template.syntax}:${template.text.trim()}` : normalize(template.text, dialect);
}

function listForm<T, R>(items: readonly T[] | undefined, form: (item: T) => R): R[] | undefined {
  return items?.length ? items.map(form) : undefined;
}

function recordForm<T, R>(record: Readonly<Record<string, T>> | undefined, form: (item: T) => R) {
  const entries = Object.entries(record ?? {});
  return entries.length > 0 ? Object.fromEntries(entries.map(([key, value]) => [key, form(value)])) : undefined;
}

function kindForm(kind: Kind, dialect: Dialect, part: "data" | "metadata"): Record<string, unknown> {
  const entries = Object.entries(kind).filter(([key]) => KIND_METADATA.has(key) === (part === "metadata"));
  return Object.fromEntries(
    entries.map(([key, value]) =>
      KIND_SQL.has(key) && value !== undefined
        ? [key, [value].flat().map((sql) => normalize(String(sql), dialect))]
        : [key, value],
    ),
  );
}

/** Everything that decides a model's rows, apart from its body, its declared columns and what its macros use. */
export function dataSettings(model: Model): Record<string, unknown> {
  const sql = (text: string) => normalize(text, model.dialect);
  const template = (item: Template) => templateForm(item, model.dialect);
  return {
    dialect: model.dialect,
    kind: kindForm(model.kind, model.dialect, "data"),
    interval_unit: isIncremental(model.kind) ? model.schedule.intervalUnit : undefined,
    pre_statements: listForm(model.preStatements, template),
    post_statements: listForm(model.postStatements, template),
    stamp: model.stamp,
    physical_version: model.physicalVersion,
    partitioned_by: listForm(model.partitionedBy, sql),
    clustered_by: listForm(model.clusteredBy, sql),
    table_format: model.tableFormat,
    storage_format: model.storageFormat,
    physical_properties: recordForm(model.physicalProperties, template),
    gateway: model.gateway,
  };
}

export function columnsForm(model: Model): [name: string, type: string][] | undefined {
  return listForm(model.columns, (column) => [column.name, normalize(column.type, model.dialect)]);
}

function dataHash(model: Model): string {
  const { body } = model;
  return digest({
    ...dataSettings(model),
    query: body.type === "query" ? templateForm(body.template, model.dialect) : undefined,
    rows: "digest" in body ? body.digest : undefined,
    columns: columnsForm(model),
    uses: recordForm(model.uses?.data, String),
  });
}

function auditsForm(model: Model) {
  return listForm(model.audits, (audit) => ({
    name: audit.name,
    blocking: audit.blocking,
    arguments: recordForm(audit.arguments, (text) => normalize(text, model.dialect)),
    query: audit.query && templateForm(audit.query, audit.dialect ?? model.dialect),
    uses: recordForm(audit.uses, String),
    reads: listForm(audit.reads, String),
    wholeTable: audit.wholeTable,
    thresholds: audit.thresholds,
    failures: audit.failures,
  }));
}

/** Changes when the model's audits could judge the same rows differently. */
export function auditsHash(model: Model): string {
  return digest({ audits: auditsForm(model), uses: recordForm(model.uses?.metadata, String) });
}

export function metadataSettings(model: Model): Record<string, unknown> {
  const template = (item: Template) => templateForm(item, model.dialect);
  const expressions = (list: readonly string[]) => list.map((text) => normalize(text, model.dialect));
  return {
    kind: kindForm(model.kind, model.dialect, "metadata"),
    schedule: model.schedule,
    audits: auditsForm(model),
    signals: listForm(model.signals, (signal) => signal),
    measures: listForm(model.measures, template),
    on_virtual_update: listForm(model.onVirtualUpdate, template),
    virtual_properties: recordForm(model.virtualProperties, template),
    session_properties: recordForm(model.sessionProperties, template),
    grants: model.grants,
    grants_target_layer: model.grantsTarget,
    project: model.project,
    owner: model.owner,
    description: model.description,
    column_descriptions: recordForm(model.columnDescriptions, String),
    tags: listForm(model.tags?.toSorted(), String),
    grains: listForm(model.grains, expressions),
    references: listForm(model.references, expressions),
    uses: recordForm(model.uses?.metadata, String),
  };
}

export type OwnHashes = Pick<Fingerprint, "data" | "metadata">;

const knownHashes = new WeakMap<Model, OwnHashes>();

/** The part of a fingerprint that does not depend on other models. A loader may keep it with a cached model. */
export function ownHashes(model: Model, cached?: OwnHashes): OwnHashes {
  const hashes = cached ??
    knownHashes.get(model) ?? { data: dataHash(model), metadata: digest(metadataSettings(model)) };
  knownHashes.set(model, hashes);
  return hashes;
}

/** `models` has parents before children. */
export function fingerprintModels(models: readonly Model[]): Map<ModelName, Fingerprint> {
  const fingerprints = new Map<ModelName, Fingerprint>();
  for (const model of models) {
    const { data, metadata } = ownHashes(model);
    const parents = model.dependsOn.flatMap((name) => fingerprints.get(name)?.lineage ?? []).sort();
    const lineage = digest([model.name, data, parents]);
    fingerprints.set(model.name, { data, metadata, lineage });
  }
  return fingerprints;
}

export function statementsHash(all: readonly EnvironmentStatements[]): string {
  const inUse = all.filter(({ beforeAll, afterAll }) => beforeAll.length + afterAll.length > 0);
  return digest(
    inUse.map(({ dialect, beforeAll, afterAll, definitions }) => ({
      beforeAll: beforeAll.map((template) => templateForm(template, dialect)),
      afterAll: afterAll.map((template) => templateForm(template, dialect)),
      definitions,
    })),
  );
}
