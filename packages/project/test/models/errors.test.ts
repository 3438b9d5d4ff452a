import { expect, test } from "vitest";
import { errorsOf, load, modelText } from "./project.ts";

const TIME = "kind INCREMENTAL_BY_TIME_RANGE";

test.each([
  ["onwer ops", /:1:18 `onwer` is not a property of a model.*`owner`/],
  ["owner a, OWNER b", /:1:27 .*`owner` is given twice/],
  ["owner", /:1:18 .*`owner` has no value/],
  ["owner ops cron '@daily'", /:1:24 `owner` must be text.*comma/],
  ["kind FULL owner ops", /`kind` must be.*comma/],
  ["kind FUL", /:1:23 `FUL` is not a model kind.*`FULL`/],
  ["kind MANAGED (lookback 1)", /`lookback` is not a property of kind MANAGED/],
  ["kind FULL (lookback 1)", /`lookback` is not a property of kind FULL/],
  ["kind FULL, forward_only true", /`forward_only` is not a property of kind FULL/],
  [TIME, /needs `time_column`/],
  [`${TIME}, time_column ds`, /`time_column` is a property of the kind/],
  [`${TIME} (time_column ds, batch_size 0)`, /`batch_size` must be a whole number of at least 1, not 0/],
  [`${TIME} (time_column ds, lookback -1)`, /`lookback` must be a whole number of at least 0, not -1/],
  [`${TIME} (time_column ds, lookback 1), lookback 2`, /`lookback` is given twice/],
  [`${TIME} (time_column ds, on_additive_change alow)`, /must be one of error, warn, allow, ignore.*`allow`/],
  [`${TIME} (time_column ds), physical_version 'v'`, /only for forward-only/],
  ["kind INCREMENTAL_BY_UNIQUE_KEY (unique_key id batch_size 1)", /`unique_key` must be a column.*comma/],
  ["kind INCREMENTAL_BY_UNIQUE_KEY (unique_key ())", /`unique_key` must be at least one column/],
  ["kind INCREMENTAL_BY_UNIQUE_KEY (unique_key id, batch_concurrency 2)", /`batch_concurrency` must be 1/],
  ["kind INCREMENTAL_BY_PARTITION", /needs `partitioned_by`/],
  ["kind INCREMENTAL_UNMANAGED (insert_overwrite true)", /`insert_overwrite`.*not supported/],
  ["kind SEED (path 'x.csv')", /:2:1 A SEED model cannot have a query/],
  ["partitioned_by id", /`partitioned_by` does not apply to kind VIEW/],
  ["cron 'often'", /:1:23 `cron`/],
  ["cron_tz 'Mars/Olympus'", /:1:26 `cron_tz`/],
  ["cron '@hourly', interval_unit day", /more often.*allow_partials/],
  ["start '2024-02-30'", /:1:24 `start`.*2024-02-30/],
  ["start '2024-02-02', end '2024-02-01'", /`end` .* comes before `start`/],
  ["enabled maybe", /`enabled` must be true or false, not maybe/],
  ["dialect tsql", /:1:26 The dialect `tsql` is not supported/],
  ["gateway mian", /no gateway named `mian`.*`main`/],
  ["columns (id)", /`columns` must be a list of names with types/],
  ["columns (id INT, ID TEXT)", /different names/],
  ["audits (not_nul(columns := id))", /:1:26 There is no audit named `not_nul`.*`not_null`/],
  ["audits (not_null(id))", /`not_null` must be a list of `key = value` pairs/],
  ["blueprints ((a := 1), (a := 2))", /Duplicate model name a.m: two blueprints/],
  ["owner @nobody", /:1:24 .*nobody/],
])("refuses the properties %s", async (properties, expected) => {
  expect(await errorsOf(load({ "models/m.sql": modelText(properties) }))).toEqual([expect.stringMatching(expected)]);
});

