// Plans and applies a TypeScript model that yields five million rows, with the built CLI in a process of its own.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createDatabase, ENGINES, type EngineType } from "../src/databases.ts";

const ROWS = 5_000_000;
const MODEL = `import { model } from "sqlweft";
export default model({
  name: "bench.events",
  columns: { id: "bigint", name: "text", price: "decimal(10, 2)", day: "date" },
  *execute() {
    for (let start = 0; start < ${ROWS}; start += 10_000) {
      yield Array.from({ length: 10_000 }, (_, index) => {
        const id = start + index;
        return { id, name: "customer " + id, price: (id % 99_991) / 100, day: new Date((id % 20_000) * 86_400_000) };
      });
    }
  },
});`;
const REPORT_PEAK = `process.on("exit", () => require("node:fs").writeFileSync("peak", String(process.resourceUsage().maxRSS)));`;

async function measure(type: EngineType): Promise<string> {
  const database = await createDatabase(type);
  const root = mkdtempSync(join(tmpdir(), "weft-bench-"));
  try {
    mkdirSync(join(root, "models"));
    const config = { gateways: { main: { connection: database.connection } }, model_defaults: { dialect: type } };
    writeFileSync(join(root, "config.yaml"), JSON.stringify(config));
    writeFileSync(join(root, "models/events.ts"), MODEL);
    writeFileSync(join(root, "peak.cjs"), REPORT_PEAK);
    const start = performance.now();
    const command = ["--require", "./peak.cjs", resolve("apps/cli/bin/weft.js"), "plan", "--auto-apply"];
    execFileSync(process.execPath, command, { cwd: root });
    const seconds = (performance.now() - start) / 1000;
    const count = (await database.sql("SELECT COUNT(*) FROM bench.events"))[0]?.[0];
    if (count !== String(ROWS)) throw new Error(`The table has ${count} rows.`);
    const megabytes = Number(readFileSync(join(root, "peak"), "utf8")) / 1024;
    return `${type}: ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  } finally {
    await database.remove();
    rmSync(root, { recursive: true, force: true });
  }
}

for (const type of ENGINES) console.log(await measure(type));
