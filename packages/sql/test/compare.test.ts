import { expect, test } from "vitest";
import { compareQueries, effectOfAddedColumns } from "../src/index.ts";

const summary = (result) => result.reason ?? result.columns?.join() ?? result.type;

/** The text in «» is the change. */
function compare(marked, dialect = "postgres") {
  return summary(compareQueries(marked.replace(/«.*?»/gs, ""), marked.replace(/[«»]/g, ""), dialect));
}

test.each([
  ["SELECT a«, -- note\n» FROM t«;»", "same"],
  ["SELECT «b, »a«, upper(c) AS d» FROM t WHERE ds > @start_ds ORDER BY b", "b,d"],
  ["SELECT a«, b::INT AS b» FROM t WHERE b > 0", "b"],
  ["SELECT a, count(*) AS n«, sum(b) AS s» FROM t GROUP BY 1 ORDER BY 2", "s"],
  ["SELECT *«, my_window(a) OVER () AS r, (SELECT max(x) FROM u) AS m» FROM t", "r,m"],
  ["SELECT a«, b» FROM t UNION ALL SELECT a«, 0» FROM u", "b"],
  ["WITH c AS (SELECT a«, b» FROM t), final AS (SELECT * FROM c) SELECT * FROM final", "b"],
  ["WITH c AS (SELECT a«, b» FROM t) SELECT a«, b» FROM c", "b"],
  ["WITH c AS (SELECT a«, b» FROM t) SELECT a FROM c", "same"],
  ["WITH c AS (SELECT a«, b» FROM t UNION ALL SELECT a«, b» FROM u) SELECT * FROM c", "b"],
  [
    "WITH RECURSIVE c AS (SELECT 1 a«, 1 b» UNION ALL SELECT a«, b» FROM c) SELECT a FROM c",
    "changes the query in CTE c",
  ],
  ["SELECT a, count(*) AS n«, mad(b) FILTER (WHERE c)::INT AS m» FROM t GROUP BY ALL", "m"],
  ["SELECT 1 AS a«, count(*) AS n» FROM t GROUP BY ALL", "adds a column under GROUP BY ALL or ORDER BY ALL"],
  ["SELECT a«, today() AS d, b SIMILAR TO ('x') AS e, c::FLOAT(8) AS f» FROM t", "d,e,f"],
  ["SELECT DISTINCT ON (a) a«, b» FROM t ORDER BY a, c", "b"],
  ["SELECT DISTINCT ON (b) a«, -c AS b» FROM t", "adds a column b, a name that DISTINCT ON already uses"],
  ["SELECT DISTINCT ON (1) «b, »a FROM t", "moves a column that GROUP BY or ORDER BY names by position"],
  ["SELECT «b, »a + 1 FROM t", "moves a column that has no alias, and so is named by position"],
  ["SELECT a FROM t WHERE b« AND c»", "changes the WHERE clause"],
  ["SELECT a FROM t« LIMIT 1»", "changes the LIMIT clause"],
  ["SELECT a« + 1» AS a FROM t", "changes column a"],
  ["SELECT «DISTINCT »a FROM t", "changes DISTINCT or TOP"],
  ["SELECT DISTINCT a«, b» FROM t", "adds a column under DISTINCT"],
  ["SELECT a«, b» FROM t UNION SELECT a«, b» FROM u", "adds a column under UNION"],
  ["SELECT a«, b» FROM t UNION ALL SELECT «b, »a FROM u", "adds columns at different positions of a UNION ALL"],
  ["SELECT «b, »a FROM t ORDER BY 1 LIMIT 1", "moves a column that GROUP BY or ORDER BY names by position"],
  ["SELECT a, count(*) AS n«, b» FROM t GROUP BY ALL", "adds a column under GROUP BY ALL or ORDER BY ALL"],
  ["SELECT a«, generate_series(1, 2) AS b» FROM t", "adds a call to generate_series(), which may return several rows"],
  ["SELECT a«, mine.upper(a) AS b» FROM t", "adds a call to upper(), which may return several rows"],
  ["SELECT a«, (ARRAY[1])[unnest(l)] AS b» FROM t", "adds a call to unnest(), which may return several rows"],
  ["SELECT 1 AS a«, count(*) AS n» FROM t", "adds the query's first aggregate"],
  ["SELECT a«, -b AS b» FROM t ORDER BY b LIMIT 1", "adds a column b, a name that ORDER BY already uses"],
  ["SELECT a«, a + 1» FROM t", "adds a column without a name"],
  ["WITH c AS (SELECT a«, b» FROM t) SELECT DISTINCT * FROM c", "selects DISTINCT *"],
  ["WITH c AS (SELECT a FROM t« WHERE b») SELECT a FROM c", "changes the WHERE clause in CTE c"],
])("compareQueries: %s", (marked, expected) => expect(compare(marked)).toBe(expected));

