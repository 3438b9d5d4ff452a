import { join } from "node:path";
import { DEFAULT_SETTINGS } from "@sqlweft/core";
import { expect, test } from "vitest";
import { BASE, errorsOf, load, show } from "./project.ts";

const GATEWAYS = `model_defaults:
  dialect: duckdb
  start: 2024-01-01
  physical_properties: {a: 1, b: 1}
variables: {Rate: 1, keep: [1, {X: y}], nested: {a: 1}}
default_connection: {type: duckdb, database: shared.db}
default_test_connection: {type: duckdb}
gateways:
  Local:
  Prod:
    connection:
      type: Postgres
      port: 5432
      password: 007
    state_connection: {type: duckdb, database: state.db}
    state_schema: meta
    variables: {RATE: 2, nested: {b: 2}}
    model_defaults: {dialect: postgres, physical_properties: {b: 2}}
`;

test("a dialect is all that a project needs", async () => {
  const { projects, settings, connection, warnings, ...rest } = await load("model_defaults: {dialect: DuckDB}");
  const { root } = projects[0];
  expect(settings).toEqual({ ...DEFAULT_SETTINGS, root, gateway: "" });
  expect(projects[0]).toMatchObject({ dialect: "duckdb", cacheDirectory: join(root, ".cache"), inferNames: false });
  expect(connection).toMatchObject({ type: "duckdb", options: {}, baseDirectory: root });
  expect(rest).toMatchObject({ stateSchema: "sqlmesh", defaultTargetEnvironment: "prod", stateConnection: undefined });
  expect(warnings.map(show)).toEqual([expect.stringMatching(/No connection is configured/)]);
});

test("the first gateway is the default, and falls back on the shared connections", async () => {
  const configuration = await load(GATEWAYS);
  expect(configuration).toMatchObject({
    gateway: "local",
    connection: { options: { database: "shared.db" } },
    testConnection: { type: "duckdb" },
    projects: [{ dialect: "duckdb", gatewayNames: ["local", "prod"], variables: { rate: 1 } }],
  });
});

test.each([
  [`${GATEWAYS}default_gateway: PROD`, {}],
  [`${GATEWAYS}default_gateway: local`, { gateway: "pRod" }],
])("a gateway brings its connections, variables and defaults", async (text, options) => {
  const { connection, stateConnection, stateSchema, projects } = await load(text, {}, options);
  expect([connection.type, connection.options]).toEqual(["postgres", { port: 5432, password: "007" }]);
  expect([connection.locationOf("port")?.line, connection.locationOf("host")?.line]).toEqual([13, 11]);
  expect([stateConnection?.options, stateSchema]).toEqual([{ database: "state.db" }, "meta"]);
  const [{ dialect, variables, modelDefaults }] = projects;
  expect([dialect, variables]).toEqual(["postgres", { rate: 2, keep: [1, { X: "y" }], nested: { b: 2 } }]);
  expect(Object.keys(modelDefaults)).toEqual(["start", "physical_properties"]);
  expect(modelDefaults.start).toMatchObject({ value: "2024-01-01", location: { line: 3, column: 10 } });
  expect(modelDefaults.physical_properties.value).toEqual({ a: 1, b: 2 });
  expect(modelDefaults.physical_properties.locationOf(["b"]).line).toBe(18);
});

test("every setting reaches its place", async () => {
  const { settings, plan, projects, defaultTargetEnvironment, warnings } = await load(String.raw`${BASE}
project: 2024
cache_dir: tmp/c
ignore_patterns: drafts/**
time_column_format: '%Y%m%d'
model_naming: {infer_names: yes}
snapshot_ttl: in 30 days
environment_ttl: in 2 hours
pinned_environments: [QA-1]
default_target_environment: Dev_j.doe
physical_schema_mapping: {'\Araw\Z': landing, '(?P<all>.*)': rest}
environment_catalog_mapping: {'^prod$': live}
physical_table_naming_convention: HASH_MD5
environment_suffix_target: table
virtual_environment_mode: dev_only
disable_anonymized_analytics: true
default_scheduler: {type: builtin}
plan: {auto_apply: true, no_prompts: false, always_recreate_environment: True, auto_categorize_changes: {python: off, sql: semi}}
run: {environment_check_interval: '5', environment_check_max_wait: 60}
janitor: {warn_on_delete_failure: true}
before_all: ['SELECT 1', 'JINJA_STATEMENT_BEGIN; {% if x %}{{ this_env }}{% endif %} JINJA_END;']
`);
  const [project] = projects;
  expect(settings).toEqual({
    root: project.root,
    gateway: "",
    snapshotTtl: "in 30 days",
    environmentTtl: "in 2 hours",
    historyTtl: DEFAULT_SETTINGS.historyTtl,
    pinnedEnvironments: ["qa_1"],
    physicalSchemaMapping: [
      ["^raw$", "landing"],
      ["(?<all>.*)", "rest"],
    ],
    physicalTableNaming: "hash_md5",
    environmentSuffixTarget: "table",
    environmentCatalogMapping: [["^prod$", "live"]],
    virtualEnvironmentMode: "dev_only",
    categorization: { sql: "semi", seed: "full", code: "off", external: "full" },
    alwaysRecreateEnvironment: true,
    warnOnDeleteFailure: true,
    maxWaitSeconds: 60,
    checkIntervalSeconds: 5,
    columnImpact: true,
  });
  expect([plan, defaultTargetEnvironment, warnings]).toEqual([{ autoApply: true, noPrompts: false }, "dev_j_doe", []]);
  expect(project).toMatchObject({
    name: "2024",
    cacheDirectory: join(project.root, "tmp/c"),
    ignorePatterns: ["drafts/**"],
    timeColumnFormat: "%Y%m%d",
    inferNames: true,
    beforeAll: [
      { text: "SELECT 1", location: { line: 23, column: 15 } },
      { text: "{% if x %}{{ this_env }}{% endif %}", syntax: "jinja" },
    ],
  });
});

