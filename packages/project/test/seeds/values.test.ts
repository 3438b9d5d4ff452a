import { expect, test } from "vitest";
import { readDate } from "../../src/seeds/values/dates.ts";
import { readSeed, refusal } from "./seed.ts";

/** A file whose column `v` holds these cells. */
const fileOf = (cells, delimiter = ",") =>
  [["id", "v"], ...cells.map((cell, index) => [index, `"${cell}"`])].map((row) => row.join(delimiter)).join("\n");
const valuesOf = ({ rows }) => rows.map((row) => row[1]);
const declared = (type, cells, settings = {}, dialect = "duckdb") =>
  readSeed(fileOf(cells), { columns: { id: "INT", v: type }, settings, dialect });

test.each([
  [["1", "", "-7", "NA"], "BIGINT", ["1", null, "-7", null]],
  [["9007199254740993", "-9223372036854775808"], "BIGINT"],
  [["9223372036854775808"], "DECIMAL(38, 0)"],
  [["100000000000000000000"], "DECIMAL(38, 0)"],
  [["1".repeat(39)], "VARCHAR"],
  [["1", "2.50", "1e3", "-.5"], "DOUBLE", ["1", "2.5", "1000", "-0.5"]],
  [["1.0", "2.0"], "DOUBLE", ["1", "2"]],
  [["1.234"], "DOUBLE"],
  [["1,234.50", "2,000"], "DOUBLE", ["1234.5", "2000"]],
  [["0.30000000000000004"], "DOUBLE"],
  [["0.12345678901234567891"], "DECIMAL(38, 20)"],
  [["9007199254740993", "0.5"], "DECIMAL(38, 1)"],
  [["10001", "00501"], "VARCHAR"],
  [["+4930123456"], "VARCHAR"],
  [["1,2", "3"], "VARCHAR"],
  [["192.168.100.200"], "VARCHAR"],
  [["True", "FALSE", ""], "BOOLEAN", ["true", "false", null]],
  [["yes", "no"], "VARCHAR"],
  [["2024-01-31"], "VARCHAR"],
  [["NA", "DE"], "VARCHAR"],
  [[""], "VARCHAR", [null]],
])("infers %j as %s", async (cells, type, values = cells) => {
  const seed = await readSeed(fileOf(cells));
  expect([seed.types.v, valuesOf(seed)]).toEqual([type, values]);
});

test.each([
  [["1.234,50", "1.000"], {}, "DOUBLE", ["1234.5", "1000"]],
  [["1 234,5", "−2"], {}, "DOUBLE", ["1234.5", "-2"]],
  [["1,234"], { decimal: "," }, "DOUBLE", ["1.234"]],
  [["1,234"], { decimal: "." }, "BIGINT", ["1234"]],
  [["1.234.567", "1.234"], { decimal: "," }, "BIGINT", ["1234567", "1234"]],
  [["1.234"], { delimiter: ";" }, "DOUBLE", ["1.234"]],
  [["1.5", "2,5"], {}, "VARCHAR", ["1.5", "2,5"]],
])("between semicolons, infers %j with %j as %s", async (cells, settings, type, values) => {
  const seed = await readSeed(fileOf(cells, ";"), { settings });
  expect([seed.types.v, valuesOf(seed)]).toEqual([type, values]);
});

test("inferred types and names are the dialect's", async () => {
  expect((await readSeed("Id,Rate\n1,0.5\n", { dialect: "postgres" })).types).toEqual({
    id: "BIGINT",
    rate: "DOUBLE PRECISION",
  });
  expect(Object.keys((await readSeed(",a\n1,2\n", { dialect: "snowflake" })).types)).toEqual(["UNNAMED: 0", "A"]);
});

test.each([
  [["x", "NA"], /^s.csv:3:2 `NA` looks like a missing value.*keep_default_na/],
  [["31/01/2024"], /^s.csv:2:2 `31\/01\/2024` looks like a date.*as DATE/],
  [["1,50"], /^s.csv:2:2 `1,50` looks like a number/],
  [["$5", "$6"], /^s.csv:2:2 `\$5` looks like a number/],
  [["1", "#DIV/0!", "2"], /^s.csv:3:2 The column `v` is text because of `#DIV\/0!`/],
])("warns that %j stays text, unless that is declared", async (cells, expected) => {
  expect((await readSeed(fileOf(cells))).warnings).toEqual([expect.stringMatching(expected)]);
  expect((await declared("TEXT", cells)).warnings).toEqual([]);
});

