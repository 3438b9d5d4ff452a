import { expect, test } from "vitest";
import { compile } from "../src/index.ts";

const render = (source, options = {}) => compile(source).render({}, options);

test.each([
  ["{{ 6 * 3 // 4 }} {{ 2 * 5 % 3 }} {{ -7 // 2 }} {{ -7 % 3 }}", "4 1 -4 2"],
  ["{{ 1e16 // 3 }} {{ -7.5 // 2 }} {{ 'inf' | int(7) }}", "3333333333333333.0 -4.0 7"],
  ["{{ 4 / 2 }} {{ 2 ** 70 }} {{ 1e16 }} {{ 0.00001 }}", "2.0 1180591620717411303424 1e+16 1e-05"],
  ["{{ 9007199254740993 / 3 }} {{ 10 ** 400 / 10 ** 399 }}", "3002399751580331.0 10.0"],
  ["{{ 2.5 | round }} {{ '%.0f' % 0.5 }} {{ '{:,.2f}'.format(1234.5) }}", "2.0 0 1,234.50"],
  ["{{ 'yes' if [] else 'no' }} {{ [1] + [2] }} {{ (none, true) }}", "no [1, 2] (None, True)"],
  ["{{ '\\d+' }} {{ {'a': {'b': 1}} }}", "\\d+ {'a': {'b': 1}}"],
  ["{% set n = 0 %}{% for i in [1, 2] %}{% set n = n + i %}{% endfor %}{{ n }}", "0"],
  ["{% macro f(n) %}{{ n }}{{ f(n - 1) if n }}{% endmacro %}{{ f(3) }}", "3210"],
])("%s", (source, expected) => {
  expect(render(source)).toBe(expected);
});

test("strict mode reaches values that filters look up", () => {
  const source = "{{ [{}] | selectattr('age') | list }}";
  expect(render(source)).toBe("[]");
  expect(() => render(source, { undefined: "strict" })).toThrow("'dict' object has no attribute 'age'");
});

test("random picks a member", () => {
  expect(render("{{ ['a', 'b'] | random }}")).toMatch(/^[ab]$/);
});

test("a required block must be filled", () => {
  const loader = () => "[{% block body required %}{% endblock %}]{{ self.body() }}";
  expect(render("{% extends 'base' %}{% block body %}x{% endblock %}", { loader })).toBe("[x]x");
  expect(() => render("{% extends 'base' %}", { loader })).toThrow("required block 'body'");
});
