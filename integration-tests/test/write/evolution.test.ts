import { describe, expect, it } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { between, useModels } from "./writer.ts";

const KINDS = [
  { name: "INCREMENTAL_BY_TIME_RANGE" },
  { name: "INCREMENTAL_BY_UNIQUE_KEY" },
  { name: "INCREMENTAL_BY_PARTITION" },
  { name: "INCREMENTAL_UNMANAGED" },
  { name: "SCD_TYPE_2_BY_TIME", updatedAt: "t", invalidateHardDeletes: true },
  { name: "SCD_TYPE_2_BY_COLUMN", columns: "*" },
];

describe.each(ENGINES)("%s", (type) => {
  const define = useModels(type);

  describe.each(KINDS)("$name", (kind) => {
    /** Each write is a new day and a new key. */
    const start = async (settings) => {
      const model = define({ ...kind, ...settings }, { partitionedBy: ["id"] });
      const write = (day, list, options) =>
        model.write(`SELECT ${day} AS id, DATE '2024-01-0${day}' AS t, ${list}`, {
          interval: between(`2024-01-0${day}`, `2024-01-0${day + 1}`),
          ...options,
        });
      await write(1, "1 AS a, 1 AS b");
      return { ...model, write };
    };

    it("adds and widens columns, keeping rows", async () => {
      const model = await start();
      await model.write(2, "'new'::TEXT AS c, 9007199254740993 AS a, 2 AS b");
      expect(await model.rows("a, b, c")).toEqual(["1 1 null", "9007199254740993 2 new"]);
    });

    it("drops a column only when allowed to", async () => {
      const model = await start();
      await expect(model.write(2, "2 AS a")).rejects.toMatchObject({
        message: expect.stringContaining("destructive change to model shop.m drops column `b`"),
        hint: expect.stringContaining("--allow-destructive-model shop.m"),
      });
      expect(await model.rows("a, b")).toEqual(["1 1"]);
      await model.write(2, "2 AS a", { allow: { destructive: true, additive: false } });
      expect(await model.names()).not.toContain("b");
      expect(await model.rows("a")).toEqual(["1", "2"]);
    });

    it("replaces a column whose type cannot change, with a warning", async () => {
      const model = await start({ onDestructiveChange: "warn" });
      await model.write(2, "2 AS a, DATE '2020-01-01' AS b");
      expect(await model.rows("a, b")).toEqual(["1 null", "2 2020-01-01"]);
      expect(model.warnings).toEqual([expect.stringContaining("drops column `b`")]);
    });

    it("leaves the table's columns alone when changes are ignored", async () => {
      const model = await start({ onDestructiveChange: "ignore", onAdditiveChange: "ignore" });
      await model.write(2, "'2'::TEXT AS a, 2 AS c");
      expect(await model.rows("a, b")).toEqual(["1 1", "2 null"]);
      expect(await model.names()).not.toContain("c");
    });

    it("refuses a new column when told to", async () => {
      const model = await start({ onAdditiveChange: "error" });
      await expect(model.write(2, "2 AS a, 2 AS b, 2 AS c")).rejects.toThrow(/additive change .* adds column `c`/);
    });
  });

  it("keeps an ignored column's value in a row that is updated", async () => {
    const model = define({ name: "INCREMENTAL_BY_UNIQUE_KEY", onDestructiveChange: "ignore" });
    await model.write("SELECT 1 AS id, 1 AS a, 1 AS b");
    await model.write("SELECT 1 AS id, 2 AS a");
    expect(await model.rows()).toEqual(["1 2 1"]);
  });

  it.each([
    [
      ["NULL", "DATE '2024-01-01'", "NULL"],
      ["2024-01-01", "null", "null"],
    ],
    [
      ["9007199254740993", "1"],
      ["1", "9007199254740993"],
    ],
    [
      ["DATE '2024-01-01'", "'2024-01-02'"],
      ["2024-01-01", "2024-01-02"],
    ],
    [
      ["123.5::DECIMAL(4,1)", "1.125::DECIMAL(4,3)"],
      ["1.125", "123.500"],
    ],
    [
      ["7", "1.5::DECIMAL(2,1)"],
      ["1.5", "7.0"],
    ],
    [
      ["0.5::FLOAT8", "2.25::REAL"],
      ["0.5", "2.25"],
    ],
  ])("keeps every value when a column's type drifts through %j", async (expressions, expected) => {
    const model = define({ name: "INCREMENTAL_UNMANAGED" });
    for (const sql of expressions) await model.write(`SELECT ${sql} AS a`);
    expect(await model.rows()).toEqual(expected);
  });

  it("does not round exact numbers into a float column, and can replace a table's only column", async () => {
    const model = define({ name: "INCREMENTAL_UNMANAGED" });
    await model.write("SELECT 0.5::FLOAT8 AS a");
    await expect(model.write("SELECT 9007199254740993 AS a")).rejects.toThrow(/destructive change/);
    await model.write("SELECT 9007199254740993 AS a", { allow: { destructive: true, additive: false } });
    expect(await model.rows()).toEqual(["9007199254740993", "null"]);
  });

  it.each(["INCREMENTAL_BY_UNIQUE_KEY", "INCREMENTAL_BY_PARTITION"])(
    "%s never empties its key column by changing its type",
    async (name) => {
      const model = define({ name, onDestructiveChange: "allow" }, { partitionedBy: ["id"] });
      await model.write("SELECT 1 AS id, 1 AS a");
      await expect(model.write("SELECT 'x'::TEXT AS id, 2 AS a")).rejects.toThrow(/`id`.*find its rows/);
      expect(await model.rows()).toEqual(["1 1"]);
    },
  );

  it("never empties a time column or a history column by changing its type", async () => {
    const byTime = define({ name: "INCREMENTAL_BY_TIME_RANGE", onDestructiveChange: "allow" });
    await byTime.write("SELECT DATE '2024-01-01' AS t, 1 AS a");
    const asText = byTime.write("SELECT CAST('2024-01-01' AS TEXT) AS t, 1 AS a");
    await expect(asText).rejects.toThrow(/`t`.*find its rows/);

    const history = define({ name: "SCD_TYPE_2_BY_COLUMN", columns: "*", onDestructiveChange: "allow" });
    await history.write("SELECT 1 AS id");
    await expect(history.write("SELECT 1 AS id", { kind: { timeDataType: "TEXT" } })).rejects.toThrow(/find its rows/);
  });
});
