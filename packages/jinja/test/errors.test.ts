import { expect, test } from "vitest";
import { compile, hostFunction, JinjaError } from "../src/index.ts";

function failure(source, variables = {}, options = {}) {
  try {
    compile(source, { name: "model.sql" }).render(variables, options);
  } catch (error) {
    expect(error).toBeInstanceOf(JinjaError);
    return error;
  }
  throw new Error(`${source} rendered`);
}

test.each([
  ["select\n  {{ a +* b }}", "syntax", 2, 9, "Expected an expression but found '*'"],
  ["a\r\nb {% if x %}", "syntax", 2, 3, "This 'if' is never closed"],
  ["{% for a in b %}\n{% endif %}", "syntax", 2, 1, "Unexpected tag 'endif'"],
  ["{{ 'open }}", "syntax", 1, 4, "This string is never closed"],
  ["x {# note", "syntax", 1, 3, "This comment is never closed"],
  ["{{ ref({{ name }}) }}", "syntax", 1, 8, "Expected an expression but found '{'"],
  ["{% break %}", "syntax", 1, 1, "'break' is outside a loop"],
  ["\n\n {{ missing.name }}", "undefined", 3, 5, "'missing' is undefined"],
  ["{{ 1 + 'a' }}", "runtime", 1, 6, "Cannot apply + to 'int' and 'str'"],
  ["{{ 1e999 | int }}", "runtime", 1, 12, "Cannot convert inf to an integer"],
  ["{{ 1 | nope }}", "runtime", 1, 8, "There is no filter named 'nope'"],
  ["{% include 'other' %}", "runtime", 1, 1, "There is no template 'other'"],
])("%j fails with its place", (source, kind, line, column, message) => {
  expect(failure(source)).toMatchObject({ kind, line, column, message, templateName: "model.sql" });
});

test("a fault in another file's macro names that file and the call", () => {
  const macros = compile("{% macro half(n) %}\n{{ n / 0 }}{% endmacro %}", { name: "macros.sql" }).module();
  expect(failure("\n\n  {{ half(1) }}", macros)).toMatchObject({
    templateName: "macros.sql",
    line: 2,
    column: 6,
    callers: [{ templateName: "model.sql", line: 3, column: 6 }],
  });
});

test("a host function's error is kept as the cause", () => {
  const cause = new Error("No such model");
  const ref = hostFunction(() => {
    throw cause;
  });
  expect(failure("{{ ref() }}", { ref })).toMatchObject({ kind: "host", message: "No such model", cause, column: 4 });
});

test.each([
  ["{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}", "200 levels"],
  ["{% for a in [1] recursive %}{{ loop([1]) }}{% endfor %}", "200 levels"],
  ["{% include 'self' %}", "200 levels"],
  ["{% extends 'parent' %}", "200 levels"],
  ["{{ range(10 ** 12) }}", "1,000,000 items"],
  ["{{ [0] * 10 ** 12 }}", "1,000,000 items"],
  ["{{ [1] | batch(10 ** 12, 0) }}", "1,000,000 items"],
  ["{{ 'a' * 10 ** 12 }}", "50,000,000 characters"],
  ["{{ '%999999999999d' % 1 }}", "50,000,000 characters"],
  ["{{ '{:999999999999}'.format(1) }}", "50,000,000 characters"],
  ["{{ 'a' | center(10 ** 12) }}", "50,000,000 characters"],
  ["{% for i in range(100) %}{{ 'a' * 10 ** 6 }}{% endfor %}", "50,000,000 characters"],
  ["{{ 9 ** (9 ** 9) }}", "100,000 bits"],
  ["{% set l = [] %}{% do l.append(l) %}{{ l | tojson }}", "nested too deeply"],
  [`{{ ${"(".repeat(20_000)} }}`, "nested too deeply"],
])("refuses runaway template %#", (source, limit) => {
  const error = failure(source, {}, { loader: () => source });
  expect(error).toMatchObject({ kind: "limit", line: 1, message: expect.stringContaining(limit) });
  expect(error.hint).toBeTruthy();
});

test("limits can be set, and each rendering starts afresh", () => {
  const loop = (count) => `{% for i in range(${count}) %}.{% endfor %}`;
  expect(failure(loop(6), {}, { limits: { steps: 5 } }).message).toContain("5 loop passes");
  expect(compile(loop(5)).render({}, { limits: { steps: 5 } })).toBe(".....");
  const growing = "{% set l = [1] %}{% for i in l %}{% do l.append(i) %}{% endfor %}";
  expect(failure(growing, {}, { limits: { items: 50 } }).message).toContain("50 items");
});
