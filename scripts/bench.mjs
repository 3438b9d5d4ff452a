// Times Weft beside SQLMesh and dbt, whole processes in turn. docs/performance.md has the method.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readOptions } from "./lib/bench/options.mjs";
import { benchProject } from "./lib/bench/public-project.mjs";
import { createReport } from "./lib/bench/report.mjs";
import { benchCrowdedState, benchDbt, benchNative, benchStartUp } from "./lib/bench/suites.mjs";
import { describeSetting } from "./lib/bench/tools.mjs";
import { runScript } from "./lib/run.mjs";

/** @param {import("./lib/bench/options.mjs").Options} options @param {string} folder */
async function runSuites(options, folder) {
  const bench = { options, folder, report: createReport() };
  console.log(await describeSetting(options));
  if (options.suites.includes("start")) await benchStartUp(bench);
  if (options.suites.includes("project") && options.project) await benchProject(bench, options.project);
  for (const models of options.models) {
    for (const engine of options.engines) {
      if (options.suites.includes("native")) await benchNative(bench, engine, models);
      if (options.suites.includes("dbt")) await benchDbt(bench, engine, models);
      if (options.suites.includes("state") && models === 1000) await benchCrowdedState(bench, engine, models);
    }
  }
  console.log(bench.report.growth());
}

try {
  const options = readOptions(process.argv.slice(2));
  runScript("setup.mjs");
  runScript("build.mjs", "--quick");
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "weft-bench-")));
  await runSuites(options, folder).finally(() => rmSync(folder, { recursive: true, force: true }));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
