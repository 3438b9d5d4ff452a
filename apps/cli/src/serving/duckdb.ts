import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { type Engine, type Session, WeftError } from "@sqlweft/core";
import { carryTable, describeTable, readTogether, type ServedTable } from "@sqlweft/core/serving";
import { quoteIdentifier, quoteString } from "@sqlweft/sql";
import { MANIFEST_MACRO, requireReplaceable, swap } from "./duckdb-target.ts";
import type { Draft, ExportFormat, Job } from "./format.ts";
import { WAL } from "./paths.ts";
import { byEngine, duckdbEngine, withDuckdb } from "./sources.ts";

/** DuckDB's default format, which its older releases can read too, has no place for these. */
const NEWER_TYPES = /\b(VARIANT|GEOMETRY)\b/;

export const duckdbFormat: ExportFormat = { requireReplaceable, write, swap };

async function write(job: Job, draft: Draft): Promise<void> {
  await refuseAmbiguousName(job, draft.tables);
  const options = { database: draft.path };
  await withDuckdb(job, options, ({ session }) => session.createSchemas(schemasOf(draft.tables)));
  for (const [engine, tables] of byEngine(draft.tables)) {
    await (engine.dialect === "duckdb" ? copyByAttaching : copyByStreaming)(job, draft, engine, tables);
  }
  await withDuckdb(job, options, async (own) => {
    await own.session.transaction(async () => {
      for (const table of draft.tables) await describeTable(table, own, table.name);
      const manifest = quoteString(JSON.stringify(draft.manifest()), "duckdb");
      await own.session.execute(`CREATE MACRO ${MANIFEST_MACRO}() AS CAST(${manifest} AS JSON)`);
    });
    // Closing would do this too, and keep quiet about a full disk.
    await own.session.execute("CHECKPOINT");
  });
  if (existsSync(draft.path + WAL)) throw new WeftError("DuckDB did not finish writing the export.");
}

function schemasOf(tables: readonly ServedTable[]) {
  return [...new Set(tables.map(({ name }) => name.schema))].map((schema) => ({ schema }));
}

async function refuseAmbiguousName(job: Job, tables: readonly ServedTable[]): Promise<void> {
  const { defaultCatalog } = await duckdbEngine(job, { database: job.written });
  const clash = tables.find(({ name }) => name.schema.toLowerCase() === defaultCatalog.toLowerCase());
  if (!clash) return;
  const { schema, name } = clash.name;
  const message = `${job.shown} has the name of the schema ${schema}. DuckDB names a file's catalog after the file, so it would refuse ${schema}.${name} as ambiguous.`;
  throw new WeftError(message, { hint: `Give the file another name, such as ${defaultCatalog}_export.duckdb.` });
}

/** No value leaves DuckDB, so every type and the order of rows are kept. */
async function copyByAttaching({ signal }: Job, draft: Draft, engine: Engine, tables: readonly ServedTable[]) {
  const catalog = `weft_export_${randomUUID().slice(0, 8)}`;
  const alias = quoteIdentifier(catalog, "duckdb");
  const copy = async (session: Session) => {
    const version = (await needsNewerFormat(session, tables)) ? ", STORAGE_VERSION 'v1.5.0'" : "";
    await session.execute(`ATTACH ${quoteString(draft.path, "duckdb")} AS ${alias} (TYPE duckdb${version})`);
    await readTogether(engine, session, async () => {
      for (const table of tables) {
        const query = `SELECT * FROM ${engine.quoteName(table.source)}`;
        await draft.each(table, async () => ({
          rows: (await session.createTableAs({ catalog, ...table.name }, query)) ?? 0,
        }));
      }
    });
    await session.execute(`CHECKPOINT ${alias}`);
  };
  // A session that was cancelled runs nothing more, so another one detaches.
  const detach = () => engine.withSession((session) => session.execute(`DETACH DATABASE IF EXISTS ${alias}`));
  await engine.withSession(copy, { signal }).then(detach, async (error: unknown) => {
    await detach().catch(() => undefined);
    throw error;
  });
}

async function needsNewerFormat(session: Session, tables: readonly ServedTable[]): Promise<boolean> {
  for (const { engine, source } of tables) {
    // A view that no longer works fails again when it is copied, and is named then.
    const columns = await session.describe(`SELECT * FROM ${engine.quoteName(source)}`).catch(() => []);
    if (columns.some(({ type }) => NEWER_TYPES.test(type))) return true;
  }
  return false;
}

function copyByStreaming(job: Job, draft: Draft, engine: Engine, tables: readonly ServedTable[]): Promise<void> {
  return withDuckdb(job, { database: draft.path }, (own) => {
    const copy = (sender: Session) =>
      readTogether(engine, sender, async () => {
        for (const table of tables) {
          await draft.each(table, async () => ({ rows: await carryTable(table, sender, own, table.name) }));
        }
      });
    return engine.withSession(copy, { signal: job.signal });
  });
}
