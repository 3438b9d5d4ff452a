import { describe, expect, test } from "vitest";
import { findTables, formatName, mapped, replaceTables } from "../src/index.ts";

const tables = (sql, dialect) =>
  findTables(sql, dialect)
    .map(({ name }) => formatName(name))
    .join(" ");

const CASES = {
  duckdb: [
    ["SELECT 'FROM x' /* FROM y */ FROM A.One, \"b c\".t -- JOIN z", 'a.one "b c".t'],
    ["SELECT EXTRACT(YEAR FROM d), TRIM(FROM s), SUBSTRING(s FROM n), a IS NOT DISTINCT FROM b FROM t", "t"],
    ["SELECT 1 AS from, t.join, left(a, 1) FROM t LEFT JOIN u ON left(a, 1) = 'x' ASOF JOIN v USING (k), w", "t u v w"],
    ["WITH t AS (SELECT * FROM t), u AS (FROM t, v), v AS (FROM u) FROM v, s.u", "t v s.u"],
    ["WITH RECURSIVE r AS (FROM seed UNION ALL FROM r) FROM r", "seed"],
    ["SELECT * FROM (WITH c AS (SELECT 1) FROM c) AS x, c", "c"],
    [
      "SELECT (SELECT 1 FROM a), [x FOR x IN (SELECT l FROM b)] FROM c WHERE EXISTS (FROM d) ORDER BY (FROM e)",
      "a b c d e",
    ],
    [
      "FROM read_csv('a.csv'), 'b.parquet', \"c.csv\", range((SELECT n FROM d)), LATERAL (FROM e), unnest(l) AS u(v)",
      "d e",
    ],
    ["SELECT * FROM ((a JOIN b ON true) LEFT JOIN ((SELECT 1 FROM c) UNION (FROM d)) AS x ON true)", "a b c d"],
    ["SELECT * EXCLUDE (x) FROM a EXCEPT (SELECT * FROM b) UNION ALL BY NAME TABLE c", "a b c"],
    ["SELECT x: 1 FROM p: s.a USING SAMPLE 10%", "s.a"],
    ["PIVOT s.a ON year, month USING sum(v), max(v) GROUP BY k, l", "s.a"],
    ["FROM (UNPIVOT (FROM a) ON x, y), (SUMMARIZE b), (VALUES (1), ((FROM c))) AS v(i)", "a b c"],
    ["SELECT * FROM @this_model, s.t_@suffix JOIN s.real ON ds BETWEEN @start_ds AND @end_ds", "s.real"],
    [
      "INSERT INTO s.a BY NAME FROM s.b; CREATE OR REPLACE TEMP TABLE c AS FROM s.d; COPY s.e TO 'f'",
      "s.a s.b c s.d s.e",
    ],
    ["CREATE MACRO m(x) AS TABLE SELECT * FROM s.a; SET x = 1; INSTALL h FROM community", "s.a"],
  ],
  postgres: [
    ['SELECT * FROM ONLY "A".b, c * , ROWS FROM (f(), g()) AS r, Db.S.T FOR UPDATE OF b, c', "A.b c db.s.t"],
    ["SELECT $$ FROM x $$, order, limit FROM t WINDOW a AS (), b AS () ORDER BY a, b", "t"],
    ["WITH RECURSIVE a AS (TABLE b), b AS (TABLE c) TABLE a", "c"],
    [
      "WITH gone AS (DELETE FROM s.a RETURNING *) INSERT INTO s.b SELECT * FROM gone ON CONFLICT (a) DO UPDATE SET a = 1, b = 2",
      "s.a s.b",
    ],
    [
      "UPDATE s.a SET x = y IS DISTINCT FROM z, w = (SELECT 1 FROM s.b) FROM s.c, s.d WHERE true RETURNING x, w",
      "s.a s.b s.c s.d",
    ],
    [
      "GRANT SELECT ON s.a TO analysts; REVOKE SELECT ON TABLE s.b FROM analysts; GRANT USAGE ON SCHEMA s TO analysts",
      "s.a s.b",
    ],
    ["GRANT SELECT ON ALL TABLES IN SCHEMA s TO analysts; DROP INDEX s.i; CREATE SCHEMA x", ""],
    [
      "CREATE UNIQUE INDEX IF NOT EXISTS i ON s.a USING btree (x); DROP TABLE IF EXISTS s.b, s.c; TRUNCATE s.d; ANALYZE s.e",
      "s.a s.b s.c s.d s.e",
    ],
    [
      "REFRESH MATERIALIZED VIEW CONCURRENTLY s.a; CREATE TABLE s.b (LIKE s.c, x INT REFERENCES s.d (x))",
      "s.a s.b s.c s.d",
    ],
  ],
  snowflake: [
    ["SELECT v:from, offset FROM a.b AT (OFFSET => -60) x, LATERAL FLATTEN(input => v), @stage/p, TABLE(f(1))", "A.B"],
    ["WITH r AS (SELECT 1 FROM a UNION ALL SELECT 1 FROM r) SELECT * FROM r MINUS SELECT * FROM b", "A B"],
  ],
  bigquery: [
    [
      "SELECT * EXCEPT (a) FROM my-project.d.T, `p.d.u` AS u, u.items, UNNEST(x) WITH OFFSET AS o, d.v",
      '"my-project".d.T p.d.u d.v',
    ],
    ["WITH C AS (SELECT 1) SELECT (SELECT 1 FROM t.list) FROM c, d.t", "d.t"],
    ["FROM d.a |> WHERE x |> LEFT JOIN d.b USING (k) |> SELECT x, y", "d.a d.b"],
  ],
  trino: [
    ["SELECT * FROM c.s.T FOR VERSION AS OF 7 AS t CROSS JOIN UNNEST(a) WITH ORDINALITY AS u (x, n), s.u", "c.s.t s.u"],
  ],
};

