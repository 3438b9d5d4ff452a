import { expect, test } from "vitest";
import { createDbtProject } from "../../src/dbt.ts";

const FILES = {
  "models/first.sql": "select 1 as id",
  "models/second.sql": "select null::int as id union all select 0",
  "models/schema.yml": JSON.stringify({
    sources: [{ name: "raw", tables: ["one", "two"].map((name) => ({ name, columns: [column("unique")] })) }],
    models: ["first", "second"].map((name) => ({ name, columns: [column("not_null")] })),
  }),
};

function column(test) {
  return { name: "id", data_tests: [{ [test]: { config: { severity: "warn" } } }] };
}

async function failingRows(files) {
  const project = await createDbtProject("duckdb", files);
  await project.sql(
    "CREATE SCHEMA raw; CREATE TABLE raw.one AS SELECT 1 id; CREATE TABLE raw.two AS SELECT 1 id FROM range(2)",
  );
  await project.apply();
  const results = await project.open((opened) => opened.audit());
  return Object.fromEntries(results.map(({ model, failingRows }) => [model, failingRows]));
}

test("standard tests that share one parse each test their own node", async () => {
  expect(await failingRows(FILES)).toEqual({ "a.first": 0, "a.second": 1, "raw.one": 0, "raw.two": 1 });
});

test("a project's own version of a standard test is parsed for each node", async () => {
  const own = `{% macro default__test_not_null(model, column_name) %}
    select * from {{ model }} where id is null or id not in (select id from {{ ref('first') }}) {% endmacro %}`;
  expect(await failingRows({ ...FILES, "macros/own.sql": own })).toMatchObject({ "a.first": 0, "a.second": 2 });
});
