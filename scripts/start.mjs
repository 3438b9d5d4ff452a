// Installs, builds, and runs the quickstart on DuckDB in example/, which is kept to play with.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run, runScript } from "./lib/run.mjs";

runScript("setup.mjs");
runScript("build.mjs");

/** @param {string[]} args */
function weft(...args) {
  console.log(`\n$ weft ${args.map((arg) => (arg.includes(" ") ? `"${arg}"` : arg)).join(" ")}`);
  run(process.execPath, ["apps/cli/bin/weft.js", ...args]);
}

if (!existsSync(join(ROOT, "example", "config.yaml"))) weft("-p", "example", "init", "duckdb");
weft("-p", "example", "plan", "--auto-apply");
weft("-p", "example", "fetchdf", "SELECT * FROM shop.item_sales ORDER BY item");
console.log("\nEdit a file in example/models, then try: node apps/cli/bin/weft.js -p example plan dev");