describe.each(Object.entries(CASES))("findTables in %s", (dialect, cases) => {
  test.each(cases)("%s", (sql, expected) => expect(tables(sql, dialect)).toBe(expected));
});

test("spans are string indexes", () => {
  const sql = "SELECT '😀' FROM a . b AS c";
  expect(findTables(sql, "duckdb").map(({ span }) => sql.slice(span.start, span.end))).toEqual(["a . b"]);
});

test.each([
  ["duckdb", "SELECT x FROM a.t -- a.t", "SELECT x FROM P -- a.t"],
  ["duckdb", "SELECT db.a.t.x, t.y FROM a.t", 'SELECT "t".x, t.y FROM P AS "t"'],
  ["snowflake", "SELECT t.x FROM a.t AT (OFFSET => -1)", 'SELECT t.x FROM P AT (OFFSET => -1) AS "T"'],
  ["bigquery", "SELECT t.x FROM `a.t` FOR SYSTEM_TIME AS OF y", "SELECT t.x FROM P AS `t` FOR SYSTEM_TIME AS OF y"],
  ["postgres", "SELECT t.x FROM a.t TABLESAMPLE SYSTEM (5)", 'SELECT t.x FROM P AS "t" TABLESAMPLE SYSTEM (5)'],
  [
    "postgres",
    "INSERT INTO a.t VALUES (1) ON CONFLICT (k) DO UPDATE SET n = t.n + 1",
    'INSERT INTO P AS "t" VALUES (1) ON CONFLICT (k) DO UPDATE SET n = t.n + 1',
  ],
])("replaceTables in %s: %s", (dialect, sql, expected) => {
  expect(replaceTables(mapped(sql), dialect, () => "P").text).toBe(expected);
});

test("offsets after a replacement map back", () => {
  const sql = "SELECT t.x FROM a.t WHERE oops";
  const replaced = replaceTables(mapped(sql), "duckdb", () => "a_much_longer.name");
  expect(replaced.sourceOffset(replaced.text.indexOf("oops"))).toBe(sql.indexOf("oops"));
});
