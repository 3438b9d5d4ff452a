import { describe, expect, test } from "vitest";
import { failure, modelFile, open, query } from "./render.ts";

describe("operators", () => {
  test.each([
    ["@EACH([4, 5], x -> x), @EACH(a, b, x -> x), @EACH(c, x -> x)", "4, 5, a, b, c"],
    ["@EACH(['4'], x -> IF(n = x, 1, 0) AS is_@x)", "IF(n = '4', 1, 0) AS is_4"],
    ['@EACH([a], X -> t.x + x.y + x("x") AS @{x}_y)', "t.a + a.y + x(a) AS a_y"],
    ["@EACH([(a, 1), (b, 2)], (x, y) -> x + y)", "a + 1, b + 2"],
    ["@EACH([a, b], x -> @EACH([1, 2], y -> @{x}_@y))", "a_1, a_2, b_1, b_2"],
    ["@EACH([1], x -> @EACH([x + 1], x -> x * 3))", "(1 + 1) * 3"],
    ["@EACH([x], y -> @EACH([1], x -> y))", "x"],
    ["@EACH(@FILTER([(1, 2), (3, 4)], (a, b) -> a > 1), (a, b) -> b)", "4"],
    ["@EACH([@limits], x -> x.low)", "1"],
    ["a IN @EACH(@numbers, x -> x * 2)", "a IN (1 * 2, 2 * 2, 3 * 2)"],
    ["@REDUCE(@EACH([a, b, c], x -> x = 1), (x, y) -> x AND y)", "a = 1 AND b = 1 AND c = 1"],
    ["@REDUCE([1, 2, 3], (x, y) -> y - x)", "3 - (2 - 1)"],
    ["a, @IF(1 > 2, b), @IF(1 > 2, c, d), @IF(FALSE, e) AS f FROM t", "a, d FROM t"],
    ["@EACH([], x -> x), a FROM t ORDER BY a @IF(FALSE, DESC), b", "a FROM t ORDER BY a, b"],
    ["1 WHERE @IF(FALSE, a) AND b AND @IF(FALSE, c) ORDER BY 1", "1 WHERE b ORDER BY 1"],
    ["1 WHERE a @IF(FALSE, AND b) AND @IF(FALSE, NOT) c", "1 WHERE a AND c"],
    ["@IF(TRUE, 1, @undefined)", "1"],
    ["@AND(comment IS NULL, a), @IF(FALSE, TRUNCATE(a), b), @IF(FALSE, copy.a, c)", "comment IS NULL AND a, b, c"],
    ["1 WHERE @AND(a OR b, NULL, c) AND @OR(d, e) AND @AND(NULL)", "1 WHERE (a OR b) AND c AND (d OR e) AND TRUE"],
    ["@SQL('a + @n') * 2, @SQL(@'max(@pet)')", "(a + 3) * 2, max(cat)"],
    ["@RESOLVE_TEMPLATE('s3://@{catalog_name}/@{schema_name}/@{table_name}')", "'s3://db/p/m_1'"],
    ["* FROM @RESOLVE_TEMPLATE('@{schema_name}.@{table_name}$files', mode := 'table')", '* FROM "p"."m_1$files"'],
    [
      "1 FROM t @WHERE(@n > 1) a @GROUP_BY(TRUE) b @HAVING(FALSE) @gone @ORDER_BY(TRUE) d @LIMIT(FALSE) 1",
      "1 FROM t WHERE a GROUP BY b ORDER BY d",
    ],
    ["1 FROM t @WHERE(FALSE) t.limit = 1 UNION SELECT 2", "1 FROM t UNION SELECT 2"],
    [
      "1 FROM t LEFT OUTER @JOIN(FALSE) u ON LEFT(a, 1) = b LEFT @JOIN(TRUE) v USING (c)",
      "1 FROM t LEFT JOIN v USING (c)",
    ],
  ])("SELECT %s", async (written, expected) => {
    expect(await query(`SELECT ${written}`)).toBe(`SELECT ${expected}`);
  });

  test("@WITH", async () => {
    expect(await query("@WITH(TRUE) c AS (SELECT 1) SELECT * FROM c")).toBe("WITH c AS (SELECT 1) SELECT * FROM c");
    expect(await query("@WITH(FALSE) c AS (SELECT 1) SELECT * FROM c")).toBe("SELECT * FROM c");
  });

  test("functions nest, and take arguments by name", async () => {
    const definitions = "@DEF(area, r -> pi() * r * r); @DEF(volume, (r, h) -> @area(@r) * h);\n";
    expect(await query(`${definitions}SELECT @volume(h := 2, r := d / 2), @EACH([1], @area)`)).toBe(
      "SELECT pi() * (d / 2) * (d / 2) * 2, pi() * 1 * 1",
    );
  });

  test.each([
    "ALTER TABLE t ADD a INT, ADD b INT, DROP c",
    "INSERT INTO t SELECT a, b FROM u",
    "GRANT SELECT, INSERT ON t TO a, b",
    "UPDATE t SET a = 1, b = 2",
  ])("@IF holds a whole statement: %s", async (statement) => {
    const { model, render } = await open(
      modelFile(`SELECT 1;\n@IF(@runtime_stage = 'evaluating', ${statement}, DROP TABLE t);`),
    );
    expect(await render(model.postStatements[0])).toEqual([statement]);
    expect(await render(model.postStatements[0], { stage: "creating" })).toEqual(["DROP TABLE t"]);
  });

  test("a list that stands alone is several statements, and nothing is none", async () => {
    const { statements, renderIn } = await open(modelFile("SELECT 1"), {
      after_all: [
        "@IF(@this_env = 'prod', @EACH(@schemas, s -> GRANT USAGE ON SCHEMA @s TO reader))",
        "@EACH(@views, v -> ANALYZE v)",
      ],
    });
    const [scope] = statements;
    const context = { environment: "prod", schemas: ["a", "b c"], views: ["a.m"] };
    expect(await renderIn(scope, scope.afterAll[0], context)).toEqual([
      "GRANT USAGE ON SCHEMA a TO reader",
      'GRANT USAGE ON SCHEMA "b c" TO reader',
    ]);
    expect(await renderIn(scope, scope.afterAll[0], { ...context, environment: "dev" })).toEqual([]);
    expect(await renderIn(scope, scope.afterAll[1], context)).toEqual(['ANALYZE "a"."m"']);
  });

  test.each([
    ["5 + @n * 2", "11"],
    ["7 / 2", "3.5"],
    ["0.1 + 0.2", "0.3"],
    ["4 / 2", "2.0"],
    ["'3' = 3 OR a = 'a' OR a = b OR a != A", "FALSE"],
    ["9007199254740993 + 2", "9007199254740995"],
    ["1 - 2 - 3", "-4"],
    ["UPPER(@pet) || '_' || @n", "'CAT_3'"],
    ["2 BETWEEN 1 AND 3 AND 'a' IN @letters AND 'c' NOT IN ('a')", "TRUE"],
    ["NULL = 1 OR FALSE", "NULL"],
    ["@VAR('none') IS NULL AND 1 IS NOT DISTINCT FROM 1", "TRUE"],
    ["'prod_eu' LIKE 'prod%' AND 'A' NOT LIKE 'a' AND 'Ab' ILIKE 'a_'", "TRUE"],
    ["CASE @n WHEN 3 THEN 'three' ELSE 1 / 0 END", "'three'"],
    ["@start_date = '2024-01-02' AND @end_dt < DATE '2024-01-04'", "TRUE"],
    ["@start_date - INTERVAL 7 DAY", "CAST('2023-12-26' AS DATE)"],
    ["DATE '2024-01-31' + INTERVAL '1 month'", "CAST('2024-02-29' AS DATE)"],
    ["DATE_ADD(@start_date, INTERVAL (@n) HOURS)", "CAST('2024-01-02 03:00:00' AS TIMESTAMP)"],
    [
      "TIMESTAMP '2024-01-01 00:00:00.000001' + INTERVAL '-1' SECOND",
      "CAST('2023-12-31 23:59:59.000001' AS TIMESTAMP)",
    ],
    ["1 + @start_date - DATE '2023-12-31'", "3"],
    ["CAST(@start_ds AS DATE) + INTERVAL 1 WEEK > DATE '2024-01-08'", "TRUE"],
    ["DATE_DIFF('month', DATE '2023-12-31', @start_date) || DATEDIFF(week, DATE '2023-12-20', @start_date)", "'11'"],
    ["DATE_TRUNC('week', DATE '2024-01-07') = DATE_TRUNC('quarter', DATE '2024-03-31')", "TRUE"],
    ["EXTRACT(year FROM @start_date) + DAYOFWEEK(@start_date) + QUARTER(@start_date)", "2027"],
    ["CURRENT_DATE = @execution_date AND (CURRENT_TIMESTAMP() = @execution_dt)", "TRUE"],
    ["@start_date + INTERVAL (NULL) DAY", "NULL"],
    ["CAST('12' AS INT) + @numbers[2]", "14"],
  ])("@EVAL(%s)", async (expression, value) => {
    expect(await query(`SELECT @EVAL(${expression})`)).toBe(`SELECT ${value}`);
  });

  test.each([
    ["SELECT @SAFE_DVI(a, b)", "models/m.sql:2:8 There is no macro named @SAFE_DVI. Did you mean @safe_div?"],
    ["SELECT @SAFE_DIV(a)", "@SAFE_DIV needs `denominator`. Write @SAFE_DIV(numerator, denominator)."],
    ["SELECT @SAFE_DIV(a, b, c)", "models/m.sql:2:24 @SAFE_DIV has too many arguments."],
    ["SELECT @STAR(a.b, exclud := [c])", "has no argument `exclud`. Did you mean `exclude`?"],
    ["SELECT @EACH([1])", "@EACH takes a list and a function."],
    ["SELECT @EACH([1], (x, y) -> x)", "This function names 2 values and is given 1."],
    ["SELECT @IF(price > 1, 1, 2)", "`price > 1` cannot be worked out before the query runs"],
    ["SELECT @IF(RANDOM() > 1, 1, 2)", "only the engine can work out RANDOM(…)"],
    ["SELECT @EVAL(DATE '2023-02-30' + 1)", "is not in the calendar"],
    ["SELECT @EVAL(@start_date + INTERVAL '1.5 days')", "is not whole units"],
    ["SELECT @EVAL(@start_date + INTERVAL 9000 YEARS)", "outside the years 1 to 9999"],
    ["SELECT @EVAL(@start_dt + 1)", "a timestamp takes an INTERVAL"],
    ["SELECT @EVAL(INTERVAL 1 DAY)", "an interval can only be added to a date"],
    ["SELECT 1 {# note", "This comment is never closed. Close it with #}."],
    ["SELECT @EVAL(1 / 0)", "it divides by zero"],
    ["SELECT 1; DELETE FROM t WHERE @IF(FALSE, a = 1)", "leaves WHERE without a condition"],
    ["SELECT @PIVOT(a, [1], agg := 'x(); --')", "is not the name of a function"],
    ["@DATE_SPINE('hour', '2024-01-01', '2024-01-02')", "Write one of: 'day', 'week', 'month', 'quarter', 'year'."],
    ["@DATE_SPINE('day', '2024-02-01', '2024-01-02')", "starts on 2024-02-01, after its end"],
    ["SELECT @INSERT_SEED()", "must be a statement of its own in a SEED model"],
  ])("refuses %j", async (body, message) => {
    expect(await failure(open(modelFile(body)))).toContain(message);
  });
});

