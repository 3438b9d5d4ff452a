import { canonicalJson } from "@sqlweft/core";
import { describe, expect, test } from "vitest";
import { load, loadFile, loadModel, modelText, texts } from "./project.ts";

const meaning = ({ sourceText, location, body, ...rest }) => canonicalJson(rest);

test("a bare model is a daily view, and has no empty lists", async () => {
  const model = await loadModel("tags (), signals [], grains (), columns (), physical_properties ()");
  const { definitions, uses, sourceText, body, ...rest } = JSON.parse(canonicalJson(model));
  expect(rest).toEqual({
    name: "a.m",
    kind: { name: "VIEW", materialized: false },
    dependsOn: [],
    schedule: { cron: "@daily", intervalUnit: "day", allowPartials: false },
    audits: [],
    format: "native",
    dialect: "duckdb",
    location: { file: "models/m.sql", line: 1, column: 1 },
  });
});

test.each([
  ["kind FULL", "KIND full ()", "kind 'FULL'", 'kind "Full",', "kind /* why */ FULL -- so\n"],
  ["cron '@hourly'", 'cron "@hourly"', "cron @hourly", "cron '@HOURLY', cron_tz 'UTC'"],
  ["start '2023-01-01'", 'start "2023-01-01"', "start 2023-01-01", "start = '2023-01-01'"],
  ["grain (a, b)", 'grain [A, "b",]', "grains ((a, b))", "grain '(a, b)'"],
  ["tags (x, y)", "tags ['y', \"x\", x]", "tags ARRAY['x', 'y']"],
  ["columns (a INT, b DECIMAL(10,2))", 'columns (A integer, "b" numeric(10, 2),)'],
  ["allow_partials true", "allow_partials 'True'"],
  ["kind SCD_TYPE_2 (unique_key id)", "kind scd_type_2_by_time (unique_key ['ID'], valid_to_name VALID_TO)"],
  [
    "kind INCREMENTAL_BY_UNIQUE_KEY (unique_key COALESCE(a,''), forward_only true)",
    "kind INCREMENTAL_BY_UNIQUE_KEY (unique_key (coalesce( A, /* c */ '' )), lookback 0), forward_only true",
  ],
  [
    "kind INCREMENTAL_BY_TIME_RANGE (time_column ds)",
    "kind INCREMENTAL_BY_TIME_RANGE (time_column (DS, '%Y-%m-%d'))",
    "kind INCREMENTAL_BY_TIME_RANGE (time_column ('ds', '%Y-%m-%d'), partition_by_time_column true)",
  ],
])("other spellings of %s give the same model", async (first, ...others) => {
  const expected = meaning(await loadModel(first));
  expect(expected).not.toBe(meaning(await loadModel("")));
  for (const other of others) expect(meaning(await loadModel(other)), other).toBe(expected);
});

test("reads labels, keys and grants", async () => {
  const signals = `import { signal } from "sqlweft";
    export const ready = signal({ args: { after: "number", names: "list", big: "string" }, check: () => true });
    export const other = signal({ check: () => true });`;
  const text = modelText(`kind FULL, owner Ops, description "It's Big", stamp 1.10, project p, formatting false,
    grains ["id AS order_id", (a, b)], references customer_id, ignored_rules 'ALL', column_descriptions (ID = 'The key'),
    grants ('select' = ['b', 'a'], insert = etl), grants_target_layer all, depends_on [db.X.y, 'z.w'],
    clustered_by (a, b), table_format Iceberg, signals (Ready(after := 0.5, names := ['a'], big := 9007199254740993), other())`);
  const model = await loadFile(text, {}, { "signals/index.ts": signals });
  expect(model).toMatchObject({
    owner: "Ops",
    description: "It's Big",
    stamp: "1.10",
    project: "p",
    formatting: false,
    grains: [["id as order_id"], ['"a"', '"b"']],
    references: [['"customer_id"']],
    ignoredRules: ["all"],
    columnDescriptions: { id: "The key" },
    grants: { SELECT: ["a", "b"], INSERT: ["etl"] },
    grantsTarget: "all",
    dependsOn: ["x.y", "z.w"],
    clusteredBy: ['"a"', '"b"'],
    tableFormat: "iceberg",
    signals: [
      { name: "ready", arguments: { after: 0.5, names: ["a"], big: "9007199254740993" } },
      { name: "other", arguments: {} },
    ],
  });
  expect((await loadModel("grants ()")).grants).toEqual({});
});

