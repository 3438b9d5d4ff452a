import type { DuckDBConnection } from "@duckdb/node-api";
import { EngineError, type SessionOptions } from "@sqlweft/core";
import type { Connection } from "./connection.ts";
import { identifier, literal } from "./names.ts";

/** Settings such as `threads` exist only for the whole database. Those are put back when `work` ends. */
export async function withProperties<T>(
  connection: Connection,
  driver: DuckDBConnection,
  { properties = {}, onUnknownProperty }: SessionOptions,
  work: () => Promise<T>,
): Promise<T> {
  const restores: string[] = [];
  try {
    for (const [key, value] of Object.entries(properties)) {
      try {
        await connection.run(`SET SESSION ${identifier(key)} = ${value}`);
      } catch (error) {
        if (error instanceof EngineError && /unrecognized configuration parameter/.test(error.message)) {
          onUnknownProperty?.(key);
          continue;
        }
        if (!(error instanceof EngineError && /cannot be set locally/.test(error.message))) throw error;
        const [[before] = []] = await connection.rows(`SELECT current_setting(${literal(key)})::VARCHAR`);
        await connection.run(`SET GLOBAL ${identifier(key)} = ${value}`);
        restores.unshift(`SET GLOBAL ${identifier(key)} = ${literal(before ?? "")}`);
      }
    }
    return await work();
  } finally {
    // Through the driver, so that it happens after a cancellation too.
    for (const sql of restores) await driver.run(sql);
  }
}
