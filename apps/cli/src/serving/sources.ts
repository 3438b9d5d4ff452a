import type { Engine, Session } from "@sqlweft/core";
import type { ServedTable } from "@sqlweft/core/serving";
import { openEngine } from "../api/engines.ts";
import type { Job } from "./format.ts";

export function byEngine(tables: readonly ServedTable[]): Map<Engine, ServedTable[]> {
  const groups = new Map<Engine, ServedTable[]>(tables.map(({ engine }) => [engine, []]));
  for (const table of tables) groups.get(table.engine)?.push(table);
  return groups;
}

export function duckdbEngine({ root }: Job, options: Readonly<Record<string, unknown>>): Promise<Engine> {
  return openEngine({ type: "duckdb", options, baseDirectory: root, locationOf: () => undefined });
}

/** A DuckDB of the export's own, which is closed again. */
export async function withDuckdb<T>(
  job: Job,
  options: Readonly<Record<string, unknown>>,
  work: (own: { readonly engine: Engine; readonly session: Session }) => Promise<T>,
): Promise<T> {
  const engine = await duckdbEngine(job, options);
  try {
    return await engine.withSession((session) => work({ engine, session }), { signal: job.signal });
  } finally {
    await engine.close();
  }
}
