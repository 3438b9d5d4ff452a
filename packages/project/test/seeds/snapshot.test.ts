import { appendFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { seedRows } from "../../src/seeds/index.ts";
import { batchesOf, drain, planSeed, readSeed, refusal, writeSeed } from "./seed.ts";

const ROWS = Array.from({ length: 12_000 }, (_, id) => [String(id), `née\n€ number ${id}`, `${id}.5`]);
const LARGE = `id,name,v\n${ROWS.map(([id, name, v]) => `${id},"${name}",${v}\n`).join("")}`;
const save = (root, content) => writeFileSync(join(root, "s.csv"), content);

test("the digest is pinned, and tells tables apart", async () => {
  // sha256 of `[["a","BIGINT"],["b","VARCHAR"]]1␀x␀2␀␀`
  expect((await readSeed("a,b\n1,x\n2,\n")).digest).toBe("ebe180675632e0a5150f5a9259d00a44");
  const files = [
    "a,b\n1,x\n2,\n",
    "a,b\n2,\n1,x\n",
    "a,c\n1,x\n2,\n",
    "a,b\n1,x\n2,None\n",
    "a,b\n1.0,x\n2,\n",
    "a,b\n1,x\n",
  ];
  const digests = await Promise.all(files.map(async (content) => (await readSeed(content)).digest));
  expect(new Set(digests).size).toBe(files.length);
});

test("a small seed needs no file once planned", async () => {
  const model = await planSeed(writeSeed("a\n1\n2\n3\n"), { batchSize: 2 });
  expect(model.body.summary).toBe("3 rows, 1 column");
  expect(await batchesOf(model, [])).toEqual([[["1"], ["2"]], [["3"]]]);
});

test("a large seed stays out of state, and is found in whichever project holds it", async () => {
  const root = writeSeed(LARGE);
  const model = await planSeed(root);
  expect(model.body.summary).toBe("12,000 rows, 3 columns");
  expect(JSON.stringify(model.body).length).toBeLessThan(2000);
  expect(JSON.stringify(model.body)).not.toContain(root);
  expect((await batchesOf(model, [writeSeed("other\n1\n"), root])).flat()).toEqual(ROWS);
});

test("a large seed that was only saved again still loads", async () => {
  const root = writeSeed(LARGE);
  const model = await planSeed(root);
  save(
    root,
    Buffer.from(`\ufeff${LARGE.replaceAll(",", ";").replaceAll(".", ",").replaceAll("\n", "\r\n")}`, "utf16le"),
  );
  expect((await planSeed(root)).body.digest).toBe(model.body.digest);
  expect((await batchesOf(model, [root])).flat()).toEqual(ROWS);
});

test("a large seed that has changed or gone is refused before any row is given", async () => {
  const root = writeSeed(LARGE);
  const model = await planSeed(root);
  for (const changed of [LARGE.replace("11999.5", "11999.6"), `${LARGE}broken`]) {
    save(root, changed);
    expect(await refusal(seedRows(model, [root]))).toMatch(/a\.s .*s\.csv has changed since it was planned.*weft plan/);
  }
  rmSync(join(root, "s.csv"));
  expect(await refusal(seedRows(model, [root]))).toMatch(/is missing/);
});

test("a change during the load fails it", async () => {
  const root = writeSeed(LARGE);
  const { batches } = await seedRows(await planSeed(root), [root]);
  await batches.next();
  appendFileSync(join(root, "s.csv"), "1,x,1\n");
  expect(await refusal(drain(batches))).toMatch(/changed while it was being loaded/);
});

test("the last row decides a type, and has the right line", async () => {
  expect((await readSeed(`${LARGE}007,x,1\n`)).types.id).toBe("VARCHAR");
  const columns = { id: "INT", name: "TEXT", v: "DOUBLE" };
  expect(await refusal(readSeed(`${LARGE}1,x,oops\n`, { columns }))).toMatch(/^s.csv:24002:3 `oops`/);
});

test("the cache serves only the same bytes, and survives damage", async () => {
  const root = writeSeed(LARGE);
  const first = await planSeed(root);
  const entry = join(root, ".cache/seeds", readdirSync(join(root, ".cache/seeds"))[0]);
  const { ino } = statSync(entry);
  expect(await planSeed(root)).toEqual(first);
  expect(statSync(entry).ino).toBe(ino);
  writeFileSync(entry, "junk\n{}");
  expect(await planSeed(root)).toEqual(first);
  save(root, LARGE.replace("11999.5", "11999.6"));
  expect((await planSeed(root)).body.digest).not.toBe(first.body.digest);
});

test("a missing file is reported at the model", async () => {
  const root = writeSeed("");
  rmSync(join(root, "s.csv"));
  expect(await refusal(planSeed(root))).toMatch(/^models\/s.sql:1:9 Cannot read s.csv: it does not exist/);
});
