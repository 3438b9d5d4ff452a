// Every edit here keeps the file's size and time, as two saves within one tick of the clock would.
import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createDbtProject } from "../../src/dbt.ts";
import { createProject } from "../../src/project.ts";

const MOMENT = new Date("2024-01-01");

/** Each source gives a column that holds 1. One by one they become 2, and each time the table has to follow. */
async function expectEachEditSeen(project, query, edits) {
  const touch = (path) => utimesSync(join(project.root, path), MOMENT, MOMENT);
  for (const [path] of edits) if (path) touch(path);
  project.env.AMOUNT = "1";
  await project.apply();
  for (const [index, [path, before]] of edits.entries()) {
    expect((await project.plan()).steps).toEqual([]);
    if (path) {
      project.edit(path, before, before.replace("1", "2"));
      touch(path);
    } else project.env.AMOUNT = "2";
    await project.apply();
    expect(await project.sql(query)).toEqual([edits.map((_, column) => (column <= index ? "2" : "1"))]);
  }
}

async function nativeProject() {
  const project = await createProject("duckdb", {
    config: { variables: { rate: 1, amount: "{{ env_var('AMOUNT') }}" } },
  });
  project.write(
    "macros/code.ts",
    'import { macro } from "sqlweft";\nimport { value } from "../lib/value.ts";\nexport const code = macro({ expand: () => value });',
  );
  project.write("lib/value.ts", 'export const value = "1";');
  project.write("macros/jinja.sql", "{% macro one() %}1{% endmacro %}");
  project.write("seeds/s.csv", "v\n1\n");
  project.model("a.plain", "kind FULL", "SELECT 1 AS own, @rate AS rate, @amount AS amount");
  project.model("a.code", "kind FULL", "SELECT @code() AS v");
  project.model("a.jinja", "kind FULL", "JINJA_QUERY_BEGIN; SELECT {{ one() }} AS v JINJA_END;");
  project.model("a.seed", "kind SEED (path '../seeds/s.csv')");
  return project;
}

const NATIVE_ROW = "FROM a.plain, a.code, a.jinja, a.seed";

test("a native project follows its models, variables, environment, macros and seeds", async () => {
  await expectEachEditSeen(await nativeProject(), NATIVE_ROW, [
    ["models/a.plain.sql", "1 AS own"],
    ["config.yaml", '"rate": 1'],
    [],
    ["lib/value.ts", '"1"'],
    ["macros/jinja.sql", "}1{"],
    ["seeds/s.csv", "1"],
  ]);
});

test("a dbt project follows its models, variables, environment, macros and packages", async () => {
  const files = {
    "models/m.sql": "select 1 as own, {{ var('rate') }} a, {{ env_var('AMOUNT') }} b, {{ one() }} c, {{ kit.one() }} d",
    "macros/one.sql": "{% macro one() %}1{% endmacro %}",
    "packages.yml": "packages: [{local: kit}]",
    "kit/dbt_project.yml": "name: kit",
    "kit/macros/one.sql": "{% macro one() %}1{% endmacro %}",
  };
  await expectEachEditSeen(await createDbtProject("duckdb", files, { vars: { rate: 1 } }), "FROM a.m", [
    ["models/m.sql", "1 as own"],
    ["dbt_project.yml", '"rate": 1'],
    [],
    ["macros/one.sql", "}1{"],
    ["kit/macros/one.sql", "}1{"],
  ]);
});

test("a cache file that is damaged and still JSON is passed over", async () => {
  const project = await nativeProject();
  project.env.AMOUNT = "1";
  await project.plan();
  const damages = { models: [/1 AS own/g, "7 AS own"], code: [/(?<=var value = \\")1/, "7"] };
  for (const [folder, [before, after]] of Object.entries(damages)) {
    const directory = join(project.root, ".cache", folder);
    const path = join(
      directory,
      readdirSync(directory).find((name) => name.endsWith(".json")),
    );
    const text = readFileSync(path, "utf8");
    expect(text).toMatch(before);
    // The file's own text stays, so that the entry still seems current.
    writeFileSync(
      path,
      text.replace(before, (found, at) => (/sourceText":"[^"]*$/.test(text.slice(0, at)) ? found : after)),
    );
  }
  await project.apply();
  expect(await project.sql(NATIVE_ROW)).toEqual([["1", "1", "1", "1", "1", "1"]]);
});
