import { execFile } from "node:child_process";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, it, onTestFinished } from "vitest";
import { CASES, DAYS, historyQuery, sourceOn } from "./scd2-cases.ts";

// The path of a `sqlmesh` command. To record its rows anew, delete the file and run this test.
const sqlmesh = process.env.WEFT_TEST_SQLMESH;

it.runIf(sqlmesh)("the recorded SCD2 rows are what SQLMesh writes", { timeout: 600_000 }, async () => {
  const root = await mkdtemp(join(tmpdir(), "weft-scd2-"));
  onTestFinished(() => rm(root, { recursive: true }));
  const database = join(root, "warehouse.duckdb");
  const config = {
    gateways: { local: { connection: { type: "duckdb", database } } },
    model_defaults: { dialect: "duckdb", start: DAYS[0].day },
  };
  await writeFile(join(root, "config.yaml"), JSON.stringify(config));
  await mkdir(join(root, "models"));
  for (const [name, { written, kind }] of Object.entries(CASES)) {
    const text = `MODEL (name scd.${name}, kind ${written});\n${sourceOn("@end_date", kind.updatedAt)}`;
    await writeFile(join(root, "models", `${name}.sql`), text);
  }
  const env = { ...process.env, SQLMESH__DISABLE_ANONYMIZED_ANALYTICS: "true", DO_NOT_TRACK: "1", TZ: "UTC" };
  for (const { runAt } of DAYS) {
    const args = ["plan", "--run", "--auto-apply", "--no-prompts", "--execution-time", runAt];
    await promisify(execFile)(sqlmesh, args, { cwd: root, env });
  }

  const instance = await DuckDBInstance.create(database);
  const connection = await instance.connect();
  const lines = [];
  for (const [name, { kind }] of Object.entries(CASES)) {
    const rows = (await connection.runAndReadAll(historyQuery(`scd.${name}`, kind))).getRows();
    lines.push(...rows.map(([row]) => `${name}: ${row}\n`));
  }
  connection.closeSync();
  instance.closeSync();
  await expect(lines.join("")).toMatchFileSnapshot("scd2-sqlmesh-rows.txt");
});