describe("limits", () => {
  const chain = (body) =>
    Array.from({ length: 40 }, (_, i) => `@DEF(v${i + 1}, ${body.replaceAll("X", `@v${i}`)});`).join("");
  const hundred = `[${Array.from({ length: 100 }, (_, i) => i)}]`;
  test.each([
    ["a function that calls itself", "@DEF(f, x -> @f(x)); SELECT @f(1)", "nested more than 100 deep"],
    [
      "a deep result",
      `SELECT @REDUCE([${Array(300).fill(1)}], (a, b) -> f(a, b))`,
      "brackets nested more than 256 deep",
    ],
    ["a deep condition", `SELECT @EVAL(${"- ".repeat(50_000)}1)`, "it is nested too deeply"],
    ["a variable that is itself", "@DEF(a, @b); @DEF(b, @a); SELECT @a", "nested more than 100 deep"],
    [
      "a doubling function",
      `@DEF(f, x -> (x, x)); SELECT ${"@f(".repeat(40)}1${")".repeat(40)}`,
      "more than 2,000,000 characters",
    ],
    [
      "a doubling string",
      `@DEF(f, x -> @'@x@x'); SELECT ${"@f(".repeat(40)}1${")".repeat(40)}`,
      "more than 2,000,000 characters",
    ],
    ["doubling definitions", `@DEF(v0, 1); ${chain("X + X")} SELECT @v40`, "more than 100,000 steps"],
    [
      "nested loops",
      `SELECT 1, @EACH(${hundred}, a -> @EACH(${hundred}, b -> @EACH(${hundred}, c -> @IF(FALSE, 1))))`,
      "more than 100,000 steps",
    ],
  ])("refuse %s", async (_, body, message) => {
    expect(await failure(open(modelFile(body)))).toContain(message);
  });

  test("allow a list of 1,000 items", async () => {
    const config = { variables: { ids: Array.from({ length: 1000 }, (_, i) => i) } };
    const text = await query("SELECT @REDUCE(@EACH(@ids, x -> id = x), (a, b) -> a OR b)", { config });
    expect(text.split(" OR ")).toHaveLength(1000);
  });
});
