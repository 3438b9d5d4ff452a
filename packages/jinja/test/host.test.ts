import { expect, test } from "vitest";
import { callValue, compile, Float, hostFunction, hostObject, returnFunction, toPlain, toText } from "../src/index.ts";

test("data arrives as Python's values and is not changed", () => {
  const variables = { data: [1, 1.5, new Float(2), 2n ** 64n, null, { a: true }, new Map([[1, "x"]])] };
  const output = compile("{% do data.append('z') %}{{ data }}").render(variables);
  expect(output).toBe("[1, 1.5, 2.0, 18446744073709551616, None, {'a': True}, {1: 'x'}, 'z']");
  expect(variables.data).toHaveLength(7);
});

test("text in a variable is never run as a template", () => {
  expect(compile("{{ text }}").render({ text: "{{ 1 + 1 }}" })).toBe("{{ 1 + 1 }}");
});

test("host functions, objects, filters, tests and resolve", () => {
  const echo = hostFunction((args, kwargs) => [args.map(toPlain), Object.fromEntries(kwargs)]);
  const table = hostObject("Relation", {
    attribute: (name) => (name === "schema" ? "s" : undefined),
    text: () => "s.t",
  });
  const output = compile(
    "{{ echo(1, k=2.0) }} {{ table }} {{ table.schema | twice }} {{ table.x is defined }} {{ late is big }}",
  ).render(
    { echo, table },
    {
      filters: { twice: ([value]) => toText(value).repeat(2) },
      tests: { big: ([value]) => value > 5n },
      resolve: (name) => (name === "late" ? 9 : undefined),
    },
  );
  expect(output).toBe("[[1], {'k': 2.0}] s.t ss False True");
});

test("macro files call each other through shared variables, and return values", () => {
  const shared = { return: returnFunction };
  Object.assign(shared, compile("{% macro a() %}{{ return(b() + [2]) }}{% endmacro %}").module(shared));
  Object.assign(
    shared,
    compile("{% macro b() %}lost{% for i in [1] %}{% do return([i]) %}{% endfor %}{% endmacro %}").module(shared),
  );
  expect(toPlain(callValue(shared.a, []))).toEqual([1, 2]);
  expect(() => compile("{{ return(1) }}").render(shared)).toThrow("outside a macro");
});

test("block tags define macros and report their headers", () => {
  const source =
    "{% materialization view, default, languages=['sql'] %}V{% endmaterialization %}{% test positive(column, least=0) %}{{ column }} > {{ least }}{% endtest %}";
  const template = compile(source, {
    blockTags: { materialization: ({ name }) => `build_${name}`, test: ({ name }) => `test_${name}` },
  });
  expect(template.macroNames).toEqual(["build_view", "test_positive"]);
  const [{ options, bodyStart, bodyEnd }] = template.tagBlocks;
  expect([options.get("default"), toPlain(options.get("languages")), source.slice(bodyStart, bodyEnd)]).toEqual([
    true,
    ["sql"],
    "V",
  ]);
  expect(callValue(template.module().test_positive, ["amount"])).toBe("amount > 0");
  expect(() => compile(source)).toThrow("Unknown tag 'materialization'");
});

test("free names and calls", () => {
  const template = compile(`{% set own = 1 %}{% if flag %}{% set maybe = 2 %}{% endif %}{{ own }}{{ maybe }}
    {% macro m(p) %}{{ utils.star(p, except=['a']) }}{% endmacro %}
    {% for i in range(2) %}{{ loop.index }}{{ m(ref('orders', i)) }}{% endfor %}`);
  expect(template.freeNames).toEqual(["flag", "maybe", "utils", "ref"]);
  expect(template.calls.map(({ name, args, macro }) => [name, args, macro])).toEqual([
    ["utils.star", [undefined], "m"],
    ["range", [2n], undefined],
    ["ref", ["orders", undefined], undefined],
  ]);
  expect(toPlain(template.calls[0].kwargs.get("except"))).toEqual(["a"]);
});

test("pieces point back into the template", () => {
  expect(compile("select {{ 1 + 1 }} as n").renderPieces()).toEqual([
    { text: "select ", offset: 0, verbatim: true },
    { text: "2", offset: 7, verbatim: false },
    { text: " as n", offset: 18, verbatim: true },
  ]);
});

test("JavaScript's properties and globals are out of reach", () => {
  const variables = { data: { a: 1 }, f: hostFunction(() => 1) };
  const owners = [
    "''",
    "[]",
    "{}",
    "1",
    "1.5",
    "data",
    "f",
    "range",
    "namespace()",
    "cycler(1)",
    "loop",
    "m",
    "self",
    "''.upper",
  ];
  for (const name of [
    "constructor",
    "__proto__",
    "prototype",
    "toString",
    "behaviour",
    "__class__",
    "process",
    "globalThis",
  ]) {
    const reads = [
      name,
      ...owners.flatMap((owner) => [`(${owner}).${name}`, `(${owner})['${name}']`, `(${owner}) | attr('${name}')`]),
    ];
    const source = `{% macro m() %}{% endmacro %}{% for _ in [1] %}{{ [${reads}] | select('defined') | list }}{% endfor %}`;
    expect(compile(source).render(variables)).toBe("[]");
    expect(() => compile(`{{ 1 | ${name} }}`).render({}, { filters: {} })).toThrow("no filter named");
  }
  const plain = toPlain(compile("{% set d = {'__proto__': {'changed': 1}} %}").module().d);
  expect([plain.changed, Object.keys(plain)]).toEqual([undefined, ["__proto__"]]);
  for (const raw of [() => 1, new Date(0)])
    expect(() => compile("{{ raw }}").render({ raw })).toThrow("cannot be given to a template");
});
