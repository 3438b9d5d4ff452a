import * as core from "@sqlweft/core";
import { afterEach, expect, test, vi } from "vitest";
import { ENGINES, type EngineType } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { openRelease, watched } from "./support.ts";

const KINDS = ["FULL", "VIEW", "INCREMENTAL_BY_TIME_RANGE (time_column day)", "INCREMENTAL_UNMANAGED"];

/** The calls that each command makes on the state database. */
async function countCalls(type: EngineType, models: number): Promise<Record<string, number>> {
  const project = await createProject("duckdb", { state: type });
  project.model("shop.root", "kind FULL", "SELECT DATE '2024-01-02' AS day");
  for (let index = 0; index < models; index++) {
    project.model(`shop.m${index}`, `kind ${KINDS[index % KINDS.length]}`, "SELECT day FROM shop.root");
  }
  const counts: Record<string, number> = {};
  async function command(name, work) {
    counts[name] = 0;
    const release = await openRelease(project, undefined, (engine) => watched(engine, () => counts[name]++));
    await work(release.services, release);
    await release.close();
  }
  const plan =
    (options = {}) =>
    async (services, { workingCopy }) =>
      core.applyPlan(
        services,
        await core.createPlan(services, await workingCopy(), { executionTime: project.now, ...options }),
      );
  const file = `${project.root}/state.json`;

  await command("first plan", plan());
  await command("plan without changes", plan());
  project.edit("models/shop.root.sql", "01-02", "01-03");
  await command("dev plan", plan({ environment: "dev" }));
  await command("promotion", plan());
  await command("restatement", plan({ restateModels: ["shop.root"] }));
  await command("run", (services) => core.runEnvironment(services, { executionTime: "2024-01-10" }));
  await command("check_intervals", (services) => core.checkIntervals(services, { executionTime: "2024-01-12" }));
  await command("export", (services, { database }) => core.exportState(services, database, file));
  await command("import", (services, { database }) => core.importState(services, database, file, { replace: true }));
  await command("invalidate", (services) => core.invalidateEnvironment(services, "dev", {}));
  await command("janitor", (services) => core.runJanitor(services, { ignoreTtl: true }));
  await command("destroy", (services) => core.destroyProject(services));
  return counts;
}

afterEach(() => vi.useRealTimers());

test.each(ENGINES)("commands make as many state queries for 32 models as for 4, with state in %s", async (type) => {
  // Long work also renews its lease and stores its progress by the clock, which is no part of this count.
  vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout", "setInterval", "clearInterval"] });
  const few = await countCalls(type, 4);
  expect(Math.min(...Object.values(few))).toBeGreaterThan(0);
  expect(await countCalls(type, 32)).toEqual(few);
});
