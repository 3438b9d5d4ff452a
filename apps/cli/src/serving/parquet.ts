import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Column, Engine, Session } from "@sqlweft/core";
import { carryTable, readTogether, type ServedTable } from "@sqlweft/core/serving";
import { type ObjectName, quoteIdentifier, quoteString } from "@sqlweft/sql";
import type { Draft, ExportFormat, Job } from "./format.ts";
import { MANIFEST_FILE, requireReplaceable, swap } from "./parquet-target.ts";
import { byEngine, withDuckdb } from "./sources.ts";
import { flush } from "./staging.ts";

/** DuckDB would write these as doubles, in milliseconds and without their offset. */
const EXACT_TYPES: Readonly<Record<string, string>> = {
  HUGEINT: "DECIMAL(38,0)",
  UHUGEINT: "DECIMAL(38,0)",
  INTERVAL: "VARCHAR",
  "TIME WITH TIME ZONE": "VARCHAR",
};
/** At any depth of a type, but not in quotes or as the name of a field, which a space follows. */
const INEXACT = new RegExp(String.raw`"[^"]*"|'[^']*'|\b(?:${Object.keys(EXACT_TYPES).join("|")})(?=$|[,)[])`, "g");

export const parquetFormat: ExportFormat = { requireReplaceable, write, swap };

async function write(job: Job, draft: Draft): Promise<void> {
  mkdirSync(draft.path);
  for (const [engine, tables] of byEngine(draft.tables)) {
    const writeAll = engine.dialect === "duckdb" ? writeDirectly : writeThroughDuckdb;
    const read = (session: Session) => readTogether(engine, session, () => writeAll(job, draft, session, tables));
    await engine.withSession(read, { signal: job.signal });
  }
  writeFileSync(join(draft.path, MANIFEST_FILE), `${JSON.stringify(draft.manifest(), null, 2)}\n`);
  flush(join(draft.path, MANIFEST_FILE));
}

async function writeDirectly(_: Job, draft: Draft, session: Session, tables: readonly ServedTable[]): Promise<void> {
  for (const table of tables) {
    await draft.each(table, () => writeFile(draft, table, { engine: table.engine, session }, table.source));
  }
}

function writeThroughDuckdb(job: Job, draft: Draft, sender: Session, tables: readonly ServedTable[]): Promise<void> {
  const stage = { schema: "main", name: "stage" };
  return withDuckdb(job, { database: draft.scratch }, async (own) => {
    for (const table of tables) {
      await draft.each(table, async () => {
        await carryTable(table, sender, own, stage);
        const written = await writeFile(draft, table, own, stage);
        await own.session.drop({ name: stage, type: "table" });
        return written;
      });
    }
  });
}

async function writeFile(
  draft: Draft,
  { name }: ServedTable,
  from: { engine: Engine; session: Session },
  source: ObjectName,
) {
  const file = `${fileName(name.schema)}/${fileName(name.name)}.parquet`;
  const path = join(draft.path, file);
  mkdirSync(dirname(path), { recursive: true });
  const table = from.engine.quoteName(source);
  const items = (await from.session.describe(`SELECT * FROM ${table}`)).map(exactItem).join(", ");
  const rows = await from.session.execute(
    `COPY (SELECT ${items} FROM ${table}) TO ${quoteString(path, "duckdb")} (FORMAT parquet)`,
  );
  flush(path);
  return { file, rows: rows ?? 0 };
}

function exactItem({ name, type }: Column): string {
  const column = quoteIdentifier(name, "duckdb");
  const exact = type.replace(INEXACT, (found) => EXACT_TYPES[found] ?? found);
  return exact === type ? column : `CAST(${column} AS ${exact}) AS ${column}`;
}

/** So that no name can leave the directory, or be read as a glob. */
function fileName(name: string): string {
  const escaped = (character: string) => Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&");
  return name.replace(/[^\p{L}\p{N}_-]/gu, escaped);
}
