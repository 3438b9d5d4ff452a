import { mapped, SqlSyntaxError, transpile } from "@sqlweft/sql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openSample, rowsOf } from "./sample.ts";
import { REFUSED, REJECTED, SAME_ROWS } from "./transpile-cases.ts";

const samples = {};
beforeAll(async () => {
  samples.duckdb = await openSample("duckdb");
  samples.postgres = await openSample("postgres");
});
afterAll(() => Promise.all(Object.values(samples).map((sample) => sample.remove())));

const asQuery = (text) => (/^(SELECT|FROM) /.test(text) ? text : `SELECT ${text} AS v FROM s.t ORDER BY id`);
const translate = async (sql, from, to) => (await transpile(mapped(sql), from, to)).text;

describe.each([
  ["duckdb", "postgres"],
  ["postgres", "duckdb"],
])("%s to %s", (from, to) => {
  test.each(SAME_ROWS[from])("gives the same rows: %s", async (text) => {
    const sql = asQuery(text);
    // Only this case leans on repairs in its own dialect.
    const expected = await rowsOf(samples[from], sql.includes(" order,") ? await translate(sql, from, from) : sql);
    expect(await rowsOf(samples[to], await translate(sql, from, to))).toEqual(expected);
  });

  test.each(REFUSED[from])("refuses: %s", async (text) => {
    await samples[from].query(asQuery(text));
    await expect(translate(asQuery(text), from, to)).rejects.toThrow(`from ${from} to ${to}`);
  });

  test.each(REJECTED[from])("fails on the engine rather than give other rows: %s", async (text) => {
    await samples[from].query(asQuery(text));
    const translated = await translate(asQuery(text), from, to);
    await expect(samples[to].query(translated)).rejects.toThrow();
  });
});

test("a refusal points into the text that was given, past earlier edits", async () => {
  const sql = "FROM s.t SELECT id::TEXT, n / 2 AS h WHERE g ~ g";
  const error = await translate(sql, "duckdb", "postgres").catch((caught) => caught);
  expect(error).toBeInstanceOf(SqlSyntaxError);
  expect(error.offset).toBe(sql.indexOf("~"));
  expect(error.hint).toContain("dialect postgres");
});

// The source engines are not at hand, so the rows are those that their manuals describe.
describe.each(["duckdb", "postgres"])("through the library to %s", (to) => {
  test.each([
    [
      "snowflake",
      "SELECT IFF(n > 0, 'up', 'down') AS v, NVL(n, 0) AS w FROM s.t WHERE id < 4 ORDER BY id",
      ["up|7", "down|-7", "down|0"],
    ],
    ["snowflake", "SELECT n / 2 AS h FROM s.t WHERE id = 1", ["3.5"]],
    ["snowflake", "SELECT id FROM s.t ORDER BY n DESC LIMIT 2", ["3", "1"]],
    ["snowflake", "SELECT id FROM s.t WHERE g = 'a' QUALIFY ROW_NUMBER() OVER (ORDER BY n) = 1", ["2"]],
    [
      "bigquery",
      'SELECT CAST(id AS STRING) AS v, n / 2 AS h FROM `s.t` WHERE g = "a" ORDER BY id',
      ["1|3.5", "2|-3.5"],
    ],
    ["bigquery", "SELECT id FROM s.t ORDER BY n LIMIT 1", ["3"]],
    ["trino", "SELECT CAST(id AS VARCHAR) AS v, strpos(g, 'b') AS p FROM s.t WHERE id = 3", ["3|3"]],
  ])("%s: %s", async (from, sql, rows) => {
    expect(await rowsOf(samples[to], await translate(sql, from, to))).toEqual(rows);
  });
});

test.each([
  ["snowflake", "postgres", "SELECT * FROM s.u QUALIFY ROW_NUMBER() OVER (ORDER BY id) = 1", "QUALIFY with *"],
  ["duckdb", "snowflake", "SELECT id FROM s.t SEMI JOIN s.u USING (id)", "the use of u"],
  ["duckdb", "snowflake", "SELECT 1 +", "this statement"],
])("refuses what the library gets wrong from %s to %s", async (from, to, sql, message) => {
  await expect(translate(sql, from, to)).rejects.toThrow(message);
});
