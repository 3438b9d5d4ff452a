import type { Session } from "../engine/contract.ts";
import { throwIfCancelled } from "../environment/leases.ts";
import { WeftError } from "../errors.ts";
import type { Json } from "../model/json.ts";
import type { StateFormat, StoredRecord, TableLayout } from "./formats.ts";
import type { StateDatabase } from "./tables.ts";

const ROWS_PER_PAGE = 500;
const CHARACTERS_PER_INSERT = 4_000_000;

export class DamagedState extends WeftError {}

/** An open transaction on state. */
export interface StateAccess {
  readonly database: StateDatabase;
  readonly session: Session;
  readonly signal: AbortSignal | undefined;
}

/** A table's records in the order of their keys, a page at a time. `source` is a copy to read in its place. */
export async function* readTable(
  { database, session, signal }: StateAccess,
  table: string,
  layout: TableLayout,
  source = table,
): AsyncIterable<StoredRecord> {
  const columns = Object.keys(layout);
  for (let after = ""; ; ) {
    throwIfCancelled(signal);
    const { rows } = await session.query(
      `SELECT ${columns.join(", ")} FROM ${database.table(source)} ${after} ORDER BY 1 LIMIT ${ROWS_PER_PAGE}`,
    );
    for (const cells of rows) {
      const entries = columns.map((name, index) => {
        const text = cells[index] ?? "";
        if (layout[name] === "json") return [name, parseCell(text, `${name} of ${cells[0]} in ${source}`)];
        return [name, layout[name] === "integer" ? Number(text) : text];
      });
      yield { table, row: Object.fromEntries(entries) };
    }
    if (rows.length < ROWS_PER_PAGE) return;
    after = `WHERE ${columns[0]} > ${database.literal(rows.at(-1)?.[0] ?? "")}`;
  }
}

function parseCell(text: string, place: string): Json {
  try {
    return JSON.parse(text) as Json;
  } catch (cause) {
    throw new DamagedState(`State is damaged: the ${place} is not JSON.`, {
      hint: "Restore the state database from a backup, or run `weft state import --replace`.",
      cause,
    });
  }
}

export async function* readTables(
  access: StateAccess,
  tables: StateFormat["tables"],
  sourceOf = (table: string) => table,
): AsyncIterable<StoredRecord> {
  for (const [table, layout] of Object.entries(tables)) yield* readTable(access, table, layout, sourceOf(table));
}

/** Inserts in bulk. With `keep`, a row that is already there wins; without, it fails the insert. */
export async function insertRecords(
  { database, session, signal }: StateAccess,
  tables: StateFormat["tables"],
  records: AsyncIterable<StoredRecord> | Iterable<StoredRecord>,
  { keep = false } = {},
): Promise<void> {
  const waiting = new Map<string, string[]>();
  let characters = 0;
  async function flush(): Promise<void> {
    throwIfCancelled(signal);
    const onConflict = keep ? "ON CONFLICT DO NOTHING" : "";
    for (const [table, rows] of waiting) {
      await session.execute(`INSERT INTO ${database.table(table)} VALUES ${rows.join(",\n")} ${onConflict}`);
    }
    waiting.clear();
    characters = 0;
  }
  for await (const { table, row } of records) {
    const cells = Object.entries(tables[table] ?? {}).map(([name, type]) =>
      database.literal(type === "json" ? JSON.stringify(row[name]) : (row[name] as string | number)),
    );
    const values = `(${cells.join(", ")})`;
    const rows = waiting.get(table) ?? [];
    rows.push(values);
    waiting.set(table, rows);
    characters += values.length;
    if (characters >= CHARACTERS_PER_INSERT) await flush();
  }
  await flush();
}
