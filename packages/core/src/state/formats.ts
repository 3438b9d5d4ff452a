import { WeftError } from "../errors.ts";
import type { Json } from "../model/json.ts";

/** The first column is the key. */
export type TableLayout = Readonly<Record<string, "text" | "integer" | "json">>;

/** One row of state, with its JSON parsed. Export files and migrations both deal in these. */
export interface StoredRecord {
  readonly table: string;
  readonly row: Readonly<Record<string, Json | undefined>>;
}

export interface StateFormat {
  /** In the order of an export file. */
  readonly tables: Readonly<Record<string, TableLayout>>;
  /** Turns a record of the format before into any number of this one's. It must not use today's types or defaults. */
  readonly upgrade?: ((record: StoredRecord) => readonly StoredRecord[]) | undefined;
}

/** Format 1 comes first. */
export type Formats = readonly StateFormat[];

const FORMAT_1 = {
  tables: {
    weft_snapshots: { id: "text", lineage: "text", created_at: "integer", head: "json", model: "json" },
    weft_tables: { name: "text", used_at: "integer", record: "json" },
    weft_environments: { name: "text", plan_id: "text", summary: "json", record: "json" },
    weft_previous_environments: { name: "text", record: "json" },
    weft_promotions: { name: "text", record: "json" },
  },
} as const satisfies StateFormat;

/** A released format never changes: add the next one. */
export const FORMATS: Formats = [FORMAT_1];

/** The same in every format, so that any release can read the version and see who is at work. Never exported. */
export const CONTROL_TABLES = {
  weft_meta: { name: "text", value: "text" },
  weft_leases: { id: "text", expires_at: "integer", record: "json" },
} as const satisfies StateFormat["tables"];

export type StateTable = keyof typeof FORMAT_1.tables | keyof typeof CONTROL_TABLES;

export function tablesOf(formats: Formats, version = formats.length): StateFormat["tables"] {
  const format = formats[version - 1];
  if (!format) throw wrongFormat(formats, version);
  return format.tables;
}

export function wrongFormat(formats: Formats, version: number): WeftError {
  return new WeftError(`State is in format ${version}, but this version of Weft uses format ${formats.length}.`, {
    hint:
      version > formats.length
        ? "Upgrade Weft, or run `weft rollback` with the version that migrated it."
        : "To upgrade it: weft migrate",
  });
}

export function columnDefinitions(layout: TableLayout): string {
  const definitions = Object.entries(layout).map(
    ([name, type], index) =>
      `${name} ${type === "integer" ? "BIGINT" : "TEXT"} ${index === 0 ? "PRIMARY KEY" : "NOT NULL"}`,
  );
  return definitions.join(", ");
}

export const backupOf = (table: string) => `${table}_backup`;

/** What keeps a record out of these tables, if anything does. */
export function misfit({ table, row }: StoredRecord, tables: StateFormat["tables"]): string | undefined {
  const layout = Object.hasOwn(tables, table) ? tables[table] : undefined;
  if (!layout) return `there is no table ${table}`;
  const extra = Object.keys(row).find((name) => !Object.hasOwn(layout, name));
  if (extra !== undefined) return `${table} has no column ${extra}`;
  const wrong = Object.entries(layout).find(([name, type]) => {
    if (type === "json") return row[name] === undefined;
    return type === "text" ? typeof row[name] !== "string" : !Number.isSafeInteger(row[name]);
  });
  return wrong && `${table}.${wrong[0]} must be ${wrong[1]}`;
}

/** Takes records of format `from` through every later step, in order. */
export async function* upgradeRecords(
  records: AsyncIterable<StoredRecord>,
  from: number,
  formats: Formats,
): AsyncIterable<StoredRecord> {
  const steps = formats.slice(from);
  for await (const record of records) {
    yield* steps.reduce<readonly StoredRecord[]>(
      (earlier, format, index) => earlier.flatMap((each) => upgradeRecord(each, format, from + index + 1)),
      [record],
    );
  }
}

function upgradeRecord(record: StoredRecord, { upgrade, tables }: StateFormat, to: number): readonly StoredRecord[] {
  try {
    const records = upgrade?.(record) ?? [record];
    const problem = records.map((each) => misfit(each, tables)).find(Boolean);
    if (problem) throw new Error(problem);
    return records;
  } catch (cause) {
    const [key] = Object.values(record.row);
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new WeftError(`Could not bring ${String(key)} of ${record.table} to format ${to}: ${reason}`, {
      hint: "Nothing was changed. Go on with the earlier version of Weft, and report this.",
      cause,
    });
  }
}
