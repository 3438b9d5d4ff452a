import { expect, test } from "vitest";
import { load, loadFile, modelText } from "./project.ts";

const AUDITS = `AUDIT (name Below, defaults (threshold = 10, column = id));
SELECT * FROM @this_model WHERE @column >= @threshold;
AUDIT (name known, blocking false, dialect postgres);
SELECT * FROM @this_model WHERE id NOT IN (SELECT id FROM raw.ids);
AUDIT (name later, skip true);
SELECT * FROM raw.never`;

test("a model's audits get their definitions, defaults and blocking", async () => {
  const uses =
    "audits (BELOW(Threshold = 5), below(blocking := false), known, later, NOT_NULL_NON_BLOCKING(columns=[a, b]))";
  const model = await loadFile(modelText(uses), {}, { "audits/all.sql": AUDITS });
  expect(model.audits).toMatchObject([
    {
      name: "below",
      blocking: true,
      arguments: { threshold: "5", column: "id" },
      query: { location: { file: "audits/all.sql", line: 2 } },
    },
    { name: "below", blocking: false, arguments: { threshold: "10" }, dialect: undefined },
    { name: "known", blocking: false, dialect: "postgres" },
    { name: "not_null_non_blocking", blocking: false, arguments: { columns: "[a, b]" }, query: undefined },
  ]);
  expect(Object.keys(model.audits[1].arguments).sort()).toEqual(["column", "threshold"]);
  expect(model).toMatchObject({ dependsOn: [], auditDependsOn: ["raw.ids"] });
});

test("an inline audit is no second query, and comes before the project's", async () => {
  const text = modelText(
    "audits below",
    "SELECT 1 AS id;\nAUDIT (name below);\nSELECT * FROM @this_model WHERE id < 0;\nANALYZE",
  );
  const model = await loadFile(text, {}, { "audits/all.sql": AUDITS });
  expect(model.audits[0].query.text).toBe("SELECT * FROM @this_model WHERE id < 0");
  expect(model.postStatements).toHaveLength(1);
});

test("a built-in audit's subquery and an audit's own @DEF give dependencies", async () => {
  const text = modelText("audits (forall(criteria := (id IN (SELECT id FROM raw.ids))), local)");
  const files = { "audits/a.sql": "AUDIT (name local);\n@DEF(t, raw.other);\nSELECT * FROM @t" };
  expect((await loadFile(text, {}, files)).auditDependsOn).toEqual(["raw.ids", "raw.other"]);
});

test("a standalone audit is a model of its own", async () => {
  const { models } = await load({
    "audits/a.sql": `AUDIT (name No_Gaps, standalone true, cron '@hourly', owner ops, tags nightly, depends_on (a.other));
      SELECT * FROM a.m WHERE id IS NULL;
      AUDIT (name off, standalone true, skip true); SELECT 1`,
  });
  expect(models).toMatchObject([
    {
      name: "no_gaps",
      kind: { name: "AUDIT" },
      dependsOn: ["a.m", "a.other"],
      schedule: { cron: "@hourly", intervalUnit: "hour" },
      owner: "ops",
      tags: ["nightly"],
      audits: [{ name: "no_gaps", blocking: false }],
    },
  ]);
});
