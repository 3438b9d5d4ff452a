// Times a million-row seed against the engine's own CSV import. Each figure comes from a fresh process.
import { execFileSync } from "node:child_process";
import { appendFileSync, createReadStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Model } from "@sqlweft/core";
import { inspectSeed, seedRows } from "../../packages/project/src/seeds/index.ts";
import { createDatabase, ENGINES, type EngineType, type TestDatabase } from "../src/databases.ts";
import { postgresServer } from "../src/postgres.ts";

const ROWS = 1_000_000;
const RUNS = 3;
const TYPES = { id: "BIGINT", name: "TEXT", price: "DECIMAL(10, 2)", day: "DATE", active: "BOOLEAN" };
const COLUMNS = Object.entries(TYPES).map(([name, type]) => ({ name, type }));

function writeSeed(): string {
  const root = mkdtempSync(join(tmpdir(), "weft-bench-"));
  let text = "id,name,price,day,active\n";
  for (let id = 1; id <= ROWS; id++) {
    const name = id % 10 === 0 ? `"Smith, ${id}"` : `customer ${id}`;
    const day = new Date(Date.UTC(2020, 0, id % 1500)).toISOString().slice(0, 10);
    text += `${id},${name},${((id % 99_991) / 100).toFixed(2)},${day},${id % 3 === 0}\n`;
    if (id % 10_000 !== 0) continue;
    appendFileSync(join(root, "s.csv"), text);
    text = "";
  }
  return root;
}

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function copyToPostgres(database: TestDatabase, path: string): Promise<number> {
  const [{ default: pg }, { from }] = await Promise.all([import("pg"), import("pg-copy-streams")]);
  const client = new pg.Client({ ...postgresServer(), database: String(database.connection.database) });
  await client.connect();
  try {
    return await seconds(() => pipeline(createReadStream(path), client.query(from("COPY t FROM STDIN CSV HEADER"))));
  } finally {
    await client.end();
  }
}

async function measure(type: EngineType, who: string, root: string): Promise<Record<string, number>> {
  const database = await createDatabase(type);
  const path = join(root, "s.csv");
  const place = { path, file: "s.csv", location: { file: "s.sql" }, cacheDirectory: join(root, ".cache") };
  const read = () => inspectSeed({ ...place, columns: COLUMNS, csvSettings: {}, dialect: type });
  try {
    return await database.open().withSession(async (session) => {
      await session.createTable({ name: "t" }, COLUMNS);
      const times: Record<string, number> = {};
      if (who === "engine") {
        const copy = () => session.execute(`COPY t FROM '${path}' (HEADER)`);
        times.load = await (type === "duckdb" ? seconds(copy) : copyToPostgres(database, path));
      } else {
        rmSync(join(root, ".cache"), { recursive: true, force: true });
        times.check = await seconds(read);
        times.cached = await seconds(read);
        const model = { ...(await read()), dialect: type } as Partial<Model> as Model;
        times.load = await seconds(async () => {
          const produced = await seedRows(model, [root]);
          if (produced.type === "rows") await session.load({ name: "t" }, produced.columns, produced.batches);
        });
      }
      const count = (await session.query("SELECT COUNT(*) FROM t")).rows[0]?.[0];
      if (count !== String(ROWS)) throw new Error(`The table has ${count} rows.`);
      return { ...times, megabytes: process.resourceUsage().maxRSS / 1024 };
    });
  } finally {
    await database.remove();
  }
}

const [type, who, given] = process.argv.slice(2);
if (who && given) console.log(JSON.stringify(await measure(type as EngineType, who, given)));
else {
  const root = writeSeed();
  try {
    console.log(
      `${ROWS} rows, ${(statSync(join(root, "s.csv")).size / 2 ** 20).toFixed(0)} MB; medians of ${RUNS} runs`,
    );
    for (const engine of ENGINES.filter((each) => !type || each === type)) {
      for (const each of ["engine", "weft"]) {
        const run = () => execFileSync(process.execPath, [process.argv[1] ?? "", engine, each, root]).toString();
        const runs = Array.from({ length: RUNS }, (): Record<string, number> => JSON.parse(run()));
        const median = (key: string) => runs.map((one) => one[key] ?? 0).sort((a, b) => a - b)[RUNS >> 1];
        console.log(engine, each, ...Object.keys(runs[0] ?? {}).map((key) => `${key} ${median(key)?.toFixed(2)}`));
      }
    }
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
