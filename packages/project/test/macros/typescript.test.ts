import { expect, test } from "vitest";
import { modelFile, open } from "./render.ts";

const MACROS = {
  "macros/m.ts": `import { macro } from "sqlweft";
export const share = macro({ args: { of: "sql" }, expand: ({ args }) => \`@SAFE_DIV(\${args.of}, @n)\` });
export const each = macro({ expand: () => ["1", "2"] });
export const count = macro({ args: { items: { type: "list", of: "number" } }, expand: ({ args }) => String(args.items.length) });
export const size = macro({ expand: ({ variables, literal }) => literal(variables.size) });
export const day = macro({ expand: ({ variables, literal }) => literal(variables.start_ds) });`,
};

async function rendered(body, properties?) {
  const { model, render } = await open({ ...modelFile(body, properties), ...MACROS });
  return { model, texts: await render(model.body.template) };
}

test("a macro's SQL may use other macros, which count as used", async () => {
  const { model, texts } = await rendered("SELECT @share(a + @minus)");
  expect(texts).toEqual(["SELECT (a + -1) / NULLIF(3, 0)"]);
  expect(Object.keys(model.uses.data)).toEqual(["macro share", "variable minus", "variable n"]);
});

test("a project's macro replaces a built-in one, and lists pass between macros", async () => {
  expect((await rendered("SELECT @each(), @count(@FILTER(@numbers, x -> x > 2))")).texts).toEqual(["SELECT 1, 2, 1"]);
});

test("a macro reads the model's own variables, and only those count", async () => {
  const { model, texts } = await rendered("@DEF(size, @n); @DEF(other, @size() + @gone);\nSELECT @size()");
  expect(texts).toEqual(["SELECT 3"]);
  expect(Object.keys(model.uses.data)).toEqual(["definition size", "macro size", "variable n"]);
  expect((await rendered("@DEF(size, 5); @DEF(size, @size() + 1);\nSELECT @size")).texts).toEqual(["SELECT 5 + 1"]);
  expect((await rendered("SELECT @size()", "blueprints ((size := 'big'))")).texts).toEqual(["SELECT 'big'"]);
});

test("a macro that reads a run-time variable is called again at run time", async () => {
  const { model, texts } = await rendered("SELECT @day()");
  expect([texts, model.body.comparable]).toEqual([["SELECT '2024-01-02'"], undefined]);
});
