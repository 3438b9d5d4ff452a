import { expect, test } from "vitest";
import { loadConfiguration } from "../../src/index.ts";
import { openContext } from "../../src/load.ts";
import { buildModels } from "../../src/models/build.ts";
import { plainDefinition } from "../../src/models/definition.ts";
import { texts, writeProject } from "./project.ts";

async function build(properties, body) {
  const root = writeProject({});
  const { projects } = await loadConfiguration({ paths: [root], env: { SQLMESH_HOME: root, HOME: root } });
  const context = await openContext(projects[0], "db", [], []);
  return buildModels(
    plainDefinition({ properties, body, location: { file: "models/m.ts" }, sourceText: "" }, "duckdb"),
    context,
  );
}

const body = { type: "code", digest: "d", source: null };

test("plain values and a ready body give a model", async () => {
  const [model] = await build(
    {
      name: "a.M",
      kind: { name: "incremental_by_unique_key", unique_key: ["ID", "lower(b)"] },
      columns: { ID: "int" },
      description: "Ask @ops (it's ours)",
      depends_on: ["raw.t"],
      grains: [["id", "b"], "c"],
      audits: [{ name: "not_null", columns: ["id", "b"], blocking: false }],
      signals: [{ name: "ready", after: "noon" }],
      post_statements: ["INSERT INTO raw.log VALUES (1)"],
    },
    body,
  );
  expect(model).toMatchObject({
    name: "a.m",
    body,
    kind: { uniqueKey: ['"id"', "lower(b)"] },
    columns: [{ name: "id", type: "INTEGER" }],
    description: "Ask @ops (it's ours)",
    dependsOn: ["raw.log", "raw.t"],
    grains: [['"id"', '"b"'], ['"c"']],
    audits: [{ name: "not_null", blocking: false, arguments: { columns: "(id, b)" } }],
    signals: [{ name: "ready", arguments: { after: "noon" } }],
  });
  expect(texts(model.postStatements)).toEqual(["INSERT INTO raw.log VALUES (1)"]);
});

test("code models are FULL by default, and take blueprints", async () => {
  const blueprints = [{ region: "eu" }, { region: "us" }];
  expect(await build({ name: "@{region}.m", depends_on: ["raw.@{region}"], blueprints }, body)).toMatchObject([
    { name: "eu.m", kind: { name: "FULL" }, dependsOn: ["raw.eu"] },
    { name: "us.m", kind: { name: "FULL" }, dependsOn: ["raw.us"] },
  ]);
});
