import { describe, expect, test } from "vitest";
import { CONTEXT, failure, modelFile, modelOf, open } from "./render.ts";

describe("what a model uses", () => {
  test("is nothing without macros", async () => {
    const model = await modelOf("SELECT 'a@b' AS n");
    expect([model.uses, model.definitions, model.body.comparable]).toEqual([undefined, {}, "SELECT 'a@b' AS n"]);
  });

  test("is what it reaches, split into data and metadata", async () => {
    const model = await modelOf(
      "@DEF(bump, x -> x + @n); @DEF(unused, @letters);\nSELECT @bump(1), @IF(@yes, 1, @minus), @VAR('none', 0)",
      "owner @pet, audits (number_of_rows(threshold := @n), accepted_values(column := a, is_in := @numbers))",
    );
    expect(model.uses).toEqual({
      data: { "definition bump": "x -> x + @n", "variable n": "3", "variable yes": "true" },
      metadata: { "variable pet": '"cat"', "variable numbers": "[1,2,3]" },
    });
    expect(Object.keys(model.definitions.variables)).toEqual(["n", "numbers", "pet", "yes"]);
    expect(model.definitions.locals).toHaveLength(1);
  });

  test("ignores a definition's layout and comments", async () => {
    const uses = async (definition) => (await modelOf(`${definition};\nSELECT @f(1)`)).uses;
    expect(await uses("@DEF(f, x->x+1)")).toEqual(await uses("@def(F,\n x -> x /* one */ + 1)"));
    expect(await uses("@DEF(f, x->x+1)")).not.toEqual(await uses("@DEF(f, x->x+2)"));
  });

  test("covers every branch of a run-time condition", async () => {
    const { model, render } = await open(
      modelFile("SELECT * FROM @IF(@this_env = 'prod', a.big, @IF(@EVAL(@start_hour + 1) > 5, @pet.late, a.small))"),
    );
    expect(model.dependsOn).toEqual(["a.big", "a.small", "cat.late"]);
    expect(model.uses.data).toEqual({ "variable pet": '"cat"' });
    expect(model.body.comparable).toBeUndefined();
    const interval = { start: Date.parse("2024-01-02T07:00:00Z"), end: Date.parse("2024-01-02T08:00:00Z") };
    expect(await render(model.body.template, { interval })).toEqual(["SELECT * FROM cat.late"]);
  });

  test.each(["@'x_@this_env' = 'x_dev'", "x_@this_env = x_dev", "@SQL(@this_env) = dev"])(
    "follows a run-time value through %s",
    async (condition) => {
      const { model, render } = await open(modelFile(`SELECT * FROM @IF(${condition}, @pet.t, a.t)`));
      expect(model.dependsOn).toEqual(["a.t", "cat.t"]);
      expect(await render(model.body.template)).toEqual(["SELECT * FROM cat.t"]);
    },
  );

  test("includes the gateway, which is then the planned one", async () => {
    const { model, render } = await open(modelFile("SELECT * FROM @{gateway}_db.t"));
    expect(model.uses.data).toEqual({ "predefined variable gateway": '"main"' });
    expect(await render(model.body.template, { gateway: "other" })).toEqual(["SELECT * FROM main_db.t"]);
  });
});

test("the comparable query keeps run-time variables", async () => {
  const model = await modelOf("@DEF(day, @start_ds);\nSELECT @n WHERE @AND(ds >= @day, ds <= @END_DS)");
  expect(model.body.comparable).toBe("SELECT 3 WHERE ds >= @start_ds AND ds <= @end_ds");
});

test("properties are expanded at load, but for what depends on the run", async () => {
  const { model, render } = await open(
    modelFile(
      "SELECT 1",
      `kind FULL, cron @'0 @{n} * * *', physical_properties (
        a = @tricky, b = @IF(@model_kind_name = 'VIEW', 1), c = @RESOLVE_TEMPLATE(@'@pet/@{table_name}'), d = @this_env)`,
    ),
  );
  expect(model.schedule.cron).toBe("0 3 * * *");
  const rendered = await Promise.all(
    Object.entries(model.physicalProperties).map(async ([key, value]) => [key, ...(await render(value))]),
  );
  expect(Object.fromEntries(rendered)).toEqual({ a: "'O''Brien @n @{n} \\'", c: "'cat/m_1'", d: "'dev'" });
});

test("offsets lead back to the template", async () => {
  const { model, runtime } = await open(
    modelFile("@DEF(f, x -> abs(x));\nSELECT @pet, @f(inner_a), @EACH([b], x -> x + inner_b),\n  last FROM t"),
  );
  const { template } = model.body;
  const [sql] = await runtime.render(model, template, CONTEXT);
  const origin = (text) => template.text.slice(sql.sourceOffset(sql.text.indexOf(text)));
  expect(origin("cat")).toMatch(/^@pet/);
  expect(origin("abs")).toMatch(/^@f\(/);
  for (const text of ["inner_a", "inner_b", "ast FROM", "FROM t"]) expect(origin(text).startsWith(text)).toBe(true);
});

describe("audits", () => {
  const audit = "AUDIT (name below, defaults (top = 5)); SELECT * FROM @this_model WHERE @column > @top * @n";
  test("take arguments, defaults and the model's variables", async () => {
    const { model, runtime } = await open({
      ...modelFile("SELECT 1", "audits (below(column := a), below(column := b, top := @n + 1, n := @n))"),
      "audits/below.sql": audit,
    });
    const texts = await Promise.all(
      model.audits.map(async (each) => (await runtime.renderAudit(model, each, CONTEXT)).text),
    );
    expect(texts).toEqual(['SELECT * FROM "p"."m_1" WHERE a > 5 * 3', 'SELECT * FROM "p"."m_1" WHERE b > (3 + 1) * 3']);
  });

  test("name an argument that is missing", async () => {
    const loading = open({ ...modelFile("SELECT 1", "audits (below)"), "audits/below.sql": audit });
    expect(await failure(loading)).toContain("@column is not defined. Pass it where the model uses the audit");
  });
});

describe("env_var in a configured statement", () => {
  const files = {
    ...modelFile("SELECT 1"),
    "config.yaml": `gateways: { main: { connection: { type: duckdb } } }
model_defaults: { dialect: duckdb }
variables: { pet: cat }
before_all:
  - CREATE SECRET (KEY '{{ env_var('KEY') }}', N {{ env_var('N', '2') }}, PET @pet)`,
  };
  test("is filled in at run time and never stored", async () => {
    const { statements, renderIn } = await open(files, {}, { KEY: "s3'cr@n" });
    expect(JSON.stringify(statements)).not.toContain("cr@n");
    expect(await renderIn(statements[0], statements[0].beforeAll[0])).toEqual([
      "CREATE SECRET (KEY 's3''cr@n', N 2, PET 'cat')",
    ]);
  });

  test("must be set", async () => {
    const loading = open(files);
    expect(await failure(loading)).toContain("The environment variable KEY is not set.");
  });
});
