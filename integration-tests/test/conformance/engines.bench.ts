// Measures bulk loads against each engine's own CSV import, and promotions of many views.
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import pg from "pg";
import { bench } from "vitest";
import { createDatabase, ENGINES } from "../../src/databases.ts";

const copy = createRequire(join(process.cwd(), "packages/engine-postgres/"))("pg-copy-streams");
const [ROWS, VIEWS] = [1_000_000, Number(process.env.VIEWS ?? 3000)];
const COLUMNS = ["bigint", "text", "decimal(12,2)", "timestamp", "boolean"].map((type, index) => ({
  name: `c${index}`,
  type,
}));
const table = { schema: "s", name: "t" };
const rows = Array.from({ length: ROWS }, (_, n) => [
  `${n}`,
  `customer ${n}`,
  (n / 100).toFixed(2),
  new Date(n * 60_000).toISOString().slice(0, 19),
  `${n % 2 === 0}`,
]);

async function* batches() {
  for (let start = 0; start < ROWS; start += 5000) yield rows.slice(start, start + 5000);
}

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function importCsv(database, session, file) {
  if (database.type === "duckdb") return session.execute(`COPY s.t FROM '${file}' (HEADER false)`);
  const client = new pg.Client(database.connection);
  await client.connect();
  await pipeline(createReadStream(file), client.query(copy.from("COPY s.t FROM STDIN (FORMAT csv)")));
  await client.end();
}

async function measureLoad(database, session, file) {
  const times = { load: [], csv: [] };
  const ways = { load: () => session.load(table, COLUMNS, batches()), csv: () => importCsv(database, session, file) };
  for (let round = 0; round < 5; round++) {
    for (const [way, work] of Object.entries(ways)) {
      await session.createTable(table, COLUMNS);
      times[way].push(await seconds(work));
      const [[count]] = (await session.query("SELECT count(*) FROM s.t")).rows;
      if (Number(count) !== ROWS) throw new Error(`${way} gave ${count} rows`);
      await session.drop({ name: table, type: "table" });
    }
  }
  const median = (values) => values.sort((a, b) => a - b)[2];
  return { load: median(times.load), csv: median(times.csv) };
}

async function measureViews(session) {
  const names = Array.from({ length: VIEWS }, (_, n) => ({ schema: "s", name: `v${n}` }));
  for (const { name } of names) await session.execute(`CREATE TABLE s.t${name} (a int)`);
  const views = (columns) => names.map((name) => ({ name, query: `SELECT ${columns} FROM s.t${name.name}` }));
  const promote = (made, dropped = []) => seconds(() => session.replaceViews(made, dropped, () => "keep"));
  return {
    create: await promote(views("a")),
    replace: await promote(views("a + 1 AS a")),
    reshape: await promote(views("1 AS b, a")),
    drop: await promote([], names),
  };
}

async function measure(type) {
  const database = await createDatabase(type);
  const directory = mkdtempSync(join(tmpdir(), "weft-bench-"));
  try {
    const file = join(directory, "rows.csv");
    writeFileSync(file, `${rows.join("\n")}\n`);
    await database.open().withSession(async (session) => {
      await session.createSchemas([table]);
      const figures = { ...(await measureLoad(database, session, file)), ...(await measureViews(session)) };
      const text = Object.entries(figures).map(([name, value]) => `${name} ${value.toFixed(2)} s`);
      process.stdout.write(`${type}: ${text.join(", ")}\n`);
    });
  } finally {
    rmSync(directory, { recursive: true });
    await database.remove();
  }
}

const ONCE = { iterations: 1, time: 0, warmupIterations: 0, warmupTime: 0, throws: true };
for (const type of ENGINES) bench(type, async () => await measure(type), ONCE);
