import { tableKeyOf } from "../environment/layout.ts";
import { WeftError } from "../errors.ts";
import { sortModels } from "../model/graph.ts";
import type { WorkingCopy } from "../model/model.ts";
import type { Services } from "../services.ts";
import { fingerprintModels } from "../snapshot/fingerprint.ts";
import { digest } from "../snapshot/hash.ts";
import { environmentName } from "../snapshot/naming.ts";
import type { StateCounts } from "./file.ts";
import { writeStateFile } from "./file-write.ts";
import { FORMATS, type StoredRecord, tablesOf, wrongFormat } from "./formats.ts";
import { collect, ENVIRONMENT_TABLES, environmentIn, Tally, toJson } from "./records.ts";
import { readTables, type StateAccess } from "./sql-records.ts";
import type { StateDatabase } from "./tables.ts";

/** Writes state as it was at one moment, without holding up writers. State in an older format stays in that one. */
export function exportState(
  { signal }: Services,
  database: StateDatabase,
  file: string,
  options: { readonly environments?: readonly string[] | undefined } = {},
): Promise<StateCounts> {
  const { engine, formats } = database;
  const environments = options.environments?.length
    ? [...new Set(options.environments.map(environmentName))]
    : undefined;
  return engine.withSession((session) =>
    session.transaction(async () => {
      // DuckDB has no other level.
      if (engine.dialect === "postgres") await session.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
      const format = await database.storedFormat(session);
      if (format === undefined) {
        throw new WeftError(`There is no state to export in schema ${database.schema} of ${engine.description}.`, {
          hint: "Check --gateway. State begins with the first `weft plan`.",
        });
      }
      if (environments && format !== formats.length) throw wrongFormat(formats, format);
      const access = { database, session, signal };
      const records = environments ? recordsFor(access, environments) : readTables(access, tablesOf(formats, format));
      const header = { format, exportedAt: new Date().toISOString(), importable: true, environments };
      const tally = new Tally();
      await writeStateFile(file, header, tally.watch(records));
      return tally.counts;
    }),
  );
}

/** The environments with all that they use, now or before their last plan. */
async function* recordsFor(access: StateAccess, names: readonly string[]): AsyncIterable<StoredRecord> {
  const tables = Object.entries(tablesOf(access.database.formats));
  const read = (ofEnvironments: boolean) =>
    readTables(
      access,
      Object.fromEntries(tables.filter(([name]) => ENVIRONMENT_TABLES.includes(name) === ofEnvironments)),
    );
  const all = await collect(read(true));
  const known = all.filter(({ table }) => table === "weft_environments").map(({ row }) => String(row.name));
  const missing = names.find((name) => !known.includes(name));
  if (missing !== undefined) {
    throw new WeftError(`Environment ${missing} does not exist.`, {
      hint: `State has: ${known.join(", ") || "none"}.`,
    });
  }
  const own = all.filter(({ row }) => names.includes(String(row.name)));
  const entries = own.flatMap((record) => environmentIn(record).entries);
  const ids = new Set(entries.map(({ snapshot }) => snapshot.id));
  const keys = new Set(entries.flatMap((entry) => [entry.snapshot.table, tableKeyOf(entry)]));
  for await (const record of read(false)) {
    if (record.table === "weft_snapshots" && !ids.has(String(record.row.id))) continue;
    if (record.table === "weft_tables" && !keys.has(String(record.row.name))) continue;
    yield record;
  }
  yield* own;
}

/** The working copy's models with their fingerprints. No plan has chosen their tables, so it cannot be imported. */
export async function exportWorkingCopy(workingCopy: WorkingCopy, file: string): Promise<StateCounts> {
  const models = sortModels(workingCopy.models);
  const fingerprints = fingerprintModels(models);
  const now = new Date();
  const records = models.map((model) => {
    const fingerprint = fingerprints.get(model.name);
    const head = { id: digest([model.name, fingerprint]), name: model.name, fingerprint, project: model.project };
    const row = { id: head.id, lineage: fingerprint?.lineage, created_at: now.getTime() };
    return { table: "weft_snapshots", row: { ...row, head: toJson(head), model: toJson(model) } };
  });
  await writeStateFile(file, { format: FORMATS.length, exportedAt: now.toISOString(), importable: false }, records);
  return { snapshots: records.length, tables: 0, environments: [] };
}