test.each([
  ["SELECT 1", /:1:1 .*must begin with a MODEL block/],
  ["MODEL (kind FULL); SELECT 1", /has no name.*infer_names/],
  ["MODEL (name m); SELECT 1", /:1:13 .*has no schema/],
  ["MODEL (name a.b.c.d); SELECT 1", /`name` must be a name/],
  ["MODEL (name a.m;\nSELECT 1", /:1:7 .*never closed/],
  [modelText("", ""), /has no query/],
  [modelText("", "SELEC 1"), /:2:1 This model has no query/],
  [modelText("", "SELECT 1;\nSELECT 2"), /:3:1 .*this is a second/],
  [modelText("", "SELECT '😀', 'x"), /:2:13 /],
  [modelText("", "SELECT a\nFROM t\nWHERE (a"), /m.sql:4:7/],
  [modelText("", "SELECT 1;\nMODEL (name a.n)"), /:3:1 .*second MODEL block/],
  [modelText("", "JINJA_QUERY_BEGIN;\nSELECT 1"), /:2:1 This Jinja block is never closed/],
  [modelText("", "SELECT 1;\nJINJA_END;"), /:3:1 This JINJA_END closes nothing/],
  [modelText("", "SELECT 1;\nON_VIRTUAL_UPDATE_BEGIN;\nANALYZE;"), /:3:1 .*never closed/],
  [modelText("", "@INSERT_SEED();\nSELECT 1"), /only for SEED/],
  [modelText("", "SELECT 1;\nAUDIT (name x);"), /:3:1 This audit has no query/],
  [modelText("kind SEED (path 'gone.csv')", ""), /m.sql:1:34 .*gone\.csv/],
])("refuses the file %j", async (text, expected) => {
  expect(await errorsOf(load({ "models/m.sql": text }))).toEqual([expect.stringMatching(expected)]);
});

test.each([
  ["AUDIT (name x); SELECT 1;\nAUDIT (name X); SELECT 2", /a.sql:2:1 .*defined twice.*a.sql:1/],
  ["AUDIT (name x, standalone true, blocking true); SELECT 1", /cannot be blocking/],
  ["AUDIT (name x, cron '@daily'); SELECT 1", /`cron` is only for standalone audits/],
  ["AUDIT (name x, blockng false); SELECT 1", /`blocking`/],
  ["AUDIT (name x); SELECT 1;\nSELECT 2", /a.sql:2:1 This statement belongs to no audit/],
])("refuses the audit file %j", async (text, expected) => {
  expect(await errorsOf(load({ "audits/a.sql": text }))).toEqual([expect.stringMatching(expected)]);
});

test("reports the errors of all files together", async () => {
  const errors = await errorsOf(
    load({
      "models/a.sql": modelText(""),
      "models/b.sql": "MODEL (name DB.A.M); SELECT 1",
      "models/c.sql": "MODEL (name a.c, colour red); SELECT 1",
      "metrics/m.sql": "METRIC (name total, expression SUM(a.m.id));",
    }),
  );
  expect(errors).toEqual([
    expect.stringMatching(/Metrics are not supported/),
    expect.stringMatching(/c.sql:1:18/),
    expect.stringMatching(/Duplicate model name a.m.*models\/a.sql:1.*models\/b.sql:1/),
  ]);
});

test("a fault in model_defaults is reported once, in the configuration", async () => {
  const files = { "models/a.sql": modelText(""), "models/b.sql": "MODEL (name a.b); SELECT 1" };
  expect(await errorsOf(load(files, { model_defaults: { cron: "often" } }))).toEqual([
    expect.stringMatching(/^config.yaml:\d+/),
  ]);
});

test("a property with no effect gets a warning", async () => {
  const { warnings } = await load({ "models/m.sql": modelText("validate_query true") });
  expect(warnings).toMatchObject([
    { message: expect.stringContaining("validate_query"), location: { line: 1, column: 18 } },
  ]);
});

test.each(["VIEW", "EMBEDDED"])("a model of kind %s cannot read itself", async (kind) => {
  const loading = load({ "models/m.sql": modelText(`kind ${kind}`, "SELECT * FROM A.M") });
  expect(await errorsOf(loading)).toEqual([expect.stringMatching(/^models\/m.sql:2:1 Model a.m reads itself/)]);
});

test("a broken audit file is one error, not one more for each model that uses it", async () => {
  const audit = "AUDIT (name positive);\nSELECT * FROM @this_model WHERE id IN (0";
  const loading = load({ "audits/a.sql": audit, "models/m.sql": modelText("audits (positive)") });
  expect(await errorsOf(loading)).toEqual([expect.stringMatching(/^audits\/a.sql:2:.*never closed/)]);
});
