import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readChunks } from "../../../packages/project/src/seeds/bytes.ts";
import { csvRows } from "../../../packages/project/src/seeds/produce.ts";
import { readRows } from "../../../packages/project/src/seeds/rows.ts";
import { scanFile } from "../../../packages/project/src/seeds/scan/index.ts";
import { outlineOf, randomFile } from "../../../packages/project/test/seeds/random-files.ts";
import { writeSeed } from "../../../packages/project/test/seeds/seed.ts";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { setUp } from "../conformance/support.ts";

describe.each(ENGINES)("%s", (type) => {
  test("a file's own bytes give the same table as its rewritten rows", { timeout: 240_000 }, async () => {
    const { engine, use } = await setUp(type);
    const root = writeSeed("");
    const numRuns = Number(process.env.RUNS ?? 300);
    let compared = 0;
    await use(async (session) => {
      async function tableAfter(columns, load) {
        const name = await session.createTemporaryTable(columns);
        const outcome = await load(name).catch(() => "refused");
        const { rows } = await session.query(`SELECT * FROM ${engine.quoteName(name)}`);
        await session.drop({ name, type: "table" });
        return { outcome, rows };
      }
      const property = fc.asyncProperty(randomFile, async (file) => {
        const outline = await outlineOf(root, file, type);
        const { reading, verbatim } = (outline && (await scanFile(outline)))?.inspection ?? {};
        if (!verbatim) return;
        const { columns } = reading;
        const rows = readRows(readChunks(outline.seed), reading, type, "s.csv");
        const csv = csvRows(reading, verbatim, readChunks(outline.seed, 97));
        const expected = await tableAfter(columns, (name) => session.load(name, columns, rows));
        expect(await tableAfter(columns, (name) => session.loadCsv(name, csv))).toEqual(expected);
        if (expected.rows.length > 0) compared++;
      });
      await fc.assert(property, { seed: 11, numRuns, endOnFailure: true });
    });
    expect(compared).toBeGreaterThan(numRuns / 5);
  });

  test("a plan builds one table from a plain file and from an untidy one", async () => {
    const project = await createProject(type);
    const lines = Array.from(
      { length: 40_000 },
      (_, id) => `"name, ""${id}""\n",${id},${id % 7 ? `${id}.50` : ""}\r\n`,
    );
    const columns = "columns (id INT, price DECIMAL(10, 2), name TEXT)";
    project.write("seeds/plain[1].csv", `name,id,price\r\n${lines.join("")}`);
    project.write("seeds/untidy.csv", `name,id,price\r\n\r\n${lines.join("")}`);
    project.model("a.plain", `kind SEED (path '$root/seeds/plain[1].csv'), ${columns}`);
    project.model("a.untidy", `kind SEED (path '$root/seeds/untidy.csv'), ${columns}`);
    await project.apply();
    const rows = await project.sql("SELECT * FROM a.plain ORDER BY id");
    expect([rows.length, rows[0], rows[1]]).toEqual([40_000, ["0", null, 'name, "0"\n'], ["1", "1.50", 'name, "1"\n']]);
    expect(rows).toEqual(await project.sql("SELECT * FROM a.untidy ORDER BY id"));
  });
});
