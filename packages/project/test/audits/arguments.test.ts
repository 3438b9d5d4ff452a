import { expect, test } from "vitest";
import { errorsOf, load, modelText } from "../models/project.ts";

const loadAudit = (call) => load({ "models/m.sql": modelText(`audits (\n${call})`) });

test.each([
  ["not_null(column := id)", /^models\/m.sql:2:1 The audit not_null needs the argument `columns`/],
  ["accepted_range(column := id, min := 1)", /needs `min_v`, `max_v` or both/],
  ["not_nul(columns := id)", /no audit named `not_nul`.*`not_null`/],
  ["constructor", /no audit named/],
])("%s is refused at load", async (call, expected) => {
  expect(await errorsOf(loadAudit(call))).toEqual([expect.stringMatching(expected)]);
});

test("an argument that a built-in audit does not take gets a warning", async () => {
  const { warnings } = await loadAudit("accepted_range(column := id, min_v := 1, inclusiv := false)");
  expect(warnings).toMatchObject([
    { message: expect.stringContaining("`inclusiv`"), hint: expect.stringContaining("`inclusive`") },
  ]);
});
