import { expect, test } from "vitest";
import { parseYaml } from "../../src/files/yaml.ts";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

test.each([
  ["an alias of itself", "a: &a [1, *a]", /inside the value that it repeats/, 1],
  ["a merge of itself", "a: &a\n  b:\n    <<: *a", /inside the value that it repeats/, 3],
  [
    "aliases that multiply",
    `a0: &a0 x\n${lines(30, (n) => `a${n + 1}: &a${n + 1} [${Array(10).fill(`*a${n}`)}]`)}`,
    /more than 1,000,000 values/,
    7,
  ],
  ["aliases that nest", `a0: &a0 x\n${lines(200, (n) => `a${n + 1}: &a${n + 1} [*a${n}]`)}`, /than 100 deep/, 101],
  ["brackets that nest", `a: ${"[".repeat(5000)}${"]".repeat(5000)}`, /than 100 deep/, 1],
  ["a tab in a mapping", "a:\n\tb: 1", /indented with a tab/, 2],
  ["a tab in a list", "- name: a\n\tcolumns:\n\t\tid: INT", /indented with a tab/, 2],
])("refuses %s", (_, text, message, line) => {
  expect(() => parseYaml(text, "f.yaml")).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(message),
      location: expect.objectContaining({ file: "f.yaml", line }),
    }),
  );
});

test("many rows may merge one base, and an anchor's name may be used again", () => {
  const text = `base: &row {a: 1, b: 2, c: 3}\nrows:\n${lines(12_000, (n) => `- {<<: *row, c: ${n}}`)}\nlast: &row [&row 5, *row]`;
  const { rows, last } = parseYaml(text, "f.yaml").value;
  expect([rows.length, rows.at(-1), last]).toEqual([12_000, { a: 1, b: 2, c: 11_999 }, [5, 5]]);
});
