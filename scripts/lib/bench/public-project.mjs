// Times a dbt project that the user names, on DuckDB.
import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { cloneCopy, copyProject, writeProfile } from "../compare-dbt/copy.mjs";
import { duckdbPair } from "../compare-dbt/databases.mjs";
import { readOptions } from "../compare-dbt/options.mjs";
import { prepareWithDbt } from "../compare-dbt/tools.mjs";
import { attempt, ROOT } from "../run.mjs";
import { building, coldLoad, forget } from "./suites.mjs";
import { inTurn, time } from "./timing.mjs";
import { DBT_CORE, WEFT } from "./tools.mjs";

/** @param {import("./suites.mjs").Bench} bench @param {{ directory: string, first: string[], ignored: string[] }} project */
export async function benchProject(bench, { directory, first, ignored }) {
  const args = [
    ...[directory, "--dbt", ...DBT_CORE.command()],
    ...first.flatMap((command) => ["--first", command]),
    ...ignored.flatMap((name) => ["--ignore-column", name]),
  ];
  const options = readOptions(args);
  const prepared = copyProject(directory, join(bench.folder, "prepared"));
  writeProfile(prepared, duckdbPair(prepared).output, options);
  prepareWithDbt(prepared, options, {});
  cpSync(prepared.profiles, prepared.project, { recursive: true });
  const sides = [WEFT, DBT_CORE].map((tool, index) => {
    const { top, project } = cloneCopy(prepared, join(bench.folder, `copy-${index}`));
    return { tool, top, directory: project };
  });

  bench.report.begin(basename(directory));
  await coldLoad(bench, sides);
  const builds = await inTurn(bench.options, sides, (side) => {
    rmSync(side.top, { recursive: true });
    cloneCopy(prepared, side.top);
    forget(side);
    return [time(side, building(side.tool, ...(first.length > 0 ? ["--adopt"] : [])))];
  });
  bench.report.add(["First build"], builds);
  console.log();
  if (!attempt(process.execPath, [join(ROOT, "scripts", "compare-dbt.mjs"), ...args])) {
    throw new Error("dbt and Weft did not end with the same rows.");
  }
}
