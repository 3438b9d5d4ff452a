import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { projectTestedOn, runTests } from "./support.ts";

/** An expression, YAML that equals it, and YAML that does not. */
type Case = readonly [sql: string, same: readonly string[], different: readonly string[]];

const SHARED: Case[] = [
  ["9007199254740993::BIGINT", ["9007199254740993", "'9007199254740993'"], ["9007199254740992"]],
  ["1", ["1", "1.0", "'1'", "0x1"], ["1.4", "null", "one", "true", "[1]"]],
  ["1.50::DECIMAL(5, 2)", ["1.5", "1.500", "15e-1"], ["1.501", "1.499"]],
  ["0.12345678901234567891::DECIMAL(38, 20)", ["0.12345678901234567891"], ["0.12345678901234567892"]],
  ["0.1::FLOAT8 + 0.2::FLOAT8", ["0.3"], ["0.3001"]],
  ["1::FLOAT8 / 3", ["0.333333"], ["0.3333"]],
  ["1.1::REAL", ["1.1"], ["1.1001"]],
  ["'NaN'::FLOAT8", [".nan"], ["null", "0"]],
  ["'-Infinity'::FLOAT8", ["-.inf"], [".inf", "-1e308"]],
  ["TRUE", ["true", "1"], ["false", "2"]],
  ["'1'::TEXT", ["'1'"], ["1", "'1 '", "'01'"]],
  ["''::TEXT", ["''"], ["null"]],
  ["'NULL'::TEXT", ["'NULL'"], ["null"]],
  ["NULL::TEXT", ["null"], ["''", "'NULL'"]],
  ["'2020-01-01'::TEXT", ["2020-01-01"], ["2020-01-01 00:00:00"]],
  ["DATE '2020-03-01'", ["2020-03-01", "'2020-03-01'", "2020-03-01 00:00:00"], ["2020-03-01 00:00:01", "2020-02-30"]],
  ["TIMESTAMP '2020-01-01 10:00:00.000001'", ["2020-01-01T10:00:00.0000010"], ["2020-01-01 10:00:00"]],
  ["TIMESTAMPTZ '2020-01-01 12:00:00+02'", ["2020-01-01 10:00:00", "2020-01-01 05:00:00-05:00"], ["2020-01-01 12:00"]],
  ["TIME '10:30:00'", ["'10:30'"], ["'10:30:01'"]],
  ["INTERVAL '2 days'", ["2 days"], ["3 days"]],
  ["ARRAY[1, NULL, 3]", ["[1, null, 3]", "[1.0, null, 3]"], ["[1, 3]", "[3, null, 1]", "[1.4, null, 3]"]],
  ["ARRAY['a,b', 'NULL', '', 'it''s']", [`["a,b", "NULL", "", "it's"]`], [`["a,b", null, "", "it's"]`]],
  ["ARRAY[ARRAY[1, 2], ARRAY[3, 4]]", ["[[1, 2], [3, 4]]"], ["[1, 2, 3, 4]"]],
  [
    `'{"b": [1, "2"], "a": 9007199254740993}'::JSON`,
    [`{a: 9007199254740993, b: [1, "2"]}`, `'{"a":9007199254740993,"b":[1,"2"]}'`],
    [`{a: 9007199254740992, b: [1, "2"]}`, "{a: 9007199254740993, b: [1, 2]}"],
  ],
];
const DUCKDB: Case[] = [
  ["{'a': 1, 'b': {'c': ['x']}, 'd': NULL::INT}", ["{b: {c: [x]}, a: 1}"], ["{a: 1}", "{a: 1, b: {c: [x]}, e: null}"]],
  ["MAP {'k=': 1.5, 'j': NULL}", ["{j: null, 'k=': 1.5}"], ["{'k=': 1.5}"]],
  ["[TIMESTAMP '2020-01-01 10:00:00']", ["[2020-01-01T10:00:00Z]"], ["[2020-01-01]"]],
];

describe.each(ENGINES)("on %s", (type) => {
  test("a value equals exactly what it should", async () => {
    const project = await projectTestedOn(type);
    const wanted: Record<string, string> = {};
    let yaml = "";
    for (const [i, [sql, same, different]] of [...SHARED, ...(type === "duckdb" ? DUCKDB : [])].entries()) {
      project.model(`s.m${i}`, "kind FULL", `SELECT ${sql} AS x`);
      for (const value of [...same, ...different]) {
        const name = `${sql} = ${value}`;
        wanted[name] = same.includes(value) ? "passed" : "failed";
        yaml += `${JSON.stringify(name)}:\n  model: s.m${i}\n  outputs:\n    query:\n      - x: ${value}\n`;
      }
    }
    const results = await runTests(project, yaml);
    expect(Object.fromEntries(results.map(({ name, status }) => [name, status]))).toEqual(wanted);
  });

  test("any text survives the way in and the way out, alone and nested", async () => {
    const project = await projectTestedOn(type);
    const pieces = [..."'\"\\,[]{}()=: \t\né$-;a", "NULL", "--", "/*", "\u00a0"];
    let seed = 7;
    const next = (below: number) => {
      seed = (seed * 48271) % 2147483647;
      return seed % below;
    };
    const texts = Array.from({ length: 300 }, () =>
      Array.from({ length: next(6) }, () => pieces[next(pieces.length)]).join(""),
    );
    const nested = (text: string) => (type === "duckdb" ? { m: { [text]: text }, s: { n: 1, t: [text] } } : {});
    const rows = texts.map((text) => ({
      t: text,
      l: [text, null],
      j: { k: text },
      js: [{ k: text }, null],
      ...nested(text),
    }));
    project.model("s.m", "kind FULL", "SELECT * FROM raw.t");
    project.write("tests/rows.yaml", JSON.stringify(rows));
    const [result] = await runTests(
      project,
      `round_trip:
  model: s.m
  inputs: { raw.t: { path: tests/rows.yaml, columns: { j: json, js: "json[]" } } }
  outputs: { query: { path: tests/rows.yaml } }`,
    );
    expect(result).toMatchObject({ status: "passed", failures: [] });
  });
});