test("names follow the model's own dialect", async () => {
  const model = await loadFile(
    `MODEL (name Shop."Odd name", dialect postgres, columns ("Id" INT, Total TEXT)); SELECT 1`,
  );
  expect(model).toMatchObject({ name: 'shop."Odd name"', columns: [{ name: "Id" }, { name: "total" }] });
  const escaped = await loadFile("MODEL (name `p.d.T`, description 'it\\'s', dialect bigquery); SELECT 1");
  expect(escaped).toMatchObject({ name: "p.d.T", description: "it's", dialect: "bigquery" });
});

test.each([
  ["cron '30 7 * * *'", "day"],
  ["cron '0 */6 * * *'", "hour"],
  ["cron '@daily', interval_unit 'HOUR'", "hour"],
  ["cron '@hourly', interval_unit day, allow_partials true", "day"],
])("%s has the unit %s", async (properties, unit) => {
  expect((await loadModel(properties)).schedule.intervalUnit).toBe(unit);
});

describe("kinds", () => {
  test.each([
    ["INCREMENTAL_BY_TIME_RANGE (time_column ds)", false, false],
    ["INCREMENTAL_BY_UNIQUE_KEY (unique_key id)", false, false],
    ["INCREMENTAL_BY_PARTITION, partitioned_by id", true, false],
    ["INCREMENTAL_UNMANAGED", true, true],
    ["SCD_TYPE_2_BY_TIME (unique_key id)", true, true],
    ["SCD_TYPE_2_BY_COLUMN (unique_key id, columns *)", true, true],
  ])("%s has its defaults", async (kind, forwardOnly, disableRestatement) => {
    expect((await loadModel(`kind ${kind}`)).kind).toMatchObject({
      forwardOnly,
      disableRestatement,
      onDestructiveChange: "error",
      onAdditiveChange: "allow",
    });
  });

  test("time range", async () => {
    const properties = `kind INCREMENTAL_BY_TIME_RANGE (time_column DS, batch_size 3, lookback 2, forward_only true,
      auto_restatement_cron '@weekly', auto_restatement_intervals 7), on_destructive_change WARN, physical_version 'v1'`;
    expect(await loadModel(properties, { time_column_format: "%Y%m%d" })).toMatchObject({
      physicalVersion: "v1",
      kind: {
        timeColumn: "ds",
        timeFormat: "%Y%m%d",
        batchSize: 3,
        lookback: 2,
        autoRestatementCron: "@weekly",
        autoRestatementIntervals: 7,
        onDestructiveChange: "warn",
      },
    });
  });

  test("merge clauses keep their run-time macros", async () => {
    const properties = `kind INCREMENTAL_BY_UNIQUE_KEY (unique_key (a, lower(b)), merge_filter target.d > @start_ds AND source.n > @least,
      when_matched (WHEN MATCHED THEN UPDATE SET target.a = source.a, target.b = @least))`;
    expect((await loadModel(properties, { variables: { least: 5 } })).kind).toMatchObject({
      uniqueKey: ['"a"', "lower(b)"],
      mergeFilter: "target.d > @start_ds AND source.n > 5",
      whenMatched: "WHEN MATCHED THEN UPDATE SET target.a = source.a, target.b = 5",
    });
  });

  test("SCD type 2 by column", async () => {
    const kind = async (columns) =>
      (await loadModel(`kind SCD_TYPE_2_BY_COLUMN (unique_key id, columns ${columns})`)).kind;
    expect(await kind("[Name, price]")).toMatchObject({
      columns: ['"name"', '"price"'],
      validFrom: "valid_from",
      validTo: "valid_to",
      timeDataType: "TIMESTAMP",
      invalidateHardDeletes: false,
    });
    for (const star of ["*", "'*'", "[*]", "(*)"]) expect((await kind(star)).columns).toBe("*");
  });
});

