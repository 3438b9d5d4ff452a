import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, JinjaError } from "../src/index.ts";
import setting from "./oracle/setting.json" with { type: "json" };

const recorded = readFileSync(
  process.env.WEFT_JINJA_ANSWERS ?? new URL("oracle/answers.jsonl", import.meta.url),
  "utf8",
)
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** The output, or null for a refusal. A JavaScript error in disguise is never a right answer. */
function answer(template, flags) {
  try {
    return compile(template, {
      trimBlocks: flags.includes("trim"),
      lstripBlocks: flags.includes("lstrip"),
      keepTrailingNewline: flags.includes("keep"),
    }).render(setting.variables, {
      undefined: flags.includes("strict") ? "strict" : "lenient",
      loader: (name) => setting.templates[name],
    });
  } catch (error) {
    return error instanceof JinjaError && error.kind !== "host" && error.line > 0 ? null : `crash: ${error}`;
  }
}

test.each([...new Set(recorded.map(([family]) => family))])("agrees with Python's jinja2 on %s", (family) => {
  const cases = recorded.filter(([name]) => name === family);
  const disagreements = cases
    .map(([, flags, template, python]) => ({ flags, template, python, ours: answer(template, flags) }))
    .filter(({ python, ours }) => python !== ours);
  expect(disagreements).toEqual([]);
  expect(cases.filter(([, , , python]) => python !== null).length).toBeGreaterThan(cases.length / 3);
});
