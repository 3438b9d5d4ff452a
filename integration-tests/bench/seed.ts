// Times a million-row seed against the engine's own CSV import. Each figure comes from a fresh process.
import { execFileSync } from "node:child_process";
import { appendFileSync, createReadStream, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Model } from "@sqlweft/core";
import { inspectSeed, seedRows } from "../../packages/project/src/seeds/index.ts";
import { builtCli } from "../src/cli.ts";
import { createDatabase, ENGINES, type EngineType, type TestDatabase } from "../src/databases.ts";
import { postgresServer } from "../src/postgres.ts";

const ROWS = 1_000_000;
const RUNS = 5;
const TYPES = { id: "BIGINT", name: "TEXT", price: "DECIMAL(10, 2)", day: "DATE", active: "BOOLEAN" };
const COLUMNS = Object.entries(TYPES).map(([name, type]) => ({ name, type }));
const TABLE = { name: "t" };
const REPORT_USAGE = 'process.on("exit", () => console.log("\\n" + JSON.stringify(process.resourceUsage())))';

type Figures = Record<string, number>;
type Case = (database: TestDatabase, root: string) => Promise<Figures>;

function writeSeed(path: string, rows: number, lastLine = ""): void {
  let text = "id,name,price,day,active\n";
  for (let id = 1; id <= rows; id++) {
    const name = id % 10 === 0 ? `"Smith, ${id}"` : `customer ${id}`;
    const day = new Date(Date.UTC(2020, 0, id % 1500)).toISOString().slice(0, 10);
    text += `${id},${name},${((id % 99_991) / 100).toFixed(2)},${day},${id % 3 === 0}\n`;
    if (id % 10_000 !== 0) continue;
    appendFileSync(path, text);
    text = "";
  }
  appendFileSync(path, text + lastLine);
}

async function timed(name: string, work: () => Promise<unknown>): Promise<Figures> {
  const [start, before] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(before);
  return { [name]: (performance.now() - start) / 1000, [`${name} CPU`]: (user + system) / 1e6 };
}

async function requireRows(database: TestDatabase, table: string, rows: number): Promise<void> {
  const count = (await database.sql(`SELECT COUNT(*) FROM ${table}`))[0]?.[0];
  if (count !== String(rows)) throw new Error(`The table has ${count} rows.`);
}

async function copyToPostgres(database: TestDatabase, path: string): Promise<Figures> {
  const [{ default: pg }, { from }] = await Promise.all([import("pg"), import("pg-copy-streams")]);
  const client = new pg.Client({ ...postgresServer(), database: String(database.connection.database) });
  await client.connect();
  try {
    return await timed("load", () =>
      pipeline(createReadStream(path), client.query(from("COPY t FROM STDIN CSV HEADER"))),
    );
  } finally {
    await client.end();
  }
}

const engineImport: Case = async (database, root) => {
  const path = join(root, "plain.csv");
  const figures = await database.open().withSession(async (session) => {
    await session.createTable(TABLE, COLUMNS);
    if (database.type === "postgres") return copyToPostgres(database, path);
    return timed("load", () => session.execute(`COPY t FROM '${path}' (HEADER)`));
  });
  await requireRows(database, "t", ROWS);
  return figures;
};

function checkAndLoad(file: string): Case {
  return async (database, root) => {
    const place = { path: join(root, file), file, location: { file: "s.sql" }, cacheDirectory: join(root, ".cache") };
    const read = () => inspectSeed({ ...place, columns: COLUMNS, csvSettings: {}, dialect: database.type });
    const checks = { ...(await timed("check", read)), ...(await timed("cached check", read)) };
    const model = { ...(await read()), dialect: database.type } as Partial<Model> as Model;
    const load = await database.open().withSession(async (session) => {
      await session.createTable(TABLE, COLUMNS);
      return timed("load", async () => {
        const produced = await seedRows(model, [root]);
        if (produced.type !== "rows") return;
        await (produced.csv ? session.loadCsv(TABLE, produced.csv) : session.load(TABLE, COLUMNS, produced.batches));
      });
    });
    await requireRows(database, "t", ROWS);
    return { ...checks, ...load };
  };
}

function wholePlan(file: string, rows: number): Case {
  return async (database, root) => {
    const config = {
      gateways: { main: { connection: database.connection } },
      model_defaults: { dialect: database.type },
    };
    const columns = COLUMNS.map(({ name, type }) => `${name} ${type}`).join(", ");
    writeFileSync(join(root, "config.yaml"), JSON.stringify(config));
    writeFileSync(
      join(root, "models/s.sql"),
      `MODEL (name a.s, kind SEED (path '$root/${file}'), columns (${columns}));`,
    );
    const args = ["--import", `data:text/javascript,${REPORT_USAGE}`, builtCli(), "plan", "--auto-apply"];
    const start = performance.now();
    const output = execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" });
    const plan = (performance.now() - start) / 1000;
    const usage: NodeJS.ResourceUsage = JSON.parse(output.trim().split("\n").at(-1) ?? "");
    await requireRows(database, "a.s", rows);
    return { plan, "plan CPU": (usage.userCPUTime + usage.systemCPUTime) / 1e6, "peak MB": usage.maxRSS / 1024 };
  };
}

const CASES: Record<string, Case> = {
  "engine's COPY": engineImport,
  "plain file": checkAndLoad("plain.csv"),
  "untidy file": checkAndLoad("untidy.csv"),
  "plan, one row": wholePlan("small.csv", 1),
  "plan, plain file": wholePlan("plain.csv", ROWS),
  "plan, untidy file": wholePlan("untidy.csv", ROWS),
};

async function measure(type: EngineType, name: string, root: string): Promise<void> {
  rmSync(join(root, ".cache"), { recursive: true, force: true });
  const database = await createDatabase(type);
  try {
    console.log(JSON.stringify(await CASES[name]?.(database, root)));
  } finally {
    await database.remove();
  }
}

/** The cases take turns, so that other work on the machine weighs on all alike. */
function report(type: EngineType, root: string): void {
  const names = Object.keys(CASES);
  const env = { ...process.env, WEFT_TEST_BUILT: "1" };
  const run = (name: string): Figures =>
    JSON.parse(execFileSync(process.execPath, [process.argv[1] ?? "", type, name, root], { env, encoding: "utf8" }));
  const rounds = Array.from({ length: RUNS }, () => names.map(run));
  for (const [index, name] of names.entries()) {
    const runs = rounds.map((round) => round[index] ?? {});
    const median = (key: string) =>
      runs
        .map((one) => one[key] ?? 0)
        .sort((a, b) => a - b)
        [RUNS >> 1]?.toFixed(2);
    console.log(
      `${type}, ${name}: ${Object.keys(runs[0] ?? {})
        .map((key) => `${key} ${median(key)}`)
        .join(", ")}`,
    );
  }
}

const [type, name, given] = process.argv.slice(2);
if (name && given) await measure(type as EngineType, name, given);
else {
  builtCli();
  const root = mkdtempSync(join(tmpdir(), "weft-bench-"));
  try {
    mkdirSync(join(root, "models"));
    writeSeed(join(root, "small.csv"), 1);
    writeSeed(join(root, "plain.csv"), ROWS);
    writeSeed(join(root, "untidy.csv"), ROWS - 1, "0,x,NA,NA,NA\n");
    const megabytes = (statSync(join(root, "plain.csv")).size / 2 ** 20).toFixed(0);
    console.log(`${ROWS} rows, ${megabytes} MB; seconds, medians of ${RUNS} runs`);
    for (const engine of ENGINES.filter((each) => !type || each === type)) report(engine, root);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
