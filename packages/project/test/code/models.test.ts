import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { errorsOf, load, loadRoots, writeProject } from "../models/project.ts";

const IMPORT = 'import { model } from "sqlweft";\n';
const define = (rest = "", execute = "() => []") =>
  `${IMPORT}export default model({ name: "a.m", columns: { id: "int" }, ${rest} execute: ${execute} });`;
const only = async (files, config?) => (await load(files, config)).models[0];
const digestOf = async (text, files = {}, config?) =>
  (await only({ "models/m.ts": text, ...files }, config)).body.digest;

test("a TypeScript model takes the properties of a MODEL block", async () => {
  const model = await only({
    "models/m.ts": `${IMPORT}export default model({
      name: "A.M",
      kind: { name: "INCREMENTAL_BY_TIME_RANGE", time_column: ["day", "%Y%m%d"], batch_size: 3 },
      columns: { id: "bigint", day: "text" },
      start: new Date("2024-01-02T00:00:00Z"),
      cron: "@hourly",
      description: "It's here",
      grain: ["id", "day"],
      audits: ["not_null(columns := id)", { name: "accepted_range", column: "id", min_v: 1, blocking: false }],
      post_statements: ["ANALYZE @this_model"],
      execute: (): object[] => [],
    });`,
    "models/types.d.ts": "nonsense(",
    "models/m.test.ts": "throw new Error('never run')",
    "models/helper.ts": "export const one = 1;",
  });
  expect(model).toMatchObject({
    name: "a.m",
    kind: { name: "INCREMENTAL_BY_TIME_RANGE", batchSize: 3 },
    body: { type: "code" },
    columns: [{ name: "id" }, { name: "day" }],
    schedule: { intervalUnit: "hour", start: expect.stringContaining("2024-01-02") },
    description: "It's here",
    grains: [['"id"', '"day"']],
    audits: [
      { name: "not_null", blocking: true },
      { name: "accepted_range", blocking: false, arguments: { column: "id", min_v: "1" } },
    ],
    postStatements: [{ text: "ANALYZE @this_model" }],
    location: { file: "models/m.ts", line: 2 },
  });
});

test("dependencies come from resolveTable and from queries, unless they are declared", async () => {
  const execute = `async ({ query, resolveTable, literal }) => {
    await query(\`WITH c AS (SELECT 1) SELECT * FROM c, raw.one WHERE x = \${literal(1)}\`);
    return \`SELECT id FROM \${resolveTable("Raw.Two")}\`; // SELECT * FROM raw.comment
  }`;
  expect((await only({ "models/m.ts": define("", execute) })).dependsOn).toEqual(["raw.one", "raw.two"]);
  expect((await only({ "models/m.ts": define('depends_on: ["raw.x"],', execute) })).dependsOn).toEqual(["raw.x"]);
});

test("one file gives several models, by list or by blueprint", async () => {
  const { models } = await load({
    "models/list.ts": `${IMPORT}export default ["x", "y"].map((n) => model({ name: "a." + n, columns: { id: "int" }, execute: () => [] }));`,
    "models/plans.ts": `${IMPORT}export default model({
      name: "a.in_@{region}", blueprints: [{ region: "eu", rate: 1.5 }, { region: "us", rate: 1 }],
      columns: { id: "int" }, execute: ({ variables }) => [{ id: variables.rate }] });`,
  });
  expect(models.map(({ name }) => name).sort()).toEqual(["a.in_eu", "a.in_us", "a.x", "a.y"]);
  const [eu, us] = models.filter(({ name }) => name.startsWith("a.in_"));
  expect(eu.body.source.variables).toEqual({ region: "eu", rate: 1.5 });
  expect(eu.body.digest).not.toBe(us.body.digest);
});

test("the digest follows the code and what it imports, and nothing else", async () => {
  const text = `import { n } from "../lib/n";\n${define("", "() => [{ id: n }]")}`;
  const helper = { "lib/n.ts": "export const n = 1;" };
  const base = await digestOf(text, helper);
  expect(await digestOf(text, { "lib/n.ts": "export const n = 2;" })).not.toBe(base);
  expect(await digestOf(text.replace("id: n", "id: -n"), helper)).not.toBe(base);
  expect(await digestOf(text, { "lib/n.ts": "// One.\nexport const n =\n  1;" })).toBe(base);
  expect(await digestOf(text.replace("../lib/n", "./moved.js"), { "models/moved.ts": helper["lib/n.ts"] })).toBe(base);
  expect(await digestOf(text.replace("columns", 'owner: "data", cron: "@hourly", columns'), helper)).toBe(base);
  const sibling = '\nexport const z = model({ name: "a.z", columns: { id: "int" }, execute: () => [] });';
  expect(await digestOf(text + sibling, helper)).toBe(base);
});

test("the digest is pinned, since state depends on it", async () => {
  expect(await digestOf(define("", "() => [{ id: 1 }]"))).toMatchInlineSnapshot(`"fd5e71f5e9b74c417b22"`);
});

test("only the variables that the code names are hashed and stored", async () => {
  const text = define("", "({ variables }) => [{ id: variables.rate, key: process.env.TOKEN }]");
  const loadWith = (variables) => only({ "models/m.ts": text }, { variables });
  const model = await loadWith({ rate: 1, token: "s3cret" });
  expect(JSON.stringify(model)).not.toContain("s3cret");
  expect((await loadWith({ rate: 1, token: "other" })).body.digest).toBe(model.body.digest);
  expect((await loadWith({ rate: 2, token: "s3cret" })).body.digest).not.toBe(model.body.digest);
});

test("the compiled copy is dropped when a helper changes or goes", async () => {
  const root = writeProject({
    "models/m.ts": `import { owner } from "./o";\n${define("owner,")}`,
    "models/o.ts": 'export const owner = "first";',
  });
  expect((await loadRoots([root])).models[0].owner).toBe("first");
  writeFileSync(join(root, "models/o.ts"), 'export const owner = "other";');
  expect((await loadRoots([root])).models[0].owner).toBe("other");
  rmSync(join(root, "models/o.ts"));
  expect(await errorsOf(loadRoots([root]))).toEqual([expect.stringMatching(/^models\/m.ts:1:23 There is no file/)]);
});

test.each([
  ["a syntax error", `${IMPORT}const = 1;`, /^models\/m.ts:2:7 Expected identifier/],
  ["a throw at the top", `${IMPORT}\n  throw new Error("Boom.");`, /^models\/m.ts:3:9 Boom\./],
  ["no export", define().replace("export default ", ""), /:2:1 This model is not exported/],
  ["no execute", `${IMPORT}export default model({ name: "a.m" });`, /no `execute` function/],
  ["no columns", define().replace('columns: { id: "int" },', ""), /needs `columns`/],
  ["a view", define('\nkind: "VIEW",'), /:3:1 A TypeScript model cannot be of kind VIEW/],
  ["a misspelt property", define('\ncorn: "@daily",'), /:3:1 .*`corn`.*`cron`/],
  ["a missing package", `import x from "left-out"; x();\n${define()}`, /:1:15 The package `left-out` is not installed/],
  ["an import of the configuration", `import c from "../config.yaml"; c.at(0);\n${define()}`, /may hold secrets/],
  ["a computed import", define("", "({ variables }) => import(variables.x)"), /not known until the code runs/],
  ["a macro", 'import { macro } from "sqlweft"; export const m = macro({ expand() {} });', /Move it to macros\//],
])("%s is reported with its place", async (_, text, expected) => {
  expect(await errorsOf(load({ "models/m.ts": text }))).toEqual([expect.stringMatching(expected)]);
});
