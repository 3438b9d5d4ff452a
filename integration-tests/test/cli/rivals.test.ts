import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import type { TestProject } from "../../src/project.ts";
import { APPLY, createShop } from "./shop.ts";

/** Keeps the statement's locks until `work` ends. */
async function whileHolding<T>(project: TestProject, statement: string, work: () => Promise<T>): Promise<T> {
  const engine = project.database.open();
  try {
    return await engine.withSession((session) =>
      session.transaction(async () => {
        await session.query(statement);
        return work();
      }),
    );
  } finally {
    await engine.close();
  }
}

test("a promotion that meets a long reader names the view, and tries again", async () => {
  const project = await createShop("postgres");
  project.configure({ gateways: { main: { connection: { ...project.database.connection, lock_timeout: 1 } } } });
  await project.apply();
  project.edit("models/a.total.sql", "SUM(id)", "MAX(id)");
  const running = await whileHolding(project, "SELECT * FROM a.total", async () => {
    const plan = project.start(["plan", ...APPLY]);
    await plan.waitFor(/lock while changing .*"a"\."total"\. Trying again\./);
    return plan;
  });
  expect((await running.finished).code).toBe(0);
  expect(await project.sql("SELECT total FROM a.total")).toEqual([["7"]]);
});

test("--exit-on-env-update stops a run before its next model", async () => {
  const project = await createShop("postgres");
  await project.apply();
  const running = await whileHolding(project, "LOCK TABLE raw.events", async () => {
    const run = project.start(["run", "--execution-time", "2024-01-10", "--exit-on-env-update", "7"]);
    await run.waitFor(/Building/);
    project.model("a.other", "kind FULL", "SELECT 1 AS n");
    await project.apply();
    // A run looks at its environment every two seconds at most.
    await sleep(2100);
    return run;
  });
  expect(await running.finished).toMatchObject({ code: 7, stdout: expect.stringContaining("a plan changed") });
  expect(await project.sql("SELECT total, (SELECT COUNT(*) FROM a.events) FROM a.total")).toEqual([["28", "9"]]);
});
