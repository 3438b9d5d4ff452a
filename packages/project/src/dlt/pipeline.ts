// A dlt pipeline, as its working directory describes it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { WeftError } from "@sqlweft/core";
import * as v from "valibot";
import { readText } from "../files/text.ts";
import { entriesOf, findPipeline, type PipelineAddress } from "./directory.ts";

export const DESTINATIONS = ["duckdb", "postgres", "snowflake", "bigquery"] as const;

const State = v.object({
  schema_names: v.nullish(v.array(v.string()), []),
  dataset_name: v.nullish(v.string()),
  destination_type: v.nullish(v.string()),
  destination_name: v.nullish(v.string()),
  _local: v.optional(v.object({ first_run: v.optional(v.boolean()), initial_cwd: v.nullish(v.string()) }), {}),
});

const flag = v.nullish(v.boolean());
const StoredTable = v.object({
  columns: v.record(
    v.string(),
    v.object({ data_type: v.nullish(v.string()), primary_key: flag, row_key: flag, parent_key: flag }),
  ),
  parent: v.nullish(v.string()),
  write_disposition: v.nullish(v.string()),
  "x-merge-strategy": v.nullish(v.string()),
  "x-normalizer": v.nullish(v.object({ "seen-data": flag })),
});
const Schema = v.object({
  name: v.string(),
  tables: v.record(v.string(), StoredTable),
  normalizers: v.optional(v.object({ names: v.nullish(v.string()) }), {}),
});

export interface Table {
  readonly name: string;
  readonly columns: readonly string[];
  readonly primaryKey: readonly string[];
  readonly rowKey: string | undefined;
  readonly parentKey: string | undefined;
  /** For a table of a nested list. */
  readonly parent: string | undefined;
  /** How dlt writes it. A nested table goes by its root. */
  readonly writing: "append" | "replace" | "merge" | "scd2";
}

export interface Pipeline {
  readonly name: string;
  readonly directory: string;
  /** Where it first ran. */
  readonly home: string | undefined;
  readonly destination: (typeof DESTINATIONS)[number];
  readonly destinationName: string | undefined;
  /** The schema that it loads into. */
  readonly dataset: string;
  /** The destination folds its names. */
  readonly ignoresCase: boolean;
  readonly tables: ReadonlyMap<string, Table>;
}

export const LOADS = "_dlt_loads";
const BOOKKEEPING = ["_dlt_version", "_dlt_pipeline_state"];

export function readPipeline(address: PipelineAddress): Pipeline {
  const { name } = address;
  const directory = findPipeline(address);
  const state = readJson(State, join(directory, "state.json"));
  if (state._local.first_run || !state.dataset_name || state.schema_names.length === 0) {
    throw new WeftError(`The dlt pipeline ${name} has not completed a load.`, { hint: "Run it, and try again." });
  }
  const type = state.destination_type?.split(".").at(-1);
  const destination = DESTINATIONS.find((known) => known === type);
  if (!destination) {
    throw new WeftError(`The dlt pipeline ${name} loads into ${type ?? "no destination"}, which Weft cannot use.`, {
      hint: `Give it one of these destinations: ${DESTINATIONS.join(", ")}.`,
    });
  }
  const schemas = state.schema_names.map((schema) => loadedSchema(directory, schema));
  const naming = schemas[0]?.normalizers.names?.split(".").at(-1) ?? "snake_case";
  const tables = new Map<string, Table>();
  for (const [table, stored] of schemas.flatMap((schema) => Object.entries(schema.tables))) {
    // dlt makes a table only when it first has a row for it.
    const exists = table === LOADS || (stored["x-normalizer"]?.["seen-data"] && !BOOKKEEPING.includes(table));
    if (exists) tables.set(table, tableOf(table, stored, tables.get(table)));
  }
  return {
    name,
    directory,
    home: state._local.initial_cwd ?? undefined,
    destination,
    destinationName: state.destination_name ?? undefined,
    dataset: naming === "snake_case" ? snakeCase(state.dataset_name) : state.dataset_name,
    ignoresCase: !["direct", "duck_case", "sql_cs_v1"].includes(naming),
    tables,
  };
}

/** While a load is pending, the pipeline's schema is ahead of the destination, and the last completed load's is not. */
function loadedSchema(directory: string, name: string): v.InferOutput<typeof Schema> {
  const schemasIn = (folder: string) =>
    entriesOf(join(directory, folder))
      .sort((a, b) => Number(b) - Number(a))
      .map((load) => join(directory, folder, load, "schema.json"))
      .filter((file) => existsSync(file));
  const isThisOne = (file: string) => readJson(Schema, file).name === name;
  const current = join(directory, "schemas", `${name}.schema.json`);
  const file = schemasIn("load/normalized").some(isThisOne) ? schemasIn("load/loaded").find(isThisOne) : undefined;
  return readJson(Schema, file ?? current);
}

/** Two sources of one pipeline may fill the same table. */
function tableOf(name: string, stored: v.InferOutput<typeof StoredTable>, earlier: Table | undefined): Table {
  // A column with no type has only had NULLs, and is not in the destination.
  const columns = Object.entries(stored.columns).filter(([, { data_type }]) => data_type);
  const marked = (hint: "primary_key" | "row_key" | "parent_key") =>
    columns.flatMap(([column, hints]) => (hints[hint] ? column : []));
  const usual = (column: string) => columns.find(([other]) => other === column)?.[0];
  const { write_disposition: disposition, "x-merge-strategy": strategy } = stored;
  const merging = strategy === "scd2" ? "scd2" : "merge";
  return {
    name,
    columns: [...new Set([...(earlier?.columns ?? []), ...columns.map(([column]) => column)])],
    primaryKey: marked("primary_key"),
    rowKey: marked("row_key")[0] ?? usual("_dlt_id"),
    parentKey: marked("parent_key")[0] ?? usual("_dlt_parent_id"),
    parent: stored.parent ?? undefined,
    writing: disposition === "merge" ? merging : disposition === "replace" ? "replace" : "append",
  };
}

const LOOKALIKES: Readonly<Record<string, string>> = { "+": "x", "*": "x", "@": "a", "|": "l" };

/** State has the dataset's name as it was given, and the destination has it in the naming convention. */
function snakeCase(name: string): string {
  return name
    .trim()
    .replace(/[+*@|]/g, (sign) => LOOKALIKES[sign] ?? sign)
    .replace(/\W+/g, "_")
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[^_])(?=[A-Z][a-z])/g, "_")
    .toLowerCase()
    .replace(/^(?=\d)/, "_")
    .replace(/_+$/, (ending) => "x".repeat(ending.length))
    .replace(/_+/g, "_");
}

function readJson<T extends v.GenericSchema>(schema: T, file: string): v.InferOutput<T> {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), readText(file, file));
  if (parsed.success) return parsed.output;
  const path = v.getDotPath(parsed.issues[0]);
  throw new WeftError(`This is not as dlt writes it${path ? `, at \`${path}\`` : ""}.`, {
    location: { file },
    hint: "Run the pipeline again, or restore its directory with `dlt pipeline NAME sync`.",
  });
}
