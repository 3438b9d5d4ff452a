import { expect, test } from "vitest";
import { createProject } from "../../src/project.ts";
import { startApp } from "../../src/web-app.ts";

test.each(["duckdb", "postgres"])("a model's columns, intervals, versions and rows on %s", async (type) => {
  const project = await createProject(type);
  await project.sql(
    "CREATE SCHEMA raw; CREATE TABLE raw.events AS SELECT 9007199254740993 AS id, DATE '2024-01-02' AS day",
  );
  const kind = "kind INCREMENTAL_BY_TIME_RANGE (time_column day), owner sales";
  project.model("shop.events", kind, "SELECT id, day FROM raw.events");
  project.model("shop.gone", "kind VIEW", "SELECT id FROM shop.events");
  await project.apply();
  project.delete("models/shop.gone.sql");
  project.edit("models/shop.events.sql", "id, day", `id, day, 1.5::DECIMAL(4, 2) AS "Odd ""one"""`);
  await project.apply({ environment: "dev" });
  project.write("seeds/steps.csv", "step\n1\n");
  project.model("shop.steps", "kind SEED (path '../seeds/steps.csv')");
  project.model("shop.unbuilt", "kind VIEW", "SELECT step, next FROM shop.steps, shop.draft");
  project.model("shop.draft", "kind FULL", "SELECT id + 1 AS next FROM shop.events");
  const app = await startApp(project);
  const ask = async (name, model, more = {}) => (await app.call(name, { model, ...more })).body;
  const types = async (model) =>
    (await ask("columnTypes", model)).map((each) => `${each.name} ${each.type}`.toLowerCase());

  expect((await ask("graph")).models.filter(({ name }) => /events|draft/.test(name))).toMatchObject([
    { name: "raw.events", family: "source" },
    { name: "shop.events", family: "incremental", owner: "sales", parents: ["raw.events"] },
    { name: "shop.draft", family: "table" },
  ]);
  expect(await types("raw.events")).toEqual(["id bigint", "day date"]);
  expect(await types("shop.events")).toEqual([
    "id bigint",
    "day date",
    expect.stringMatching(/^odd "one" \w+\(4,2\)$/),
  ]);
  expect(await types("shop.unbuilt")).toEqual([expect.stringMatching(/^step (big)?int/), "next bigint"]);
  expect((await ask("trace", "shop.events", { column: 'Odd "one"' })).column.toLowerCase()).toBe('odd "one"');

  const [start, end] = [Date.UTC(2024, 0, 1), Date.UTC(2024, 0, 8)];
  const inProd = { loaded: [{ start, end }], missing: [{ start: end }], view: "shop.events", isEdited: true };
  expect(await ask("deployment", "shop.events", { environment: "prod" })).toMatchObject(inProd);
  expect(await ask("deployment", "shop.events", { environment: "dev" })).toMatchObject({ isEdited: false });
  expect(await ask("deployment", "shop.draft", { environment: "prod" })).toBeNull();

  expect((await ask("preview", "shop.events", { environment: "prod" })).rows).toEqual([
    ["9007199254740993", "2024-01-02"],
  ]);
  expect((await ask("preview", "shop.events", { environment: "dev" })).rows[0][2]).toBe("1.50");
  expect(await ask("preview", "shop.events; DROP TABLE raw.events", { environment: "prod" })).toBeNull();
  expect((await ask("evaluation", "shop.draft")).rows).toEqual([["9007199254740994"]]);

  const versions = await ask("versions", "shop.events");
  expect(versions).toMatchObject([
    { change: "data", environments: ["dev"] },
    { change: "first", environments: ["prod"] },
  ]);
  expect(await ask("versionDiff", "shop.events", { before: versions[1].id, after: versions[0].id })).toMatch(
    /\n-SELECT id, day FROM.*\n\+SELECT id, day, 1.5/,
  );
  expect(await ask("versionDiff", "shop.events", { before: versions[0].id })).toBeNull();

  expect(await ask("definition", "shop.gone")).toMatchObject({ isRemoved: true, kind: "VIEW" });
  expect(await ask("definition", "shop.evnts")).toMatchObject({ reason: "project", hint: "Did you mean shop.events?" });
});