test("physical_schema_override matches whole names", async () => {
  const { settings } = await load(`${BASE}physical_schema_override: {a.b: c}`);
  expect(settings.physicalSchemaMapping).toEqual([["^a\\.b$", "c"]]);
});

test("a variable keeps every digit", async () => {
  const { projects } = await load(
    `${BASE}variables: {a: 9007199254740993, b: 0.12345678901234567891, c: 1.50, d: 00501, e: }`,
  );
  expect(projects[0].variables).toEqual({
    a: "9007199254740993",
    b: "0.12345678901234567891",
    c: 1.5,
    d: "00501",
    e: null,
  });
});

test("a key that has no effect is named, unless it is switched off", async () => {
  const { warnings } = await load(
    `${BASE}ui: {port: 4}\nlinter: {enabled: false}\nusers: []\njanitor: {expired_snapshots_batch_size: 5}`,
  );
  expect(warnings.map(show)).toEqual([
    expect.stringMatching(/^config.yaml:3:1 `ui` is not supported/),
    expect.stringMatching(/^config.yaml:6:11 `janitor.expired_snapshots_batch_size` is not supported/),
  ]);
});

test.each([
  ["gatewys: {a: {}}\ndefault_gateway: a", /:3:1 `gatewys` is not a key.*Did you mean `gateways`/],
  ["gateways: {a: {conection: {}}}", /:3:16 `conection` is not a key of `gateways.a`.*`connection`/],
  ["dialect: duckdb", /:3:1 .*belongs under `model_defaults`/],
  ["state_schema: x", /belongs under `gateways.NAME`/],
  ["plan: {variables: {}}", /belongs at the top level/],
  ["constructor: 1", /`constructor` is not a key/],
  ["gateways: {a: {connection: {host: h}}}", /:3:16 `gateways.a.connection` needs `type`/],
  ["gateways: {a: {connection: 'postgres://u:hunter2@h'}}", /`gateways.a.connection` must be a mapping/],
  ["gateways: [a]", /:3:11 `gateways` must be a mapping/],
  ["plan: [auto_apply]", /`plan` must be a mapping/],
  ["gateways: {a: , A: }", /`a` twice/],
  ["gateways: {local: }\ndefault_gateway: locl", /:4:18 There is no gateway named `locl`.*`local`/],
  ["default_gateway: x", /no gateway named `x`.*Add it/],
  ["plan: {auto_apply: maybe}", /:3:20 `plan.auto_apply` must be true or false/],
  ["run: {environment_check_interval: 0}", /whole number above zero/],
  ["environment_suffix_target: tabel", /one of schema, table, catalog.*Did you mean `table`/],
  ["before_all:\n  - SELECT a: b", /:4:5 `before_all.0` must be text.*quotes/],
  ["snapshot_ttl: 1 week ago", /:3:15 `snapshot_ttl` must be a time from now/],
  ["environment_ttl: 7", /must be a time from now/],
  ["physical_schema_mapping: {'*': x}", /:3:28 `\*` .* is not a regular expression/],
  ["physical_schema_mapping: {a: x}\nphysical_schema_override: {b: y}", /cannot both be set/],
  ["environment_suffix_target: catalog\nenvironment_catalog_mapping: {a: b}", /both choose/],
  ["gateways: {a: {scheduler: {type: luigi}}}", /scheduler `luigi` is not supported/],
  ["project: a\n\tcache_dir: b", /:4:\d+ This is not valid YAML/],
])("refuses %j", async (text, expected) => {
  const errors = await errorsOf(load(BASE + text));
  expect(errors).toEqual([expect.stringMatching(expected)]);
  expect(errors[0]).not.toContain("hunter2");
});

test.each([
  ["", /needs `model_defaults.dialect`/],
  ["a: 1\nb:\u00a02\nc: 3", /:2:3 .*no-break space/],
  ["```yaml\na: 1\n```", /:1:1 .*code fence/],
  ["just words", /is a mapping of keys/],
  ["model_defaults: {dialect: postgress}", /:1:27 .*Did you mean `postgres`/],
  ["model_defaults: {dialect: 'duckdb,normalization_strategy=lowercase'}", /`normalization_strategy` is not supported/],
])("refuses the whole file %j", async (text, expected) => {
  expect(await errorsOf(load(text))).toEqual([expect.stringMatching(expected)]);
});

test("all faults are reported together, in order", async () => {
  const errors = await errorsOf(load(`${BASE}plan: {no_diff: 3}\nprojct: a\ncachedir: b`));
  expect(errors.map((error) => error.split(" ")[0])).toEqual([
    "config.yaml:3:17",
    "config.yaml:4:1",
    "config.yaml:5:1",
  ]);
});
