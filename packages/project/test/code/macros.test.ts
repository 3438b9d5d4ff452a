import { expect, test } from "vitest";
import { errorsOf, load, loadFile, modelText } from "../models/project.ts";

const MACROS = `import { macro } from "sqlweft";
export const show = macro({
  args: {
    text: "string", count: "number", flag: "boolean", column: "column", table: "table",
    items: { type: "list", of: "number", default: [7] }, extra: { type: "sql", optional: true },
  },
  expand: ({ args, literal }) => literal(JSON.stringify([args.text, args.count, args.flag, args.column.name, args.table.schema, args.items, args.extra])),
});
export const source = macro({ args: { table: "table" }, expand: ({ args }) => \`\${args.table}\` });
export const pair = macro({ expand: () => ["1 AS a", "2 AS b"] });
export const rate = macro({ expand: ({ variables, literal }) => literal(variables.rate) });
export const note = macro({ metadataOnly: true, expand: () => "SELECT 1" });
export const wrong = macro({ expand: () => 5 });
export const broken = macro({ expand() { throw new Error("No luck."); } });`;

const loadQuery = (query, macros = MACROS, config = {}) =>
  loadFile(modelText("kind FULL", query), config, { "macros/all.ts": macros });

test("arguments arrive with their declared types", async () => {
  const { body } = await loadQuery("SELECT @SHOW('a b', -1.5, TRUE, t.\"Id\", raw.T, extra := x + 1) AS v");
  expect(body.comparable).toContain('["a b",-1.5,true,"id","raw",[7],"x + 1"]');
  const listed = await loadQuery("SELECT @show(a, @EVAL(1 + 1), false, c, s.t, [1, 2]) AS v");
  expect(listed.body.comparable).toContain('["a",2,false,"c","s",[1,2],null]');
});

test("a macro's SQL gives dependencies, and a list gives several expressions", async () => {
  const model = await loadQuery("SELECT @pair() FROM @source(raw.things)");
  expect(model.dependsOn).toEqual(["raw.things"]);
  expect(model.body.comparable).toMatch(/1 AS a,\s*2 AS b/i);
});

test("a model is versioned by the macros and variables that it uses, and no others", async () => {
  const uses = async (macros, rate) => (await loadQuery("SELECT @rate() AS r", macros, { variables: { rate } })).uses;
  const base = await uses(MACROS, 1);
  expect(await uses(MACROS.replace("2 AS b", "3 AS b"), 1)).toEqual(base);
  expect((await uses(MACROS.replace("(variables.rate)", "(-variables.rate)"), 1)).data).not.toEqual(base.data);
  expect((await uses(MACROS, 2)).data).not.toEqual(base.data);
});

test("editing a metadata-only macro changes no data", async () => {
  const uses = async (macros) => (await loadQuery("SELECT 1 AS id;\n@note()", macros)).uses;
  const [before, after] = [await uses(MACROS), await uses(MACROS.replace("SELECT 1", "SELECT 2"))];
  expect(after.data).toEqual(before.data);
  expect(after.metadata).not.toEqual(before.metadata);
});

test.each([
  ["@source()", /^models\/m.sql:2:8 @source needs the argument `table`/i],
  ["@source(tabel := a.b)", /has no argument `tabel`.*`table`/],
  ["@source(a.b, c)", /too many arguments/],
  ["@show(a, b, true, c, s.t)", /`count`.*a number/],
  ["@show(a, 9007199254740993, true, c, s.t)", /holds exactly/],
  ["@wrong()", /^macros\/all.ts:13:1 .*must return SQL/],
  ["@broken()", /^macros\/all.ts:14:\d+ No luck\./],
])("%s is an error", async (call, expected) => {
  const files = { "macros/all.ts": MACROS, "models/m.sql": modelText("kind FULL", `SELECT ${call}`) };
  expect(await errorsOf(load(files))).toEqual([expect.stringMatching(expected)]);
});
