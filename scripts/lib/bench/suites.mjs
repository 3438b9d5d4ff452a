// What is timed on the generated project.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../run.mjs";
import { EDITED, edit, modelsOf, plainStatements, writeDbt, writeNative } from "./project.mjs";
import { inTurn, time } from "./timing.mjs";
import { DBT_2, DBT_CORE, NODE, PLAIN_SCRIPT, SQLMESH, WEFT } from "./tools.mjs";
import { digestRows, warehouseFor } from "./warehouse.mjs";

/** @typedef {{ options: import("./options.mjs").Options, folder: string, report: ReturnType<typeof import("./report.mjs").createReport> }} Bench */
/** @typedef {import("./timing.mjs").Side & import("./warehouse.mjs").Warehouse} Side */
/** @typedef {import("./tools.mjs").Tool} Tool */
/** @typedef {import("./project.mjs").Model} Model */

export const APPLY = ["--auto-apply", "--no-prompts"];
const NO_CHANGE = { args: ["plan", ...APPLY], expect: /no changes/i };
const ENVIRONMENTS = 500;

/** Removes all that any of the tools keeps between commands. @param {{ directory: string }} side */
export function forget({ directory }) {
  for (const name of [".cache", "target"]) rmSync(join(directory, name), { recursive: true, force: true });
}

/** @param {Tool} tool */
export const loading = (tool) => ({ args: tool === WEFT ? ["info", "--skip-connection"] : ["parse"] });

/** @param {Tool} tool @param {string[]} flags */
export const building = (tool, ...flags) => ({ args: tool === DBT_CORE ? ["build"] : ["plan", ...APPLY, ...flags] });

/**
 * Gives each tool an empty database and a directory that `fill` writes, for as long as `work` takes.
 * @param {Bench} bench @param {string} engine @param {Tool[]} tools
 * @param {(side: Side) => void} fill @param {(sides: Side[]) => Promise<void>} work
 */
async function withSides({ options, folder }, engine, tools, fill, work) {
  const sides = tools.map((tool) => {
    const directory = mkdtempSync(join(folder, "side-"));
    return { tool, directory, ...warehouseFor(directory, engine === "postgres" ? options.postgres : undefined) };
  });
  try {
    for (const side of sides) {
      await side.empty();
      fill(side);
    }
    await work(sides);
  } finally {
    for (const side of sides) {
      await side.drop();
      rmSync(side.directory, { recursive: true });
    }
  }
}

/** @param {Side[]} sides @param {Model[]} models */
async function requireSameRows(sides, models) {
  if (sides.length < 2) return;
  const names = models.map(({ name }) => name);
  const digests = [];
  for (const { connection } of sides) digests.push(await digestRows(connection, names));
  const tools = sides.map(({ tool }) => tool.name).join(", ");
  if (new Set(digests).size > 1) throw new Error(`The rows of ${tools} differ: ${digests.join("; ")}.`);
  console.log(`| Same rows | ${tools} | ${digests[0]} | | | | |`);
}

/** @param {Bench} bench @param {Side[]} sides @param {Model[]} models */
async function firstBuild({ options, report }, sides, models) {
  const rounds = await inTurn(options, sides, async (side) => {
    forget(side);
    await side.empty();
    return [time(side, building(side.tool))];
  });
  report.add(["First build"], rounds);
  await requireSameRows(sides, models);
}

/** @param {Bench} bench @param {string} work @param {Side[]} sides @param {import("./timing.mjs").Call} call */
async function repeat({ options, report }, work, sides, call) {
  report.add([work], await inTurn(options, sides, (side) => [time(side, call)]));
}

/** @param {Bench} bench @param {Side[]} sides @param {Model[]} models */
async function dailyWork(bench, sides, models) {
  await repeat(bench, "Plan with nothing to do", sides, NO_CHANGE);
  await repeat(bench, "Render one model", sides, { args: ["render", `bench.${EDITED}`], expect: /top_quantity/ });
  const expect = new RegExp(EDITED);
  const rounds = await inTurn(bench.options, sides, (side, round) => {
    edit(side.directory, EDITED, round);
    return [["dev"], []].map((environment) => time(side, { args: ["plan", ...environment, ...APPLY], expect }));
  });
  bench.report.add(["One edit, plan dev", "Its promotion"], rounds);
  // A side with more rounds goes back to the last edit that all have made.
  const fewest = Math.min(...[...rounds.values()].map(({ length }) => length));
  for (const [side] of [...rounds].filter(([, { length }]) => length > fewest)) {
    edit(side.directory, EDITED, fewest - 1);
    time(side, building(side.tool));
  }
  await requireSameRows(sides, models);
}

