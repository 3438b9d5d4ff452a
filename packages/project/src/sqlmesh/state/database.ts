// Reads SQLMesh's state tables. Nothing here writes.
import { type Engine, parseTime, type Session } from "@sqlweft/core";
import { quoteString } from "@sqlweft/sql";
import * as v from "valibot";
import { type IntervalRow, replayIntervals } from "./intervals.ts";
import {
  type Deployment,
  Entry,
  readRecord,
  Snapshot,
  SnapshotIdentity,
  snapshotKey,
  unreadableState,
} from "./records.ts";

export interface StateDatabase {
  readonly engine: Engine;
  readonly schema: string;
  readonly signal: AbortSignal | undefined;
}

type NamedRow = Readonly<Record<string, string | null | undefined>>;

export function describeDatabase({ engine, schema }: StateDatabase): string {
  return `schema ${schema} of ${engine.description}`;
}

export function hasProduction({ engine, schema, signal }: StateDatabase): Promise<boolean> {
  const table = { schema, name: "_environments" };
  return engine.withSession(
    async (session) => {
      if (!(await session.columnsOf(table))) return false;
      return (await session.query(`SELECT 1 FROM ${engine.quoteName(table)} WHERE name = 'prod'`)).rows.length > 0;
    },
    { signal },
  );
}

export function readDatabase(database: StateDatabase): Promise<Deployment> {
  return database.engine.withSession((session) => readTables(database, session), { signal: database.signal });
}

async function readTables(database: StateDatabase, session: Session): Promise<Deployment> {
  const { engine, schema } = database;
  const source = describeDatabase(database);
  // By name, since versions of SQLMesh differ in their columns.
  async function select(columns: string, name: string, where: string): Promise<NamedRow[]> {
    if (!(await session.columnsOf({ schema, name }))) throw unreadableState(source, `it has no table ${name}`);
    const result = await session.query(`SELECT ${columns} FROM ${engine.quoteName({ schema, name })} WHERE ${where}`);
    return result.rows.map((row) => Object.fromEntries(result.columns.map((column, at) => [column.name, row[at]])));
  }
  function parse(json: string | null | undefined, what: string): unknown {
    try {
      return JSON.parse(json ?? "");
    } catch {
      throw unreadableState(source, `${what} is not JSON`);
    }
  }

  const [production] = await select("*", "_environments", "name = 'prod'");
  const entries = readRecord(v.array(Entry), parse(production?.snapshots, "prod"), "prod", source);
  const versions = [...new Set(entries.map(({ version }) => quoteString(version, engine.dialect)))];
  const inProduction = `version IN (${versions.join(", ") || "NULL"})`;
  const snapshots = new Map(
    (await select("name, identifier, snapshot", "_snapshots", inProduction)).map((row) => {
      const what = `a snapshot of ${row.name}`;
      const snapshot = readRecord(SnapshotIdentity, parse(row.snapshot, what), what, source);
      return [snapshotKey(snapshot), { snapshot, identifier: row.identifier ?? "" }];
    }),
  );
  const logs = logsByTable(await select("*", "_intervals", `${inProduction} AND NOT is_dev`));
  const models = entries.map((entry) => {
    const found = snapshots.get(snapshotKey(entry));
    if (!found) throw unreadableState(source, `prod's snapshot of ${entry.name} is missing`);
    const { node, effective_from: from } = readRecord(Snapshot, found.snapshot, entry.name, source);
    const effectiveFrom = typeof from === "string" ? parseTime(from, Date.now(), { exact: true }) : (from ?? undefined);
    const log = logs.get(JSON.stringify([entry.name, entry.version])) ?? [];
    return { entry, node, intervals: replayIntervals(log, found.identifier, effectiveFrom) };
  });
  const others = await select("name", "_environments", "name <> 'prod'");
  const otherEnvironments = others.flatMap(({ name }) => name ?? []);
  return { source, isFinalized: Boolean(production?.finalized_ts), models, otherEnvironments };
}

function logsByTable(rows: readonly NamedRow[]): Map<string, IntervalRow[]> {
  const logs = new Map<string, IntervalRow[]>();
  for (const row of rows) {
    const key = JSON.stringify([row.name, row.version]);
    const log = logs.get(key) ?? [];
    logs.set(key, log);
    log.push({
      start: Number(row.start_ts),
      end: Number(row.end_ts),
      createdAt: Number(row.created_ts),
      identifier: row.identifier ?? null,
      isRemoved: row.is_removed === "true",
      isPending: row.is_pending_restatement === "true",
    });
  }
  return logs;
}
