// History is outside state's format: its tables are made on first write, and no export or migration touches them.
import type { Session } from "../engine/contract.ts";
import { DATABASE_NOW } from "../state/processes.ts";
import type { StateDatabase } from "../state/tables.ts";

export const OPERATIONS = "weft_history";
export const MODEL_RUNS = "weft_history_models";
export const HISTORY_TABLES = [OPERATIONS, MODEL_RUNS];

export const HEARTBEAT_MS = 10_000;
/** A condition on an operation's row: it has given a sign of life within the last six heartbeats. */
export const IS_RECENT = `seen_at > ${DATABASE_NOW} - ${6 * HEARTBEAT_MS}`;

export async function hasTables({ schema }: StateDatabase, session: Session): Promise<boolean> {
  return (await session.columnsOf({ schema, name: MODEL_RUNS })) !== undefined;
}

export function createStatements({ table, engine }: StateDatabase): string[] {
  const tables = [
    `CREATE TABLE IF NOT EXISTS ${table(OPERATIONS)} (
       id TEXT, started_at BIGINT, operation TEXT, environment TEXT, process TEXT, plan TEXT,
       seen_at BIGINT, outcome TEXT, is_idle BOOLEAN, failed_audits BIGINT, summary TEXT, messages TEXT)`,
    `CREATE TABLE IF NOT EXISTS ${table(MODEL_RUNS)} (
       operation_id TEXT, operation_at BIGINT, environment TEXT, model TEXT,
       outcome TEXT, duration_ms BIGINT, batches BIGINT, failed_audits BIGINT, record TEXT, measures TEXT)`,
  ];
  // Rows arrive in order of time, which is all that DuckDB needs to skip the rest. Its indexes would only slow writes.
  if (engine.dialect === "duckdb") return tables;
  const index = (name: string, suffix: string, columns: string) =>
    `CREATE INDEX IF NOT EXISTS ${name}_${suffix} ON ${table(name)} (${columns})`;
  return [
    ...tables,
    index(OPERATIONS, "by_time", "started_at"),
    index(MODEL_RUNS, "by_time", "operation_at"),
    index(MODEL_RUNS, "by_model", "model, operation_at"),
  ];
}
