import type { EngineType } from "../../src/databases.ts";
import { createProject, type TestProject } from "../../src/project.ts";

export const NOW = ["--execution-time", "2024-01-08"];
export const APPLY = ["--auto-apply", ...NOW];
export const STACK_FRAME = /^\s+at .*:\d+:\d+\)?$/m;

/** An outside table with a row a day for ten days, an incremental model over it, and its total. */
export async function createShop(engine: EngineType): Promise<TestProject> {
  const project = await createProject(engine);
  await project.sql(`CREATE SCHEMA raw;
    CREATE TABLE raw.events AS SELECT n::INT AS id, DATE '2023-12-31' + n::INT AS day FROM generate_series(1, 10) AS t(n)`);
  project.model(
    "a.events",
    "kind INCREMENTAL_BY_TIME_RANGE (time_column day)",
    "SELECT id, day FROM raw.events WHERE day BETWEEN @start_date AND @end_date",
  );
  project.model("a.total", "kind FULL, audits (not_null(columns := (total)))", "SELECT SUM(id) AS total FROM a.events");
  return project;
}

export async function schemas(project: TestProject): Promise<unknown[]> {
  return (await project.sql("SELECT DISTINCT table_schema FROM information_schema.tables ORDER BY 1"))
    .flat()
    .filter((name) => name !== "information_schema" && name !== "pg_catalog");
}