/** @param {Bench} bench @param {string} engine @param {number} count */
export function benchNative(bench, engine, count) {
  const { options, report } = bench;
  const models = modelsOf(count);
  const fill = (/** @type {Side} */ { tool, directory, connection }) => {
    if (tool !== PLAIN_SCRIPT) return writeNative(directory, models, connection);
    const script = { connection, statements: plainStatements(models) };
    writeFileSync(join(directory, "statements.json"), JSON.stringify(script));
  };
  const tools = count <= options.peersUpTo ? [WEFT, SQLMESH, PLAIN_SCRIPT] : [WEFT, PLAIN_SCRIPT];
  return withSides(bench, engine, tools, fill, async (sides) => {
    const planners = sides.filter(({ tool }) => tool !== PLAIN_SCRIPT);
    report.begin(`Native project on ${engine}`, count);
    const cold = await inTurn(options, planners, (side) => {
      forget(side);
      return [time(side, { args: ["plan", "--no-prompts"], declines: true, expect: /l0_0/ })];
    });
    report.add(["Cold plan, not applied"], cold);
    await firstBuild(bench, sides, models);
    await dailyWork(bench, planners, models);
  });
}

/** @param {Bench} bench @param {string} engine @param {number} count */
export function benchDbt(bench, engine, count) {
  const { options, report } = bench;
  const models = modelsOf(count);
  const fill = (/** @type {Side} */ { directory, connection }) => writeDbt(directory, models, connection);
  // Loading asks the engine nothing, and dbt 2 does not take a Postgres profile.
  const parsers = options.peersUpTo === 0 ? [] : engine === "duckdb" ? [DBT_CORE, DBT_2] : [DBT_CORE];
  return withSides(bench, engine, [WEFT, ...parsers], fill, async (sides) => {
    report.begin(`dbt project on ${engine}`, count);
    if (engine === options.engines[0]) await coldLoad(bench, sides);
    // dbt 2 would download its driver.
    const builders = sides.filter(({ tool }) => tool === WEFT || (tool === DBT_CORE && count <= options.peersUpTo));
    await firstBuild(bench, builders, models);
    await repeat(bench, "Plan with nothing to do", sides.slice(0, 1), NO_CHANGE);
  });
}

/** @param {Bench} bench @param {import("./timing.mjs").Side[]} sides */
export async function coldLoad({ options, report }, sides) {
  const rounds = await inTurn(options, sides, (side) => {
    forget(side);
    return [time(side, loading(side.tool))];
  });
  report.add(["Cold load"], rounds);
}

/** The same plans on a new warehouse, and on one with many environments and hourly models. @param {Bench} bench @param {string} engine @param {number} count */
export function benchCrowdedState(bench, engine, count) {
  const models = modelsOf(count);
  const crowded = { ...WEFT, name: `Weft, ${ENVIRONMENTS} environments` };
  const fill = (/** @type {Side} */ { tool, directory, connection }) =>
    writeNative(directory, models, connection, tool === crowded ? { cron: "@hourly" } : {});
  return withSides(bench, engine, [WEFT, crowded], fill, async (sides) => {
    // At a fixed time, no interval falls due while the environments are made.
    const executionTime = "2025-01-01";
    const at = ["--execution-time", executionTime];
    const leaf = models.at(-1)?.name ?? "";
    const { openProject } = await import(pathToFileURL(join(ROOT, "apps", "cli", "dist", "index.js")).href);
    for (const side of sides) {
      time(side, building(WEFT, ...at));
      for (let number = 0; side.tool === crowded && number < ENVIRONMENTS; number++) {
        edit(side.directory, leaf, number);
        const project = await openProject({ paths: [side.directory] });
        await project.apply(await project.plan({ environment: `branch_${number}`, executionTime }));
        await project.close();
      }
      fill(side);
    }
    bench.report.begin(`Crowded state on ${engine}`, count);
    await repeat(bench, "Plan with nothing to do", sides, { ...NO_CHANGE, args: [...NO_CHANGE.args, ...at] });
    const rounds = await inTurn(bench.options, sides, (side, round) => {
      edit(side.directory, EDITED, round);
      return [time(side, { args: ["plan", "dev", ...APPLY, ...at], expect: new RegExp(EDITED) })];
    });
    bench.report.add(["One edit, plan dev"], rounds);
  });
}

/** @param {Bench} bench */
export async function benchStartUp({ options, folder, report }) {
  const sides = [NODE, WEFT].map((tool) => ({ tool, directory: folder }));
  const limits = { ...options, runs: options.runs * 5 };
  const rounds = await inTurn(limits, sides, (side) => [time(side, { args: side.tool === WEFT ? ["--help"] : [] })]);
  report.begin("Start-up");
  report.add(["--help"], rounds);
}
