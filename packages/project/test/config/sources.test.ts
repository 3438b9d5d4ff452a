import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfiguration } from "../../src/config/index.ts";
import { BASE, errorsOf, load, show, writeFiles } from "./project.ts";

const variablesOf = async (loading) => (await loading).projects[0].variables;

test("variables outrank .env, then the home folder, then the project", async () => {
  const files = {
    "config.yml": `${BASE}variables: {a: project, B: project, c: project, d: project}\nignore_patterns: [x]`,
    "home/.sqlmesh/config.yaml": "variables: {b: home, c: home, d: home}\nignore_patterns: [y]",
    ".env": "SQLMESH__VARIABLES__C=dotenv\nSQLMESH__VARIABLES__D=dotenv",
  };
  const { projects } = await load(files, { SQLMESH__VARIABLES__D: "process" });
  expect(projects[0].variables).toEqual({ a: "project", b: "home", c: "dotenv", d: "process" });
  expect(projects[0].ignorePatterns).toEqual(["x", "y"]);
});

test("SQLMESH_HOME moves the home folder, and its errors name its file", async () => {
  const home = writeFiles({ "config.yaml": "\nprojct: a" });
  const [error] = await errorsOf(load(BASE, { SQLMESH_HOME: home }));
  expect(error).toContain(`${join(home, "config.yaml")}:2:1`);
});

test("an override has the type that its key wants", async () => {
  const text = `${BASE}gateways: {My_GW: {connection: {type: postgres, host: h, password: old}}}`;
  const { connection, plan, projects } = await load(text, {
    SQLMESH__GATEWAYS__MY_GW__CONNECTION__PASSWORD: "1234",
    SQLMESH__GATEWAYS__MY_GW__CONNECTION__PORT: "6543",
    SQLMESH__PLAN__AUTO_APPLY: "1",
    SQLMESH__PROJECT: "1.10",
    SQLMESH__DISABLE_ANONYMIZED_ANALYTICS: "t",
  });
  expect(connection.options).toEqual({ host: "h", password: "1234", port: 6543 });
  expect([plan.autoApply, projects[0].name]).toEqual([true, "1.10"]);
  expect(await errorsOf(load(BASE, { SQLMESH__PLAN__AUTO_APLY: "1" }))).toEqual([
    expect.stringMatching(/^\$SQLMESH__PLAN__AUTO_APLY .*`auto_apply`/),
  ]);
});

test("a connection of another type replaces the one below", async () => {
  const text = "model_defaults: {dialect: duckdb}\ndefault_connection: {type: duckdb, catalogs: {a: a.db}}";
  const env = { SQLMESH__DEFAULT_CONNECTION__HOST: "h", SQLMESH__DEFAULT_CONNECTION__TYPE: "postgres" };
  const { connection } = await load(text, env);
  expect([connection.type, connection.options]).toEqual(["postgres", { host: "h" }]);
});

test(".env takes quotes, export and references, and a named file replaces it", async () => {
  const text = `${BASE}variables: {v: "{{ env_var('V') }}"}`;
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the syntax of .env
  const files = { "config.yaml": text, ".env": '\ufeffexport A=1\r\nV="${A} ${B:-two} # three"\r\n' };
  expect(await variablesOf(load(files))).toEqual({ v: "1 two # three" });
  expect(process.env.V).toBeUndefined();
  const named = join(writeFiles({ other: "V=other" }), "other");
  expect(await variablesOf(load(files, {}, { dotenv: named }))).toEqual({ v: "other" });
  expect(await variablesOf(load(files, { SQLMESH_DOTENV_PATH: named }))).toEqual({ v: "other" });
  expect(await errorsOf(load(files, {}, { dotenv: `${named}x` }))).toEqual([expect.stringMatching(/does not exist/)]);
});

test("a directory named .env is passed over", async () => {
  expect(await variablesOf(load({ "config.yaml": `${BASE}variables: {a: 1}`, ".env/pyvenv.cfg": "" }))).toEqual({
    a: 1,
  });
});

test("config.ts gives its default export, or the one named", async () => {
  const files = {
    "config.ts": `const base = { model_defaults: { dialect: "duckdb" }, variables: { who: process.env.WHO as string } };
      export default base;
      export const other = { ...base, variables: { who: "other" } };
      export const wrong = { ...base, projct: "a" };`,
    ".env": "WHO=me",
  };
  expect(await variablesOf(load(files))).toEqual({ who: "me" });
  expect(await variablesOf(load(files, {}, { configName: "other" }))).toEqual({ who: "other" });
  expect(await errorsOf(load(files, {}, { configName: "wrong" }))).toEqual([
    expect.stringMatching(/^config.ts .*`project`/),
  ]);
});

test.each([
  [{}, {}, /There is no config.yaml.*weft init/],
  [{ "config.py": "" }, {}, /Python configuration cannot be read/],
  [{ "config.yaml": BASE, "config.yml": BASE }, {}, /two configuration files/],
  [{ "config.yaml": BASE }, { configName: "ci" }, /--config chooses an export/],
  [{ "config.yaml": BASE }, { gateway: "x" }, /no gateway named `x`/],
  [{}, { paths: ["no/such/place"] }, /does not exist/],
])("refuses %j with %j", async (files, options, expected) => {
  expect(await errorsOf(load(files, {}, options))).toEqual([expect.stringMatching(expected)]);
});

test("each project keeps its own models' settings, and the first gives the rest", async () => {
  const gateways = (database) =>
    `gateways: {g: {connection: {type: duckdb, database: ${database}}, variables: {v: ${database}}}}`;
  const one = writeFiles({ "config.yaml": `${BASE}project: one\n${gateways("a")}` });
  const two = writeFiles({
    "config.yaml": `model_defaults: {dialect: postgres}\nproject: {{ env_var('N') }}\nsnapshot_ttl: in 1 day\n${gateways("b")}`,
    ".env": "N=two",
  });
  const { projects, connection, warnings } = await loadConfiguration({
    paths: [one, two, `${one}/`],
    env: { HOME: one },
  });
  expect(projects.map(({ name, dialect, variables }) => [name, dialect, variables.v])).toEqual([
    ["one", "duckdb", "a"],
    ["two", "postgres", "b"],
  ]);
  expect(connection.options).toEqual({ database: "a" });
  expect(warnings.map(show)).toEqual([
    expect.stringMatching(/config.yaml:3:1 `snapshot_ttl` .* comes from the first project/),
  ]);
});

test("an error in a later project names its directory", async () => {
  const [one, two] = [writeFiles({ "config.yaml": BASE }), writeFiles({ "config.yaml": `${BASE}projct: a` })];
  const [error] = await errorsOf(loadConfiguration({ paths: [one, two], env: { HOME: one } }));
  expect(error).toContain(`${join(two, "config.yaml")}:3:1`);
});
