import { expect, test } from "vitest";
import { compile } from "../src/index.ts";

test("renders with variables", () => {
  expect(compile("{% for c in columns %}{{ c | upper }}{{ ', ' if not loop.last }}{% endfor %}").render({ columns: ["a", "b"] })).toBe("A, B");
});
