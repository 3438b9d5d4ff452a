import { expect, test } from "vitest";
import { CONTEXT, failure, modelFile, open, query } from "./render.ts";

const block = (text) => `JINJA_QUERY_BEGIN;\n${text}\nJINJA_END;`;
const MACROS = {
  "macros/a.sql": `{# {% macro gone() %} #}
{% macro scaled(x) -%} {{ bracketed(x) }} * {{ var('n') }} {%- endmacro %}
{% macro unused() %}{{ var('pet') }}{% endmacro %}
{% macro countdown(n) %}{{ n }}{% if n > 0 %}, {{ countdown(n - 1) }}{% endif %}{% endmacro %}
{% macro broken() %}
  {{ missing.field }}{% endmacro %}`,
  "macros/b.sql": "{% macro bracketed(x) %}({{ x }}){% endmacro %}",
};
const openJinja = (text, files = MACROS) => open({ ...modelFile(block(text)), ...files });

test.each([
  ["{% for x in var('LETTERS') %}{{ x }}, {% endfor %}{{ var('none', 0) }}", "a, b, 0"],
  [
    "'{{ start_ds }}', '{{ end_dt }}', {{ start_epoch }}",
    "'2024-01-02', '2024-01-03 23:59:59.999999+00:00', 1704153600.0",
  ],
  ["{{ end_date.day + 1 }}, {{ start_dt.strftime('%Y%m') }}, '{{ execution_dt.date() }}'", "4, 202401, '2024-01-05'"],
  [
    "'{{ gateway() }} {{ runtime_stage }} {{ this_env }}' FROM {{ this_model }}",
    '\'main evaluating dev\' FROM "p"."m_1"',
  ],
  ["{{ scaled('a') }}, {{ countdown(2) }}, @pet", "(a) * 3, 2, 1, 0, 'cat'"],
])("SELECT %s", async (written, expected) => {
  expect(await query(block(`SELECT ${written}`), { files: MACROS })).toBe(`SELECT ${expected}`);
});

test("blueprint variables", async () => {
  const text =
    "SELECT {{ blueprint_var('size') + 1 }}, {{ blueprint_var('none', 'b') }} FROM {{ blueprint_var('shop') }}.t";
  const { model, render } = await open(modelFile(block(text), "blueprints ((shop := eu, size := 2, unused := 1))"));
  expect(await render(model.body.template)).toEqual(["SELECT 3, b FROM eu.t"]);
  expect(model.uses.data).toEqual({ "blueprint variable shop": "eu", "blueprint variable size": "2" });
});

test("a model uses the macros that it reaches, not their files", async () => {
  const usesWith = async (edit) =>
    (await openJinja("SELECT {{ scaled(1) }}", { ...MACROS, "macros/a.sql": edit(MACROS["macros/a.sql"]) })).model.uses;
  const uses = await usesWith((text) => text);
  expect(Object.keys(uses.data)).toEqual(["Jinja macro bracketed", "Jinja macro scaled", "variable n"]);
  expect(await usesWith((text) => `\n${text.replace("'pet'", "'yes'")}`)).toEqual(uses);
  expect(await usesWith((text) => text.replace("*", "+"))).not.toEqual(uses);
});

test("branches on the stage and the environment give their tables", async () => {
  const { model } = await openJinja(
    "SELECT * FROM {% if runtime_stage == 'testing' %}a.x{% elif this_env == 'qa' %}a.y{% elif this_env == 'prod' %}a.z{% else %}a.w{% endif %}",
  );
  expect([model.dependsOn, model.body.comparable]).toEqual([["a.w", "a.x", "a.y", "a.z"], undefined]);
});

test("a branch on time finds its variables and macros in state", async () => {
  const { model, render } = await open({
    ...modelFile(
      `@DEF(more, @minus);\n${block("SELECT {% if start_ds > '2020' %}{{ scaled(1) }}, @more{% else %}0{% endif %}")}`,
    ),
    ...MACROS,
  });
  expect(await render(model.body.template)).toEqual(["SELECT (1) * 3, -1"]);
});

test("a query that only prints run-time variables stays comparable", async () => {
  const { model } = await openJinja("SELECT {{ var('n') }} WHERE ds >= '{{ start_ds }}' AND t < {{ end_epoch }}");
  expect(model.body.comparable).toBe("SELECT 3 WHERE ds >= '@start_ds' AND t < @end_epoch");
});

test("env_var is read at run time and never stored", async () => {
  const { model, render } = await open(modelFile(block("SELECT '{{ env_var('KEY') }}'")), {}, { KEY: "s3cret" });
  expect(JSON.stringify(model)).not.toContain("s3cret");
  expect(await render(model.body.template)).toEqual(["SELECT 's3cret'"]);
  expect(await failure(openJinja("SELECT '{{ env_var('KEY') }}'"))).toContain(
    "The environment variable KEY is not set.",
  );
});

test("a statement block may give several statements, or none", async () => {
  const statement = "{% if runtime_stage == 'evaluating' %}ANALYZE {{ this_model }}; VACUUM;{% endif %}";
  const { model, render } = await open(modelFile(`SELECT 1;\nJINJA_STATEMENT_BEGIN;\n${statement}\nJINJA_END;`));
  expect(await render(model.postStatements[0])).toEqual(['ANALYZE "p"."m_1"', "VACUUM"]);
  expect(await render(model.postStatements[0], { stage: "creating" })).toEqual([]);
});

test("an audit's arguments are variables", async () => {
  const { model, runtime } = await open({
    ...modelFile("SELECT 1", "audits (over(columns := (a, b), top := @n, label := 'x'))"),
    "audits/over.sql": `AUDIT (name over);\n${block("SELECT {{ label }} FROM {{ this_model }} WHERE {{ columns | join(' + ') }} > {{ top + 1 }}")}`,
  });
  expect((await runtime.renderAudit(model, model.audits[0], CONTEXT)).text).toBe(
    'SELECT \'x\' FROM "p"."m_1" WHERE a + b > 4',
  );
});

test("offsets lead back through Jinja", async () => {
  const { model, runtime } = await openJinja("SELECT {{ scaled(100) }}, @pet,\n  last FROM t");
  const { template } = model.body;
  const [sql] = await runtime.render(model, template, CONTEXT);
  expect(sql.sourceOffset(sql.text.indexOf("last"))).toBe(template.text.indexOf("last"));
});

test.each([
  ["SELECT 1,\n{% if %}", MACROS, /^models\/m\.sql:4:/],
  ["SELECT {{ broken() }}", MACROS, /^macros\/a\.sql:6:.*missing.*called from models\/m\.sql:3/],
  ["SELECT\n@nope", MACROS, /^models\/m\.sql:4:1 The variable @nope/],
  ["SELECT @scaled(1)", MACROS, /It is a Jinja macro/],
  ["SELECT 1", { "macros/a.sql": "\n{% macro a( %}{% endmacro %}" }, /^macros\/a\.sql:2:/],
  [
    "SELECT 1",
    { ...MACROS, "macros/c.sql": MACROS["macros/b.sql"] },
    /^macros\/c\.sql:1:1 .*already defined at macros\/b\.sql:1/,
  ],
])("refuses %j with its place", async (text, files, message) => {
  expect(await failure(openJinja(text, files))).toMatch(message);
});
