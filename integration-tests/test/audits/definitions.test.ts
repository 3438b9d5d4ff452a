import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { openProject } from "../code/project.ts";

const daily = (audits) => `MODEL (name a.m, kind INCREMENTAL_BY_TIME_RANGE (time_column day), audits (${audits}));
SELECT day, amount FROM raw.sales WHERE day BETWEEN @start_date AND @end_date`;
const BELOW = "AUDIT (name below, defaults (threshold = 10));\nSELECT * FROM @this_model WHERE @column >= @threshold";

async function withSales(type, files) {
  const project = await openProject(type, files);
  await project.sql("CREATE SCHEMA raw");
  await project.sql(`CREATE TABLE raw.sales AS SELECT DATE '2024-01-01' AS day, 1 AS amount
    UNION ALL SELECT DATE '2024-01-03', 1 UNION ALL SELECT DATE '2024-01-04', 10`);
  return project;
}

describe.each(ENGINES)("%s", (type) => {
  test("audits see only the intervals just written, and a blocking failure keeps its rows out", async () => {
    const audits = "unique_values(columns := amount), below(column := amount)";
    const project = await withSales(type, { "models/m.sql": daily(audits), "audits/below.sql": BELOW });
    await project.apply();
    await project.run("2024-01-04");
    await expect(project.run("2024-01-05")).rejects.toThrow("below");
    expect(await project.sql("SELECT amount FROM a.m")).toEqual([["1"], ["1"]]);
  });

  test("non-blocking and standalone audits report, and let the rows through", async () => {
    const audits = "unique_values_non_blocking(columns := amount), below(column := amount, blocking := false)";
    const project = await withSales(type, {
      "models/m.sql": `${daily(audits)};\n${BELOW}`,
      "audits/alone.sql": "AUDIT (name all_large, standalone true);\nSELECT * FROM a.m WHERE amount < 5",
    });
    await project.apply({ executionTime: "2024-01-05" });
    expect(await project.sql("SELECT SUM(amount) FROM a.m")).toEqual([["12"]]);
    const results = project.events.filter((event) => event.type === "auditFinished");
    expect(Object.fromEntries(results.map(({ audit, failingRows }) => [audit, failingRows]))).toEqual({
      unique_values_non_blocking: 1,
      below: 1,
      all_large: 2,
    });
  });
});
