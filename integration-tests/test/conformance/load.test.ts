import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { batchesOf, failure, named, setUp } from "./support.ts";

const COLUMNS = [
  { name: "id", type: "bigint" },
  { name: "it's", type: "text" },
];

describe.each(ENGINES)("loading on %s", (type) => {
  test("any text comes back as it went in", async () => {
    const { use, engine } = await setUp(type);
    const unit = fc.constantFrom(
      "N",
      "\\N",
      "\\.",
      "\\",
      '"',
      "'",
      ",",
      "\t",
      "\n",
      "\r",
      " ",
      "#",
      "é",
      "😀",
      "\uFEFF",
      "NULL",
    );
    const texts = fc.array(fc.option(fc.string({ unit, maxLength: 4 })), { maxLength: 60, size: "max" });
    await use((session) =>
      fc.assert(
        fc.asyncProperty(texts, fc.boolean(), async (cells, alone) => {
          const columns = alone ? COLUMNS.slice(1) : COLUMNS;
          const rows = cells.map((cell, index) => (alone ? [cell] : [String(index), cell]));
          const table = await session.createTemporaryTable(columns);
          expect(await session.load(table, columns, batchesOf(rows.slice(0, 5), [], rows.slice(5)))).toBe(rows.length);
          expect((await session.query(`SELECT * FROM ${engine.quoteName(table)}`)).rows).toEqual(rows);
        }),
        { seed: 11, numRuns: 40 },
      ),
    );
  });

  test("the engine parses typed cells exactly, into the named columns", async () => {
    const { use, sql } = await setUp(type);
    const columns = ["bigint", "decimal(38,10)", "timestamptz", "boolean", "date"].map((type, index) => ({
      name: `c${index}`,
      type,
    }));
    const row = [
      "-9223372036854775808",
      "1234567890123456789012345678.0123456789",
      "2024-01-01 00:00:00.000001+00",
      "true",
      null,
    ];
    await use(async (session) => {
      await session.createTable(named("t"), [{ name: "other", type: "int" }, ...columns.toReversed()]);
      await session.load(named("t"), columns, batchesOf([row]));
    });
    expect(await sql("SELECT * FROM s.t")).toEqual([[null, ...row.toReversed()]]);
  });

  test("a large load keeps order, takes a huge cell, and lets its source use the session", async () => {
    const { use, sql } = await setUp(type);
    await use(async (session) => {
      async function* source() {
        for (let batch = 0; batch < 20; batch++) {
          await session.query("SELECT 1");
          yield Array.from({ length: 1000 }, (_, index) => [String(batch * 1000 + index), "x".repeat(1000)]);
        }
        yield [["20000", "y".repeat(50_000_000)]];
        yield [["20001", ""]];
      }
      await session.createTable(named("t"), COLUMNS);
      expect(await session.load(named("t"), COLUMNS, source())).toBe(20002);
    });
    const numbered = `SELECT *, row_number() OVER (${type === "duckdb" ? "ORDER BY rowid" : "ORDER BY id"}) - 1 AS n FROM s.t`;
    expect(await sql(`SELECT count(*), sum(length("it's")) FROM (${numbered}) t WHERE id = n`)).toEqual([
      ["20002", "70000000"],
    ]);
  });

  test("a bad cell, a short row or a failing source loads nothing", async () => {
    const { use, sql } = await setUp(type);
    const good = Array.from({ length: 10_000 }, (_, index) => [String(index), "x".repeat(1000)]);
    async function* failing() {
      yield good;
      throw new Error("source failed");
    }
    await use(async (session) => {
      await session.createTable(named("t"), COLUMNS);
      const load = (batches) => session.load(named("t"), COLUMNS, batches);
      const { message, reason } = await failure(load(batchesOf(good, [["twelve", ""]], good)));
      expect(reason).toBe("statement");
      expect(message).toMatch(/twelve.*row 10001, column id/s);
      expect((await failure(load(batchesOf(good, [["1"]])))).message).toContain("Row 10001");
      await expect(load(failing())).rejects.toThrow("source failed");
    });
    expect(await sql("SELECT count(*) FROM s.t")).toEqual([["0"]]);
  });

  const csvOf = (chunks) => ({ columnNames: ["it's", "id"], delimiter: ";", lineEnd: "\r\n", chunks });

  test("CSV is loaded by column name, wherever its chunks end", async () => {
    const { use, sql } = await setUp(type);
    const bytes = [...Buffer.from('"é;""a""\nb";1\r\n"";2\r\n N ;""')];
    await use(async (session) => {
      await session.createTable(named("t"), COLUMNS);
      expect(await session.loadCsv(named("t"), csvOf(batchesOf(...bytes.map((byte) => Buffer.of(byte)))))).toBe(3);
    });
    expect(await sql("SELECT * FROM s.t ORDER BY id")).toEqual([
      ["1", 'é;"a"\nb'],
      ["2", null],
      [null, " N "],
    ]);
  });

  test("CSV with a bad cell, a failing source or no end loads nothing", async () => {
    const { use, sql } = await setUp(type);
    const good = Buffer.from("x;1\r\n".repeat(50_000));
    const [sourceError, controller] = [new Error("source failed"), new AbortController()];
    async function* failing() {
      yield good;
      throw sourceError;
    }
    async function* endless() {
      for (let chunk = 0; ; chunk++) {
        if (chunk === 3) controller.abort();
        yield good;
      }
    }
    await use(async (session) => {
      await session.createTable(named("t"), COLUMNS);
      const load = (chunks) => session.loadCsv(named("t"), csvOf(chunks));
      const { message } = await failure(load(batchesOf(good, Buffer.from("x;twelve\r\n"), good)));
      expect(message).toMatch(/twelve.*row 50001, column id/s);
      await expect(load(failing())).rejects.toBe(sourceError);
      expect((await session.query("SELECT count(*) FROM s.t")).rows).toEqual([["0"]]);
    });
    const { signal } = controller;
    const error = await failure(use((session) => session.loadCsv(named("t"), csvOf(endless())), { signal }));
    expect([error.reason, await sql("SELECT count(*) FROM s.t")]).toEqual(["cancelled", [["0"]]]);
  });

  test("an endless load can be cancelled", async () => {
    const { use, sql } = await setUp(type);
    await sql(`CREATE TABLE s.t (id bigint, "it's" text)`);
    const controller = new AbortController();
    async function* endless() {
      for (let batch = 0; ; batch++) {
        if (batch === 10) controller.abort();
        yield Array(1000).fill(["1", "x".repeat(1000)]);
      }
    }
    const error = await failure(
      use((session) => session.load(named("t"), COLUMNS, endless()), { signal: controller.signal }),
    );
    expect([error.reason, await sql("SELECT count(*) FROM s.t")]).toEqual(["cancelled", [["0"]]]);
  });
});
