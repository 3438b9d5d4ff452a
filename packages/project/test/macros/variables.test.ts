import { describe, expect, test } from "vitest";
import { withVariables } from "../../src/macros/index.ts";
import { failure, modelFile, open, query } from "./render.ts";

describe("variables", () => {
  test.each([
    ["@pet, @N, @yes, 1-@minus, @minus::TEXT", "'cat', 3, TRUE, 1- -1, (-1)::TEXT"],
    ["@tricky", "'O''Brien @n @{n} \\'"],
    ["'@pet @{pet}' /* @nothing */ AS a", "'@pet @{pet}' /* @nothing */ AS a"],
    ["@'@pet, @{pet}s and me@example.com'", "'cat, cats and me@example.com'"],
    ["@'<@tricky>'", "'<O''Brien @n @{n} \\>'"],
    ["@{pet}, @{pet}_a, a_@pet, a_@{pet}_@{n}, @{dotted}, @{n}", 'cat, cat_a, a_cat, a_cat_3, "foo.bar", "3"'],
    ['"@{pet} Name", "@timestamp"', '"cat Name", "@timestamp"'],
    ["1 AS @{tricky}", '1 AS "O\'Brien @n @{n} \\"'],
    ["1 AS @pet, t.@pet FROM @pet.t", "1 AS cat, t.cat FROM cat.t"],
    [
      "TRIM(BOTH FROM @pet), a IS DISTINCT FROM @pet FROM @pet",
      "TRIM(BOTH FROM 'cat'), a IS DISTINCT FROM 'cat' FROM cat",
    ],
    ["a IN @numbers, a IN (@letters), a NOT IN @VAR('numbers')", "a IN (1, 2, 3), a IN ('a', 'b'), a NOT IN (1, 2, 3)"],
    ["@VAR('N'), @VAR('none'), @VAR('none', @pet), @VAR('numbers')", "3, NULL, 'cat', [1, 2, 3]"],
    ["@VAR('constructor', 1), @VAR('__proto__')", "1, NULL"],
    ["@limits.low, @limits['names']", "1, ('x', 'y')"],
    ["@start_ds, @end_ts, @execution_hour", "'2024-01-02', '2024-01-03 23:59:59.999999', 6"],
    ["a<@end_date", "a<CAST('2024-01-03' AS DATE)"],
    ["@runtime_stage, @this_env, @gateway, @model_kind_name", "'evaluating', 'dev', 'main', 'FULL'"],
    ["* FROM @this_model", '* FROM "p"."m_1"'],
    ["@ -1, a @> b, a <@ b, a @@ b", "@ -1, a @> b, a <@ b, a @@ b"],
  ])("SELECT %s", async (written, expected) => {
    expect(await query(`SELECT ${written}`)).toBe(`SELECT ${expected}`);
  });

  test.each([
    "a BETWEEN @start_ds AND @END_TS, (@start_dt), @end_date::TEXT, b<@end_epoch",
    "' @start_ds ' /* @end_ds */, @start_hour",
    '" @start_ds ", x_@start_hour, 1-@start_millis',
  ])("time variables alone expand as they do beside other macros: %s", async (columns) => {
    expect(await query(`SELECT ${columns}, @n`)).toBe(`${await query(`SELECT ${columns}`)}, 3`);
  });

  test("a reserved word is quoted as the engine would fold it", async () => {
    const config = { variables: { column: "order" } };
    expect(await query("SELECT @{column}", { config })).toBe('SELECT "order"');
    expect(await query("SELECT @{column}", { config, dialect: "snowflake" })).toBe('SELECT "ORDER"');
  });

  test("a Snowflake stage is not a variable", async () => {
    expect(await query("SELECT $1 FROM @landing/files", { dialect: "snowflake" })).toBe(
      "SELECT $1 FROM @landing/files",
    );
  });

  test("local beats blueprint, which beats gateway, which beats global", async () => {
    const connection = { type: "duckdb" };
    const { model, render } = await open(
      modelFile(
        "@DEF(a, 4);\nSELECT @a, @b, @c, @d, @VAR('b'), @BLUEPRINT_VAR('a'), @BLUEPRINT_VAR('c', 0)",
        "blueprints ((a := 3, b := 3))",
      ),
      { variables: { a: 1, b: 1, c: 1, d: 1 }, gateways: { main: { connection, variables: { a: 2, b: 2, c: 2 } } } },
    );
    expect(await render(model.body.template)).toEqual(["SELECT 4, 3, 2, 1, 2, 3, 0"]);
  });

  test("blueprints name their models", async () => {
    const { models, renderIn } = await open({
      "models/m.sql": `MODEL (name @customer.m, blueprints @EACH(@letters, x -> (customer := shop_@x, label := x)));
SELECT @label AS @{label} FROM @customer.source`,
    });
    expect(models.map(({ name, dependsOn }) => [name, dependsOn])).toEqual([
      ["shop_a.m", ["shop_a.source"]],
      ["shop_b.m", ["shop_b.source"]],
    ]);
    expect(await renderIn(models[1], models[1].body.template)).toEqual(["SELECT 'b' AS b FROM shop_b.source"]);
  });

  test("a definition can build on the one it replaces", async () => {
    expect(await query("@DEF(n, @n + 1); @DEF(n, @n * 2);\nSELECT @n")).toBe("SELECT (3 + 1) * 2");
  });

  test("a project's own start_date shows only in models without an interval", async () => {
    const config = { variables: { start_date: "2020-01-01" } };
    expect(await query("SELECT @start_date", { config })).toBe("SELECT '2020-01-01'");
    const { model, render } = await open(
      modelFile("SELECT @start_date, @VAR('start_date')", "kind INCREMENTAL_UNMANAGED"),
      config,
    );
    expect(await render(model.body.template)).toEqual(["SELECT CAST('2024-01-02' AS DATE), '2020-01-01'"]);
  });

  test("withVariables replaces stored values", async () => {
    const { model, renderIn } = await open(modelFile("SELECT @n, @pet"));
    expect(await renderIn(withVariables(model, { N: 9 }), model.body.template)).toEqual(["SELECT 9, 'cat'"]);
  });

  test.each([
    ["SELECT 1,\n  @numbrs", "models/m.sql:3:3 The variable @numbrs is not defined. Did you mean @numbers?"],
    ["@DEF(a, 1 + @gone);\nSELECT @a", "models/m.sql:2:13 The variable @gone is not defined."],
    ["SELECT @limits.high", "models/m.sql:2:15 This variable has no key `high`. Its keys are: low, names."],
    ["SELECT @{a + 1}", "`@{…}` holds the name of one variable."],
    ["SELECT @schemas", "It is for before_all and after_all."],
    ["@DEF(a);\nSELECT 1", "models/m.sql:2:1 @DEF takes a name and a value."],
    ["SELECT @IF(@runtime_stage = 'creating', @gone, 1)", "models/m.sql:2:41 The variable @gone is not defined."],
  ])("refuses %j at load", async (body, message) => {
    expect(await failure(open(modelFile(body)))).toContain(message);
  });
});
