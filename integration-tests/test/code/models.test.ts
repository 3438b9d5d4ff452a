import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { openProject } from "./project.ts";

const define = (options, imports = "") =>
  `import { model } from "sqlweft";${imports}\nexport default model({ ${options} });`;
const source = (value) => `MODEL (name a.source, kind FULL);\nSELECT ${value} AS id`;

describe.each(ENGINES)("%s", (type) => {
  test("values keep every digit on their way into a table and back out of a query", async () => {
    const columns = `{ big: "bigint", money: "decimal(30,10)", ratio: "float8", flag: "boolean", day: "date",
      stamp: "timestamp", zoned: "timestamptz", note: "text", doc: "json", bytes: "bytea", list: "text[]", small: "int" }`;
    const project = await openProject(type, {
      "models/first.ts": define(String.raw`name: "a.first", columns: ${columns}, execute: () => [{
        big: 9223372036854775807n, money: "12345678901234567890.0123456789", ratio: -Infinity, flag: false,
        day: new Date("2024-02-29T23:00:00Z"), stamp: "2024-01-01 00:00:00.123456", zoned: new Date(1500),
        note: "it's\t\\N \"é\"\n", doc: { n: 9007199254740993n }, bytes: new Uint8Array([0, 92, 255]),
        list: ["a,b", null, "NULL", "", "q'\"\\"], small: -1 }, {}]`),
      "models/copy.ts": define(
        `name: "a.copy", columns: ${columns}, execute: ({ query }) => query("SELECT * FROM a.first")`,
      ),
    });
    await project.apply();
    const rows = (table) =>
      project.sql(`SELECT big, money, ratio < -1e308, flag, day, stamp, zoned = TIMESTAMPTZ '1970-01-01 00:00:01.5+00',
        note, doc, ${type === "duckdb" ? "lower(hex(bytes))" : "encode(bytes, 'hex')"},
        list[1], list[2], list[3], list[4], list[5], small FROM ${table} ORDER BY small NULLS LAST`);
    const first = [
      ...["9223372036854775807", "12345678901234567890.0123456789", "true", "false", "2024-02-29"],
      ...["2024-01-01 00:00:00.123456", "true", 'it\'s\t\\N "é"\n', '{"n":9007199254740993}', "005cff"],
      ...["a,b", null, "NULL", "", "q'\"\\", "-1"],
    ];
    expect(await rows("a.first")).toEqual([first, first.map(() => null)]);
    expect(await rows("a.copy")).toEqual([first, first.map(() => null)]);
  });

  test("code reads the tables of the environment being built", async () => {
    const project = await openProject(type, {
      "models/source.sql": source(1),
      "models/as_sql.ts": define(`name: "a.as_sql", columns: { id: "int" },
        execute: ({ resolveTable }) => "SELECT id + 10 AS id FROM " + resolveTable("a.source")`),
      "models/streamed.ts": define(`name: "a.streamed", columns: { id: "int" },
        async *execute({ query }) {
          for (let i = 0; i < 3; i++) yield Array(3000).fill((await query("SELECT id FROM a.source"))[0]);
        }`),
    });
    const totals = (schema) => project.sql(`SELECT (SELECT id FROM ${schema}.as_sql), SUM(id) FROM ${schema}.streamed`);
    await project.apply();
    project.write({ "models/source.sql": source(2) });
    await project.apply({ environment: "dev" });
    expect(await totals("a")).toEqual([["11", "9000"]]);
    expect(await totals("a__dev")).toEqual([["12", "18000"]]);
  });

  test("editing a helper rebuilds the model, and a run executes the planned code", async () => {
    const options = `name: "a.days", kind: { name: "INCREMENTAL_BY_TIME_RANGE", time_column: "day", batch_size: 1 },
      columns: { day: "date", label: "text" },
      execute: ({ interval, variables }) => [
        { day: interval.start, label: label + variables.mark + variables.end_ds },
        { day: interval.end, label: "outside the interval" }]`;
    const helper = (label) => ({ "lib/label.ts": `export const label = "${label}";` });
    const files = { "models/days.ts": define(options, 'import { label } from "../lib/label.ts";'), ...helper("old") };
    const project = await openProject(type, files, { variables: { mark: " " } });
    const labels = async () => (await project.sql("SELECT label FROM a.days ORDER BY day")).flat();
    await project.apply();
    expect(await labels()).toEqual(["old 2024-01-01", "old 2024-01-02"]);
    project.write(helper("new"));
    await project.apply();
    project.write(helper("unplanned"));
    await project.load();
    rmSync(join(project.root, "models"), { recursive: true });
    await project.run("2024-01-04");
    expect(await labels()).toEqual(["new 2024-01-01", "new 2024-01-02", "new 2024-01-03"]);
  });

  test("a generator that fails halfway leaves the table as it was, and names its line", async () => {
    const project = await openProject(type, {
      "models/m.ts": define(`name: "a.m", columns: { id: "int" }, *execute({ executionTime }) {
        yield Array(5000).fill({ id: executionTime.getUTCDate() });
        if (executionTime.getUTCDate() > 3) throw new Error("The source is down.");
      }`),
    });
    await project.apply();
    await expect(project.run("2024-01-04")).rejects.toMatchObject({
      message: expect.stringContaining("The source is down."),
      location: { file: "models/m.ts", line: 4 },
    });
    expect(await project.sql("SELECT COUNT(*), MAX(id) FROM a.m")).toEqual([["5000", "3"]]);
  });

  test.each([
    ["[{ id: 1 }, { id: 1.5 }]", /Row 2, column `id`: .*1\.5 does not fit/],
    ["[{ di: 1 }]", /Row 1 has `di`/],
    ["undefined", /`execute` returned/],
    ['query("SELECT * FROM a." + "source")', /reads a.source, which is not among its dependencies/],
    ['query("SELECT no_such_column")', /no_such_column/],
  ])("returning %s is an error in the model's file", async (result, message) => {
    const project = await openProject(type, {
      "models/source.sql": source(1),
      "models/m.ts": define(`name: "a.m", columns: { id: "int" }, execute: ({ query }) => ${result}`),
    });
    await expect(project.apply()).rejects.toMatchObject({
      message: expect.stringMatching(message),
      location: { file: "models/m.ts", line: 2 },
    });
  });
});