describe("macros", () => {
  const variables = { days: 3, team: "finance", on: false, shape: "FULL" };

  test("stand in any property", async () => {
    const text = `MODEL (name @{team}.m, kind INCREMENTAL_BY_TIME_RANGE (time_column ds, lookback @days), owner @team,
      tags (@team, x), cron @IF(@gateway = 'main', '@hourly', '@daily'), start @first, stamp @IF(@on, 'x'));
      @DEF(first, '2024-01-01'); SELECT 1 AS ds`;
    expect(await loadFile(text, { variables })).toMatchObject({
      name: "finance.m",
      kind: { lookback: 3 },
      owner: "finance",
      tags: ["finance", "x"],
      schedule: { cron: "@hourly", start: "2024-01-01" },
      stamp: undefined,
    });
    expect((await loadModel("kind @shape", { variables })).kind).toEqual({ name: "FULL" });
  });

  test("can disable a model, whose query is then never expanded", async () => {
    const files = { "models/m.sql": modelText("enabled @IF(@on, true, false)", "SELECT @missing()") };
    expect((await load(files, { variables })).models).toEqual([]);
  });

  test("make blueprints", async () => {
    const blueprints = async (list) => {
      const text = `MODEL (name @{region}.m, enabled @region <> 'off', blueprints ${list}); SELECT * FROM raw.t_@{region}`;
      const { models } = await load(
        { "models/m.sql": text.replace("@region <> 'off'", "@IF(@'@{region}' = 'off', false, true)") },
        { variables: { regions: ["eu", "us"] } },
      );
      return models.map((model) => [model.name, ...model.dependsOn]);
    };
    const both = [
      ["eu.m", "raw.t_eu"],
      ["us.m", "raw.t_us"],
    ];
    expect(await blueprints("((region := eu), (REGION := 'us',), (region := off),)")).toEqual(both);
    expect(await blueprints("@EACH(@regions, x -> (region := @x))")).toEqual(both);
    expect(await blueprints("(@EACH(@regions, x -> (region := @x)))")).toEqual(both);
    expect(await blueprints("(region := eu, other := 1)")).toEqual([both[0]]);
  });
});

describe("model_defaults", () => {
  const model_defaults = {
    kind: "FULL",
    cron: "@hourly",
    owner: "@data",
    start: "2024-01-01",
    on_destructive_change: "warn",
    audits: ["not_null(columns := id)"],
    pre_statements: ["SET threads = 1"],
    physical_properties: {
      days: 7,
      label: "it's",
      gone: true,
      type: "@IF(@model_kind_name != 'VIEW', 'TRANSIENT', NULL)",
    },
  };
  const values = (properties) => Object.fromEntries(Object.entries(properties).map(([key, { text }]) => [key, text]));

  test("fill what a model leaves out", async () => {
    const model = await loadModel("", { model_defaults });
    expect(model).toMatchObject({
      kind: { name: "FULL" },
      owner: "@data",
      schedule: { cron: "@hourly", start: "2024-01-01" },
    });
    expect(values(model.physicalProperties)).toEqual({
      days: "7",
      label: "'it''s'",
      gone: "true",
      type: "'TRANSIENT'",
    });
    expect((await loadModel("kind INCREMENTAL_UNMANAGED", { model_defaults })).kind.onDestructiveChange).toBe("warn");
  });

  test("merge with what it gives, and None unsets", async () => {
    const properties =
      "kind VIEW, start None, audits unique_values(columns := id), table_properties (DAYS = 14, gone = None, at = @end_ds)";
    const model = await loadFile(modelText(properties, "SET x = 1; SELECT 1 AS id"), { model_defaults });
    expect(model.schedule.start).toBeUndefined();
    expect(model.audits.map((audit) => audit.name)).toEqual(["not_null", "unique_values"]);
    expect(texts(model.preStatements)).toEqual(["SET threads = 1", "SET x = 1"]);
    expect(values(model.physicalProperties)).toEqual({ days: "14", label: "'it''s'", at: "@end_ds" });
  });

  test("give a kind with properties", async () => {
    const kind = { name: "INCREMENTAL_BY_TIME_RANGE", time_column: { column: "DS", format: "%Y" }, batch_size: 2 };
    const model = await loadModel("batch_size 5", { model_defaults: { kind } });
    expect(model.kind).toMatchObject({ timeColumn: "ds", timeFormat: "%Y", batchSize: 5 });
  });
});

test("infer_names takes the name from the path, unless one is given", async () => {
  const files = {
    "models/Shop/orders.sql": "MODEL (); SELECT 1",
    "models/lake/shop/items.sql": "MODEL (kind FULL); SELECT 1",
    "models/shop/x.sql": modelText(""),
  };
  const { models } = await load(files, { model_naming: { infer_names: true } });
  expect(models.map((model) => model.name).sort()).toEqual(["a.m", "lake.shop.items", "shop.orders"]);
});
