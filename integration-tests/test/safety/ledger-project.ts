import { expect } from "vitest";
import type { TestProject } from "../../src/project.ts";

type Rows = (sql: string) => Promise<readonly (readonly (string | null)[])[]>;

const ONE_A_DAY = "SELECT CAST(@start_ds AS DATE) AS day";
/** No key ever matches, so each batch appends. */
const APPENDS = "kind INCREMENTAL_BY_UNIQUE_KEY (unique_key id, batch_size 1)";
const NEW_ROW = `${ONE_A_DAY}, gen_random_uuid() AS id`;

/** Models that each show `version`, through a table altered in place, a new table that appends, and its child. */
export function writeVersion(project: TestProject, version: number): void {
  project.model(
    "s.kept",
    "kind INCREMENTAL_BY_TIME_RANGE (time_column day, forward_only true, on_destructive_change allow)",
    `${ONE_A_DAY}, 1 AS v${version}`,
  );
  project.model("s.log", APPENDS, `${NEW_ROW}, ${version} AS version`);
  project.model("s.total", "kind FULL", "SELECT max(version) AS version, count(*) AS days FROM s.log");
}

/** The version that production shows. It must be the same in every model, and whole. */
export async function shownVersion(rows: Rows, days: number): Promise<number> {
  const [[version, counted] = []] = await rows("SELECT version, days FROM s.total");
  expect(counted).toBe(String(days));
  expect(await rows("SELECT version, count(*), count(DISTINCT day) FROM s.log GROUP BY 1")).toEqual([
    [version, counted, counted],
  ]);
  expect(await rows(`SELECT count(*) FROM s.kept WHERE v${version} IS NULL OR v${version} = 1`)).toEqual([["1"]]);
  return Number(version);
}

/** Models whose rows would show a batch that was written twice, or not at all. */
export function writeCounters(project: TestProject): void {
  project.model("s.log", APPENDS, NEW_ROW);
  project.model(
    "s.copy",
    "kind INCREMENTAL_UNMANAGED (disable_restatement false)",
    "SELECT day FROM s.log WHERE day BETWEEN @start_date AND @end_date",
  );
  project.model(
    "s.counter",
    "kind INCREMENTAL_BY_UNIQUE_KEY (unique_key id, when_matched (WHEN MATCHED THEN UPDATE SET target.n = target.n + source.n))",
    "SELECT 1 AS id, count(*) AS n FROM s.copy WHERE day BETWEEN @start_date AND @end_date",
  );
  project.model(
    "s.history",
    "kind SCD_TYPE_2_BY_COLUMN (unique_key id, columns (day), batch_size 1)",
    "SELECT 1 AS id, CAST(@start_ds AS DATE) AS day",
  );
}

export async function expectCounters(rows: Rows, days: number): Promise<void> {
  const counts = await rows(`SELECT (SELECT count(*) FROM s.log), (SELECT count(DISTINCT day) FROM s.log),
    (SELECT count(*) FROM s.copy),
    (SELECT n FROM s.counter), (SELECT count(*) FROM s.history)`);
  expect(counts[0]?.map(Number)).toEqual([days, days, days, days, days]);
}
