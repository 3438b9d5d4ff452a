// The parts of SQLMesh's state that a takeover reads, as its database and its export both have them.
import { type Interval, WeftError } from "@sqlweft/core";
import * as v from "valibot";

const text = v.string();
const maybe = v.nullish;
/** Older versions store the text alone. */
const sql = v.pipe(
  v.union([text, v.object({ sql: text })]),
  v.transform((value) => (typeof value === "string" ? value : value.sql)),
);

const Executable = v.object({
  payload: text,
  kind: v.optional(text, "definition"),
  name: maybe(text),
  path: maybe(text),
  is_metadata: maybe(v.boolean()),
});

const Kind = v.object({
  name: v.pipe(
    text,
    v.transform((name) => (name === "SCD_TYPE_2" ? "SCD_TYPE_2_BY_TIME" : name)),
  ),
  forward_only: maybe(v.boolean()),
  disable_restatement: maybe(v.boolean()),
  materialized: maybe(v.boolean()),
  time_column: maybe(v.object({ column: text, format: maybe(text) })),
  unique_key: maybe(v.array(text)),
  when_matched: maybe(text),
  merge_filter: maybe(text),
  valid_from_name: maybe(text),
  valid_to_name: maybe(text),
  updated_at_name: maybe(text),
  time_data_type: maybe(text),
  columns: maybe(v.union([text, v.array(text)])),
  invalidate_hard_deletes: maybe(v.boolean()),
  updated_at_as_valid_from: maybe(v.boolean()),
  execution_time_as_valid_from: maybe(v.boolean()),
  materialization: maybe(text),
  materialization_properties: maybe(text),
});

const Node = v.object({
  source_type: text,
  dialect: maybe(text),
  default_catalog: maybe(text),
  gateway: maybe(text),
  kind: v.optional(Kind, { name: "AUDIT" }),
  cron: maybe(text),
  interval_unit: maybe(text),
  stamp: maybe(text),
  physical_version: maybe(text),
  partitioned_by: maybe(v.array(text), []),
  columns: maybe(v.record(text, text)),
  query: maybe(sql),
  pre_statements: maybe(v.array(sql), []),
  post_statements: maybe(v.array(sql), []),
  entrypoint: maybe(text),
  python_env: maybe(v.record(text, Executable), {}),
  jinja_macros: maybe(v.object({ root_macros: maybe(v.record(text, v.object({ definition: text })), {}) })),
  audits: maybe(v.array(v.tuple([text, v.record(text, text)])), []),
  audit_definitions: maybe(v.record(text, v.object({ query: sql, defaults: maybe(v.record(text, text), {}) })), {}),
});

const identity = { name: text, fingerprint: v.record(text, text) };

/** A model in an environment. */
export const Entry = v.object({
  ...identity,
  version: text,
  physical_schema: text,
  base_table_name_override: maybe(text),
  table_naming_convention: v.optional(v.picklist(["schema_and_table", "table_only", "hash_md5"]), "schema_and_table"),
  virtual_environment_mode: v.optional(v.picklist(["full", "dev_only"]), "full"),
  parents: v.array(v.object({ name: text })),
});

export const SnapshotIdentity = v.looseObject(identity);
export const Snapshot = v.object({ node: Node, effective_from: maybe(v.union([text, v.number()])) });

export type Entry = v.InferOutput<typeof Entry>;
export type StoredNode = v.InferOutput<typeof Node>;
export type Executable = v.InferOutput<typeof Executable>;

export interface DeployedModel {
  readonly entry: Entry;
  readonly node: StoredNode;
  /** What SQLMesh would not load again. */
  readonly intervals: readonly Interval[];
}

/** SQLMesh's prod. */
export interface Deployment {
  /** Where it was read, as a phrase that can follow "in". */
  readonly source: string;
  /** False while a plan is being applied, and after one that failed. */
  readonly isFinalized: boolean;
  readonly models: readonly DeployedModel[];
  readonly otherEnvironments: readonly string[];
  readonly exportedAt?: string | undefined;
}

/** An environment names its snapshots by name and fingerprint. */
export function snapshotKey({ name, fingerprint }: Pick<Entry, "name" | "fingerprint">): string {
  return JSON.stringify([name, Object.entries(fingerprint).sort()]);
}

export function unreadableState(source: string, fault: string): WeftError {
  return new WeftError(`Weft cannot read SQLMesh's state in ${source}: ${fault}.`, {
    hint: "Bring it up to date with `sqlmesh migrate`. Weft is tested with the state of SQLMesh 0.236.",
  });
}

/** The message names a path and never a value, which may be a credential. */
export function readRecord<T extends v.GenericSchema>(
  schema: T,
  value: unknown,
  what: string,
  source: string,
): v.InferOutput<T> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const path = v.getDotPath(result.issues[0]);
  throw unreadableState(source, path ? `\`${path}\` of ${what} is not as expected` : `${what} is not as expected`);
}
