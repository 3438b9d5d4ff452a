import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfiguration, loadProject } from "../../src/index.ts";
import { readCacheFile, writeCacheFile } from "../../src/models/cache-file.ts";
import { loadRoots, modelText, writeProject } from "./project.ts";

const FILES = {
  "models/m.sql": modelText("owner first, audits (own)", "SELECT @rate AS id FROM raw.t"),
  "audits/own.sql": "AUDIT (name own);\nSELECT * FROM raw.one",
};
const CONFIG = { variables: { rate: 1 }, model_defaults: { cron: "@daily" } };
const loadOne = async (root) => (await loadRoots([root])).models[0];
const edit = (path, from, to) => writeFileSync(path, readFileSync(path, "utf8").replaceAll(from, to));
function cacheFile(root) {
  const directory = join(root, ".cache/models");
  return join(
    directory,
    readdirSync(directory).find((name) => name.endsWith(".json")),
  );
}

test("an unchanged file comes from the cache as the same model, and a damaged cache is passed over", async () => {
  const root = writeProject(FILES, CONFIG);
  const fresh = await loadOne(root);
  expect(await loadOne(root)).toEqual(fresh);
  const stored = readCacheFile(cacheFile(root));
  stored.files["models/m.sql"][0].model.owner = "cached";
  writeCacheFile(cacheFile(root), stored);
  expect((await loadOne(root)).owner).toBe("cached");
  edit(cacheFile(root), '"owner":"cached"', '"owner":"broken"');
  expect(await loadOne(root)).toEqual(fresh);
  writeFileSync(cacheFile(root), "{");
  expect(await loadOne(root)).toEqual(fresh);
});

test.each([
  ["models/m.sql", "first", "other", { owner: "other" }],
  ["config.yaml", '"rate": 1', '"rate": 2', { body: { comparable: "SELECT 2 AS id FROM raw.t" } }],
  ["config.yaml", "@daily", "@hourly", { schedule: { cron: "@hourly" } }],
  ["audits/own.sql", "raw.one", "raw.two", { auditDependsOn: ["raw.two"] }],
])("in %s, changing %s to %s is seen", async (file, from, to, expected) => {
  const root = writeProject(FILES, CONFIG);
  await loadOne(root);
  edit(join(root, file), from, to);
  expect(await loadOne(root)).toMatchObject(expected);
});

test("an edited seed is seen, and a warning is repeated", async () => {
  const root = writeProject({
    "models/m.sql": "MODEL (name a.m, kind SEED (path 's.csv'))",
    "models/s.csv": "one\n1\n",
    "models/n.sql": "MODEL (name a.n, validate_query true); SELECT 1",
  });
  await loadOne(root);
  edit(join(root, "models/s.csv"), "one", "other");
  const { models, warnings } = await loadRoots([root]);
  expect(models[0].columns).toMatchObject([{ name: "other" }]);
  expect(warnings).toHaveLength(1);
});

test.each([
  ["a TypeScript macro", "SELECT * FROM @source()"],
  ["Jinja", "JINJA_QUERY_BEGIN; SELECT * FROM {{ env_var('SOURCE') }} JINJA_END;"],
])("%s that reads the environment is run at each load", async (_, query) => {
  const root = writeProject({
    "models/m.sql": modelText("", query),
    "macros/m.ts":
      'import { macro } from "sqlweft"; export const source = macro({ expand: () => process.env.SOURCE });',
  });
  for (const SOURCE of ["raw.one", "raw.two"]) {
    const configuration = await loadConfiguration({ paths: [root], env: { HOME: root, SOURCE } });
    expect((await loadProject(configuration, { defaultCatalog: "db" })).models[0].dependsOn).toEqual([SOURCE]);
  }
});