test.each([
  ["TEXT", ["00501", "NA", " x ", ""], {}, ["00501", "NA", " x ", null]],
  ["TEXT", ["NA", "x"], { keep_default_na: true }, [null, "x"]],
  ["BIGINT", ["007", " 5 ", "1,000", "3.0", "+4", "#N/A"], {}, ["7", "5", "1000", "3", "4", null]],
  ["INT", ["2147483647", "-2147483648"], {}, ["2147483647", "-2147483648"]],
  ["DECIMAL(10, 2)", ["1,50", "1.234,5", "-0,0"], {}, ["1.5", "1234.5", "0"]],
  ["DECIMAL(12, 2)", ["1'234.50", "12,34,567.8"], {}, ["1234.5", "1234567.8"]],
  ["DOUBLE", ["1.5E-3", "-inf", "NaN"], {}, ["0.0015", "-Infinity", null]],
  ["DOUBLE", ["NaN"], { keep_default_na: false }, ["NaN"]],
  ["BOOLEAN", ["Y", "0", "WAHR", "faux", ""], {}, ["true", "false", "true", "false", null]],
  ["DATE", ["03/04/2024", "31/01/2024"], {}, ["2024-04-03", "2024-01-31"]],
  ["DATE", ["3/4/2024", "1/31/2024"], {}, ["2024-03-04", "2024-01-31"]],
  ["DATE", ["03.04.2024"], { dayfirst: true }, ["2024-04-03"]],
  [
    "DATE",
    ["03/04/24", "2024-01-31", "1/2/70"],
    { date_format: "%m/%d/%y" },
    ["2024-03-04", "2024-01-31", "1970-01-02"],
  ],
  ["TIMESTAMP", ["1/31/2024 1:05 PM", "1/31/2024 12:00 AM"], {}, ["2024-01-31 13:05:00", "2024-01-31 00:00:00"]],
  ["TIMESTAMP", ["2024-01-31T00:30:00.123456+01:00"], {}, ["2024-01-30 23:30:00.123456"]],
  [
    "TIMESTAMPTZ",
    ["2024-01-31", "2024-01-31 10:00:00.50Z"],
    {},
    ["2024-01-31 00:00:00+00:00", "2024-01-31 10:00:00.5+00:00"],
  ],
  ["TIME", ["1:05 pm", "9:00"], {}, ["13:05:00", "09:00:00"]],
  ["INT[]", ["[1, 2]", "NULL"], {}, ["[1, 2]", null]],
])("reads %s from %j with %j", async (type, cells, settings, values) => {
  expect(valuesOf(await declared(type, cells, settings))).toEqual(values);
});

test("Postgres's NUMERIC keeps each value's scale", async () => {
  expect(valuesOf(await declared("NUMERIC", ["1.50"], {}, "postgres"))).toEqual(["1.50"]);
});

test("every clear spelling of a day is that day", async () => {
  const cells = ["2024-02-29", "2024/2/29", "20240229", "29 Feb 2024", "29-FEB-2024", "February 29th, 2024"];
  cells.push("Thu, 29 February 2024", "29.02.2024", "2024-02-29 00:00:00", "2024年2月29日");
  expect(valuesOf(await declared("DATE", cells))).toEqual(cells.map(() => "2024-02-29"));
});

test("one column settles another's conventions", async () => {
  const columns = { a: "DATE", b: "DATE", c: "DOUBLE", d: "DOUBLE" };
  const { rows } = await readSeed("a;b;c;d\n03/04/2024;31/01/2024;1.234;0,5\n", { columns });
  expect(rows).toEqual([["2024-04-03", "2024-01-31", "1234", "0.5"]]);
});

test.each([
  ["DATE", ["01/01/2024", "03/04/2024"], /^s.csv:3:2 .*`03\/04\/2024`.*`v`.*dayfirst = true/],
  ["DATE", ["31/01/2024", "01/31/2024"], /^s.csv:3:2 .*has the day first/],
  ["DATE", ["2023-02-29"], /^s.csv:2:2 `2023-02-29` does not fit the column `v`, which is DATE/],
  ["DATE", ["31/01/24"], /date_format/],
  ["DATE", ["45322"], /spreadsheet's day number/],
  ["TIMESTAMP", ["2024-01-31 25:00"], /does not fit/],
  ["DOUBLE", ["1,234"], /^s.csv:2:2 .*decimals or thousands.*decimal = ','/],
  ["DOUBLE", ["1.5", "2,5"], /^s.csv:3:2 .*decimal mark is `.`/],
  ["DOUBLE", ["$5"], /no currency/],
  ["INT", ["1.000"], /decimals or thousands/],
  ["INT", ["1.5"], /does not fit/],
  ["INT", ["2147483648"], /room for it/],
  ["UTINYINT", ["-1"], /room for it/],
  ["BIGINT", ["1.23457E+15"], /lost digits/],
  ["DECIMAL(4, 2)", ["100"], /room for it/],
  ["BOOLEAN", ["maybe"], /na_values/],
  ["UUID", ["123"], /does not fit/],
])("refuses %s from %j", async (type, cells, expected) => {
  expect(await refusal(declared(type, cells))).toMatch(expected);
});

test("a lone 1.234 between semicolons that nobody declared is not guessed", async () => {
  expect(await refusal(readSeed("a;b\nx;1.234\n"))).toMatch(/^s.csv:2:2 .*decimals or thousands/);
});

test("declared columns are found by name, and one left out is a warning", async () => {
  const seed = await readSeed("note,Order ID,b\nx,1,2\n", { columns: { b: "INT", order_id: "INT" } });
  expect(seed).toMatchObject({ rows: [["2", "1"]], warnings: [expect.stringMatching(/^s.csv:1 .*`note`/)] });
  expect(await refusal(readSeed("id,nmae\n1,x\n", { columns: { id: "INT", name: "TEXT" } }))).toMatch(
    /`name`.*Did you mean `nmae`/,
  );
  expect(await refusal(readSeed("1,x\n", { columns: { id: "INT", name: "TEXT" } }))).toMatch(/no header, add one/);
});

test("a column with values and no name is a warning, and a column of codes is not", async () => {
  expect((await readSeed("zip,\n10001,x\n10002,y\n00501,z\n")).warnings).toEqual([
    expect.stringMatching(/^s.csv:1:2 Column 2 has no name, so it is called `unnamed: 1`/),
  ]);
});

test("a date is accepted exactly when the calendar has it", () => {
  for (const year of [1900, 2000, 2023, 2024]) {
    for (let month = 0; month <= 13; month++) {
      for (let day = 0; day <= 32; day++) {
        const text = [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
        const exists = new Date(Date.UTC(year, month - 1, day)).toISOString().startsWith(text);
        expect(readDate(text, { dayFirst: false })).toBe(exists ? text : undefined);
      }
    }
  }
});
