import { createPlan, type PlanOptions } from "@sqlweft/core";
import { expect, test, vi } from "vitest";
import { createProject } from "../../src/project.ts";
import { openRelease } from "../state/support.ts";

test("once there is a prod, only a plan that adopts looks for another tool", async () => {
  const project = await createProject("duckdb");
  project.model("shop.one", "kind FULL", "SELECT 1 AS n");
  async function looks(options: PlanOptions): Promise<number> {
    const nothing = async () => undefined;
    const open = vi.fn(async () => ({ name: "Other", find: nothing, read: nothing, mayHaveMade: () => false }));
    const { services, workingCopy, close } = await openRelease(project);
    await createPlan(services, await workingCopy(), options, open).finally(close);
    return open.mock.calls.length;
  }
  expect(await looks({})).toBe(1);
  await project.apply();
  project.edit("models/shop.one.sql", "1", "2");
  expect([await looks({}), await looks({ environment: "dev" }), await looks({ adopt: true })]).toEqual([0, 0, 1]);
});
