import { createRequire } from "node:module";
import type * as DuckDB from "@duckdb/node-api";

let driver: typeof DuckDB | undefined;

/** `import` would first scan each of the driver's CommonJS files for its exports, which doubles the time to load it. */
export function loadDriver(): typeof DuckDB {
  driver ??= createRequire(import.meta.url)("@duckdb/node-api") as typeof DuckDB;
  return driver;
}
