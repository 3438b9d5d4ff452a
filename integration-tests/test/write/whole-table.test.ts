import { describe, expect, it } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { useModels, values } from "./writer.ts";

describe.each(ENGINES)("%s", (type) => {
  const define = useModels(type);

  describe.each([{ name: "FULL" }, { name: "SEED" }, { name: "VIEW" }, { name: "VIEW", materialized: true }])(
    "%j",
    (kind) => {
      it("holds the last query's columns and rows", async () => {
        const model = define(kind);
        await model.write(values("a, b", "(1, 'x'), (2, 'y')"));
        expect(await model.rows()).toEqual(["1 x", "2 y"]);
        await model.write("SELECT 'z' AS b, 9007199254740993 AS c");
        expect([await model.names(), await model.rows()]).toEqual([["b", "c"], ["z 9007199254740993"]]);
      });

      it("takes declared columns by name, in their order, and in a table their types", async () => {
        const model = define(kind, { columns: { b: "DECIMAL(5,2)", a: "TEXT" } });
        await model.write("SELECT 1 AS a, 2 AS b, 3 AS extra");
        expect(await model.rows()).toEqual([kind.name === "VIEW" ? "2 1" : "2.00 1"]);
        await expect(model.write("SELECT 1 AS a")).rejects.toThrow(/names `b` in columns/);
      });

      it("refuses two columns of one name", async () => {
        for (const query of ["SELECT 1 AS a, 2 AS a", "SELECT *, 2 AS a FROM (SELECT 1 AS a) AS x"]) {
          await expect(define(kind).write(query)).rejects.toThrow(/duplicate columns named `a`/);
        }
      });
    },
  );

  it("a view's declared columns rename by position, unless that would swap names", async () => {
    const renamed = define({ name: "VIEW" }, { columns: { a: "INT", day: "DATE" } });
    await renamed.write("SELECT 1 AS a, TIMESTAMP '2024-01-01 05:00:00' AS seen");
    expect([await renamed.names(), await renamed.rows()]).toEqual([["a", "day"], ["1 2024-01-01 05:00:00"]]);
    await expect(renamed.write("SELECT 2 AS other, 1 AS a")).rejects.toThrow(/names `day` in columns/);
  });

  it("FULL may read its own table, and keeps it when the query fails", async () => {
    const model = define({ name: "FULL" });
    await model.create("SELECT 1 AS n");
    expect(await model.rows()).toEqual([]);
    const next = `SELECT COALESCE(MAX(n), 0) + 1 AS n FROM ${model.sql}`;
    expect([await model.write(next), await model.write(next)]).toEqual([1, 1]);
    await expect(model.write(`SELECT CAST(n || 'x' AS INT) AS n FROM ${model.sql}`)).rejects.toThrow(/2x/);
    expect(await model.rows()).toEqual(["2"]);
  });

  it.runIf(type === "postgres").each(["FULL", "INCREMENTAL_UNMANAGED"])("%s never cuts text short", async (name) => {
    const model = define({ name }, { columns: { a: "VARCHAR(3)" } });
    await model.write("SELECT 'abc' AS a");
    await expect(model.write("SELECT 'abcd' AS a")).rejects.toThrow(/too long/);
    expect(await model.rows()).toEqual(["abc"]);
    const lists = define({ name }, { columns: { a: "VARCHAR(3)[]" } });
    await lists.write("SELECT ARRAY['abc'] AS a");
    await expect(lists.write("SELECT ARRAY['abcd'] AS a")).rejects.toThrow(/too long/);
  });

  it("INCREMENTAL_UNMANAGED appends, matching columns by name", async () => {
    const model = define({ name: "INCREMENTAL_UNMANAGED" });
    for (const list of ["1 AS a, 2 AS b", "1 AS a, 2 AS b", "4 AS b, 3 AS a"]) await model.write(`SELECT ${list}`);
    expect(await model.rows()).toEqual(["1 2", "1 2", "3 4"]);
  });

  it("CUSTOM gets a table that fits its query", async () => {
    const model = define({ name: "CUSTOM" });
    const calls = [];
    const writeCustom = async ({ session, engine, table, query, columns, isFirstWrite }) => {
      calls.push([isFirstWrite, columns.map(({ name }) => name)]);
      await session.execute(`INSERT INTO ${engine.quoteName(table)} ${query}`);
    };
    await model.write("SELECT 1 AS a", { writeCustom });
    await model.write("SELECT 3 AS b, 2 AS a", { writeCustom });
    expect(await model.rows()).toEqual(["1 null", "2 3"]);
    expect(calls).toEqual([
      [true, ["a"]],
      [false, ["a", "b"]],
    ]);
  });
});
