import { expect, test } from "vitest";
import { errorsOf, load, loadRoots, writeProject } from "./project.ts";

test.each(["external_models.yaml", "schema.yaml", "external_models/deep/more.yaml"])("reads %s", async (file) => {
  const text = `- name: '"db"."Raw"."people"'
  description: Ask @ops
  start: 1 week ago
  audits:
    - name: not_null
      columns: "[id]"
    - name: accepted_range
      column: zip
      min_v: "'00000'"
      inclusive: false
  columns:
    ID: int
    zip code: text`;
  const model_defaults = { kind: "FULL", audits: ["unique_values(columns := x)"], pre_statements: ["SET x = 1"] };
  expect((await load({ [file]: text }, { model_defaults })).models).toMatchObject([
    {
      name: "raw.people",
      kind: { name: "EXTERNAL" },
      body: { type: "none" },
      description: "Ask @ops",
      schedule: { start: "1 week ago" },
      preStatements: undefined,
      columns: [
        { name: "id", type: "INTEGER" },
        { name: "zip code", type: "VARCHAR" },
      ],
      audits: [
        { arguments: { columns: "[id]" } },
        { arguments: { column: "zip", min_v: "'00000'", inclusive: "false" } },
      ],
      location: { file, line: 1 },
    },
  ]);
});

test("an entry for the gateway in use replaces the general one", async () => {
  const root = writeProject({
    "external_models.yaml": `- { name: raw.t, gateway: OTHER, description: specific }
- { name: raw.t, description: general }
- { name: raw.elsewhere, gateway: prod }`,
  });
  expect((await loadRoots([root])).models).toMatchObject([{ description: "general" }]);
  expect((await loadRoots([root], "other")).models).toMatchObject([{ description: "specific" }]);
});

test.each([
  ["name: raw.t", /yaml:1:1 This file must be a list/],
  ["- name: raw.t\n- columns: {}", /yaml:2:3 This external model has no name/],
  ["- name: raw.t\n  colums: {}", /yaml:2:3 `colums` is not a property.*`columns`/],
  ["- name: raw.t\n  kind: FULL", /yaml:2:3 An external model cannot have another `kind`/],
  ["- name: raw.t\n  columns: { id: }", /yaml:2:3 `id` must be a data type/],
  ["- name: raw.t\n- name: RAW.T", /Duplicate model name raw.t.*yaml:1.*yaml:2/],
])("refuses %j", async (text, expected) => {
  expect(await errorsOf(load({ "external_models.yaml": text }))).toEqual([expect.stringMatching(expected)]);
});
