import { expect, test } from "vitest";
import { columnComments, outputColumns, splitStatements } from "../src/index.ts";

const columns = (sql, dialect = "duckdb") =>
  outputColumns(sql, dialect)?.map(({ name, castType }) => (castType ? `${name} ${castType}` : name));

test.each([
  ['SELECT t.A, b c, 1 AS "D e", f: 2 FROM t', ["a", "c", "d e", "f"]],
  [
    "SELECT a::DECIMAL(10, 2), CAST(t.b AS DOUBLE PRECISION), sum(c)::INT[] AS c, d::TEXT::DATE",
    ["a DECIMAL(10, 2)", "b DOUBLE PRECISION", "c INT[]", "d DATE"],
  ],
  [
    "SELECT a + b::INT AS x, a::INT + 1 AS y, (a + b)::INT z, CASE WHEN a THEN 1 END::INT AS w",
    ["x", "y", "z INT", "w INT"],
  ],
  [
    "SELECT a::TIMESTAMP WITH TIME ZONE, b::TIMESTAMP WITH TIME ZONE c, INTERVAL 1 DAY d",
    ["a TIMESTAMP WITH TIME ZONE", "c TIMESTAMP WITH TIME ZONE", "d"],
  ],
  ["WITH c AS (SELECT * FROM t) (SELECT DISTINCT ON (z) a, FROM c) UNION SELECT b FROM c;", ["a"]],
])("outputColumns of %s", (sql, expected) => expect(columns(sql)).toEqual(expected));

test.each([
  "SELECT a, * FROM t",
  "FROM t",
  "SELECT a + b",
  "SELECT a AND b",
  "SELECT NULL",
  "SELECT d + INTERVAL 1 DAY",
  "SELECT COLUMNS('a') AS b",
  "SELECT a AT TIME ZONE z",
  "SELECT sum(a) OVER w",
  "VALUES (1)",
  "SELECT a UNION BY NAME SELECT b",
  "",
])("outputColumns does not guess for %j", (sql) => expect(columns(sql)).toBeUndefined());

test("commas inside BigQuery's types separate nothing", () => {
  expect(columns("SELECT ARRAY<STRUCT<a INT64, b INT64>>[] AS x, y", "bigquery")).toEqual(["x", "y"]);
});

test("a column takes its last comment", () => {
  const sql = `-- about the query
    WITH c AS (SELECT 1 AS inner_only -- not an output
    )
    SELECT -- about the list
      id::TEXT, -- The ID
      -- overridden
      SUM(a /* inside */) AS revenue, -- Revenue
      /* Above */
      "__proto__",
      plain,
      last -- Last
      -- stray
    FROM c -- about the table`;
  expect(Object.entries(columnComments(sql, "postgres"))).toEqual([
    ["id", "The ID"],
    ["revenue", "Revenue"],
    ["__proto__", "Above"],
    ["last", "Last"],
  ]);
});

test("statements split at semicolons outside strings, comments and brackets", () => {
  const sql = "; SELECT ';' /* ; */;; DO $$ a; b $$; @IF(x, a; b) -- ;";
  expect(splitStatements(sql, "postgres").map(({ start, end }) => sql.slice(start, end))).toEqual([
    "SELECT ';'",
    "DO $$ a; b $$",
    "@IF(x, a; b)",
  ]);
});