test("a lost or moved column is named", () => {
  expect(summary(compareQueries("SELECT a, b FROM t", "SELECT a FROM t", "duckdb"))).toBe("removes column b");
  expect(summary(compareQueries("SELECT a, b FROM t", "SELECT b, a FROM t", "duckdb"))).toBe("moves column b");
});

test("an unknown function cannot add rows where a select list takes no sets", () => {
  expect(compare("SELECT a«, my_udf(a) AS b» FROM t", "snowflake")).toBe("B");
});

test.each([
  ["SELECT DISTINCT a, b * 2 AS c FROM p GROUP BY ALL", "none"],
  ["SELECT count(*) AS n, sum(a) AS x FROM p", "none"],
  ["WITH c AS (SELECT * FROM p) SELECT a FROM c UNION SELECT x FROM q", "none"],
  ["SELECT q.*, p.a FROM p JOIN q ON p.a = q.x WHERE EXISTS (SELECT * FROM p AS o)", "none"],
  ["WITH p AS (SELECT 1) SELECT DISTINCT * FROM p", "none"],
  ["WITH c AS (SELECT * FROM p) SELECT * FROM c WHERE a > 1 ORDER BY a", "x"],
  ["SELECT p.*, q.y FROM p JOIN q USING (a)", "x"],
  ["SELECT * FROM p, (SELECT 1 AS y) AS k", "x"],
  ["SELECT sum(a) AS x FROM p GROUP BY b ORDER BY x DESC LIMIT 1", "none"],
  ["SELECT x(a) AS b, EXTRACT(x FROM a) AS c, a::x AS d, CAST(a AS x) AS e FROM p", "none"],
  ["SELECT a FROM q WHERE EXISTS (SELECT * FROM p JOIN r USING (a) WHERE p.a = q.x)", "none"],
  ["SELECT DISTINCT ON (a) * FROM p ORDER BY a, b", "x"],
  ["SELECT DISTINCT ON (2) * FROM p", "orders a SELECT * by position"],
  ["SELECT a AS x FROM p ORDER BY -x LIMIT 1", "already uses the name x"],
  ["SELECT a FROM p WHERE EXISTS (SELECT 1 FROM q WHERE x = 1)", "already uses the name x"],
  ["SELECT *, a + 1 FROM p", "selects * before a column that has no alias, and so is named by position"],
  ["SELECT a FROM (SELECT DISTINCT * FROM p) AS d", "selects DISTINCT *"],
  ["SELECT * FROM p EXCEPT SELECT * FROM q", "selects * in a set operation"],
  ["SELECT * FROM p ORDER BY 2 LIMIT 1", "orders a SELECT * by position"],
  ["SELECT *, count(*) FROM p GROUP BY ALL", "groups a SELECT *"],
  ["SELECT a FROM p NATURAL JOIN q", "has a NATURAL join"],
  ["SELECT x FROM p JOIN q USING (a)", "already uses the name x"],
  ["SELECT md5(r::TEXT) FROM p AS r", "uses whole rows of r"],
  ["SELECT to_json(s.p) FROM s.p", "uses whole rows of p"],
  ["SELECT ROW(p.*) FROM p", "passes every column to an expression"],
  ["SELECT COLUMNS('.*') FROM p", "selects columns by pattern"],
  ["SELECT i FROM p AS r(i, j)", "renames columns by position"],
  ["SELECT * FROM p JOIN q USING (a)", "selects * from a join, where another table may have a column of that name"],
  ["SELECT p.*, q.x FROM p, q", "would have two columns named x"],
  ["PIVOT p ON a", "uses every column of a table that gained one"],
  ["SELECT 1 WHERE (1, 2) IN (SELECT * FROM p)", "selects * in a subquery that is used as a value"],
])("when p gains x: %s", (sql, expected) => {
  expect(summary(effectOfAddedColumns(sql, "duckdb", ({ name }) => (name === "p" ? ["x"] : undefined)))).toBe(expected);
});
