import { appendFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inspectAsText } from "../../src/seeds/inspect.ts";
import { seedRows } from "../../src/seeds/produce.ts";
import { scanFile } from "../../src/seeds/scan/index.ts";
import { outlineOf, randomFile } from "./random-files.ts";
import { drain, planSeed, readSeed, refusal, writeSeed } from "./seed.ts";

const LINES = Array.from({ length: 40_000 }, (_, id) => `${id},customer ${id},${id}.50\n`).join("");
const LARGE = `id,name,v\n${LINES}`;

test("a scan of the bytes finds what a reading of the text does, or gives up", { timeout: 120_000 }, async () => {
  const root = writeSeed("");
  const numRuns = Number(process.env.RUNS ?? 600);
  let scanned = 0;
  const sizes = fc.tuple(fc.constantFrom(1, 2000), fc.constantFrom(41, 97, 65_536));
  const property = fc.asyncProperty(
    randomFile,
    fc.constantFrom("duckdb", "postgres"),
    sizes,
    async (file, dialect, [guessRows, chunkBytes]) => {
      const outline = await outlineOf(root, file, dialect);
      const scan = outline && (await scanFile(outline, guessRows, chunkBytes));
      if (!scan) return;
      scanned++;
      const { rows: _, ...expected } = await inspectAsText(outline);
      expect({ ...scan.inspection, verbatim: undefined }).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 7, numRuns, endOnFailure: true });
  expect(scanned).toBeGreaterThan(numRuns / 2);
});

test.each([
  ["plain cells", LARGE, true],
  ["CRLF and a byte-order mark", `\ufeff${LARGE.replaceAll("\n", "\r\n")}`, true],
  ["no last line end", LARGE.trimEnd(), true],
  ["a blank row", `${LARGE}\n`, false],
  ["mixed line ends", `${LARGE}1,x,1\r\n`, false],
  ["a spelling of NULL", `${LARGE}NA,x,1\n`, false],
  ["a quote in mid-cell", `${LARGE}1,5" disk,1\n`, false],
])("whether the engine gets the file's own bytes: %s", async (_, content, isVerbatim) => {
  const root = writeSeed(content);
  expect((await seedRows(await planSeed(root), [root])).csv !== undefined).toBe(isVerbatim);
});

test("a late row still decides a type, and a late bad cell is still placed", async () => {
  expect((await readSeed(`${LARGE}0.5,x,1\n`)).types.id).toBe("DOUBLE");
  expect((await readSeed(`id,name,v\n0,x,12345678901234567.5\n${LINES}1,x,0.125\n`)).types.v).toBe("DECIMAL(38, 3)");
  const columns = { id: "INT", name: "TEXT", v: "DOUBLE" };
  expect(await refusal(readSeed(`${LARGE}1,x,oops\n`, { columns }))).toMatch(/^s.csv:40002:3 `oops`/);
});

test("a change while the file's own bytes are loaded fails the load", async () => {
  const root = writeSeed(LARGE);
  const { chunks } = (await seedRows(await planSeed(root), [root])).csv;
  expect(String((await chunks.next()).value)).toMatch(/^0,customer 0,0.50\n/);
  appendFileSync(join(root, "s.csv"), "1,x,1\n");
  expect(await refusal(drain(chunks))).toMatch(/changed while it was being loaded/);
});
