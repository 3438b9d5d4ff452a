import { mapped, parseName, transpile } from "@sqlweft/sql";
import { expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { ITEMS, rows } from "./rows.ts";

const CASES = [
  ['SELECT `ID`, "it\\\'s" AS t, price / 4 AS q FROM `S`.`Items` WHERE id = 1 {# a note #}', ["1|it's|2.5"]],
  ['SELECT `a b` FROM (SELECT MAX(0) AS "a b" FROM s.items) AS t', ["0"]],
  ["SELECT label FROM s.items ORDER BY NULLIF(id, 1), label DESC LIMIT 2", ["x", "z"]],
  ["SELECT id::STRING, CONCAT(label, NULL) AS n, ARRAY(5, 6)[0] AS f FROM s.items WHERE id = 1", ["1|null|5"]],
  [
    "SELECT DATEDIFF(DATE '2024-03-01', DATE '2024-02-01') AS d, DATE_FORMAT(DATE '2024-03-01', 'yyyyMM') AS m",
    ["29|202403"],
  ],
  [
    "SELECT CAST(CAST(DATE '2024-01-01' + INTERVAL price DAY AS DATE) AS STRING) AS d FROM s.items WHERE id = 1",
    ["2024-01-11"],
  ],
  [
    "SELECT CAST(date_day AS STRING) AS d FROM (@DATE_SPINE('day', '2024-02-28', '2024-02-29')) AS t",
    ["2024-02-28", "2024-02-29"],
  ],
  [
    "SELECT DAYOFWEEK(DATE '2024-01-07') a, DAYOFWEEK(DATE '1969-12-27') b, REGEXP_REPLACE('aba', 'a', 'c') c",
    ["1|7|cbc"],
  ],
  [
    "SELECT label || NULL AS a, CAST(CAST('2024-01-01 02:00:00+02' AS TIMESTAMP) = CAST('2024-01-01 00:00:00+00' AS TIMESTAMP) AS INT) AS b FROM s.items WHERE id = 1",
    ["null|1"],
  ],
  ["SELECT CAST(2.7 AS INT) AS a, CAST(-price / 4 AS BIGINT) AS b FROM s.items WHERE id = 1", ["2|-2"]],
  ["SELECT @GENERATE_SURROGATE_KEY(id) AS k FROM s.items WHERE id = 1", ["c4ca4238a0b923820dcc509a6f75849b"]],
];

test.each(ENGINES.flatMap((engine) => ["spark", "databricks"].map((dialect) => [dialect, engine])))(
  "models in the SQL of %s run on %s",
  async (dialect, engine) => {
    const project = await createProject(engine);
    project.model("s.items", "kind FULL", ITEMS);
    for (const [index, [query]] of CASES.entries())
      project.model(`s.case_${index}`, `kind FULL, dialect ${dialect}`, query);
    project.model("s.hive", "kind FULL, dialect hive", 'SELECT "text" AS a');
    await project.apply();
    expect(await rows(project, "SELECT a FROM s.hive")).toEqual(["text"]);
    for (const [index, [query, expected]] of CASES.entries()) {
      expect.soft(await rows(project, `SELECT * FROM s.case_${index}`), query).toEqual(expected);
    }
  },
);

test.each(["snowflake", "bigquery", "trino"])(
  "CONCAT with NULL is NULL, and every match is replaced, from %s",
  async (dialect) => {
    const project = await createProject("duckdb");
    project.model(
      "s.m",
      `kind FULL, dialect ${dialect}`,
      "SELECT CONCAT('a', NULL) AS a, REGEXP_REPLACE('aba', 'a', 'c') AS b",
    );
    await project.apply();
    expect(await rows(project, "SELECT * FROM s.m")).toEqual(["null|cbc"]);
  },
);

test.each(["SELECT a[i]", "SELECT REGEXP_REPLACE(a, '(b)', '$1')"])(
  "%s is refused rather than misread",
  async (sql) => {
    await expect(transpile(mapped(sql), "spark", "duckdb")).rejects.toThrow("Cannot translate");
  },
);

test("a name in double quotes is a name in every dialect", () => {
  expect(parseName('"Raw"."events"', "databricks")).toEqual({ schema: "raw", name: "events" });
  expect(parseName('"my-project"."Raw".events', "bigquery")).toEqual({
    catalog: "my-project",
    schema: "Raw",
    name: "events",
  });
});
