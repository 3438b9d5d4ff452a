import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject, type TestProject } from "../../src/project.ts";
import { expectCounters, shownVersion, writeCounters, writeVersion } from "./ledger-project.ts";
import { dayOf, seeded } from "./rig.ts";

const ROUNDS = 5;
const DAYS = 20;

/** Kills the command at a random moment after its first batch. Returns whether it was still running. */
async function killed(project: TestProject, args: string[], random: () => number): Promise<boolean> {
  const running = project.start(args);
  await running.waitFor(/✓ s\./);
  await sleep(random() ** 2 * 400);
  running.process.kill("SIGKILL");
  return (await running.finished).code === null;
}

describe.each([
  { engine: "duckdb", state: undefined },
  { engine: "postgres", state: "duckdb" },
] as const)("kills on $engine, with state on $state", ({ engine, state }) => {
  test("a killed plan leaves prod all old or all new", async () => {
    const project = await createProject(engine, { state });
    const rows = (sql: string) => project.sql(sql);
    const random = seeded(1);
    project.now = dayOf(DAYS);
    writeVersion(project, 0);
    await project.apply();
    const kills = [];
    for (let version = 1; version <= ROUNDS; version++) {
      writeVersion(project, version);
      kills.push(await killed(project, ["plan", "--auto-apply", "--execution-time", project.now], random));
      expect([version - 1, version]).toContain(await shownVersion(rows, DAYS));
      await project.apply();
      expect(await shownVersion(rows, DAYS)).toBe(version);
    }
    expect(kills).toContain(true);
  });

  test("a killed run neither repeats nor skips a batch", async () => {
    const project = await createProject(engine, { state });
    const random = seeded(2);
    writeCounters(project);
    await project.apply({ executionTime: dayOf(1) });
    const kills = [];
    for (let round = 1; round <= ROUNDS; round++) {
      project.now = dayOf(round * DAYS);
      kills.push(await killed(project, ["run", "--execution-time", project.now], random));
      await project.run();
      await expectCounters((sql) => project.sql(sql), round * DAYS);
    }
    expect(kills).toContain(true);
  });
});

test.each(ENGINES)("rival runs on %s fill each interval once", async (engine) => {
  const project = await createProject(engine);
  writeCounters(project);
  await project.apply({ executionTime: dayOf(1) });
  const run = { executionTime: dayOf(DAYS) };
  // A DuckDB file admits one process, so there the rivals share one.
  if (engine === "duckdb") await project.open((open) => Promise.all([1, 2, 3].map(() => open.run(run))));
  else await Promise.all([1, 2, 3].map(() => project.weft("run", "--execution-time", run.executionTime)));
  await expectCounters((sql) => project.sql(sql), DAYS);
});
