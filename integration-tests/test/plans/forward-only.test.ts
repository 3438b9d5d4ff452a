import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { addTax, amounts, backfilled, createShop, doubleAmounts, FORWARD_ONLY, objects, total, value } from "./shop.ts";

describe.each(ENGINES)("forward-only changes on %s", (engine) => {
  test("dev previews the change in its own table, and prod keeps its history", async () => {
    const project = await createShop(engine);
    await project.apply();
    doubleAmounts(project);
    await project.apply({ environment: "dev", forwardOnly: true });
    await project.run({ environment: "dev", executionTime: "2024-01-09" });
    expect([await amounts(project, "shop__dev.orders"), await total(project)]).toEqual([[14, 16], "28"]);
    await project.apply();
    await project.run({ executionTime: "2024-01-09" });
    expect([await amounts(project), await total(project)]).toEqual([[1, 2, 3, 4, 5, 6, 7, 16], "44"]);
    await project.open((open) => open.invalidate("dev"));
    await project.open((open) => open.janitor({ ignoreTtl: true }));
    expect(await objects(project, "sqlmesh__shop", "BASE TABLE")).toHaveLength(2);
  });

  test("--effective-from computes again from that time", async () => {
    const project = await createShop(engine, { orders: FORWARD_ONLY });
    await project.apply();
    doubleAmounts(project);
    await project.apply({ effectiveFrom: "2024-01-06" });
    expect([await amounts(project), await total(project)]).toEqual([[1, 2, 3, 4, 5, 12, 14], "41"]);
    expect((await project.plan()).steps).toEqual([]);
  });

  test("a new column reaches a new child in the same plan", async () => {
    const project = await createShop(engine, { orders: FORWARD_ONLY });
    await project.apply();
    addTax(project);
    project.model("shop.taxes", "kind FULL", "SELECT sum(tax)::INT AS tax FROM shop.orders");
    await project.apply({ executionTime: "2024-01-09" });
    expect([await value(project, "SELECT tax FROM shop.taxes"), await total(project)]).toEqual(["9", "36"]);
  });

  test("a failure after the alteration leaves the table as it was", async () => {
    const project = await createShop(engine, { orders: FORWARD_ONLY });
    await project.apply();
    addTax(project);
    project.model("shop.taxes", "kind FULL, audits (not_null(columns := (tax)))", "SELECT tax FROM shop.orders");
    await expect(project.apply()).rejects.toThrow(/not_null/);
    const table = await project.open((open) => open.tableName("shop.orders"));
    expect((await project.sql(`SELECT * FROM ${table} LIMIT 1`))[0]).toHaveLength(3);
    await project.run({ executionTime: "2024-01-09" });
    expect(await total(project)).toBe("36");
  });

  test("dropping a column needs leave, in dev and in a revert too", async () => {
    const project = await createShop(engine, { orders: FORWARD_ONLY });
    await project.apply();
    addTax(project);
    await project.apply();
    await expect(project.open((open) => open.planRevert())).rejects.toThrow(/drops column `?tax/);
    const revert = await project.open((open) => open.planRevert({ allowDestructiveModels: ["shop.*"] }));
    expect(revert.warnings[0]?.message).toMatch(/cannot be undone in full/);
    project.edit("models/shop.orders.sql", "SELECT id, ", "SELECT ");
    await expect(project.plan({ environment: "dev" })).rejects.toThrow(/drops column `?id/);
    await project.apply({ allowDestructiveModels: ["shop.orders"] });
    expect(await project.sql("SELECT * FROM shop.orders ORDER BY day LIMIT 1")).toEqual([["2024-01-01", "1", null]]);
  });

  test("an environment left on the old logic never writes to prod's table", async () => {
    const project = await createShop(engine, { orders: FORWARD_ONLY });
    await project.apply();
    await project.apply({ environment: "old", includeUnmodified: true });
    doubleAmounts(project);
    await project.apply();
    await project.run({ environment: "old", executionTime: "2024-01-10" });
    await project.run({ executionTime: "2024-01-09" });
    expect(await amounts(project)).toEqual([1, 2, 3, 4, 5, 6, 7, 16]);
  });

  test("without versioned tables, prod is changed in place and dev apart from it", async () => {
    const project = await createShop(engine, { config: { virtual_environment_mode: "dev_only" } });
    await project.apply();
    expect(await objects(project, "shop", "BASE TABLE")).toEqual(["orders", "total"]);
    expect((await project.plan()).steps).toEqual([]);
    project.edit("models/shop.report.sql", "day, amount", "day, amount * 10 AS amount");
    await project.apply({ environment: "dev" });
    expect([await total(project), await total(project, "shop__dev")]).toEqual(["28", "280"]);
    expect(backfilled(await project.apply())).toEqual(["shop.report", "shop.total"]);
    expect(await total(project)).toBe("280");
    addTax(project);
    project.edit("models/shop.report.sql", "VIEW", "FULL");
    await project.apply({ executionTime: "2024-01-09" });
    expect([await total(project), await value(project, "SELECT sum(tax) FROM shop.orders")]).toEqual(["360", "9"]);
    project.configure();
    await expect(project.plan()).rejects.toThrow(/built in the other mode/);
  });
});
