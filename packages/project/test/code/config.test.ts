import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfiguration } from "../../src/index.ts";
import { errorsOf, writeProject } from "../models/project.ts";

const CONFIG = `import { defineConfig } from "sqlweft";
import { base } from "./lib/base.ts";
export default defineConfig({ ...base, variables: { from: process.env.FROM, n: await Promise.resolve(1) } });
export const staging = defineConfig({ ...base, variables: { from: "staging" } });
export const odd = defineConfig({ ...base, variables: { f: () => 1 } });
export const typo = defineConfig({ ...base, varaibles: {} });`;

function open(configName?) {
  const root = writeProject({
    "config.ts": CONFIG,
    ".env": "FROM=dotenv",
    "lib/base.ts":
      'export const base = { default_connection: { type: "duckdb" }, model_defaults: { dialect: "duckdb" } };',
  });
  rmSync(join(root, "config.yaml"));
  return loadConfiguration({ paths: [root], configName, env: { SQLMESH_HOME: join(root, "home"), HOME: root } });
}

test("config.ts sees .env without changing the process's environment", async () => {
  expect((await open()).projects[0].variables).toEqual({ from: "dotenv", n: 1 });
  expect(process.env.FROM).toBeUndefined();
});

test("an export is chosen by name", async () => {
  expect((await open("staging")).projects[0].variables).toEqual({ from: "staging" });
});

test.each([
  ["stagign", /no export named `stagign`.*`staging`/],
  ["odd", /`variables.f` is not plain data/],
  ["typo", /^config.ts.*varaibles.*variables/],
])("the export %s is an error", async (name, expected) => {
  expect(await errorsOf(open(name))).toEqual([expect.stringMatching(expected)]);
});
